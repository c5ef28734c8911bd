/** The floats that share one word among three channels. None has a sign. */

const EXPONENT_BIAS = 15;
const SPECIAL_EXPONENT = 31;
const SHARED_MANTISSA_BITS = 9;
const LARGEST_SHARED = 65_408;

/** Two to a power from -30 to 30, exactly, which `**` does not promise. */
const powerOfTwo = (exponent: number) => (exponent < 0 ? 1 / (1 << -exponent) : 1 << exponent);

/** The exponent of a value up to 2^16, but no less than -16. */
const exponentOf = (value: number) =>
  value >= 1 ? 31 - Math.clz32(value) : Math.max(15 - Math.clz32(value * 0x1_0000), -16);

/** A float with a half's exponent above `mantissaBits` bits. */
export function fromSmallFloat(bits: number, mantissaBits: number): number {
  const exponent = bits >> mantissaBits;
  const mantissa = bits & ((1 << mantissaBits) - 1);
  if (exponent === SPECIAL_EXPONENT) return mantissa ? Number.NaN : Number.POSITIVE_INFINITY;
  const whole = exponent === 0 ? mantissa : mantissa | (1 << mantissaBits);
  return whole * powerOfTwo(Math.max(exponent, 1) - EXPONENT_BIAS - mantissaBits);
}

/** The nearest such float, with ties to even. A finite value stays finite. */
export function toSmallFloat(value: number, mantissaBits: number): number {
  const infinity = SPECIAL_EXPONENT << mantissaBits;
  if (Number.isNaN(value)) return infinity | 1;
  if (value <= 0) return 0;
  if (value >= 0x1_0000) return value === Number.POSITIVE_INFINITY ? infinity : infinity - 1;
  const exponent = Math.max(exponentOf(value), 1 - EXPONENT_BIAS);
  const steps = value * powerOfTwo(mantissaBits - exponent);
  const nearest = Math.round(steps);
  const even = nearest - steps === 0.5 ? nearest & ~1 : nearest;
  return Math.min(((exponent + EXPONENT_BIAS - 1) << mantissaBits) + even, infinity - 1);
}

/** One channel of three 9-bit mantissas under a shared exponent. */
export function fromSharedExponent(word: number, channel: number): number {
  const mantissa = (word >>> (channel * SHARED_MANTISSA_BITS)) & 0x1ff;
  return mantissa * powerOfTwo((word >>> 27) - EXPONENT_BIAS - SHARED_MANTISSA_BITS);
}

export function toSharedExponent(red: number, green: number, blue: number): number {
  const clamp = (value: number) => (value > 0 ? Math.min(value, LARGEST_SHARED) : 0);
  const largest = Math.max(clamp(red), clamp(green), clamp(blue));
  let exponent = exponentOf(largest) + 1;
  const mantissa = (value: number) =>
    Math.round(clamp(value) * powerOfTwo(SHARED_MANTISSA_BITS - exponent));
  if (mantissa(largest) === 1 << SHARED_MANTISSA_BITS) exponent++;
  const mantissas = mantissa(red) | (mantissa(green) << 9) | (mantissa(blue) << 18);
  return (mantissas | ((exponent + EXPONENT_BIAS) << 27)) >>> 0;
}
