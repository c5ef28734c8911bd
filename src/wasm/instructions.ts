/** The WebAssembly instructions that we use: their encodings, and how to fold them on constants. */
import { unsigned } from './bytes.ts';

export const I32 = 0x7f;
export const V128 = 0x7b;
export const NO_RESULT = 0x40;
export type ValueType = typeof I32 | typeof V128;

export interface Instruction {
  readonly opcode: readonly number[];
  readonly result: ValueType | typeof NO_RESULT;
  /** A `read` must keep its order with every `write`; control flow counts as a write. */
  readonly effect: 'none' | 'read' | 'write';
  /** The bits of a result lane from the bits of the operands' lanes. */
  readonly fold: ((a: number, b: number, c: number) => number) | null;
}

const word = new Int32Array(1);
const real = new Float32Array(word.buffer);
export const CANONICAL_NAN_BITS = 0x7fc0_0000;

export function floatToBits(value: number): number {
  if (Number.isNaN(value)) return CANONICAL_NAN_BITS;
  real[0] = value;
  return word[0];
}

export function bitsToFloat(bits: number): number {
  word[0] = bits;
  return real[0];
}

type Fold = Instruction['fold'];
type Effect = Instruction['effect'];
type Result = Instruction['result'];

function define(opcode: number[], result: Result, effect: Effect, fold: Fold = null): Instruction {
  return { opcode, result, effect, fold };
}

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];
const scalar = (code: number, fold?: Fold): Instruction => define([code], I32, 'none', fold);
const vector = (code: number, fold?: Fold): Instruction => define(simd(code), V128, 'none', fold);
const reduce = (code: number, fold?: Fold): Instruction => define(simd(code), I32, 'none', fold);
const statement = (...opcode: number[]): Instruction => define(opcode, NO_RESULT, 'write');

// A double holds the exact result closely enough that rounding it again gives the f32 result.
const float = (code: number, work: (a: number, b: number) => number): Instruction =>
  vector(code, (a, b) => floatToBits(work(bitsToFloat(a), bitsToFloat(b))));
const floatTest = (code: number, test: (a: number, b: number) => boolean): Instruction =>
  vector(code, (a, b) => (test(bitsToFloat(a), bitsToFloat(b)) ? -1 : 0));
const saturate =
  (low: number, high: number): Fold =>
  (bits) =>
    Math.min(Math.max(bitsToFloat(bits), low), high) | 0;

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export const ACCESS = { local: { get: 0x20, set: 0x21 }, global: { get: 0x23, set: 0x24 } };
export const BRANCH_TABLE = 0x0e;

export const control = {
  block: statement(0x02, NO_RESULT),
  loop: statement(0x03, NO_RESULT),
  if: statement(0x04, NO_RESULT),
  /** An `if` whose body the encoder writes. */
  fence: statement(0x04, NO_RESULT),
  fenceWithConstants: statement(0x04, NO_RESULT),
  else: statement(0x05),
  end: statement(0x0b),
  br: statement(0x0c),
  brIf: statement(0x0d),
  return: statement(0x0f),
  call: statement(0x10),
  callIndirect: statement(0x11),
  localSet: statement(ACCESS.local.set),
  copy: statement(0xfc, 10, 0, 0),
  fill: statement(0xfc, 11, 0),
};

export const i32 = {
  const: scalar(0x41),
  get: define([ACCESS.local.get], I32, 'read'),
  select: scalar(0x1b, (a, b, condition) => (condition ? a : b)),
  eqz: scalar(0x45, (a) => Number(a === 0)),
  eq: scalar(0x46),
  ne: scalar(0x47),
  lt: scalar(0x48),
  ltU: scalar(0x49),
  le: scalar(0x4c),
  ctz: scalar(0x68),
  add: scalar(0x6a, (a, b) => a + b),
  sub: scalar(0x6b, (a, b) => a - b),
  mul: scalar(0x6c, Math.imul),
  divU: scalar(0x6e),
  and: scalar(0x71, (a, b) => a & b),
  or: scalar(0x72, (a, b) => a | b),
  xor: scalar(0x73),
  shl: scalar(0x74, (a, b) => a << b),
  shr: scalar(0x75),
  shrU: scalar(0x76),
};

export const v128 = {
  const: vector(12),
  get: define([ACCESS.local.get], V128, 'read'),
  shuffle: vector(13),
  not: vector(77, (a) => ~a),
  and: vector(78, (a, b) => a & b),
  andNot: vector(79, (a, b) => a & ~b),
  or: vector(80, (a, b) => a | b),
  xor: vector(81, (a, b) => a ^ b),
  select: vector(82, (a, b, mask) => (a & mask) | (b & ~mask)),
  anyTrue: reduce(83, (a) => Number(a !== 0)),
};

