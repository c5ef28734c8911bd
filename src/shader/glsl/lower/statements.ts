import type { Block, Value } from '../../ir/types.ts';
import { endsInJump, type If, type Statement, type Switch } from '../tree.ts';
import { evaluate } from './expressions.ts';
import { lowerCountedLoop, lowerLoop } from './loops.ts';
import type { Exits, Lowering } from './lowering.ts';
import { store } from './places.ts';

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
    case 'counted loop':
      lowerCountedLoop(lowering, statement, exits);
      break;
    case 'switch':
      lowerSwitch(lowering, statement, exits);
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

/** A section runs where its labels match, or where the one before it ran and did not leave. */
function lowerSwitch(lowering: Lowering, { selector, sections }: Switch, outer: Exits): void {
  const { b } = lowering;
  const [value] = evaluate(lowering, selector);
  const never: Value = b.constant('bool', false);
  const either = (left: Value, right: Value) => b.op('or', left, right);
  const matches = sections.map(({ labels }) => {
    lowering.enter(labels.length, 0);
    const numbers = labels.filter((label) => label !== null);
    return numbers.map((label) => b.op('eq', value, label)).reduce(either, never);
  });
  b.block((end) => {
    let runs: Value = never;
    sections.forEach(({ labels, body }, at) => {
      runs = either(runs, matches[at]);
      if (labels.includes(null)) runs = either(runs, b.op('not', matches.reduce(either)));
      const exits = { ...outer, break: end };
      if (endsInJump(body)) {
        const rest = body.at(-1)?.kind === 'break' ? body.slice(0, -1) : body;
        b.break(end, runs, () => lowerStatements(lowering, rest, exits));
        runs = never;
      } else {
        b.if(runs, () => lowerStatements(lowering, body, exits));
      }
    });
  });
}
