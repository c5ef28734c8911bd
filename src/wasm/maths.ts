/**
 * Elementary functions from additions and multiplications, which every CPU rounds alike. Given NaN,
 * each gives NaN or one fixed number, so the bits of a NaN never reach a result.
 * The coefficients are near-minimax fits, lowest power first.
 */
import { CANONICAL_NAN_BITS, floatToBits } from './instructions.ts';
import { type Float, type FloatLike, float, type Int, int } from './vector.ts';

const MANTISSA_BITS = 23;
const EXPONENT_BIAS = 127;
const SIGN_BIT = 1 << 31;
const EXPONENT_MASK = 0x7f80_0000;

/** Added to a float below 2^22 in size, it leaves the nearest integer in the low bits. */
export const ROUNDER = 1.5 * 2 ** MANTISSA_BITS;

function polynomial(x: Float, coefficients: readonly number[]): Float {
  return coefficients.map(float).reduceRight((sum, coefficient) => sum.mul(x).add(coefficient));
}

export function mix(from: Float, to: Float, amount: FloatLike): Float {
  return from.add(to.sub(from).mul(amount));
}

export function fract(x: Float): Float {
  return x.sub(x.floor());
}

/** Lower than `ROUNDER`, since coordinates reach further above zero than below it. */
const COORDINATE_ROUNDER = 5 << 21;

/** The integer nearest to a float from -2^21 to 3 * 2^21, plus `offset`: cheaper than converting. */
export function nearestInt(x: Float, offset = 0): Int {
  return x
    .add(COORDINATE_ROUNDER)
    .bits()
    .sub(floatToBits(COORDINATE_ROUNDER) - offset);
}

export function withoutNanBits(x: Float): Float {
  return x.where(x.eq(x), int(CANONICAL_NAN_BITS).asFloat());
}

function withSignOf(magnitude: Float, x: Float): Float {
  return magnitude.bits().xor(x.bits().and(SIGN_BIT)).asFloat();
}

/** sin(pi * x) / x, in powers of x squared. It gives exactly 1 at a quarter turn, and never more. */
const SINE = [Math.PI, -5.16771008, 2.55007739, -0.598290411, 0.0776259123];

/** sin(x + shift * pi). Counting in half turns loses about as much as rounding `x` already has. */
function shiftedSine(x: Float, shift: number): Float {
  const halfTurns = x.mul(1 / Math.PI).add(shift);
  const rest = halfTurns.sub(halfTurns.round());
  const sine = rest.mul(polynomial(rest.mul(rest), SINE));
  return sine.bits().xor(halfTurns.add(ROUNDER).bits().shl(31)).asFloat();
}

export function sin(x: Float): Float {
  return shiftedSine(x, 0);
}

export function cos(x: Float): Float {
  return shiftedSine(x, 0.5);
}

const EXP2 = [1, Math.LN2, 0.24022349, 0.0555038101, 0.00966636852, 0.00133813025];

export function exp2(power: Float): Float {
  const x = power.clamp(-EXPONENT_BIAS, EXPONENT_BIAS + 1);
  const rounded = x.add(ROUNDER + EXPONENT_BIAS);
  const rest = x.sub(rounded.sub(ROUNDER + EXPONENT_BIAS));
  return polynomial(rest, EXP2).mul(rounded.bits().shl(MANTISSA_BITS).asFloat());
}

const LOG2 = [2 * Math.LOG2E, 0.961798841, 0.576714951, 0.43172408];

/** For x in (0, infinity): splits off the exponent, leaving a mantissa near 1. */
function log2OfPositive(x: Float): Float {
  const exponent = x.bits().sub(floatToBits(Math.SQRT1_2)).shr(MANTISSA_BITS);
  const mantissa = x.bits().sub(exponent.shl(MANTISSA_BITS)).asFloat();
  const ratio = mantissa.sub(1).div(mantissa.add(1));
  return exponent.toFloat().add(ratio.mul(polynomial(ratio.mul(ratio), LOG2)));
}

/** Minus infinity for zero, and for all that has no logarithm. */
export function log2(x: Float): Float {
  return log2OfPositive(x).where(x.gt(0), Number.NEGATIVE_INFINITY);
}

/** Within 0.002, and exact at powers of two. `x` must not be negative or NaN. */
export function roughLog2(x: Float): Float {
  const line = x
    .bits()
    .sub(floatToBits(1))
    .toFloat()
    .mul(1 / (1 << MANTISSA_BITS));
  const part = fract(line);
  return line.add(part.sub(part.mul(part)).mul(polynomial(part, [0.42287, -0.15639])));
}

/** Stands for log2(0), but stays finite so that 0 to the power 0 is 1. */
const LOG_OF_ZERO = -1e30;

/** The sign of the base is ignored, as on most GPUs. */
export function pow(base: Float, power: Float): Float {
  const size = base.abs();
  return exp2(power.mul(log2OfPositive(size).where(size.gt(0), LOG_OF_ZERO)));
}

const ARCTANGENT = [
  1, -0.333332673, 0.199934679, -0.141764298, 0.103942618, -0.0668908063, 0.0298522633,
  -0.00634397411,
];

export function atan2(y: Float, x: Float): Float {
  const [rise, run] = [y.abs(), x.abs()];
  const ratio = rise.min(run).div(rise.max(run)).max(0);
  const octant = ratio.mul(polynomial(ratio.mul(ratio), ARCTANGENT));
  const quadrant = float(Math.PI / 2)
    .sub(octant)
    .where(rise.gt(run), octant);
  const half = float(Math.PI).sub(quadrant).where(x.lt(0), quadrant);
  return half.neg().where(y.lt(0), half);
}

function otherLeg(x: Float): Float {
  return float(1).sub(x).mul(x.add(1)).sqrt();
}

export function asin(x: Float): Float {
  return atan2(x, otherLeg(x));
}

export function acos(x: Float): Float {
  return atan2(otherLeg(x), x);
}

const HALF = { largest: 65_504, smallestNormal: 1 / 16_384, exponentBits: 5, spareBits: 13 };

/** Adding a far larger number pushes out the bits that a float of a half's range has no room for. */
function dropBits(size: Float, spareBits: number): Float {
  const magnitude = size.clamp(HALF.smallestNormal, HALF.largest).bits().and(EXPONENT_MASK);
  const pusher = magnitude.asFloat().mul(1 << spareBits);
  return size.add(pusher).sub(pusher);
}

export function roundToHalf(x: Float): Float {
  const rounded = dropBits(x.abs(), HALF.spareBits);
  return withSignOf(float(Number.POSITIVE_INFINITY).where(rounded.gt(HALF.largest), rounded), x);
}

/** To a float of `bits` bits, with a half's exponent and no sign. What is finite stays so. */
export function roundToUnsignedFloat(x: Float, bits: number): Float {
  const mantissaBits = bits - HALF.exponentBits;
  const largest = 0x1_0000 - (0x8000 >> mantissaBits);
  const rounded = dropBits(x.clamp(0, largest), MANTISSA_BITS - mantissaBits);
  return rounded.where(x.lt(Number.POSITIVE_INFINITY), x);
}

/** The value of the half float in the low 16 bits of each lane. */
export function fromHalfBits(half: Int): Float {
  const shifted = half.and(0x7fff).shl(HALF.spareBits);
  const rebias = int((2 * EXPONENT_BIAS - 15) << MANTISSA_BITS).asFloat();
  const size = shifted.asFloat().mul(rebias);
  const special = size.gt(HALF.largest).and(EXPONENT_MASK);
  return withSignOf(size.bits().or(special).asFloat(), half.shl(16).asFloat());
}
