/** Replaces operations by cheaper ones, within the precision that shading languages allow. */
import { constant, isConstant } from './simplify.ts';
import type { Operator, ScalarType, Value } from './types.ts';

export type Operate = (operator: Operator, type: ScalarType, operands: Value[]) => Value;

const LARGEST_MULTIPLIED_POWER = 256;

export function reduceStrength(
  operator: Operator,
  type: ScalarType,
  operands: readonly Value[],
  operate: Operate,
): Value | null {
  if (type !== 'f32' || operands.length < 2) return null;
  const a = operands[0];
  const b = operands[1];
  if (operator === 'min' || operator === 'max') {
    // NaN gives way to the second operand, so a constant bound goes there and removes it.
    return isConstant(a) ? operate(operator, type, [b, a]) : null;
  }
  if (!isConstant(b)) return null;
  if (operator === 'div' && hasExactReciprocal(b.value)) {
    return operate('mul', type, [a, constant(type, 1 / b.value)]);
  }
  if (operator !== 'pow') return null;
  if (b.value === 0.5) return operate('sqrt', type, [operate('abs', type, [a])]);
  if (!Number.isInteger(b.value) || b.value < 1 || b.value > LARGEST_MULTIPLIED_POWER) return null;
  return power(b.value % 2 ? operate('abs', type, [a]) : a, b.value, operate);
}

function hasExactReciprocal(value: number): boolean {
  return Math.fround(1 / value) * value === 1;
}

function power(base: Value, exponent: number, operate: Operate): Value {
  if (exponent === 1) return base;
  const even = power(operate('mul', 'f32', [base, base]), exponent >> 1, operate);
  return exponent % 2 ? operate('mul', 'f32', [even, base]) : even;
}
