/** Between texels as buffers hold them and the renderer's few wide layouts. */
import { fromHalf, toHalf } from '../../renderer/pixels/half.ts';

/** One run of texels. Offsets are in bytes. */
export interface Row {
  readonly packed: DataView;
  readonly packedOffset: number;
  readonly surface: DataView;
  readonly surfaceOffset: number;
  readonly count: number;
}

export interface Codec {
  /** The size of a packed texel. */
  readonly bytes: number;
  readonly unpack: (row: Row) => void;
  readonly pack: (row: Row) => void;
}

/** How one number is kept in memory. */
interface Cell {
  readonly bytes: number;
  readonly get: (view: DataView, at: number) => number;
  readonly set: (view: DataView, at: number, value: number) => void;
}

const U8: Cell = { bytes: 1, get: (v, at) => v.getUint8(at), set: (v, at, x) => v.setUint8(at, x) };
const I8: Cell = { ...U8, get: (v, at) => v.getInt8(at) };
const U16: Cell = {
  bytes: 2,
  get: (v, at) => v.getUint16(at, true),
  set: (v, at, x) => v.setUint16(at, x, true),
};
const I16: Cell = { ...U16, get: (v, at) => v.getInt16(at, true) };
const WORD: Cell = {
  bytes: 4,
  get: (v, at) => v.getInt32(at, true),
  set: (v, at, x) => v.setInt32(at, x, true),
};
const F32: Cell = {
  bytes: 4,
  get: (v, at) => v.getFloat32(at, true),
  set: (v, at, x) => v.setFloat32(at, x, true),
};

function coded(cell: Cell, decode: (bits: number) => number, encode: (x: number) => number): Cell {
  return {
    bytes: cell.bytes,
    get: (view, at) => decode(cell.get(view, at)),
    set: (view, at, value) => cell.set(view, at, encode(value)),
  };
}

const normalized = (cell: Cell, most: number) =>
  coded(
    cell,
    (bits) => Math.max(bits / most, -1),
    (value) => Math.round(value * most),
  );

/** How a buffer holds each kind of channel, and how a surface does. 32-bit ones keep their bits. */
const CHANNELS = {
  '8unorm': [U8, U8],
  '8snorm': [normalized(I8, 0x7f), F32],
  '8uint': [U8, WORD],
  '8sint': [I8, WORD],
  '16unorm': [normalized(U16, 0xffff), F32],
  '16uint': [U16, WORD],
  '16sint': [I16, WORD],
  '16float': [coded(U16, fromHalf, toHalf), F32],
  '32bits': [WORD, WORD],
} as const;

export type Channel = keyof typeof CHANNELS;

function copyBytes(from: DataView, start: number, to: DataView, at: number, length: number): void {
  const source = new Uint8Array(from.buffer, from.byteOffset + start, length);
  new Uint8Array(to.buffer, to.byteOffset + at, length).set(source);
}

function swapRedAndBlue(
  from: DataView,
  start: number,
  to: DataView,
  at: number,
  length: number,
): void {
  for (let offset = 0; offset < length; offset += WORD.bytes) {
    const texel = from.getInt32(start + offset, true);
    const swapped = (texel & 0xff00_ff00) | ((texel & 0xff) << 16) | ((texel >> 16) & 0xff);
    to.setInt32(at + offset, swapped, true);
  }
}

/** For texels or blocks that are kept in as many bytes as they come in. */
export function copyingCodec(bytes: number, copy = copyBytes): Codec {
  return {
    bytes,
    unpack: (row) =>
      copy(row.packed, row.packedOffset, row.surface, row.surfaceOffset, row.count * bytes),
    pack: (row) =>
      copy(row.surface, row.surfaceOffset, row.packed, row.packedOffset, row.count * bytes),
  };
}

