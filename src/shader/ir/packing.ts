/** Packs vectors into one u32, and unpacks them, for any shader language. */
import type { Builder } from './builder.ts';
import { clamp, type Vector } from './library.ts';
import type { Value } from './types.ts';

const FLOAT_INFINITY = 0x7f80_0000;
const HALF_INFINITY = 0x7c00;
const HALF_SMALLEST_NORMAL = 0x400;
const HALF_SUBNORMAL_STEPS = 0x100_0000;
/** What moves a float's exponent and fraction to a half float's place, and to its bias. */
const HALF_SHIFT = 13;
const HALF_REBIAS = (127 - 15) << 10;

/** Joins the low bits of each part, the first part lowest. */
export function pack(b: Builder, parts: Vector): Value {
  const width = 32 / parts.length;
  return parts
    .map((part) => b.op('and', b.bitcast('u32', part), (1 << width) - 1))
    .reduce((all, part, at) => b.op('or', all, b.op('shl', part, at * width)));
}

export function unpack(b: Builder, packed: Value, count: number, type: 'i32' | 'u32'): Value[] {
  const width = 32 / count;
  const bits = b.bitcast(type, packed);
  return Array.from({ length: count }, (_, at) =>
    b.op('shr', b.op('shl', bits, 32 - width * (at + 1)), 32 - width),
  );
}

/** The integer that stands for 1, in one of `count` parts of a word. */
const unit = (count: number, signed: boolean) => (1 << (32 / count - Number(signed))) - 1;

export function packNormalized(b: Builder, values: Vector, signed: boolean): Value {
  const parts = values.map((x) => {
    const scaled = b.op('mul', clamp(b, x, signed ? -1 : 0, 1), unit(values.length, signed));
    return b.convert('i32', b.op('floor', b.op('add', scaled, 0.5)));
  });
  return pack(b, parts);
}

export function unpackNormalized(
  b: Builder,
  packed: Value,
  count: number,
  signed: boolean,
): Value[] {
  return unpack(b, packed, count, signed ? 'i32' : 'u32').map((part) =>
    b.op('max', b.op('div', b.convert('f32', part), unit(count, signed)), -1),
  );
}

function toHalfBits(b: Builder, x: Value): Value {
  const magnitude = b.op('abs', b.op('roundToHalf', x));
  const normal = b.op('sub', b.op('shr', b.bitcast('i32', magnitude), HALF_SHIFT), HALF_REBIAS);
  const subnormal = b.convert('i32', b.op('mul', magnitude, HALF_SUBNORMAL_STEPS));
  const tiny = b.op('lt', normal, HALF_SMALLEST_NORMAL);
  const sign = b.op('and', b.op('shr', b.bitcast('i32', x), 16), 0x8000);
  return b.op('or', sign, b.op('select', tiny, subnormal, b.op('min', normal, HALF_INFINITY)));
}

function fromHalfBits(b: Builder, half: Value): Value {
  const bits = b.op('and', half, 0x7fff);
  const normal = b.op('shl', b.op('add', bits, HALF_REBIAS), HALF_SHIFT);
  const special = b.op(
    'select',
    b.op('lt', bits, HALF_INFINITY),
    b.constant('u32', 0),
    FLOAT_INFINITY,
  );
  const large = b.bitcast('f32', b.op('or', normal, special));
  const subnormal = b.op('div', b.convert('f32', bits), HALF_SUBNORMAL_STEPS);
  const magnitude = b.op('select', b.op('lt', bits, HALF_SMALLEST_NORMAL), subnormal, large);
  return b.op('select', b.op('eq', bits, half), magnitude, b.op('neg', magnitude));
}

export function packHalves(b: Builder, values: Vector): Value {
  const halves = values.map((x) => toHalfBits(b, x));
  return pack(b, halves);
}

export function unpackHalves(b: Builder, packed: Value): Value[] {
  return unpack(b, packed, 2, 'u32').map((half) => fromHalfBits(b, half));
}
