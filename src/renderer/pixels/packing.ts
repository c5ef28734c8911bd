/** The ways that pixels lie in memory, a user's or a surface's. */
import { FORMATS, type Format, type FormatName, storedChannels } from '../formats.ts';
import { fromHalf, quietHalves, toHalf } from './half.ts';
import {
  fromSharedExponent,
  fromSmallFloat,
  toSharedExponent,
  toSmallFloat,
} from './packing-floats.ts';

/** Rewrites the first `count` elements or pixels of a row, in place. */
export type RowChange = (row: Float64Array, count: number) => void;

interface ViewClass {
  new (buffer: ArrayBuffer, at: number, length: number): ArrayLike<number> & Pick<Int8Array, 'set'>;
  readonly BYTES_PER_ELEMENT: number;
}

/** How numbers become the elements of an array. */
export interface Encoding {
  readonly View: ViewClass;
  /** The numbers in one element: several, if it packs a whole pixel. */
  readonly components: number;
  /** The numbers are whole, and not scaled to [0, 1]. */
  readonly integer: boolean;
  /** Turns elements into numbers, and back. Both count elements. */
  readonly decode?: RowChange;
  readonly encode?: RowChange;
}

export interface Packing {
  readonly encoding: Encoding;
  /**
   * What each number of a pixel is: `r`, `g`, `b` or `a`, the constant `0` or `1`, or `x` for
   * nothing. So grey is written as `rrr1`.
   */
  readonly channels: string;
  /** Rounds pixels before they are encoded, for a format that is narrower than its storage. */
  readonly round?: RowChange | undefined;
  /** Finishes, in place, bytes that were copied to it as they came. */
  readonly settle?: (bytes: Uint8Array) => void;
}

export function bytesOfPixel({ encoding, channels }: Packing): number {
  return (channels.length / encoding.components) * encoding.View.BYTES_PER_ELEMENT;
}

const saturate = (value: number) => (value > 0 ? Math.min(value, 1) : 0);

const integers = (View: ViewClass): Encoding => ({ View, components: 1, integer: true });

/** `largest` stands for 1. */
export function normalized(View: ViewClass, largest: number): Encoding {
  return {
    View,
    components: 1,
    integer: false,
    decode(row, count) {
      for (let at = 0; at < count; at++) row[at] = Math.max(row[at] / largest, -1);
    },
    encode(row, count) {
      for (let at = 0; at < count; at++) row[at] = Math.round(saturate(row[at]) * largest);
    },
  };
}

export const BYTES = normalized(Uint8Array, 0xff);
export const FLOATS: Encoding = { View: Float32Array, components: 1, integer: false };
export const SIGNED_BYTES = integers(Int8Array);
export const UNSIGNED_BYTES = integers(Uint8Array);
export const SIGNED_SHORTS = integers(Int16Array);
export const UNSIGNED_SHORTS = integers(Uint16Array);
export const SIGNED_WORDS = integers(Int32Array);
export const UNSIGNED_WORDS = integers(Uint32Array);

export const HALVES: Encoding = {
  View: Uint16Array,
  components: 1,
  integer: false,
  decode(row, count) {
    for (let at = 0; at < count; at++) row[at] = fromHalf(row[at]);
  },
  encode(row, count) {
    for (let at = 0; at < count; at++) row[at] = toHalf(row[at]);
  },
};

function packed(
  shape: Omit<Encoding, 'decode' | 'encode'>,
  unpack: (element: number, component: number) => number,
  pack: (row: Float64Array, first: number) => number,
): Encoding {
  const { components } = shape;
  return {
    ...shape,
    decode(row, count) {
      // The row grows, so it is filled from its end.
      for (let at = count - 1; at >= 0; at--) {
        const element = row[at];
        for (let each = 0; each < components; each++) {
          row[at * components + each] = unpack(element, each);
        }
      }
    },
    encode(row, count) {
      for (let at = 0; at < count; at++) row[at] = pack(row, at * components);
    },
  };
}

