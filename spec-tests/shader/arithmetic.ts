/** What the IR's operators compute, in plain JavaScript that shares nothing with the renderer. */
import type { Operator, ScalarType } from '../../src/shader/ir/types.ts';

const INT_MAX = 2 ** 31 - 1;
const RANGES = { i32: [-INT_MAX - 1, INT_MAX], u32: [0, 2 ** 32 - 1] };

/** Brings a result into its type: floats round, integers wrap, and bools are 0 or 1. */
export function fit(type: ScalarType, value: number | boolean): number {
  const number = Number(value);
  if (type === 'f32') return Math.fround(number);
  return type === 'i32' ? number | 0 : type === 'u32' ? number >>> 0 : number & 1;
}

function roundToEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function roundToHalf(x: number): number {
  if (!Number.isFinite(x) || x === 0) return x;
  const unit = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(x))), -14) - 10);
  const rounded = roundToEven(x / unit) * unit;
  return Math.abs(rounded) > 65_504 ? x * Number.POSITIVE_INFINITY : rounded;
}

type Table = Partial<Record<Operator, (x: number, y: number, z: number) => number | boolean>>;

const ON_ANY: Table = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  neg: (x) => -x,
  abs: (x) => Math.abs(x),
  min: (x, y) => Math.min(x, y),
  max: (x, y) => Math.max(x, y),
  lt: (x, y) => x < y,
  le: (x, y) => x <= y,
  eq: (x, y) => x === y,
  ne: (x, y) => x !== y,
  select: (condition, x, y) => (condition ? x : y),
};

const ON_FLOATS: Table = {
  ...ON_ANY,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  rem: (x, y) => x - Math.fround(y * Math.trunc(Math.fround(x / y))),
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: roundToEven,
  sqrt: Math.sqrt,
  exp2: (x) => 2 ** x,
  log2: Math.log2,
  pow: (x, y) => x ** y,
  roundToHalf,
  sin: Math.sin,
  cos: Math.cos,
  asin: Math.asin,
  acos: Math.acos,
  atan2: Math.atan2,
};

/** A divisor of zero gives the dividend, and the one quotient that overflows saturates. */
const quotient = (x: number, y: number) =>
  y === 0 ? x : y === -1 ? Math.min(-x, INT_MAX) : Math.trunc(x / y);

const ON_INTEGERS: Table = {
  ...ON_ANY,
  mul: (x, y) => Math.imul(x, y),
  div: quotient,
  rem: (x, y) => x - Math.imul(y, quotient(x, y)),
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  xor: (x, y) => x ^ y,
  not: (x) => ~x,
  shl: (x, y) => x << y,
  shr: (x, y) => Math.floor(x / 2 ** (y & 31)),
};

export function toWord(type: ScalarType, value: number): number {
  return type === 'f32' ? new Int32Array(Float32Array.of(value).buffer)[0] : value | 0;
}

export function fromWord(type: ScalarType, word: number): number {
  if (type === 'bool') return Number(word !== 0);
  return type === 'f32' ? new Float32Array(Int32Array.of(word).buffer)[0] : fit(type, word);
}

function convert(from: ScalarType, to: ScalarType, x: number): number {
  if (to === 'bool') return Number(x !== 0);
  if (from !== 'f32' || to === 'f32') return fit(to, x);
  const [low, high] = RANGES[to];
  return fit(to, Math.min(Math.max(Math.trunc(x), low), high));
}

/** `from` is the type of the first operand, and `to` that of the result. */
export function compute(
  operator: Operator,
  from: ScalarType,
  to: ScalarType,
  [x, y, z]: readonly number[],
): number {
  if (operator === 'convert') return convert(from, to, x);
  if (operator === 'bitcast') return fromWord(to, toWord(from, x));
  const apply = (from === 'f32' ? ON_FLOATS : ON_INTEGERS)[operator];
  if (!apply) throw new Error(`there is no ${operator} for ${from}`);
  return fit(to, apply(x, y, z));
}