/** `order` gives the surface's channel for each packed one; a surface's pixel has `slots` of them. */
export function channelCodec(channel: Channel, order: readonly number[], slots = 4): Codec {
  const [narrow, wide] = CHANNELS[channel];
  const bytes = order.length * narrow.bytes;
  if (narrow === wide && order.length === slots) {
    // The only order that is not the surface's own is that of bgra8.
    return copyingCodec(bytes, order[0] === 0 ? copyBytes : swapRedAndBlue);
  }
  const eachChannel = (row: Row, move: (packedAt: number, surfaceAt: number) => void) => {
    for (let texel = 0; texel < row.count; texel++) {
      for (let at = 0; at < order.length; at++) {
        const surfaceAt = row.surfaceOffset + (texel * slots + order[at]) * wide.bytes;
        move(row.packedOffset + texel * bytes + at * narrow.bytes, surfaceAt);
      }
    }
  };
  return {
    bytes,
    unpack: (row) =>
      eachChannel(row, (from, to) => wide.set(row.surface, to, narrow.get(row.packed, from))),
    pack: (row) =>
      eachChannel(row, (to, from) => narrow.set(row.packed, to, wide.get(row.surface, from))),
  };
}

/** For a texel that is bit fields of one word, lowest first. */
function fieldCodec(
  wide: Cell,
  widths: readonly number[],
  decode: (fields: number[]) => number[],
  encode: (channels: number[]) => number[],
): Codec {
  const shifts = widths.map((_, at) => widths.slice(0, at).reduce((sum, width) => sum + width, 0));
  const address = (row: Row, texel: number, channel: number) =>
    row.surfaceOffset + (texel * 4 + channel) * wide.bytes;
  return {
    bytes: WORD.bytes,
    unpack(row) {
      for (let texel = 0; texel < row.count; texel++) {
        const word = WORD.get(row.packed, row.packedOffset + texel * WORD.bytes);
        const channels = decode(
          widths.map((width, at) => (word >>> shifts[at]) & ((1 << width) - 1)),
        );
        for (const [at, value] of channels.entries())
          wide.set(row.surface, address(row, texel, at), value);
      }
    },
    pack(row) {
      for (let texel = 0; texel < row.count; texel++) {
        const fields = encode(
          widths.map((_, at) => wide.get(row.surface, address(row, texel, at))),
        );
        const word = fields.reduce((all, field, at) => all | (field << shifts[at]), 0);
        WORD.set(row.packed, row.packedOffset + texel * WORD.bytes, word);
      }
    },
  };
}

const TEN_TEN_TEN_TWO = [10, 10, 10, 2];
const mostOf = (channel: number) => (1 << TEN_TEN_TEN_TWO[channel]) - 1;

export const RGB10A2_UNORM = fieldCodec(
  F32,
  TEN_TEN_TEN_TWO,
  (fields) => fields.map((field, at) => field / mostOf(at)),
  (channels) => channels.map((value, at) => Math.round(value * mostOf(at))),
);

export const RGB10A2_UINT = fieldCodec(
  WORD,
  TEN_TEN_TEN_TWO,
  (fields) => fields,
  (channels) => channels.map((value, at) => Math.min(value, mostOf(at))),
);

/** These are half floats without the sign and the last bits of the fraction. */
const DROPPED_BITS = [4, 4, 5];

export const RG11B10_FLOAT = fieldCodec(
  F32,
  [11, 11, 10],
  (fields) => fields.map((field, at) => fromHalf(field << DROPPED_BITS[at])),
  (channels) => channels.map((value, at) => toHalf(value) >> DROPPED_BITS[at]),
);

/** Each channel is its 9 bits times 2^(exponent - 24). */
const stepOf = (exponent: number) => ((1 << exponent) >>> 0) / 0x100_0000;

export const RGB9E5_FLOAT = fieldCodec(
  F32,
  [9, 9, 9, 5],
  (fields) => fields.slice(0, 3).map((field) => field * stepOf(fields[3])),
  ([red, green, blue]) => {
    let exponent = 0;
    while (exponent < 31 && Math.max(red, green, blue) / stepOf(exponent) > 0x1ff) exponent++;
    return [...[red, green, blue].map((value) => value / stepOf(exponent)), exponent];
  },
);
