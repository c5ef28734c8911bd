import { constant } from './simplify.ts';
import type { Operate } from './strength.ts';
import type { Block, Branch, Statement, Value } from './types.ts';
import { costOf, hasBody, isSharedEffect } from './walk.ts';

/** Below this, doing the work of every arm is cheaper than testing which ones any lane needs. */
const MAX_FLATTENED_COST = 32;

/**
 * Writes a short block as straight code that selects among its arms, and gives its results.
 * Gives null, having written nothing, if the block is too long or does more than compute.
 */
export function flatten(
  block: Block,
  add: (statement: Statement) => void,
  operate: Operate,
): Value[] | null {
  const { body, values } = block;
  if (!values || speculativeCost(block) > MAX_FLATTENED_COST) return null;

  const and = (a: Value, b: Value): Value => operate('and', 'bool', [a, b]);
  const copy = (statement: Statement, reached: Value): void => {
    if (statement.kind !== 'discard') add(statement);
    else add({ kind: 'discard', condition: and(reached, statement.condition) });
  };
  const arms: Branch[] = [];
  let reached: Value = constant('bool', 1);
  for (const statement of body) {
    if (statement.kind !== 'branch') {
      copy(statement, reached);
      continue;
    }
    const taken = and(reached, statement.condition);
    for (const inner of statement.body) copy(inner, taken);
    reached = and(reached, operate('not', 'bool', [statement.condition]));
    arms.push(statement);
  }
  return values.map((last, at) =>
    arms.reduceRight(
      (otherwise, arm) =>
        operate('select', last.type, [arm.condition, arm.values?.[at] ?? last, otherwise]),
      last,
    ),
  );
}

function speculativeCost(block: Block): number {
  const straight = (statement: Statement): number =>
    hasBody(statement) || statement.kind === 'store' || isSharedEffect(statement)
      ? Number.POSITIVE_INFINITY
      : costOf(statement);
  let cost = 0;
  for (const statement of block.body) {
    if (statement.kind !== 'branch' || statement.target !== block) cost += straight(statement);
    else cost += statement.body.reduce((sum, inner) => sum + straight(inner), 1);
  }
  return cost;
}
