import type { Block } from '../../ir/types.ts';
import { INT } from '../data-types.ts';
import type { If, Loop, Statement } from '../tree.ts';
import { evaluate } from './expressions.ts';
import type { Exits, Lowering } from './lowering.ts';
import { fixedPlace, load, store, variablePlace } from './places.ts';

/** A level of statements takes about as much of the stack as this many levels of expressions. */
const LEVELS_PER_BODY = 3;

export function lowerStatements(
  lowering: Lowering,
  body: readonly Statement[],
  exits: Exits,
): void {
  lowering.enter(body.length, LEVELS_PER_BODY);
  for (const statement of body) lowerStatement(lowering, statement, exits);
  lowering.leave(LEVELS_PER_BODY);
}

function lowerStatement(lowering: Lowering, statement: Statement, exits: Exits): void {
  const { b } = lowering;
  switch (statement.kind) {
    case 'expression':
      evaluate(lowering, statement.value);
      break;
    case 'declare': {
      const { variable, initializer } = statement;
      if (!lowering.active.has(variable)) break;
      const value = initializer && evaluate(lowering, initializer);
      lowering.bind(variable, lowering.allocate(variable, value));
      break;
    }
    case 'if':
      lowerIf(lowering, statement, exits);
      break;
    case 'loop':
      lowerLoop(lowering, statement, exits);
      break;
    case 'discard':
      b.discard();
      break;
    case 'return':
      if (statement.value && exits.result)
        store(b, exits.result, evaluate(lowering, statement.value));
      b.break(target(exits.return));
      break;
    default:
      b.break(target(exits[statement.kind]));
  }
}

function target(block: Block | undefined): Block {
  if (!block) throw new Error('a jump has nowhere to go');
  return block;
}

function lowerIf(lowering: Lowering, { arms, otherwise }: If, exits: Exits): void {
  const { b } = lowering;
  const [only] = arms;
  // `if (…) break;` and its like are one statement in the IR.
  if (arms.length === 1 && otherwise.length === 0 && only.body.length === 1) {
    const [{ kind }] = only.body;
    if (kind === 'break' || kind === 'continue' || kind === 'discard') {
      const [condition] = evaluate(lowering, only.condition);
      if (kind === 'discard') b.discard(condition);
      else b.break(target(exits[kind]), condition);
      return;
    }
  }
  b.block((end) => {
    for (const arm of arms) {
      const [condition] = evaluate(lowering, arm.condition);
      if (condition.kind !== 'constant') {
        b.break(end, condition, () => lowerStatements(lowering, arm.body, exits));
      } else if (condition.value) {
        lowerStatements(lowering, arm.body, exits);
        return;
      }
    }
    lowerStatements(lowering, otherwise, exits);
  });
}

function lowerLoop(lowering: Lowering, loop: Loop, outer: Exits): void {
  const { b } = lowering;
  const { index, body } = loop;
  const start = b.constant(index.type === INT ? 'i32' : 'f32', loop.start);
  const counter = variablePlace(b, index.type, [start]);
  b.loop((exit) => {
    // The body cannot change the index, so it is read once a round.
    const current = load(b, counter);
    lowering.bind(index, fixedPlace(index.type, current));
    b.break(exit, b.op('not', evaluate(lowering, loop.condition)[0]));
    const exits = { ...outer, break: exit };
    if (loop.continues)
      b.block((next) => lowerStatements(lowering, body, { ...exits, continue: next }));
    else lowerStatements(lowering, body, exits);
    store(b, counter, [b.op('add', current[0], loop.step)]);
  }, loop.rounds);
}
