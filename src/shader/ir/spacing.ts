/**
 * Finds integers that rise evenly over the four lanes of a vector. Where such a one is an index,
 * one load or store can do the work of four.
 */
import type { Operation, Shader, Statement, System, Value } from './types.ts';
import { operandsOf, walk } from './walk.ts';

export interface Spacing {
  /** What each lane has more than the one before. */
  readonly step: number;
  /** If not, it is only the usual case, which a clamp or a wrap may spoil: check before using it. */
  readonly exact: boolean;
}

export type SpacingOf = (value: Value) => Spacing | null;

export const ALIKE: Spacing = { step: 0, exact: true };
const LARGEST_STEP = 1 << 12;

export function analyzeSpacing(
  shader: Shader,
  varying: ReadonlySet<Value | Statement>,
  ofSystem: (input: System) => Spacing | null,
): SpacingOf {
  const known = new Map<Value, Spacing | null>();
  const of: SpacingOf = (value) => (varying.has(value) ? (known.get(value) ?? null) : ALIKE);
  walk(shader.body, (statement) => {
    if (statement.kind === 'system') {
      known.set(statement, ofSystem(statement));
    } else if (statement.kind === 'loop') {
      for (const [at, phi] of statement.carried.entries()) {
        known.set(phi, likely(of(statement.initial[at])));
      }
    } else if (statement.kind === 'operation') {
      known.set(statement, derive(statement, statement.operands.map(of)));
    } else if (statement.kind === 'uniform' || statement.kind === 'read') {
      known.set(statement, alike(operandsOf(statement).map(of)));
    }
  });
  return of;
}

function likely(spacing: Spacing | null): Spacing | null {
  return spacing && { step: spacing.step, exact: false };
}

/** Whatever is computed from operands that are the same in a vector is so too. */
function alike(operands: readonly (Spacing | null)[]): Spacing | null {
  if (!operands.every((one) => one?.step === 0)) return null;
  return { step: 0, exact: operands.every((one) => one?.exact) };
}

function derive(operation: Operation, spacings: readonly (Spacing | null)[]): Spacing | null {
  const { operator, operands } = operation;
  const same = alike(spacings);
  if (same || [operation, ...operands].some(({ type }) => type === 'f32')) return same;
  if (operator === 'select') return likely(spacings[1]?.step ? spacings[1] : spacings[2]);
  const [a, b = ALIKE] = spacings;
  if (!a || !b || operation.type === 'bool') return null;
  const by = (step: number): Spacing | null =>
    Math.abs(step) <= LARGEST_STEP ? { step, exact: a.exact && b.exact } : null;
  const [left, right] = operands.map((one) => (one.kind === 'constant' ? one.value : Number.NaN));
  switch (operator) {
    case 'bitcast':
    case 'convert':
      return a;
    case 'add':
      return by(a.step + b.step);
    case 'sub':
      return by(a.step - b.step);
    case 'mul':
      return by(a.step * right) ?? by(left * b.step);
    case 'shl':
      return by(a.step * 2 ** (right % 32));
    case 'min':
    case 'max':
      return likely(a.step ? a : b);
    // These take a flat index apart into a column and a row.
    case 'rem':
    case 'and':
      return b.step === 0 ? likely(a) : null;
    case 'div':
    case 'shr':
      return b.step === 0 && a.step === 1 ? likely(ALIKE) : null;
    default:
      return null;
  }
}
