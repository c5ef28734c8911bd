/**
 * The colour word of ETC2, of which ETC1 is a subset. It is big-endian: `high` has the mode and the
 * base colours, and `low` has an index for each texel, column by column.
 */
import { ALPHA, BLOCK_SIZE, type BlockDecoder, bits, paint, type Texels, widen } from './blocks.ts';

type Rgb = readonly number[];

/** The small and the large step in brightness that each table code stands for. */
const INTENSITIES = [
  [2, 8],
  [5, 17],
  [9, 29],
  [13, 42],
  [18, 60],
  [24, 80],
  [33, 106],
  [47, 183],
];
const DISTANCES = [3, 6, 11, 16, 23, 32, 41, 64];

/** Where the bytes for red, green and blue start in `high`. */
const CHANNEL_BYTES = [24, 16, 8];
const FLIP_BIT = 1;
/** With punch-through alpha, this bit says instead that the block is opaque. */
const DIFFERENTIAL_BIT = 2;
const TRANSPARENT_INDEX = 2;

/** Four colours for each half of the block. */
const palette = new Uint8ClampedArray(8 * 4);

function setEntry(entry: number, base: Rgb, brightness: number): void {
  for (let c = 0; c < 3; c++) palette[entry * 4 + c] = base[c] + brightness;
  palette[entry * 4 + ALPHA] = 255;
}

const widenAll = (color: Rgb, width: number) => color.map((value) => widen(value, width));

/** ETC1's modes: each half of the block has a base colour, made lighter or darker. */
function fillHalves(high: number, bases: readonly Rgb[], opaque: boolean): void {
  bases.forEach((base, half) => {
    const [small, large] = INTENSITIES[bits(high, half ? 2 : 5, 3)];
    setEntry(half * 4, base, opaque ? small : 0);
    setEntry(half * 4 + 1, base, large);
    setEntry(half * 4 + 2, base, -small);
    setEntry(half * 4 + 3, base, -large);
  });
}

/** T mode: one colour by itself, and three in a line. */
function fillT(high: number): void {
  const red = (bits(high, 27, 2) << 2) | bits(high, 24, 2);
  const single = widenAll([red, bits(high, 20, 4), bits(high, 16, 4)], 4);
  const middle = widenAll([bits(high, 12, 4), bits(high, 8, 4), bits(high, 4, 4)], 4);
  const distance = DISTANCES[(bits(high, 2, 2) << 1) | (high & 1)];
  setEntry(0, single, 0);
  setEntry(1, middle, distance);
  setEntry(2, middle, 0);
  setEntry(3, middle, -distance);
  palette.copyWithin(16, 0);
}

/** H mode: two pairs of colours. The order of the pairs gives the last bit of their spread. */
function fillH(high: number): void {
  const green = (bits(high, 24, 3) << 1) | bits(high, 20, 1);
  const blue = (bits(high, 19, 1) << 3) | bits(high, 15, 3);
  const first = (bits(high, 27, 4) << 8) | (green << 4) | blue;
  const second = bits(high, 3, 12);
  const distance = DISTANCES[(high & 4) | ((high & 1) << 1) | (first >= second ? 1 : 0)];
  [first, second].forEach((packed, pair) => {
    const base = widenAll([bits(packed, 8, 4), bits(packed, 4, 4), bits(packed, 0, 4)], 4);
    setEntry(pair * 2, base, distance);
    setEntry(pair * 2 + 1, base, -distance);
  });
  palette.copyWithin(16, 0);
}

/** Planar mode: a gradient through the colours at (0, 0), (4, 0) and (0, 4). It is always opaque. */
function paintPlane(high: number, low: number, texels: Texels, channels: number): void {
  const color = (r: number, g: number, b: number) => [widen(r, 6), widen(g, 7), widen(b, 6), 255];
  const origin = color(
    bits(high, 25, 6),
    (bits(high, 24, 1) << 6) | bits(high, 17, 6),
    (bits(high, 16, 1) << 5) | (bits(high, 11, 2) << 3) | bits(high, 7, 3),
  );
  const right = color((bits(high, 2, 5) << 1) | (high & 1), bits(low, 25, 7), bits(low, 19, 6));
  const below = color(bits(low, 13, 6), bits(low, 6, 7), bits(low, 0, 6));
  for (let y = 0; y < BLOCK_SIZE; y++) {
    for (let x = 0; x < BLOCK_SIZE; x++) {
      for (let c = 0; c < channels; c++) {
        const rise = x * (right[c] - origin[c]) + y * (below[c] - origin[c]);
        texels[(y * BLOCK_SIZE + x) * 4 + c] = (4 * origin[c] + rise + 2) >> 2;
      }
    }
  }
}

function paintIndexed(high: number, low: number, texels: Texels, channels: number): void {
  for (let y = 0; y < BLOCK_SIZE; y++) {
    for (let x = 0; x < BLOCK_SIZE; x++) {
      const position = x * BLOCK_SIZE + y;
      const index = (bits(low, 16 + position, 1) << 1) | bits(low, position, 1);
      const half = (high & FLIP_BIT ? y : x) >> 1;
      paint(texels, y * BLOCK_SIZE + x, palette, half * 4 + index, channels);
    }
  }
}

function colors(punchThrough: boolean): BlockDecoder {
  const channels = punchThrough ? 4 : 3;
  return (data, offset, texels) => {
    const high = data.getUint32(offset);
    const low = data.getUint32(offset + 4);
    const differential = punchThrough || (high & DIFFERENTIAL_BIT) !== 0;
    const opaque = !punchThrough || (high & DIFFERENTIAL_BIT) !== 0;
    const width = differential ? 5 : 4;
    const first = CHANNEL_BYTES.map((byte) => bits(high, byte + 8 - width, width));
    const second = CHANNEL_BYTES.map((byte, c) =>
      differential ? first[c] + (bits(high, byte, 3) ^ 4) - 4 : bits(high, byte, 4),
    );
    // ETC2 hides its own three modes in the differences that would overflow red, green or blue.
    const overflow = second.findIndex((value) => value < 0 || value > 31);
    if (overflow === 2) return paintPlane(high, low, texels, channels);
    if (overflow === 0) fillT(high);
    else if (overflow === 1) fillH(high);
    else fillHalves(high, [widenAll(first, width), widenAll(second, width)], opaque);
    if (!opaque) {
      for (const entry of [TRANSPARENT_INDEX, 4 + TRANSPARENT_INDEX]) {
        palette.fill(0, entry * 4, entry * 4 + 4);
      }
    }
    paintIndexed(high, low, texels, channels);
  };
}

export const etcRgb = colors(false);
export const etcPunchThrough = colors(true);
