/** Constant folding, and identities that make an operation needless. */
import { bitsToFloat } from '../../wasm/index.ts';
import { bitsOf, evaluate } from './operations.ts';
import type { Constant, Operator, ScalarType, Value } from './types.ts';

/** Gives the value of each type that a number becomes. */
export const NORMALIZE: Record<ScalarType, (value: number) => number> = {
  f32: Math.fround,
  i32: (value) => value | 0,
  u32: (value) => value >>> 0,
  bool: (value) => Number(value !== 0),
};

export function constant(type: ScalarType, value: number): Constant {
  return { kind: 'constant', type, value: NORMALIZE[type](value) };
}

export function isConstant(value: Value): value is Constant {
  return value.kind === 'constant';
}

export function isSame(a: Value, b: Value): boolean {
  return a === b || (isConstant(a) && isConstant(b) && Object.is(a.value, b.value));
}

const is = (value: Value, expected: number): boolean =>
  value.kind === 'constant' && value.value === expected;

/** An existing value or a constant that equals the operation, or null if there is none. */
export function simplify(
  operator: Operator,
  type: ScalarType,
  operands: readonly Value[],
): Value | null {
  const a = operands[0];
  if (a.kind === 'constant' && operands.every(isConstant)) return fold(operator, type, operands);
  const b = operands.length > 1 ? operands[1] : a;
  switch (operator) {
    case 'add':
      return is(a, 0) ? b : is(b, 0) ? a : null;
    case 'sub':
      return is(b, 0) ? a : null;
    case 'mul':
      return is(a, 1) ? b : is(b, 1) ? a : null;
    case 'div':
      return is(b, 1) ? a : null;
    case 'and':
    case 'or': {
      if (type !== 'bool') return null;
      const neutral = Number(operator === 'and');
      if (isConstant(a)) return a.value === neutral ? b : a;
      if (isConstant(b)) return b.value === neutral ? a : b;
      return null;
    }
    case 'not':
      return a.kind === 'operation' && a.operator === 'not' ? a.operands[0] : null;
    case 'select': {
      const c = operands[2];
      if (isConstant(a)) return a.value ? b : c;
      if (type === 'bool' && is(b, 1) && is(c, 0)) return a;
      return isSame(b, c) ? b : null;
    }
    case 'convert':
    case 'bitcast':
      return a.type === type ? a : null;
    default:
      return null;
  }
}

function fold(operator: Operator, type: ScalarType, operands: readonly Constant[]): Constant {
  const bits = evaluate(operator, operands[0].type, type, operands.map(bitsOf)).constantBits;
  if (bits === null) throw new Error(`${operator} did not fold`);
  return constant(type, type === 'f32' ? bitsToFloat(bits) : bits);
}
