/**
 * The elementary functions for constants that an f32 cannot take. `Math.sin` and its kin differ
 * between engines, so these sum series in fixed point, with enough spare bits to round to the nearest
 * double. Arguments are finite and inside the function's domain.
 */

/** A real number times 2 to the power `POINT`. */
type Fixed = bigint;

const POINT = 160;
const SHIFT = BigInt(POINT);
const ONE: Fixed = 1n << SHIFT;
/** Below this, an odd function whose slope at zero is 1 rounds to its argument. */
const TINY = 1e-12;
/** Beyond this, e to the power of a number is zero or infinite in a double. */
const HUGE_POWER = 800;
/** Enough bits of pi to reduce the largest double. */
const PI_SHIFT = SHIFT + 1100n;

const times = (x: Fixed, y: Fixed): Fixed => (x * y) >> SHIFT;
const over = (x: Fixed, y: Fixed): Fixed => (x << SHIFT) / y;
const magnitude = (x: bigint) => (x < 0n ? -x : x);
const bitLength = (x: bigint) => magnitude(x).toString(2).length;

const bytes = new DataView(new ArrayBuffer(8));
const EXPONENT_BIAS = 1023;
const LARGEST_STEP = 1000;

function powerOfTwo(exponent: number): number {
  bytes.setBigUint64(0, BigInt(exponent + EXPONENT_BIAS) << 52n);
  return bytes.getFloat64(0);
}

export function ldexp(x: number, exponent: number): number {
  const bounded = Math.min(Math.max(exponent, -3 * LARGEST_STEP), 3 * LARGEST_STEP);
  if (Math.abs(bounded) <= LARGEST_STEP) return x * powerOfTwo(bounded);
  const step = Math.sign(bounded) * LARGEST_STEP;
  return ldexp(x, bounded - step) * powerOfTwo(step);
}

/** The power of two that leaves a fraction from 0.5 up to 1. It is 0 for zero. */
export function exponentOf(x: number): number {
  if (x === 0) return 0;
  bytes.setFloat64(0, Math.abs(x));
  const biased = bytes.getUint16(0) >> 4;
  return biased === 0 ? exponentOf(ldexp(x, 64)) - 64 : biased - EXPONENT_BIAS + 1;
}

/** x times 2 to the power `scale`. */
function toFixed(x: number, scale = 0): Fixed {
  const exponent = exponentOf(x);
  return BigInt(ldexp(x, 53 - exponent)) << BigInt(POINT + scale + exponent - 53);
}

function toDouble(x: Fixed, scale = 0): number {
  const excess = Math.max(0, bitLength(x) - POINT);
  return ldexp(Number(x >> BigInt(excess)), excess + scale - POINT);
}

function root(x: Fixed): Fixed {
  const square = x << SHIFT;
  let guess = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (guess * guess > square) guess = (guess + square / guess) >> 1n;
  return guess;
}

/** x + x³/3 + x⁵/5…, which is atanh, or atan if the signs alternate. `x` is small and not negative. */
function oddSeries(x: bigint, sign: 1n | -1n, shift = SHIFT): bigint {
  const square = (x * x) >> shift;
  let sum = 0n;
  for (let power = x, n = 1n, factor = 1n; power > 0n; n += 2n, factor *= sign) {
    sum += (factor * power) / n;
    power = (power * square) >> shift;
  }
  return sum;
}

