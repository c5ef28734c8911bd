/** The one-channel word of EAC: a base, a multiplier, a table, and indices column by column. */
import { ALPHA, BLOCK_SIZE, BLOCK_TEXELS, type BlockDecoder, bits } from './blocks.ts';

/** Indices 0 to 3 of each table subtract these; indices 4 to 7 add one less than these. */
const MAGNITUDES = [
  [3, 6, 9, 15],
  [3, 7, 10, 13],
  [2, 5, 8, 13],
  [2, 4, 6, 13],
  [3, 6, 8, 12],
  [3, 7, 9, 11],
  [4, 7, 8, 11],
  [3, 5, 8, 11],
  [2, 6, 8, 10],
  [2, 5, 8, 10],
  [2, 4, 8, 10],
  [2, 5, 7, 10],
  [3, 4, 7, 10],
  [1, 2, 3, 10],
  [4, 6, 8, 9],
  [3, 5, 7, 9],
];

type Formula = (base: number, multiplier: number, modifier: number) => number;

function word(channel: number, formula: Formula): BlockDecoder {
  return (data, offset, texels) => {
    const high = data.getUint32(offset);
    const magnitudes = MAGNITUDES[bits(high, 16, 4)];
    // Each half of the block has 24 bits of indices, first texel highest.
    const left = data.getUint32(offset + 1);
    const right = data.getUint32(offset + 4);
    for (let position = 0; position < BLOCK_TEXELS; position++) {
      const index = bits(position < 8 ? left : right, 21 - 3 * (position & 7), 3);
      const modifier = index < 4 ? -magnitudes[index] : magnitudes[index - 4] - 1;
      const texel = (position & 3) * BLOCK_SIZE + (position >> 2);
      texels[texel * 4 + channel] = formula(bits(high, 24, 8), bits(high, 20, 4), modifier);
    }
  };
}

const clamp = (value: number, min: number) => Math.min(Math.max(value, min), 1);

/** In 11 bits, a multiplier of zero stands for one eighth. */
const step = (multiplier: number) => multiplier * 8 || 1;

const unsigned11: Formula = (base, multiplier, modifier) =>
  clamp((base * 8 + 4 + modifier * step(multiplier)) / 2047, 0);

const signed11: Formula = (base, multiplier, modifier) => {
  const signedBase = Math.max((base << 24) >> 24, -127);
  return clamp((signedBase * 8 + modifier * step(multiplier)) / 1023, -1);
};

export const eacAlpha = word(ALPHA, (base, multiplier, modifier) => base + multiplier * modifier);

/** One channel of 11 bits, as floats. */
export const eac11 = (channel: number, signed: boolean): BlockDecoder =>
  word(channel, signed ? signed11 : unsigned11);
