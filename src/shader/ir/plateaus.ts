/**
 * Finds dear work whose result is level over a stretch of pixels, because it follows from `floor`s
 * and comparisons alone. The hashes at the corners of a cell of noise are the usual case.
 */
import type { Operation, Operator, Shader, Statement, Value } from './types.ts';
import type { Uniformity } from './uniformity.ts';
import { type Construct, costOf, hasBody, operandsOf, valuesHandedOn, walk } from './walk.ts';

export interface Plateau {
  /** Its results depend on these and on the draw's uniforms, and on nothing else. */
  readonly keys: Value[];
  /** Operations of one body, in their order. All the keys are known before the first. */
  readonly members: Operation[];
  /** The members that something else uses. */
  readonly results: Operation[];
  readonly isInLoop: boolean;
}

const STEPPING = new Set<Operator>(['floor', 'ceil', 'trunc', 'round', 'lt', 'le']);
const MOST_KEYS = 8;
/** Its cost must be this many times that of comparing a key, or of loading a result. */
const LEAST_GAIN = 5;
const SMALLEST = 40;

function steps({ operator, type, operands }: Operation): boolean {
  return (
    STEPPING.has(operator) ||
    (operator === 'convert' && operands[0].type === 'f32' && type !== 'f32')
  );
}

/** Gives each under its first member. */
export function findPlateaus(shader: Shader, uniformity: Uniformity): Map<Statement, Plateau> {
  const plateaus = group(shader, uniformity).filter(
    ({ members }) => costOfAll(members) >= SMALLEST,
  );
  if (plateaus.length > 0) findResults(shader, plateaus);
  const pays = ({ keys, members, results }: Plateau): boolean =>
    costOfAll(members) >= LEAST_GAIN * (keys.length + results.length);
  return new Map(plateaus.filter(pays).map((plateau) => [plateau.members[0], plateau]));
}

function costOfAll(members: readonly Operation[]): number {
  return members.reduce((sum, member) => sum + costOf(member), 0);
}

/** An operation on level values joins those that wait for the same last key. */
function group(shader: Shader, { varying, invariant }: Uniformity): Plateau[] {
  const plateaus: Plateau[] = [];
  /** The keys of each level value, as their places in `allKeys`. */
  const keysOf = new Map<Value, readonly number[]>();
  const allKeys: Value[] = [];
  const latest: { parent: Construct | null; plateau: Plateau }[] = [];
  const addKey = (value: Value): number[] => {
    const keys = [allKeys.push(value) - 1];
    keysOf.set(value, keys);
    return keys;
  };
  const isLevel = (value: Value): boolean => keysOf.has(value) || !varying.has(value);
  const isFixed = (value: Value): boolean =>
    value.kind === 'constant' || (value.kind !== 'phi' && invariant.has(value));

  const looping = new Set<Construct | null>();

  walk(shader.body, (statement, parent) => {
    if (hasBody(statement) && (statement.kind === 'loop' || looping.has(parent)))
      looping.add(statement);
    if (statement.kind !== 'operation' || invariant.has(statement)) return;
    const { operands, operator } = statement;
    // What all lanes share, such as a loop's counter, can still change from one time to the next.
    if (!varying.has(statement)) addKey(statement);
    else if (!operands.every(isLevel) || operator === 'ddx' || operator === 'ddy') {
      if (steps(statement)) addKey(statement);
    } else {
      const own = operands.flatMap((one) => (isFixed(one) ? [] : (keysOf.get(one) ?? addKey(one))));
      const keys = [...new Set(own)];
      if (keys.length === 0 || keys.length > MOST_KEYS) return;
      keysOf.set(statement, keys);
      const last = Math.max(...keys);
      if (!latest[last] || latest[last].parent !== parent) {
        latest[last] = {
          parent,
          plateau: { keys: [], members: [], results: [], isInLoop: looping.has(parent) },
        };
        plateaus.push(latest[last].plateau);
      }
      const { plateau } = latest[last];
      plateau.members.push(statement);
      for (const at of keys)
        if (!plateau.keys.includes(allKeys[at])) plateau.keys.push(allKeys[at]);
    }
  });
  return plateaus;
}

function findResults({ body, outputs }: Shader, plateaus: readonly Plateau[]): void {
  const owners = new Map<Value | Statement, Plateau>();
  for (const plateau of plateaus) for (const member of plateau.members) owners.set(member, plateau);
  const used = new Set<Value>(outputs.values());
  walk(body, (statement) => {
    for (const value of valuesHandedOn(statement)) used.add(value);
    for (const value of operandsOf(statement)) {
      if (owners.get(value) !== owners.get(statement)) used.add(value);
    }
  });
  for (const { members, results } of plateaus)
    results.push(...members.filter((one) => used.has(one)));
}
