/** What all block formats share: a picture is rows of blocks, each decoded by itself. */
import { bytesPerPixel, FORMATS, type FormatName } from '../formats.ts';
import { BYTES, channelsOfSurface, FLOATS } from '../pixels/packing.ts';
import { convertRows } from '../pixels/texels.ts';

/** The side of a block in every format but ASTC. */
export const BLOCK_SIZE = 4;
export const BLOCK_TEXELS = BLOCK_SIZE * BLOCK_SIZE;
export const RED = 0;
export const GREEN = 1;
export const ALPHA = 3;

/** A block's texels, row by row, with four channels each. Bytes clamp as they are stored. */
export type Texels = Uint8ClampedArray | Float32Array;

/** Decodes the block at `offset`, or one 64-bit word of it, into some channels of its texels. */
export type BlockDecoder = (data: DataView, offset: number, texels: Texels) => void;

export interface BlockShape {
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blockBytes: number;
}

/** `count` bits of a 32-bit word, from bit `lowest` up. */
export function bits(word: number, lowest: number, count: number): number {
  return (word >>> lowest) & ((1 << count) - 1);
}

/** Widens a value of 4 to 8 bits to 8, by repeating its top bits. */
export function widen(value: number, width: number): number {
  return (value << (8 - width)) | (value >> (2 * width - 8));
}

/** Gives texel number `texel` the first `channels` values of entry `entry` of an RGBA palette. */
export function paint(
  texels: Texels,
  texel: number,
  palette: Uint8ClampedArray,
  entry: number,
  channels: number,
): void {
  for (let c = 0; c < channels; c++) texels[texel * 4 + c] = palette[entry * 4 + c];
}

export const signExtend = (value: number, width: number) => (value << (32 - width)) >> (32 - width);

/** From `first` to `second`, by a weight out of 64. */
export const mix = (first: number, second: number, weight: number) =>
  (first * (64 - weight) + second * weight + 32) >> 6;

/** The bytes of a surface. `bytes` holds every block that the size touches. */
export function decodeBlocks(
  decodeBlock: BlockDecoder,
  { blockWidth, blockHeight, blockBytes }: BlockShape,
  format: FormatName,
  bytes: Uint8Array,
  width: number,
  height: number,
): Uint8Array {
  const isFloat = FORMATS[format].layout === 'floats';
  const texels = new (isFloat ? Float32Array : Uint8ClampedArray)(blockWidth * blockHeight * 4);
  for (let alpha = ALPHA; alpha < texels.length; alpha += 4) texels[alpha] = isFloat ? 1 : 255;
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const words = texels.BYTES_PER_ELEMENT;
  const block = new Int32Array(texels.buffer);
  const picture = new Int32Array(width * height * words);

  let offset = 0;
  for (let top = 0; top < height; top += blockHeight) {
    const rows = Math.min(blockHeight, height - top);
    for (let left = 0; left < width; left += blockWidth) {
      decodeBlock(data, offset, texels);
      offset += blockBytes;
      const rowLength = Math.min(blockWidth, width - left) * words;
      for (let y = 0; y < rows; y++) {
        const from = y * blockWidth * words;
        const to = ((top + y) * width + left) * words;
        for (let i = 0; i < rowLength; i++) picture[to + i] = block[from + i];
      }
    }
  }
  return narrowed(new Uint8Array(picture.buffer), 4 * words, format, width, height);
}

/** From four bytes or four floats to a pixel, to what a surface of the format holds. */
function narrowed(
  wide: Uint8Array,
  wideBytes: number,
  format: FormatName,
  width: number,
  height: number,
): Uint8Array {
  const size = bytesPerPixel(FORMATS[format]);
  if (size === wideBytes) return wide;
  const packing = { encoding: wideBytes === 4 ? BYTES : FLOATS, channels: 'rgba' };
  const bytes = new Uint8Array(width * height * size);
  convertRows(
    { bytes: wide, start: 0, stride: width * wideBytes, packing },
    { bytes, start: 0, stride: width * size, packing: channelsOfSurface(format) },
    { width, height },
    'nothing',
  );
  return bytes;
}
