/** Writes the statements of a checked function as IR, with its calls inlined. */
import type { Block } from '../../ir/types.ts';
import type { Span } from '../diagnostics.ts';
import type { Body, Expression, Fn, Loop, Named, Statement, Values } from '../tree.ts';
import { isPlain } from '../types.ts';
import { Expressions, known } from './expressions.ts';
import { newPlace, type Place, read, write } from './places.ts';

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

export class Inliner extends Expressions {
  /** Its parameters must have been bound. */
  inline({ body, type, span }: Fn): Values {
    const { builder } = this;
    const result = isPlain(type) ? newPlace(builder, type.components) : undefined;
    builder.block((exit) => this.body(body, { span, result, return: exit }));
    return result ? read(builder, result, type) : [];
  }

  /** Evaluates the expression now, and gives a function that binds the result to the name. */
  private prepare(named: Named, expression: Expression): () => void {
    const bind =
      <T>(table: Map<Named, T>, meaning: T) =>
      () =>
        table.set(named, meaning);
    if (isPlain(named.type)) return bind(this.values, this.value(expression));
    if ('store' in named.type)
      return bind(this.places, this.bounded(this.place(expression), named.type.store));
    return bind(this.handles, this.handle(expression));
  }

  /** A later argument may call the same function, so all are evaluated before any is bound. */
  protected call(callee: Fn, operands: readonly Expression[]): Values {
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
