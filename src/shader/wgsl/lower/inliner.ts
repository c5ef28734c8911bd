/** Writes the statements and expressions of a checked function as IR, with its calls inlined. */
import type { Builder } from '../../ir/builder.ts';
import type { Block, Value } from '../../ir/types.ts';
import { fold, numberOf } from '../constants.ts';
import { Budget, fail, type Span, WGSL_LIMITS } from '../diagnostics.ts';
import {
  type Apply,
  type AtomicCall,
  type BarrierCall,
  type Body,
  type Expression,
  type Fn,
  type Loop,
  type Named,
  Phase,
  type Resource,
  SHORT_ARRAY,
  type Statement,
  type Values,
} from '../tree.ts';
import { BOOL, elementsOf, isPlain, type Type } from '../types.ts';
import {
  elementPlace,
  memberPlace,
  newPlace,
  type Place,
  read,
  runtimeLength,
  sharedWord,
  write,
} from './places.ts';

/** Numbers the buffers and textures of a program, as its draws will list them. */
export interface Binder {
  buffer(resource: Resource): number;
  texture(texture: Resource, sampler: Resource | null): number;
}

/** Where `return`, `break` and `continue` go, and where the result is left. */
interface Targets {
  readonly span: Span;
  readonly result?: Place | undefined;
  readonly return?: Block;
  readonly break?: Block;
  readonly continue?: Block;
}

/** A body takes about twice the stack of an expression. */
const LEVELS_OF_A_BODY = 2;

/** Fails for a tree that the checker should not have let through. */
function known<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('cpugl: a WGSL name has no value');
  return value;
}

function storeOf({ type }: Expression): Type {
  return 'store' in type ? type.store : type;
}

export class Inliner {
  /** WGSL has no recursion, so a name has one meaning at a time and one table serves all calls. */
  readonly values = new Map<Named, Values>();
  readonly places = new Map<Named, Place>();
  readonly tables = new Map<Values, Place>();
  private readonly handles = new Map<Named, Resource>();
  private readonly budget = new Budget();
  private depth = 0;

  constructor(
    private readonly builder: Builder,
    private readonly binder: Binder,
  ) {}

  /** Its parameters must have been bound. */
  inline({ body, type, span }: Fn): Values {
    const { builder } = this;
    const result = isPlain(type) ? newPlace(builder, type.components) : undefined;
    builder.block((exit) => this.body(body, { span, result, return: exit }));
    return result ? read(builder, result, type) : [];
  }

  value(expression: Expression): Values {
    this.enter(expression.span, expression.type.components);
    const values = this.compute(expression);
    this.depth--;
    return values;
  }

  /** The value of an override expression that counts something. */
  count(expression: Expression, what: string): number {
    const count = numberOf(this.value(expression)[0]);
    return count > 0 ? count : fail(expression.span, `${what} must be at least 1, not ${count}`);
  }

  /** What an index into the type selects, and how many there are now that overrides are known. */
  elementsOf(type: Type): { element: Type; count: number } {
    if (type.kind !== 'array' || !type.sizedBy) return known(elementsOf(type));
    return { element: type.element, count: this.count(type.sizedBy, "an array's size") };
  }

  private enter(span: Span, work: number, levels = 1): void {
    this.budget.spend(span, work);
    this.depth += levels;
    if (this.depth > WGSL_LIMITS.inlinedDepth) {
      fail(span, `calls and expressions nest past the limit of ${WGSL_LIMITS.inlinedDepth} levels`);
    }
  }

