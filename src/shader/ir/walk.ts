/** Ways to look through a shader that every pass needs. */
import type { Block, Branch, Loop, Operator, Phi, Statement, Value } from './types.ts';

export type Construct = Block | Branch | Loop;

export function hasBody(statement: Statement): statement is Construct {
  const { kind } = statement;
  return kind === 'block' || kind === 'branch' || kind === 'loop';
}

/** Visits every statement, each before those inside it. */
export function walk(
  body: readonly Statement[],
  visit: (statement: Statement, parent: Construct | null) => void,
  parent: Construct | null = null,
): void {
  for (let at = 0; at < body.length; at++) {
    const statement = body[at];
    visit(statement, parent);
    if (hasBody(statement)) walk(statement.body, visit, statement);
  }
}

/** Whether the statement, or any inside it, passes the test. */
export function someWithin(statement: Statement, test: (inner: Statement) => boolean): boolean {
  return (
    test(statement) || (hasBody(statement) && statement.body.some((one) => someWithin(one, test)))
  );
}

/** Whether other invocations can tell that it has run. */
export function isSharedEffect({ kind }: Statement): boolean {
  return kind === 'write' || kind === 'atomic' || kind === 'writeTexel' || kind === 'barrier';
}

const NONE: readonly Value[] = [];

/** The values that a statement reads, apart from those that it hands to phis. */
export function operandsOf(statement: Statement): readonly Value[] {
  switch (statement.kind) {
    case 'operation':
      return statement.operands;
    case 'uniform':
    case 'load':
    case 'read':
      return statement.index ? [statement.index] : NONE;
    case 'atomic':
      return statement.index ? [...statement.operands, statement.index] : statement.operands;
    case 'writeTexel':
      return [...statement.coordinates, ...statement.channels];
    case 'size':
      return statement.level ? [statement.level] : NONE;
    case 'store':
    case 'write':
      return statement.index ? [statement.value, statement.index] : [statement.value];
    case 'sample': {
      const { coordinates, detail, reference } = statement;
      return reference ? [...coordinates, ...detail, reference] : [...coordinates, ...detail];
    }
    case 'branch':
    case 'discard':
      return [statement.condition];
    default:
      return NONE;
  }
}

/** The values that a construct hands to phis. */
export function valuesHandedOn(statement: Statement): readonly Value[] {
  if (statement.kind === 'loop') return [...statement.initial, ...(statement.next ?? NONE)];
  return (hasBody(statement) && statement.values) || NONE;
}

/** The phis that a construct sets. */
export function phisOf(statement: Statement): readonly Phi[] {
  if (statement.kind === 'loop') return statement.carried;
  return statement.kind === 'block' ? statement.results : [];
}

const SAMPLE_COST = 80;
const OPERATOR_COSTS: Partial<Record<Operator, number>> = {
  div: 3,
  sqrt: 3,
  exp2: 16,
  log2: 18,
  sin: 20,
  cos: 20,
  pow: 36,
  atan2: 32,
  asin: 36,
  acos: 36,
};

/** Roughly the instructions of the statement itself, without those inside it. */
export function costOf(statement: Statement): number {
  if (statement.kind === 'operation') return OPERATOR_COSTS[statement.operator] ?? 1;
  if (statement.kind === 'sample' || statement.kind === 'writeTexel') return SAMPLE_COST;
  return statement.kind === 'channel' || statement.kind === 'declare' ? 0 : 1;
}

/** The cost of a body, with each loop counted as `rounds(loop)` times its own. */
export function totalCost(
  body: readonly Statement[],
  rounds: (loop: Loop) => number,
  cost = costOf,
): number {
  let total = 0;
  for (let at = 0; at < body.length; at++) {
    const statement = body[at];
    total += cost(statement);
    if (!hasBody(statement)) continue;
    const times = statement.kind === 'loop' ? rounds(statement) : 1;
    total += times * totalCost(statement.body, rounds, cost);
  }
  return total;
}
