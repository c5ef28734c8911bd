import type { Block, Loop } from './types.ts';
import { totalCost, walk } from './walk.ts';

const MAX_ROUNDS = 64;
/** Counted before optimisation, when loads and stores of variables are most of a body. */
const MAX_UNROLLED_COST = 6000;
/** Lookups in a row overlap, but each is a lot of code to compile. */
const MAX_UNROLLED_LOOKUPS = 16;

const decisions = new WeakMap<Loop, boolean>();

/** Unrolling pays when it turns the counter into constants, and only the counter ends the loop. */
export function shouldUnroll(loop: Loop): boolean {
  let decision = decisions.get(loop);
  if (decision === undefined) {
    decision = isShort(loop) && (countExits(loop) <= 1 || (loop.rounds ?? 0) <= 2);
    decisions.set(loop, decision);
  }
  return decision;
}

function isShort({ rounds, body }: Loop): boolean {
  if (rounds === null || rounds > MAX_ROUNDS) return false;
  const copies = (inner: Loop): number => (shouldUnroll(inner) ? (inner.rounds ?? 1) : 1);
  if (rounds <= 1) return true;
  const lookups = totalCost(body, copies, ({ kind }) => Number(kind === 'sample'));
  return (
    rounds * lookups <= MAX_UNROLLED_LOOKUPS &&
    rounds * totalCost(body, copies) <= MAX_UNROLLED_COST
  );
}

function countExits(loop: Loop): number {
  const inner = new Set<Block>();
  let exits = 0;
  walk(loop.body, (statement) => {
    if (statement.kind === 'block') inner.add(statement);
    if (statement.kind === 'branch' && !inner.has(statement.target)) exits++;
  });
  return exits;
}
