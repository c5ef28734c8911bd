/** Between 32-bit lanes and narrower elements: bytes, 16-bit integers and half floats. */
import { narrowing, v128 } from './instructions.ts';
import { highHalves, pairs } from './lanes.ts';
import { binary, type Float, float, Int, int } from './vector.ts';
import type { Word } from './word.ts';

/** The first eight bytes of `a` and of `b`, taken in turn. */
function interleaveBytes(a: Int, b: Int): Int {
  const order = Array.from({ length: 16 }, (_, at) => (at >> 1) + 16 * (at & 1));
  return new Int(binary(v128.shuffle, a.parts, b.parts, order));
}

/** Puts each of the first four elements at the bottom of a lane. The bits above it mean nothing. */
export function spreadElements(vector: Int, bytes: number): Int {
  const shorts = bytes === 1 ? interleaveBytes(vector, vector) : vector;
  return pairs.interleave(shorts, shorts);
}

/** The reverse: the bottom of each lane, side by side at the start of a vector. */
export function packElements(lanes: Int, bytes: number): Int {
  const low = lanes.and(bytes === 1 ? 0xff : 0xffff);
  const shorts = low.apply(narrowing.shortsFromU, low);
  return bytes === 1 ? shorts.apply(narrowing.bytesFromU, shorts) : shorts;
}

const SIGN_BIT = 1 << 31;
const SIGNS = SIGN_BIT | 0x8000;
const QUIET_NANS = 0x7e00_7e00;
const SMALLEST_NORMAL = 1 / 0x4000;
/** The bits of a float's mantissa that a half lacks, and those of its exponent. */
const SPARE_BITS = 13;
const HIGH_EXPONENT = 0x7000_0000;
/** The difference between the exponent biases of floats and half floats. */
const REBIAS = 112;

const powerOfTwo = (exponent: number): Float =>
  float(1)
    .bits()
    .add(exponent << 23)
    .asFloat();

/**
 * The two half floats in each lane, the low one first. No step meets a subnormal float, on which
 * some CPUs spend over a hundred cycles.
 */
export function fromHalves(halves: Int): Float[] {
  const sizes = halves.and(~SIGNS);
  return [0, 16].map((shift) => {
    // With the high bits of the exponent set, infinity and NaN are those of a float.
    const raised = pairs
      .dot(sizes, 1 << (SPARE_BITS + shift))
      .or(HIGH_EXPONENT)
      .asFloat();
    const normal = raised.mul(powerOfTwo(-REBIAS));
    const subnormal = normal.add(normal).sub(SMALLEST_NORMAL);
    const sign = halves.shl(16 - shift).and(SIGN_BIT);
    return normal.min(subnormal).bits().or(sign).asFloat();
  });
}

/** The same in a third of the steps, for halves of which `anyUnusualHalf` finds none. */
export function fromUsualHalves(halves: Int): Float[] {
  return [0, 16].map((shift) =>
    pairs
      .dot(halves, 1 << (SPARE_BITS + shift))
      .and(~HIGH_EXPONENT)
      .asFloat()
      .mul(powerOfTwo(REBIAS)),
  );
}

/** Whether any half is subnormal, infinite or NaN. */
export function anyUnusualHalf(vectors: readonly Int[]): Word {
  const doubled = vectors.map((halves) => pairs.add(halves, halves));
  const largest = doubled.reduce((a, b) => a.apply(narrowing.maxShortsU, b));
  // Zero wraps round, and so is not the least.
  const least = doubled
    .map((sizes) => pairs.add(sizes, -1))
    .reduce((a, b) => a.apply(narrowing.minShortsU, b));
  const tooSmall = int(0x07ff_07ff).apply(narrowing.subShortsU, least);
  return tooSmall.or(largest.apply(narrowing.subShortsU, 0xf7ff_f7ff | 0)).any();
}

/** The reverse of `fromHalves`, for floats that a half holds exactly. */
export function toHalves(low: Float, high: Float): Int {
  const [first, second] = [low, high].map((value) => {
    // This doubles a normal half, and gives a subnormal one the leading bit that it lacks.
    const size = value.abs();
    const lifted = size.add(size.max(SMALLEST_NORMAL));
    const bounded = float(0x2_0000).min(lifted).bits();
    return bounded.shrUnsigned(SPARE_BITS).sub((REBIAS + 1) << 10);
  });
  const sizes = first.apply(narrowing.shortsFrom, second).apply(narrowing.minShorts, QUIET_NANS);
  const both = sizes.or(low.bits().apply(narrowing.shortsFrom, high.bits()).and(SIGNS));
  return pairs.interleave(both, highHalves(both, both));
}
