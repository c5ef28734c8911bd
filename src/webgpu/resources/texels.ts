/** Between texels as buffers hold them and as surfaces do. */
import { copyBytes as copyInBulk } from '../../renderer/memory/copy.ts';
import { quietHalves } from '../../renderer/pixels/half.ts';
import {
  bitFields,
  type Encoding,
  FLOATS,
  HALVES,
  normalized,
  SHARED_EXPONENT,
  SIGNED_WORDS,
  SMALL_FLOATS,
  UNSIGNED_BYTES,
  UNSIGNED_SHORTS,
} from '../../renderer/pixels/packing.ts';

/** Each function takes one run of texels at both ends. Only what is unpacked may be unaligned. */
export interface Codec {
  /** The size of a packed texel. */
  readonly bytes: number;
  readonly unpack: (packed: Uint8Array, surface: Uint8Array) => void;
  readonly pack: (surface: Uint8Array, packed: Uint8Array) => void;
}

const SIGNED_NORMALIZED: Encoding = {
  ...normalized(Int8Array, 0x7f),
  encode(row, count) {
    for (let at = 0; at < count; at++) row[at] = Math.round(row[at] * 0x7f);
  },
};

/** How a buffer holds each kind of channel, and how a surface does if that is another way. */
const CHANNELS = {
  '8bits': [UNSIGNED_BYTES],
  '8snorm': [SIGNED_NORMALIZED, FLOATS],
  stencil: [UNSIGNED_BYTES, SIGNED_WORDS],
  '16bits': [UNSIGNED_SHORTS],
  '16unorm': [normalized(Uint16Array, 0xffff), FLOATS],
  '16float': [HALVES],
  '32bits': [SIGNED_WORDS],
} as const;

export type Channel = keyof typeof CHANNELS;

function copyBytes(from: Uint8Array, to: Uint8Array): void {
  copyInBulk(to, from);
}

/** A shader sees the sign of a NaN, and a buffer does not. */
function halfCopier(keepsSign: boolean): Codec['pack'] {
  return (from, to) => {
    copyBytes(from, to);
    quietHalves(to, keepsSign);
  };
}

function swapRedAndBlue(from: Uint8Array, to: Uint8Array): void {
  to.set(from);
  for (let at = 0; at < to.length; at += 4) {
    to[at] = from[at + 2];
    to[at + 2] = from[at];
  }
}

/** For texels or blocks that are kept in as many bytes as they come in. */
export function copyingCodec(bytes: number, copy = copyBytes): Codec {
  return { bytes, unpack: copy, pack: copy };
}

function elementsOf({ View }: Encoding, { buffer, byteOffset, length }: Uint8Array) {
  return new View(buffer as ArrayBuffer, byteOffset, length / View.BYTES_PER_ELEMENT);
}

let doubles = new Float64Array(0);

/** Room for the numbers of one run, which is good until the next call. */
function scratch(length: number): Float64Array {
  if (doubles.length < length) doubles = new Float64Array(length);
  return doubles.subarray(0, length);
}

/** A packed texel has `channels` numbers. Where those are three, a surface has a fourth. */
function convertingCodec(narrow: Encoding, wide: Encoding, channels: number): Codec {
  const slots = channels === 3 ? 4 : channels;
  const elementBytes = narrow.View.BYTES_PER_ELEMENT;
  return {
    bytes: (channels / narrow.components) * elementBytes,
    unpack(packed, surface) {
      const input = elementsOf(narrow, packed.byteOffset % elementBytes ? packed.slice() : packed);
      const output = elementsOf(wide, surface) as Int32Array;
      const numbers = scratch(input.length * narrow.components);
      numbers.set(input);
      narrow.decode?.(numbers, input.length);
      for (let channel = 0; channel < channels; channel++) {
        for (let from = channel, to = channel; to < output.length; from += channels, to += slots) {
          output[to] = numbers[from];
        }
      }
    },
    pack(surface, packed) {
      const input = elementsOf(wide, surface);
      const output = elementsOf(narrow, packed);
      const numbers = scratch(output.length * narrow.components);
      for (let channel = 0; channel < channels; channel++) {
        for (let from = channel, to = channel; from < input.length; from += slots, to += channels) {
          numbers[to] = input[from];
        }
      }
      narrow.encode?.(numbers, output.length);
      output.set(numbers.subarray(0, output.length));
    },
  };
}

/** `order` gives the surface's channel for each packed one. */
export function channelCodec(channel: Channel, order: readonly number[]): Codec {
  const [narrow, wide] = CHANNELS[channel];
  if (wide) return convertingCodec(narrow, wide, order.length);
  const bytes = order.length * narrow.View.BYTES_PER_ELEMENT;
  if (narrow === HALVES) return { bytes, unpack: halfCopier(true), pack: halfCopier(false) };
  // The only order that is not the surface's own is that of bgra8.
  return copyingCodec(bytes, order[0] === 0 ? copyBytes : swapRedAndBlue);
}

const tenBitFields = (integer: boolean) =>
  bitFields(Uint32Array, [10, 10, 10, 2], [0, 10, 20, 30], integer);

export const RGB10A2_UNORM = convertingCodec(tenBitFields(false), FLOATS, 4);
export const RGB10A2_UINT = convertingCodec(tenBitFields(true), SIGNED_WORDS, 4);
export const RG11B10_FLOAT = convertingCodec(SMALL_FLOATS, FLOATS, 3);
export const RGB9E5_FLOAT = convertingCodec(SHARED_EXPONENT, FLOATS, 3);
