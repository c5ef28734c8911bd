/** What all block formats share: a picture is rows of 4x4 blocks, each decoded by itself. */
import { FORMATS, type FormatName } from '../../renderer/formats.ts';

export const BLOCK_SIZE = 4;
export const BLOCK_TEXELS = BLOCK_SIZE * BLOCK_SIZE;
export const RED = 0;
export const GREEN = 1;
export const ALPHA = 3;

/** A block's texels, row by row, with four channels each. Bytes clamp as they are stored. */
export type Texels = Uint8ClampedArray | Float32Array;

/** Decodes the 64-bit word at `offset` into some channels of a block's texels. */
export type WordDecoder = (data: DataView, offset: number, texels: Texels) => void;

export const WORD_BYTES = 8;

/** `count` bits of a 32-bit word, from bit `lowest` up. */
export function bits(word: number, lowest: number, count: number): number {
  return (word >>> lowest) & ((1 << count) - 1);
}

/** Widens a value of 4 to 7 bits to 8, by repeating its top bits. */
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

/** The bytes of a surface, from blocks that hold one word for each of `words`. */
export function decodeBlocks(
  words: readonly WordDecoder[],
  format: FormatName,
  bytes: Uint8Array,
  width: number,
  height: number,
): Uint8Array {
  const isFloat = FORMATS[format].layout === 'floats';
  const Channels = isFloat ? Float32Array : Uint8ClampedArray;
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const picture = new Channels(width * height * 4);
  const texels = new Channels(BLOCK_TEXELS * 4);
  for (let texel = 0; texel < BLOCK_TEXELS; texel++) texels[texel * 4 + ALPHA] = isFloat ? 1 : 255;

  let offset = 0;
  for (let top = 0; top < height; top += BLOCK_SIZE) {
    const rows = Math.min(BLOCK_SIZE, height - top);
    for (let left = 0; left < width; left += BLOCK_SIZE) {
      for (const decodeWord of words) {
        decodeWord(data, offset, texels);
        offset += WORD_BYTES;
      }
      const rowLength = Math.min(BLOCK_SIZE, width - left) * 4;
      for (let y = 0; y < rows; y++) {
        const start = ((top + y) * width + left) * 4;
        for (let i = 0; i < rowLength; i++) picture[start + i] = texels[y * BLOCK_SIZE * 4 + i];
      }
    }
  }
  return new Uint8Array(picture.buffer);
}