export const i8x16 = { swizzle: vector(14), eq: vector(35), addSaturateU: vector(112) };

export const i16x8 = {
  eq: vector(45),
  shrU: vector(141),
  add: vector(142),
  sub: vector(145),
  mul: vector(149),
};

/** For `narrow.ts`. Each `from` joins two vectors of wider elements, and saturates. */
export const narrowing = {
  bytesFromU: vector(102),
  shortsFrom: vector(133),
  shortsFromU: vector(134),
  minShorts: vector(150),
  minShortsU: vector(151),
  maxShortsU: vector(153),
  subShortsU: vector(147),
};

export const i32x4 = {
  splat: vector(17, (a) => a),
  lane: reduce(27, (a) => a),
  replaceLane: vector(28),
  eq: vector(55, (a, b) => -Number(a === b)),
  lt: vector(57, (a, b) => -Number(a < b)),
  ltU: vector(58, (a, b) => -Number(a >>> 0 < b >>> 0)),
  abs: vector(160, Math.abs),
  signBits: reduce(164, (a) => (a < 0 ? 0b1111 : 0)),
  shl: vector(171, (a, b) => a << b),
  shr: vector(172, (a, b) => a >> b),
  shrU: vector(173, (a, b) => a >>> b),
  add: vector(174, (a, b) => a + b),
  sub: vector(177, (a, b) => a - b),
  mul: vector(181, Math.imul),
  min: vector(182, (a, b) => Math.min(a, b)),
  minU: vector(183, (a, b) => Math.min(a >>> 0, b >>> 0)),
  max: vector(184, (a, b) => Math.max(a, b)),
  maxU: vector(185, (a, b) => Math.max(a >>> 0, b >>> 0)),
  dotPairs: vector(186),
  fromFloat: vector(248, saturate(-(2 ** 31), 2 ** 31 - 1)),
  fromFloatU: vector(249, saturate(0, 2 ** 32 - 1)),
  fromDouble: vector(252),
};

export const i64x2 = { mulLowU: vector(222), mulHighU: vector(223) };

export const f32x4 = {
  eq: floatTest(65, (a, b) => a === b),
  ne: floatTest(66, (a, b) => a !== b),
  lt: floatTest(67, (a, b) => a < b),
  le: floatTest(69, (a, b) => a <= b),
  ceil: float(103, Math.ceil),
  floor: float(104, Math.floor),
  trunc: float(105, Math.trunc),
  round: float(106, roundToEven),
  neg: float(225, (a) => -a),
  sqrt: float(227, Math.sqrt),
  add: float(228, (a, b) => a + b),
  sub: float(229, (a, b) => a - b),
  mul: float(230, (a, b) => a * b),
  div: float(231, (a, b) => a / b),
  pmin: float(234, (a, b) => (Number.isNaN(b) || a <= b ? a : Math.min(a, b))),
  pmax: float(235, (a, b) => (Number.isNaN(b) || a >= b ? a : Math.max(a, b))),
  fromInt: vector(250, floatToBits),
  fromIntU: vector(251, (a) => floatToBits(a >>> 0)),
};

export const f64x2 = {
  floor: vector(117),
  trunc: vector(122),
  add: vector(240),
  mul: vector(242),
  div: vector(243),
  fromInt: vector(254),
  fromIntU: vector(255),
};

/** `effect` is `none` for memory that nothing changes while the function runs. */
export function loadInstructions(effect: Effect) {
  return {
    word: define([0x28], I32, effect),
    int8: define([0x2c], I32, effect),
    uint8: define([0x2d], I32, effect),
    int16: define([0x2e], I32, effect),
    uint16: define([0x2f], I32, effect),
    vector: define(simd(0), V128, effect),
    splat: define(simd(9), V128, effect),
    shortLane: define(simd(85), V128, effect),
    lane: define(simd(86), V128, effect),
    highHalf: define(simd(87), V128, effect),
    firstLane: define(simd(92), V128, effect),
    lowHalf: define(simd(93), V128, effect),
  };
}

export const stores = {
  word: statement(0x36),
  vector: statement(...simd(11)),
  byteLane: statement(...simd(88)),
  shortLane: statement(...simd(89)),
  lane: statement(...simd(90)),
  half: statement(...simd(91)),
};

export const atomics = {
  load: define([0xfe, 0x10], I32, 'write'),
  store: statement(0xfe, 0x17),
  add: define([0xfe, 0x1e], I32, 'write'),
  sub: define([0xfe, 0x25], I32, 'write'),
  and: define([0xfe, 0x2c], I32, 'write'),
  or: define([0xfe, 0x33], I32, 'write'),
  xor: define([0xfe, 0x3a], I32, 'write'),
  exchange: define([0xfe, 0x41], I32, 'write'),
  compareExchange: define([0xfe, 0x48], I32, 'write'),
};
