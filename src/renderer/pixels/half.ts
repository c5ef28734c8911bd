/** IEEE 754 half floats, as 16-bit patterns. */

const SIGN = 0x8000;
const INFINITY = 0x7c00;
const QUIET_NAN = 0x7e00;
const SMALLEST_NORMAL = 1 / 0x4000;
/** The number of subnormal steps in 1. */
const SUBNORMAL_STEPS = 0x100_0000;
/** Halfway between the largest half float and the next power of two. */
const OVERFLOW = 65_520;
/** The difference between the exponent biases of floats and half floats, at a half's position. */
const REBIAS = (127 - 15) << 10;
const DROPPED_BITS = 13;
const EXPONENT_BITS = 5;
const FLOAT_EXPONENT = 0x7f80_0000;
/** Adding and then subtracting this rounds a double to an integer, with ties to even. */
const ROUNDER = 0x10_0000_0000_0000;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

export function fromHalf(half: number): number {
  const bits = half & ~SIGN;
  let magnitude: number;
  if (bits < 0x400) {
    magnitude = bits / SUBNORMAL_STEPS;
  } else if (bits < INFINITY) {
    floatBits[0] = (bits + REBIAS) << DROPPED_BITS;
    magnitude = float[0];
  } else {
    magnitude = bits === INFINITY ? Number.POSITIVE_INFINITY : Number.NaN;
  }
  return half & SIGN ? -magnitude : magnitude;
}

/** The half float nearest to the value as a 32-bit float, with ties to even. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return QUIET_NAN;
  float[0] = value;
  const sign = (floatBits[0] >>> 16) & SIGN;
  const magnitude = Math.abs(float[0]);
  if (magnitude >= OVERFLOW) return sign | INFINITY;
  if (magnitude < SMALLEST_NORMAL) return sign | (magnitude * SUBNORMAL_STEPS + ROUNDER - ROUNDER);
  const bits = floatBits[0] & 0x7fff_ffff;
  const odd = (bits >> DROPPED_BITS) & 1;
  return sign | (((bits + 0xfff + odd) >> DROPPED_BITS) - REBIAS);
}

/** The nearest float of `bits` bits, with a half's exponent and no sign. What is finite stays so. */
export function roundToUnsignedFloat(value: number, bits: number): number {
  if (!(value < Number.POSITIVE_INFINITY)) return value;
  const steps = 1 << (bits - EXPONENT_BITS);
  const size = Math.min(Math.max(value, 0), 0x1_0000 - 0x8000 / steps);
  float[0] = Math.max(size, SMALLEST_NORMAL);
  floatBits[0] &= FLOAT_EXPONENT;
  const step = float[0] / steps;
  return (size / step + ROUNDER - ROUNDER) * step;
}

let values: Float32Array | undefined;

/** The value of each half float. */
export function halfTable(): Float32Array {
  if (!values) {
    values = new Float32Array(2 * SIGN);
    for (let half = 0; half < values.length; half++) values[half] = fromHalf(half);
  }
  return values;
}

/** Makes every NaN among the halves quiet and drops its payload, as a surface needs. */
export function quietHalves({ buffer, byteOffset, length }: Uint8Array, keepsSign = false): void {
  if (!mayHoldNan(new DataView(buffer, byteOffset, length))) return;
  const halves = new Uint16Array(buffer, byteOffset, length >> 1);
  for (let at = 0; at < halves.length; at++) {
    if ((halves[at] & ~SIGN) > INFINITY)
      halves[at] = QUIET_NAN | (keepsSign ? halves[at] & SIGN : 0);
  }
}

/** It looks at two halves at once: one that is past infinity carries into its sign. */
function mayHoldNan(halves: DataView): boolean {
  const end = halves.byteLength & -4;
  let carries = 0;
  for (let at = 0; at < end; at += 4)
    carries |= (halves.getInt32(at, true) & 0x7fff_7fff) + 0x03ff_03ff;
  return (carries & 0x8000_8000) !== 0 || end < halves.byteLength;
}
