import { NORMALIZE } from '../../ir/simplify.ts';
import type { Block, Value } from '../../ir/types.ts';
import type { CountedLoop, Loop } from '../tree.ts';
import { evaluate } from './expressions.ts';
import type { Exits, Lowering } from './lowering.ts';
import { fixedPlace, load, store, variablePlace } from './places.ts';
import { lowerStatements } from './statements.ts';

/** Counting further tells the optimiser nothing: it would not unroll such a loop. */
const MOST_ROUNDS_COUNTED = 1024;

export function lowerLoop(lowering: Lowering, loop: Loop, outer: Exits): void {
  lowering.b.loop((exit) => {
    lowerStatements(lowering, loop.before, { break: exit });
    lowerBody(lowering, loop, outer, exit);
    lowerStatements(lowering, loop.after, { break: exit });
  });
}

export function lowerCountedLoop(lowering: Lowering, loop: CountedLoop, outer: Exits): void {
  const { b } = lowering;
  const { index } = loop;
  const [start] = evaluate(lowering, loop.start);
  const counter = variablePlace(b, index.type, [start]);
  b.loop(
    (exit) => {
      // The body cannot change the index, so it is read once a round.
      const current = load(b, counter);
      lowering.bind(index, fixedPlace(index.type, current));
      b.break(exit, b.op('not', evaluate(lowering, loop.condition)[0]));
      lowerBody(lowering, loop, outer, exit);
      store(b, counter, [b.op('add', current[0], loop.step)]);
    },
    countRounds(lowering, loop, start),
  );
}

function lowerBody(lowering: Lowering, loop: Loop | CountedLoop, outer: Exits, exit: Block): void {
  const { body, continues } = loop;
  const exits = { ...outer, break: exit };
  if (continues)
    lowering.b.block((next) => lowerStatements(lowering, body, { ...exits, continue: next }));
  else lowerStatements(lowering, body, exits);
}

/** Null if that is unknown, or very many. Inlining may have made a parameter's value known. */
function countRounds(lowering: Lowering, loop: CountedLoop, start: Value): number | null {
  const { index, condition, holds, step } = loop;
  const [, limit] = condition.operands;
  const isPlain =
    limit.kind === 'constant' || (limit.kind === 'variable' && limit.variable !== index);
  const [bound] = isPlain ? evaluate(lowering, limit) : [];
  if (start.kind !== 'constant' || bound?.kind !== 'constant') return null;
  const wrap = NORMALIZE[start.type];
  let rounds = 0;
  for (let at = start.value; holds(at, bound.value); at = wrap(at + step)) {
    if (++rounds > MOST_ROUNDS_COUNTED) return null;
  }
  return rounds;
}