  private compute(expression: Expression): Values {
    const { builder } = this;
    switch (expression.kind) {
      case 'constant':
        return expression.values;
      case 'name':
        return known(this.values.get(expression.named));
      case 'load':
        return read(builder, this.place(expression.base), expression.type);
      case 'length': {
        const { base } = expression;
        return [runtimeLength(builder, this.place(base), this.elementsOf(storeOf(base)).element)];
      }
      case 'member': {
        const { component, type } = expression.member;
        return this.part(expression.base).slice(component, component + type.components);
      }
      case 'index':
        return this.element(expression.base, expression.index);
      case 'apply':
        return this.apply(expression);
      case '&&':
      case '||':
        return this.shortCircuit(expression.kind, expression.left, expression.right);
      case 'call':
        return this.call(expression.callee, expression.operands);
      case 'atomic':
        return this.atomic(expression);
      case 'barrier':
        return this.barrier(expression);
      case 'texture': {
        const { texture, sampler, operands, compute } = expression;
        const binding = this.binder.texture(this.handle(texture), sampler && this.handle(sampler));
        return compute(
          builder,
          binding,
          operands.map((operand) => this.value(operand)),
        );
      }
    }
  }

  private atomic({ operator, base, operands, type }: AtomicCall): Values {
    const { builder } = this;
    const word = sharedWord(this.place(base));
    const given = operands.flatMap((operand) => this.value(operand));
    const store = storeOf(base);
    const { scalar } = known(store.kind === 'atomic' ? store : null);
    const old = builder.atomic(operator, scalar, word, ...given);
    if (operator === 'compareExchange') return [old, builder.op('eq', old, given[0])];
    return isPlain(type) ? [old] : [];
  }

  private barrier({ operands: [pointer], type }: BarrierCall): Values {
    const { builder } = this;
    const place = pointer && this.place(pointer);
    builder.barrier();
    if (!place) return [];
    const values = read(builder, place, type);
    builder.barrier();
    return values;
  }

  /** A value of which a part is wanted. One that already exists is not counted as work again. */
  private part(base: Expression): Values {
    return base.kind === 'constant' || base.kind === 'name' ? this.compute(base) : this.value(base);
  }

  /** Override expressions keep to the rules of constant expressions, now that they are known. */
  private apply({ operands, compute, precondition, phase, span, type }: Apply): Values {
    const given = operands.map((operand) => this.value(operand));
    const early = given.map((values, at) => (operands[at].phase < Phase.Runtime ? values : null));
    const problem = precondition?.(...early);
    if (problem) fail(span, problem);
    return phase < Phase.Runtime
      ? fold(span, type, compute, given)
      : compute(this.builder, ...given);
  }

  /** An index that is known before the shader runs must be inside. */
  private index(position: Expression, into: Type, count: number): Value {
    const [index] = this.value(position);
    const at = numberOf(index);
    if (position.phase < Phase.Runtime && (at < 0 || at >= count)) {
      fail(position.span, `the index ${at} is outside ${into.name}`);
    }
    return index;
  }

  private element(base: Expression, position: Expression): Values {
    const { builder } = this;
    const all = this.part(base);
    const elements = this.elementsOf(base.type);
    const { element, count } = elements;
    const index = this.index(position, base.type, count);
    const nth = (at: number) => all.slice(at * element.components, (at + 1) * element.components);
    if (index.kind === 'constant') return nth(Math.min(index.value >>> 0, count - 1));
    if (count > SHORT_ARRAY) {
      const place = this.tables.get(all) ?? newPlace(builder, all.length, all);
      return read(builder, elementPlace(builder, place, elements, index), element);
    }
    let chosen = nth(count - 1);
    for (let at = count - 2; at >= 0; at--) {
      const [matches, others] = [builder.op('eq', index, at), chosen];
      chosen = nth(at).map((value, i) => builder.op('select', matches, value, others[i]));
    }
    return chosen;
  }

  private shortCircuit(operator: '&&' | '||', left: Expression, right: Expression): Values {
    const { builder } = this;
    const first = this.value(left);
    const undecided: Value = operator === '&&' ? first[0] : builder.op('not', first[0]);
    if (left.phase < Phase.Runtime) return numberOf(undecided) ? this.value(right) : first;
    const result = newPlace(builder, 1, first);
    builder.if(undecided, () => write(builder, result, BOOL, this.value(right)));
    return read(builder, result, BOOL);
  }