function once(compute: () => bigint): () => bigint {
  let value: bigint | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

const ln2 = once(() => 2n * oddSeries(ONE / 3n, 1n));

/** By Machin's formula. */
const longPi = once(() => {
  const arccot = (n: bigint) => oddSeries((1n << PI_SHIFT) / n, -1n, PI_SHIFT);
  return 16n * arccot(5n) - 4n * arccot(239n);
});

/** Sums xⁿ/n! into four parts by n modulo 4, from which come exp, sin and cos. */
function taylorParts(x: Fixed): Fixed[] {
  const parts = [0n, 0n, 0n, 0n];
  for (let term = ONE, n = 0; term !== 0n; term = times(term, x) / BigInt(++n))
    parts[n % 4] += term;
  return parts;
}

/** e to the power x, as a number near 1 and a power of two. */
function exponential(x: Fixed): [Fixed, number] {
  const limit = BigInt(HUGE_POWER) * ONE;
  const bounded = x > limit ? limit : x < -limit ? -limit : x;
  const [a, b, c, d] = taylorParts(bounded % ln2());
  return [a + b + c + d, Number(bounded / ln2())];
}

/** Of x times 2 to the power `scale`. */
function logarithm(x: Fixed, scale = 0): Fixed {
  const exponent = bitLength(x) - 1 - POINT;
  const mantissa = x >> BigInt(exponent);
  const ratio = over(mantissa - ONE, mantissa + ONE);
  return 2n * oddSeries(ratio, 1n) + BigInt(exponent + scale) * ln2();
}

function logarithmOf(x: number): Fixed {
  const exponent = exponentOf(x) - 1;
  return logarithm(toFixed(x, -exponent), exponent);
}

function sineAndCosine(x: number): [Fixed, Fixed] {
  const spare = PI_SHIFT - SHIFT;
  const [a, b, c, d] = taylorParts(((toFixed(x) << spare) % (2n * longPi())) >> spare);
  return [b - d, a - c];
}

/** Each step towards a longer run halves the angle, until the series is short. */
function angle(y: Fixed, x: Fixed): Fixed {
  if (y < 0n) return -angle(-y, x);
  if (x < 0n) return (longPi() >> (PI_SHIFT - SHIFT)) - angle(y, -x);
  let run = x;
  for (let step = 0; step < 3; step++) run += root(times(run, run) + times(y, y));
  return 8n * oddSeries(over(y, run), -1n);
}

/** Twice sinh and twice cosh. */
function hyperbolic(x: Fixed): [Fixed, Fixed] {
  const [fraction, exponent] = exponential(magnitude(x));
  const grown = fraction << BigInt(exponent);
  const shrunk = over(ONE, grown);
  return [grown - shrunk, grown + shrunk];
}

/** An odd function, given for positive arguments. */
function odd(compute: (x: Fixed, double: number) => Fixed): (x: number) => number {
  return (x) => {
    const size = Math.abs(x);
    return size < TINY ? x : Math.sign(x) * toDouble(compute(toFixed(size), size));
  };
}

const otherLeg = (x: Fixed) => root(ONE - times(x, x));

export const exp = (x: number) => toDouble(...exponential(toFixed(x)));
export const exp2 = (x: number) => toDouble(...exponential(times(toFixed(x), ln2())));
export const log = (x: number) => toDouble(logarithmOf(x));
export const log2 = (x: number) => toDouble(over(logarithmOf(x), ln2()));

export function pow(x: number, y: number): number {
  return x === 0 ? 0 : toDouble(...exponential(times(toFixed(y), logarithmOf(x))));
}

export const sin = odd((_, x) => sineAndCosine(x)[0]);
export const cos = (x: number) => toDouble(sineAndCosine(x)[1]);
export const tan = odd((_, x) => over(...sineAndCosine(x)));
export const asin = odd((x) => angle(x, otherLeg(x)));
export const acos = (x: number) => toDouble(angle(otherLeg(toFixed(x)), toFixed(x)));
export const atan = (x: number) => atan2(x, 1);

export function atan2(y: number, x: number): number {
  if (x === 0 && y === 0) return 0;
  if (x > 0 && Math.abs(y / x) < TINY) return y / x;
  const scale = -exponentOf(Math.max(Math.abs(x), Math.abs(y)));
  return toDouble(angle(toFixed(y, scale), toFixed(x, scale)));
}

export const sinh = odd((x) => hyperbolic(x)[0] / 2n);
export const cosh = (x: number) => toDouble(hyperbolic(toFixed(x))[1] / 2n);
export const tanh = odd((x) => over(...hyperbolic(x)));

const area = (x: Fixed, addend: Fixed) => logarithm(x + root(times(x, x) + addend));

export const asinh = odd((x) => area(x, ONE));
export const acosh = (x: number) => toDouble(area(toFixed(x), -ONE));
export const atanh = odd((x) => logarithm(over(ONE + x, ONE - x)) / 2n);
