/** Integer division, which SIMD lacks. Doubles hold every quotient closely enough, and never trap. */
import type { Node } from './graph.ts';
import { f64x2, i32x4, i64x2 } from './instructions.ts';
import { alongAxis, lowHalves, shuffle, swizzle } from './lanes.ts';
import { binary, Int, int, ints, unary } from './vector.ts';

const SMALLEST_INT = -(2 ** 31);

function toDoubles(value: Int, signed: boolean): Node[][] {
  const convert = signed ? f64x2.fromInt : f64x2.fromIntU;
  return [value, swizzle(value, 2, 3, 2, 3)].map((half) => unary(convert, half.parts));
}

/** Adding 1.5 * 2^52 leaves an integer in the low word, at less cost than converting. */
function truncated(halves: Node[][]): Int {
  const rounder = shuffle(int(0), int(0x4338_0000), [0, 4, 1, 5]).parts;
  const [low, high] = halves.map(
    (half) => new Int(binary(f64x2.add, unary(f64x2.trunc, half), rounder)),
  );
  return shuffle(low, high, [0, 2, 4, 6]);
}

/** The one quotient that would overflow becomes the largest integer. */
function withoutOverflow(a: Int, b: Int, signed: boolean): Int {
  return signed ? a.max(int(SMALLEST_INT).sub(b.eq(-1))) : a;
}

function nonZero(b: Int): Int {
  return b.sub(b.eq(0));
}

/** It truncates. A divisor of zero gives the dividend. */
export function quotient(a: Int, b: Int, signed: boolean): Int {
  return alongAxis([withoutOverflow(a, b, signed), nonZero(b)], (...plain) => {
    const [dividends, divisors] = plain.map((value) => toDoubles(value, signed));
    return [truncated(dividends.map((half, at) => binary(f64x2.div, half, divisors[at])))];
  })[0];
}

/**
 * For a divisor that is the same in all lanes. It is too large by 2^-40: enough that a whole quotient
 * is never truncated to the one below, and too little to lift any other to the one above.
 */
export function reciprocal(b: Int, signed: boolean): readonly Node[] {
  const justOverOne = ints(1 << 12, 0x3ff0_0000, 1 << 12, 0x3ff0_0000);
  return binary(f64x2.div, justOverOne.parts, toDoubles(nonZero(b), signed)[0]);
}

/** As `quotient`, where all lanes have the same divisor. */
export function quotientByShared(a: Int, b: Int, signed: boolean): Int {
  const factor = reciprocal(b, signed);
  return alongAxis([withoutOverflow(a, b, signed)], (plain) => [
    truncated(toDoubles(plain, signed).map((half) => binary(f64x2.mul, half, factor))),
  ])[0];
}

/** Division without sign by a positive constant, as a multiplication by its reciprocal. */
export function quotientByConstant(a: Int, divisor: number): Int {
  const bits = 32 - Math.clz32(divisor - 1);
  if (2 ** bits === divisor) return a.shrUnsigned(bits);
  // The reciprocal has 33 bits. Its top one is added apart, in halves so that nothing overflows.
  const reciprocal = Number((BigInt(2 ** bits - divisor) << 32n) / BigInt(divisor)) + 1;
  const [product] = alongAxis([a], (plain) => {
    const [low, high] = [i64x2.mulLowU, i64x2.mulHighU].map((half) =>
      plain.apply(half, reciprocal),
    );
    return [shuffle(low, high, [1, 3, 5, 7])];
  });
  return product.add(a.sub(product).shrUnsigned(1)).shrUnsigned(bits - 1);
}

/** floor((a * b + c * d + e) / divisor), exact within 53 bits, and saturated to 32. */
export function wideProductSum(terms: readonly Int[], divisor: number): Int {
  const [a, b, c, d, e, by] = [...terms, int(divisor)].map((term) => toDoubles(term, true));
  const halves = [0, 1].map((at) => {
    const [ab, cd] = [binary(f64x2.mul, a[at], b[at]), binary(f64x2.mul, c[at], d[at])];
    const sum = binary(f64x2.add, binary(f64x2.add, ab, cd), e[at]);
    return unary(f64x2.floor, binary(f64x2.div, sum, by[at]));
  });
  const [low, high] = halves.map((half) => new Int(unary(i32x4.fromDouble, half)));
  return lowHalves(low, high);
}