  private place(expression: Expression): Place {
    if (expression.kind === 'name') {
      const { named } = expression;
      if (named.kind !== 'resource') return known(this.places.get(named));
      const home = { memory: this.binder.buffer(named), writable: named.access === 'read_write' };
      return { home, offset: 0, index: null };
    }
    if (expression.kind === 'member')
      return memberPlace(this.place(expression.base), expression.member);
    const { base, index, span } = known(expression.kind === 'index' ? expression : null);
    this.enter(span, 0);
    const whole = this.place(base);
    const elements = this.elementsOf(storeOf(base));
    const at = this.index(index, storeOf(base), elements.count);
    const place = elementPlace(this.builder, whole, elements, at);
    this.depth--;
    return place;
  }

  private handle(expression: Expression): Resource {
    const { named } = known(expression.kind === 'name' ? expression : null);
    return named.kind === 'resource' ? named : known(this.handles.get(named));
  }

  /** Evaluates the expression now, and gives a function that binds the result to the name. */
  private prepare(named: Named, expression: Expression): () => void {
    const bind =
      <T>(table: Map<Named, T>, meaning: T) =>
      () =>
        table.set(named, meaning);
    if (isPlain(named.type)) return bind(this.values, this.value(expression));
    if ('store' in named.type) return bind(this.places, this.place(expression));
    return bind(this.handles, this.handle(expression));
  }

  /** A later argument may call the same function, so all are evaluated before any is bound. */
  private call(callee: Fn, operands: readonly Expression[]): Values {
    const binds = operands.map((operand, at) => this.prepare(callee.parameters[at], operand));
    for (const bind of binds) bind();
    return this.inline(callee);
  }

  /** What is unreachable is written too, for its override errors and the resources that it names. */
  private body({ statements, unreachable = [] }: Body, targets: Targets): void {
    this.enter(targets.span, statements.length + unreachable.length, LEVELS_OF_A_BODY);
    for (const statement of statements) this.statement(statement, targets);
    for (const statement of unreachable) this.statement(statement, targets);
    this.depth -= LEVELS_OF_A_BODY;
  }

  private loop({ head, tail, continuing, rounds }: Loop, outer: Targets): void {
    const { builder } = this;
    builder.loop((exit) => {
      const targets = { ...outer, break: exit };
      this.body(head, targets);
      builder.block((next) => this.body(tail, { ...targets, continue: next }));
      this.body(continuing, targets);
    }, rounds);
  }

  declare(local: Named, initial: Expression | null): void {
    if (local.kind === 'let' && initial) this.prepare(local, initial)();
    else
      this.places.set(
        local,
        newPlace(this.builder, local.type.components, initial ? this.value(initial) : []),
      );
  }

  private statement(statement: Statement, targets: Targets): void {
    const { builder } = this;
    switch (statement.kind) {
      case 'declare':
        this.declare(statement.local, statement.initial);
        break;
      case 'assign': {
        const { target, value } = statement;
        write(builder, this.place(target), value.type, this.value(value));
        break;
      }
      case 'evaluate': {
        const { value } = statement;
        if ('store' in value.type) this.place(value);
        else if (value.kind !== 'name') this.value(value);
        break;
      }
      case 'if':
        builder.if(
          this.value(statement.condition)[0],
          () => this.body(statement.accept, targets),
          () => this.body(statement.reject, targets),
        );
        break;
      case 'switch':
        builder.switch(
          this.value(statement.selector)[0],
          statement.clauses.map(({ matches, body }) => ({
            matches,
            build: (exit) => this.body(body, { ...targets, break: exit }),
          })),
        );
        break;
      case 'loop':
        this.loop(statement, targets);
        break;
      case 'discard':
        builder.discard();
        break;
      case 'return': {
        const { value } = statement;
        if (value) write(builder, known(targets.result), value.type, this.value(value));
        builder.break(known(targets.return));
        break;
      }
      default:
        builder.break(known(targets[statement.kind]));
    }
  }
}
