/**
 * What each operator computes. Constant folding and code generation both come here, so a folded
 * value has the very bits that the generated code would give.
 */
import {
  type Float,
  float,
  type Int,
  int,
  lane,
  laneByLane,
  maths,
  quotient,
  quotientByConstant,
  quotientByShared,
  swizzle,
  type Word,
} from '../../wasm/index.ts';
import type { Constant, Operator, ScalarType } from './types.ts';

/** Every value is carried as its bits; a true bool is all ones. */
export function bitsOf({ type, value }: Constant): Int {
  if (type === 'f32') return float(value).bits();
  return int(type === 'bool' ? -value : value);
}

const ON_FLOATS: Partial<Record<Operator, (a: Float, b: Float) => Float | Int>> = {
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  rem: (a, b) => a.sub(b.mul(a.div(b).trunc())),
  neg: (a) => a.neg(),
  abs: (a) => a.abs(),
  min: (a, b) => a.min(b),
  max: (a, b) => a.max(b),
  floor: (a) => a.floor(),
  ceil: (a) => a.ceil(),
  trunc: (a) => a.trunc(),
  round: (a) => a.round(),
  sqrt: (a) => a.sqrt(),
  exp2: maths.exp2,
  log2: maths.log2,
  pow: maths.pow,
  roundToHalf: maths.roundToHalf,
  sin: maths.sin,
  cos: maths.cos,
  asin: maths.asin,
  acos: maths.acos,
  atan2: maths.atan2,
  // A part's lanes are a quad: two pixels of one row, then the two in the next row.
  ddx: (a) => swizzle(a, 1, 1, 3, 3).sub(swizzle(a, 0, 0, 2, 2)),
  ddy: (a) => swizzle(a, 2, 3, 2, 3).sub(swizzle(a, 0, 1, 0, 1)),
  lt: (a, b) => a.lt(b),
  le: (a, b) => a.le(b),
  eq: (a, b) => a.eq(b),
  ne: (a, b) => a.ne(b),
};

const less = (a: Int, b: Int, signed: boolean): Int => (signed ? a.lt(b) : a.below(b));

function divide(a: Int, b: Int, signed: boolean, isShared: boolean): Int {
  const [dividend, divisor] = [a.constantBits, b.constantBits];
  if (dividend !== null && divisor !== null) {
    if (divisor === 0) return a;
    return int(
      signed ? Math.min(dividend / divisor, 2 ** 31 - 1) : (dividend >>> 0) / (divisor >>> 0),
    );
  }
  if (divisor !== null && divisor > 0) {
    if (!signed || divisor === 1) return quotientByConstant(a, divisor);
    const bits = 31 - Math.clz32(divisor);
    // A shift rounds down, so a negative dividend is raised first.
    if (divisor === 1 << bits) return a.add(a.lt(0).shrUnsigned(32 - bits)).shr(bits);
  }
  return isShared || divisor !== null ? quotientByShared(a, b, signed) : quotient(a, b, signed);
}

function shift(a: Int, count: Int, method: 'shl' | 'shr' | 'shrUnsigned', isShared: boolean): Int {
  const known = count.constantBits;
  if (known !== null) return a[method](known & 31);
  if (isShared) return a[method](lane(count, 0));
  return laneByLane(a, count, (value: Word, by: Word) => value[method](by));
}

type OnIntegers = (a: Int, b: Int, signed: boolean, isShared: boolean) => Int;

const ON_INTEGERS: Partial<Record<Operator, OnIntegers>> = {
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: divide,
  rem: (a, b, signed, isShared) => a.sub(divide(a, b, signed, isShared).mul(b)),
  neg: (a) => a.neg(),
  abs: (a, _, signed) => (signed ? a.abs() : a),
  min: (a, b, signed) => (signed ? a.min(b) : a.minUnsigned(b)),
  max: (a, b, signed) => (signed ? a.max(b) : a.maxUnsigned(b)),
  lt: less,
  le: (a, b, signed) => less(b, a, signed).not(),
  eq: (a, b) => a.eq(b),
  ne: (a, b) => a.eq(b).not(),
  and: (a, b) => a.and(b),
  or: (a, b) => a.or(b),
  xor: (a, b) => a.xor(b),
  not: (a) => a.not(),
  shl: (a, b, _, isShared) => shift(a, b, 'shl', isShared),
  shr: (a, b, signed, isShared) => shift(a, b, signed ? 'shr' : 'shrUnsigned', isShared),
};

function convert(value: Int, from: ScalarType, to: ScalarType): Int {
  if (to === 'bool') return from === 'f32' ? value.asFloat().ne(0) : value.eq(0).not();
  if (from === 'bool') return value.and(to === 'f32' ? float(1).bits() : 1);
  if (from === 'f32') return to === 'i32' ? value.asFloat().toInt() : value.asFloat().toUnsigned();
  if (to !== 'f32') return value;
  return (from === 'i32' ? value.toFloat() : value.unsignedToFloat()).bits();
}

/**
 * `from` is the type of the first operand, and `to` that of the result. `isShared` says that all
 * lanes have the same second operand.
 */
export function evaluate(
  operator: Operator,
  from: ScalarType,
  to: ScalarType,
  operands: readonly Int[],
  isShared = false,
): Int {
  const a = operands[0];
  const b = operands.length > 1 ? operands[1] : a;
  if (operator === 'select') return b.where(a, operands[2]);
  if (operator === 'convert') return from === to ? a : convert(a, from, to);
  if (operator === 'bitcast') return from === 'f32' ? maths.withoutNanBits(a.asFloat()).bits() : a;
  const result =
    from === 'f32'
      ? ON_FLOATS[operator]?.(a.asFloat(), b.asFloat())
      : ON_INTEGERS[operator]?.(a, b, from === 'i32', isShared);
  if (!result) throw new Error(`the IR has no ${operator} for ${from}`);
  return a.like(result.registers, result.axis);
}