/** Each component has `bits` bits of one element, above its shift. */
export function bitFields(
  View: ViewClass,
  bits: readonly number[],
  shifts: readonly number[],
  integer = false,
): Encoding {
  const masks = bits.map((count) => (1 << count) - 1);
  const field = (value: number, each: number) =>
    (integer ? value : Math.round(saturate(value) * masks[each])) << shifts[each];
  return packed(
    { View, components: bits.length, integer },
    (element, each) => ((element >>> shifts[each]) & masks[each]) / (integer ? 1 : masks[each]),
    (row, first) => masks.reduce((sum, _, each) => sum | field(row[first + each], each), 0) >>> 0,
  );
}

const THREE_IN_A_WORD = { View: Uint32Array, components: 3, integer: false };

/** Floats of 11, 11 and 10 bits, with red lowest. */
export const SMALL_FLOATS = packed(
  THREE_IN_A_WORD,
  (word, each) => fromSmallFloat((word >>> (11 * each)) & 0x7ff, each < 2 ? 6 : 5),
  (row, first) =>
    (toSmallFloat(row[first], 6) |
      (toSmallFloat(row[first + 1], 6) << 11) |
      (toSmallFloat(row[first + 2], 5) << 22)) >>>
    0,
);

export const SHARED_EXPONENT = packed(THREE_IN_A_WORD, fromSharedExponent, (row, first) =>
  toSharedExponent(row[first], row[first + 1], row[first + 2]),
);

/** Rounds the first channels of each RGBA pixel to what a packed encoding can hold. */
export function roundingOf({ components, encode, decode }: Encoding): RowChange {
  const pixel = new Float64Array(4);
  return (row, count) => {
    for (let first = 0; first < count * 4; first += 4) {
      for (let each = 0; each < components; each++) pixel[each] = row[first + each];
      encode?.(pixel, 1);
      decode?.(pixel, 1);
      for (let each = 0; each < components; each++) row[first + each] = pixel[each];
    }
  };
}

/** Rounds each RGBA pixel to fractions of these many bits. */
export function roundingToBits(bits: readonly number[]): RowChange {
  const steps = [0, 1, 2, 3].map((channel) => (1 << (bits[channel] ?? 1)) - 1);
  return (row, count) => {
    for (let at = 0; at < count * 4; at++) {
      row[at] = Math.round(saturate(row[at]) * steps[at & 3]) / steps[at & 3];
    }
  };
}

const clampDepth: RowChange = (row, count) => {
  for (let at = 0; at < count; at++) row[at] = saturate(row[at]);
};

const INTEGERS = {
  signed: { 1: SIGNED_BYTES, 2: SIGNED_SHORTS, 4: SIGNED_WORDS },
  unsigned: { 1: UNSIGNED_BYTES, 2: UNSIGNED_SHORTS, 4: UNSIGNED_WORDS },
};

/** How a surface holds each channel. */
export function encodingOf({ layout, channelBytes, half, integer }: Format): Encoding {
  if (layout === 'bytes') return BYTES;
  if (layout === 'floats' || layout === 'depth') return half ? HALVES : FLOATS;
  return INTEGERS[integer?.signed ? 'signed' : 'unsigned'][channelBytes];
}

/** How a surface's pixels are read. */
export function channelsOfSurface(name: FormatName): Packing {
  const format = FORMATS[name];
  return { encoding: encodingOf(format), channels: 'rgba'.slice(0, storedChannels(format)) };
}

/** How they are written. */
export function packingOfSurface(name: FormatName): Packing {
  const { layout, channels, half, unormBits, unsignedFloatBits } = FORMATS[name];
  const packing = { ...channelsOfSurface(name), ...(channels === 3 && { channels: 'rgb1' }) };
  if (half) return { ...packing, settle: quietHalves };
  if (layout === 'depth') return { ...packing, round: clampDepth };
  if (unsignedFloatBits) return { ...packing, round: roundingOf(SMALL_FLOATS) };
  return { ...packing, round: unormBits && roundingToBits(unormBits) };
}
