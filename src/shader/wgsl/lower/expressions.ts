/** Writes checked expressions as IR. */
import type { Builder } from '../../ir/builder.ts';
import type { Value } from '../../ir/types.ts';
import { bufferSizeProblem, viewProblem } from '../builtins/views.ts';
import { fold, numberOf } from '../constants.ts';
import { Budget, fail, type Span, WGSL_LIMITS } from '../diagnostics.ts';
import {
  type Apply,
  type AtomicCall,
  type BarrierCall,
  type BufferView,
  type Expression,
  type Fn,
  type Named,
  Phase,
  type Resource,
  SHORT_ARRAY,
  storeOf,
  type Values,
} from '../tree.ts';
import { BOOL, elementsOf, isPlain, strideOf, type Type, WORD } from '../types.ts';
import {
  elementPlace,
  memberPlace,
  newPlace,
  type Place,
  read,
  runtimeLength,
  sharedWord,
  shortened,
  viewPlace,
  wordsFrom,
  write,
} from './places.ts';

/** Numbers the buffers and textures of a program, as its draws will list them. */
export interface Binder {
  buffer(resource: Resource): number;
  texture(texture: Resource, sampler: Resource | null): number;
}

/** Fails for a tree that the checker should not have let through. */
export function known<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('cpugl: a WGSL name has no value');
  return value;
}

export abstract class Expressions {
  /** WGSL has no recursion, so a name has one meaning at a time and one table serves all calls. */
  readonly values = new Map<Named, Values>();
  readonly places = new Map<Named, Place>();
  readonly tables = new Map<Values, Place>();
  protected readonly handles = new Map<Named, Resource>();
  private readonly budget = new Budget();
  protected depth = 0;

  constructor(
    protected readonly builder: Builder,
    private readonly binder: Binder,
  ) {}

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

  /** The bytes of a type, now that overrides are known. */
  sizeOf(type: Type): number {
    if (!('count' in type) || !type.sizedBy) return type.size;
    if (type.kind === 'array') return strideOf(type.element) * this.elementsOf(type).count;
    const size = this.count(type.sizedBy, "a buffer's size");
    const problem = bufferSizeProblem(size);
    return problem ? fail(type.sizedBy.span, problem) : size;
  }

  /** Cuts a place to the size of `store`, if that is a buffer that has one. */
  bounded(place: Place, store: Type): Place {
    const isSized = store.kind === 'buffer' && (store.sizedBy || Number.isFinite(store.count));
    return isSized ? shortened(this.builder, place, this.sizeOf(store)) : place;
  }

  protected enter(span: Span, work: number, levels = 1): void {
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
        const [place, store] = [this.place(expression.base), storeOf(expression.base)];
        if (store.kind === 'array') return [runtimeLength(builder, place, store.element)];
        return [builder.op('mul', wordsFrom(builder, place), WORD)];
      }
      case 'view':
        throw new Error('cpugl: a WGSL pointer has no value');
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

  protected place(expression: Expression): Place {
    if (expression.kind === 'name') {
      const { named } = expression;
      if (named.kind !== 'resource') return known(this.places.get(named));
      const home = { memory: this.binder.buffer(named), writable: named.access === 'read_write' };
      return this.bounded({ home, offset: 0, index: null }, named.type);
    }
    if (expression.kind === 'view') return this.view(expression);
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

  private view(view: BufferView): Place {
    const { builder } = this;
    const buffer = this.place(view.base);
    const given = view.operands.flatMap((operand) => this.value(operand));
    const early = given.map((one, at) =>
      view.operands[at].phase < Phase.Runtime ? numberOf(one) : null,
    );
    const length = buffer.end
      ? (numberOf(buffer.end) - buffer.offset) * WORD
      : Number.POSITIVE_INFINITY;
    const problem = viewProblem(storeOf(view), length, early);
    return problem ? fail(view.span, problem) : viewPlace(builder, buffer, storeOf(view), given);
  }

  protected handle(expression: Expression): Resource {
    const { named } = known(expression.kind === 'name' ? expression : null);
    return named.kind === 'resource' ? named : known(this.handles.get(named));
  }

  protected abstract call(callee: Fn, operands: readonly Expression[]): Values;
}
