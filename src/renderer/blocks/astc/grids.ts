/** The grid of weights that a block's first 11 bits describe, and how it covers the texels. */
import { bits } from '../blocks.ts';
import { RANGES, type Range, sequenceBits } from './sequences.ts';

export const MAX_WEIGHTS = 64;
const MIN_WEIGHT_BITS = 24;
const MAX_WEIGHT_BITS = 96;
/** For each texel: the weight before and above it, then the sixteenths of the four around it. */
const TAP_LENGTH = 5;

export interface Grid {
  readonly columns: number;
  /** With two, one channel has weights of its own, which alternate with the others. */
  readonly planes: number;
  readonly range: Range;
  readonly weightCount: number;
  readonly weightBits: number;
  readonly taps: Uint8Array;
}

/** Columns and rows, or null if the mode is reserved. */
function sizeOf(mode: number): readonly [number, number] | null {
  const a = bits(mode, 5, 2);
  const b = bits(mode, 7, 2);
  if (mode & 3) {
    const layout = bits(mode, 2, 2);
    if (layout < 2) return [b + 4 + 4 * layout, a + 2];
    if (layout === 2) return [a + 2, b + 8];
    return b < 2 ? [a + 2, b + 6] : [b, a + 2];
  }
  if ((mode & 15) === 0) return null;
  if (b < 2) return b === 0 ? [12, a + 2] : [a + 2, 12];
  if (b === 2) return [a + 6, bits(mode, 9, 2) + 6];
  if (a < 2) return a === 0 ? [6, 10] : [10, 6];
  return null;
}

/** Where a texel lies among `points` weights, in sixteenths. */
function place(texel: number, texels: number, points: number): number {
  const step = Math.floor((1024 + (texels >> 1)) / (texels - 1));
  return (step * texel * (points - 1) + 32) >> 6;
}

function tapsOf(width: number, height: number, columns: number, rows: number): Uint8Array {
  const taps = new Uint8Array(width * height * TAP_LENGTH);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [s, t] = [place(x, width, columns), place(y, height, rows)];
      const [right, down] = [s & 15, t & 15];
      const both = (right * down + 8) >> 4;
      const first = (t >> 4) * columns + (s >> 4);
      const shares = [16 - right - down + both, right - both, down - both, both];
      taps.set([first, ...shares], (y * width + x) * TAP_LENGTH);
    }
  }
  return taps;
}

/** Null if the mode is not legal in a block of this size. */
export function gridOf(mode: number, width: number, height: number): Grid | null {
  const size = sizeOf(mode);
  if (!size) return null;
  const [columns, rows] = size;
  // One layout spends the top two bits on its size.
  const flags = (mode & 0x183) === 0x100 ? 0 : bits(mode, 9, 2);
  const planes = 1 + (flags >> 1);
  const precision = ((mode & 3 || bits(mode, 2, 2)) << 1) | bits(mode, 4, 1);
  const range = RANGES[precision - 2 + 6 * (flags & 1)];
  const weightCount = columns * rows * planes;
  const weightBits = sequenceBits(range, weightCount);
  if (columns > width || rows > height || weightCount > MAX_WEIGHTS) return null;
  if (weightBits < MIN_WEIGHT_BITS || weightBits > MAX_WEIGHT_BITS) return null;
  const taps = tapsOf(width, height, columns, rows);
  return { columns, planes, range, weightCount, weightBits, taps };
}

/** One plane's weight at each texel. `weights` has a row to spare, which gets no share. */
export function spreadWeights(grid: Grid, plane: number, weights: Uint8Array, into: Uint8Array) {
  const { taps, planes } = grid;
  const row = grid.columns * planes;
  for (let tap = 0, texel = 0; tap < taps.length; tap += TAP_LENGTH, texel++) {
    const at = taps[tap] * planes + plane;
    const upper = weights[at] * taps[tap + 1] + weights[at + planes] * taps[tap + 2];
    const lower = weights[at + row] * taps[tap + 3] + weights[at + row + planes] * taps[tap + 4];
    into[texel] = (upper + lower + 8) >> 4;
  }
}
