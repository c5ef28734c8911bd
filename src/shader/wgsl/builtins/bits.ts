/** The built-in functions that work on the bits of integers and floats. */
import type { Builder } from '../../ir/builder.ts';
import { clamp, dot } from '../../ir/library.ts';
import {
  pack,
  packHalves,
  packNormalized,
  unpack,
  unpackHalves,
  unpackNormalized,
} from '../../ir/packing.ts';
import type { Value } from '../../ir/types.ts';
import { numberOf } from '../constants.ts';
import type { Precondition, Values } from '../tree.ts';
import {
  CONCRETE_INTEGERS,
  each,
  eachOp,
  inDomain,
  type Overload,
  overload,
  whole,
} from './overloads.ts';

const LARGEST_HALF = 65_504;

/** Runs `compute` on the bits as a u32, and gives the result the operand's type. */
function onBits(compute: (b: Builder, bits: Value) => Value) {
  return each((b, x) => b.bitcast(x.type, compute(b, b.bitcast('u32', x))));
}

/** Masks of alternate runs of 1, 2, 4, 8 and 16 bits. */
const RUNS = [0x5555_5555, 0x3333_3333, 0x0f0f_0f0f, 0x00ff_00ff, 0x0000_ffff];

function countOnes(b: Builder, bits: Value): Value {
  return RUNS.reduce(
    (sums, mask, at) =>
      b.op('add', b.op('and', sums, mask), b.op('and', b.op('shr', sums, 1 << at), mask)),
    bits,
  );
}

function reverse(b: Builder, bits: Value): Value {
  return RUNS.reduce((x, mask, at) => {
    const raised = b.op('shl', b.op('and', x, mask), 1 << at);
    return b.op('or', raised, b.op('and', b.op('shr', x, 1 << at), mask));
  }, bits);
}

/** The number of bits up to and including the highest one. */
function bitLength(b: Builder, bits: Value): Value {
  const smeared = RUNS.reduce((x, _, at) => b.op('or', x, b.op('shr', x, 1 << at)), bits);
  return countOnes(b, smeared);
}

function trailingZeros(b: Builder, bits: Value): Value {
  return countOnes(b, b.op('and', b.op('not', bits), b.op('sub', bits, 1)));
}

function firstTrailing(b: Builder, bits: Value): Value {
  return b.op('select', b.op('eq', bits, 0), 0xffff_ffff, trailingZeros(b, bits));
}

/** For an i32, the highest bit that differs from the sign. */
function firstLeading(b: Builder, x: Value): Value {
  const bits = x.type === 'i32' ? b.op('xor', x, b.op('shr', x, 31)) : x;
  return b.bitcast(x.type, b.op('sub', bitLength(b, b.bitcast('u32', bits)), 1));
}

/** Cuts a field to the 32 bits that exist. */
function field(b: Builder, offset: Value, count: Value): { low: Value; width: Value } {
  const low = b.op('min', offset, 32);
  return { low, width: b.op('min', count, b.op('sub', 32, low)) };
}

function extract(b: Builder, x: Value, offset: Value, count: Value): Value {
  const { low, width } = field(b, offset, count);
  const spare = b.op('sub', 32, width);
  const bits = b.op('shr', b.op('shl', x, b.op('sub', spare, low)), spare);
  return b.op('select', b.op('eq', width, 0), 0, bits);
}

function insert(b: Builder, x: Value, bits: Value, offset: Value, count: Value): Value {
  const { low, width } = field(b, offset, count);
  const ones = b.op('shr', b.constant('u32', 0xffff_ffff), b.op('sub', 32, width));
  const mask = b.bitcast(x.type, b.op('shl', ones, low));
  const changes = b.op('and', b.op('xor', x, b.op('shl', bits, low)), mask);
  return b.op('select', b.op('eq', width, 0), x, b.op('xor', x, changes));
}

const fieldFits: Precondition = (...operands) => {
  const [offset, count] = operands.slice(-2);
  if (!offset || !count) return false;
  return numberOf(offset[0]) + numberOf(count[0]) > 32 && 'offset + count is more than 32';
};

function normalizedPacking(count: 2 | 4, kind: 'snorm' | 'unorm'): [string, Overload][] {
  const signed = kind === 'snorm';
  const packs = whole((b, xs) => packNormalized(b, xs, signed));
  const unpacks = whole((b, [packed]) => unpackNormalized(b, packed, count, signed));
  const name = `pack${count}x${32 / count}${kind}`;
  return [
    [name, overload(`vec${count} -> S:u32`, ['f32'], packs)],
    [`un${name}`, overload(`S:u32 -> vec${count}`, ['f32'], unpacks)],
  ];
}

function bytePacking(type: 'i32' | 'u32', least: number, most: number): [string, Overload][] {
  const name = type === 'i32' ? 'I8' : 'U8';
  const packClamped = whole((b, xs) =>
    pack(
      b,
      xs.map((x) => clamp(b, x, least, most)),
    ),
  );
  const bytes = (b: Builder, [packed]: Values) => unpack(b, packed, 4, type);
  const product = whole((b, x, y) => dot(b, bytes(b, x), bytes(b, y)));
  return [
    [`pack4x${name}`, overload('vec4 -> S:u32', [type], whole(pack))],
    [`pack4x${name}Clamp`, overload('vec4 -> S:u32', [type], packClamped)],
    [`unpack4x${name}`, overload('S:u32 -> vec4', [type], whole(bytes))],
    [`dot4${name}Packed`, overload('S:u32 S:u32 -> S', [type], product)],
  ];
}

const counting = (implement: Overload['implement']) =>
  overload('T -> T', CONCRETE_INTEGERS, implement);
const fitsHalf = inDomain(0, (x) => Math.abs(x) <= LARGEST_HALF, 'the value does not fit in f16');
const checked = { precondition: fieldFits };

export const BIT_FUNCTIONS: readonly [string, Overload][] = [
  ['countOneBits', counting(onBits(countOnes))],
  ['countLeadingZeros', counting(onBits((b, bits) => b.op('sub', 32, bitLength(b, bits))))],
  ['countTrailingZeros', counting(onBits(trailingZeros))],
  ['firstLeadingBit', counting(each(firstLeading))],
  ['firstTrailingBit', counting(onBits(firstTrailing))],
  ['reverseBits', counting(onBits(reverse))],
  ['extractBits', overload('T S:u32 S:u32 -> T', CONCRETE_INTEGERS, each(extract), checked)],
  ['insertBits', overload('T T S:u32 S:u32 -> T', CONCRETE_INTEGERS, each(insert), checked)],
  ['quantizeToF16', overload('T -> T', ['f32'], eachOp('roundToHalf'), fitsHalf)],
  ['pack2x16float', overload('vec2 -> S:u32', ['f32'], whole(packHalves), fitsHalf)],
  [
    'unpack2x16float',
    overload(
      'S:u32 -> vec2',
      ['f32'],
      whole((b, [x]) => unpackHalves(b, x)),
    ),
  ],
  ...normalizedPacking(2, 'snorm'),
  ...normalizedPacking(2, 'unorm'),
  ...normalizedPacking(4, 'snorm'),
  ...normalizedPacking(4, 'unorm'),
  ...bytePacking('i32', -128, 127),
  ...bytePacking('u32', 0, 255),
];
