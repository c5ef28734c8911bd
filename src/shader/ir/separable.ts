/** Estimates how much of a fragment shader's work follows from the column or the row alone. */
import type { Input, Loop, Shader, Statement, Value } from './types.ts';
import type { Uniformity } from './uniformity.ts';
import { costOf, operandsOf, totalCost } from './walk.ts';

/** A bit for each direction in which a value may change. */
export const ACROSS = 1;
export const DOWN = 2;
const BOTH = ACROSS | DOWN;

/** `shareOfLookup` is for one whose coordinates each change one way, but not the same way. */
export function separableCost(
  { body }: Shader,
  { varying }: Uniformity,
  directionsOfInput: (input: Input) => number,
  shareOfLookup: (binding: number) => number,
  rounds: (loop: Loop) => number,
): number {
  const known = new Map<Value | Statement, number>();
  const directionsOf = (value: Value | Statement): number =>
    varying.has(value) ? (known.get(value) ?? BOTH) : 0;
  const find = (statement: Statement): number => {
    if (statement.kind === 'input') return directionsOfInput(statement);
    if (statement.kind === 'channel') return directionsOf(statement.sample);
    if (statement.kind === 'system') {
      return statement.name === 'fragCoord.0'
        ? ACROSS
        : statement.name === 'fragCoord.1'
          ? DOWN
          : BOTH;
    }
    if (statement.kind !== 'operation' && statement.kind !== 'sample') return BOTH;
    return operandsOf(statement).reduce((all, operand) => all | directionsOf(operand), 0);
  };
  return totalCost(body, rounds, (statement) => {
    if (!varying.has(statement)) return 0;
    known.set(statement, find(statement));
    if (directionsOf(statement) !== BOTH) return costOf(statement);
    const isSplit =
      statement.kind === 'sample' && !operandsOf(statement).map(directionsOf).includes(BOTH);
    return isSplit ? costOf(statement) * shareOfLookup(statement.binding) : 0;
  });
}
