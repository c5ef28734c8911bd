import type { Block, Loop } from './types.ts';
import { totalCost, walk } from './walk.ts';

const MAX_ROUNDS = 64;
/** Counted before optimisation, when loads and stores of variables are most of a body. */
const MAX_UNROLLED_COST = 6000;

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
  // A lookup dwarfs the loop's own cost, and copies of it only crowd the registers and caches.
  let samples = false;
  walk(body, ({ kind }) => {
    samples ||= kind === 'sample';
  });
  if (samples && rounds > 2) return false;
  const copies = (inner: Loop): number => (shouldUnroll(inner) ? (inner.rounds ?? 1) : 1);
  return rounds <= 1 || rounds * totalCost(body, copies) <= MAX_UNROLLED_COST;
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
