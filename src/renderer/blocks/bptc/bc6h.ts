/** BC6H: one or two subsets, each with two RGB ends that are half floats, in one of 14 modes. */
import { fromHalf } from '../../pixels/half.ts';
import { BitReader } from '../bit-reader.ts';
import { BLOCK_TEXELS, type BlockDecoder, mix, signExtend, type Texels } from '../blocks.ts';
import { readWeights, type Shape, shapeOf } from './shapes.ts';

/**
 * Where the bits after each mode's number go. `g2.4` is bit 4 of the green of end 2, and `r0.0-9` is
 * ten bits of the red of end 0, in that order.
 */
const LAYOUTS: Readonly<Record<number, string>> = {
  0: `g2.4 b2.4 b3.4 r0.0-9 g0.0-9 b0.0-9 r1.0-4 g3.4 g2.0-3 g1.0-4 b3.0 g3.0-3 b1.0-4 b3.1
    b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3`,
  1: `g2.5 g3.4 g3.5 r0.0-6 b3.0 b3.1 b2.4 g0.0-6 b2.5 b3.2 g2.4 b0.0-6 b3.3 b3.5 b3.4 r1.0-5
    g2.0-3 g1.0-5 g3.0-3 b1.0-5 b2.0-3 r2.0-5 r3.0-5`,
  2: `r0.0-9 g0.0-9 b0.0-9 r1.0-4 r0.10 g2.0-3 g1.0-3 g0.10 b3.0 g3.0-3 b1.0-3 b0.10 b3.1
    b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3`,
  6: `r0.0-9 g0.0-9 b0.0-9 r1.0-3 r0.10 g3.4 g2.0-3 g1.0-4 g0.10 g3.0-3 b1.0-3 b0.10 b3.1
    b2.0-3 r2.0-3 b3.0 b3.2 r3.0-3 g2.4 b3.3`,
  10: `r0.0-9 g0.0-9 b0.0-9 r1.0-3 r0.10 b2.4 g2.0-3 g1.0-3 g0.10 b3.0 g3.0-3 b1.0-4 b0.10
    b2.0-3 r2.0-3 b3.1 b3.2 r3.0-3 b3.4 b3.3`,
  14: `r0.0-8 b2.4 g0.0-8 g2.4 b0.0-8 b3.4 r1.0-4 g3.4 g2.0-3 g1.0-4 b3.0 g3.0-3 b1.0-4 b3.1
    b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3`,
  18: `r0.0-7 g3.4 b2.4 g0.0-7 b3.2 g2.4 b0.0-7 b3.3 b3.4 r1.0-5 g2.0-3 g1.0-4 b3.0 g3.0-3
    b1.0-4 b3.1 b2.0-3 r2.0-5 r3.0-5`,
  22: `r0.0-7 b3.0 b2.4 g0.0-7 g2.5 g2.4 b0.0-7 g3.5 b3.4 r1.0-4 g3.4 g2.0-3 g1.0-5 g3.0-3
    b1.0-4 b3.1 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3`,
  26: `r0.0-7 b3.1 b2.4 g0.0-7 b2.5 g2.4 b0.0-7 b3.5 b3.4 r1.0-4 g3.4 g2.0-3 g1.0-4 b3.0 g3.0-3
    b1.0-5 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3`,
  30: `r0.0-5 g3.4 b3.0 b3.1 b2.4 g0.0-5 g2.5 b2.5 b3.2 g2.4 b0.0-5 g3.5 b3.3 b3.5 b3.4 r1.0-5
    g2.0-3 g1.0-5 g3.0-3 b1.0-5 b2.0-3 r2.0-5 r3.0-5`,
  3: 'r0.0-9 g0.0-9 b0.0-9 r1.0-9 g1.0-9 b1.0-9',
  7: 'r0.0-9 g0.0-9 b0.0-9 r1.0-8 r0.10 g1.0-8 g0.10 b1.0-8 b0.10',
  11: 'r0.0-9 g0.0-9 b0.0-9 r1.0-7 r0.11-10 g1.0-7 g0.11-10 b1.0-7 b0.11-10',
  15: 'r0.0-9 g0.0-9 b0.0-9 r1.0-3 r0.15-10 g1.0-3 g0.15-10 b1.0-3 b0.15-10',
};

/** Bits of the block that become neighbouring bits of one channel of one end. */
interface Run {
  readonly channel: number;
  readonly lowest: number;
  readonly count: number;
}

interface Mode {
  readonly runs: readonly Run[];
  /** Of each channel of each end. Later ends that are narrower than the first are steps from it. */
  readonly widths: readonly number[];
}

function parseLayout(layout: string): Mode {
  const runs: Run[] = [];
  const widths: number[] = [];
  for (const field of layout.split(/\s+/)) {
    const channel = Number(field[1]) * 3 + 'rgb'.indexOf(field[0]);
    const [first, last = first] = field.slice(3).split('-').map(Number);
    if (first <= last) runs.push({ channel, lowest: first, count: last - first + 1 });
    else
      for (let lowest = first; lowest >= last; lowest--) runs.push({ channel, lowest, count: 1 });
    widths[channel] = (widths[channel] ?? 0) + Math.abs(last - first) + 1;
  }
  return { runs, widths };
}

const HALF_INFINITY = 0x7c00;

const modes: Mode[] = [];
const block = new BitReader();
/** Up to four ends of three channels. */
const ends = new Int32Array(4 * 3);
const weights = new Uint8Array(BLOCK_TEXELS);

/** Stretches a number of `width` bits over the range of `fullWidth` bits, keeping both extremes. */
function stretch(value: number, width: number, fullWidth: number): number {
  if (width >= fullWidth || value === 0) return value;
  if (value >= (1 << width) - 1) return (1 << fullWidth) - 1;
  return ((value << fullWidth) + (1 << (fullWidth - 1))) >> width;
}

/** Leaves each end as an integer of 16 bits. */
function readEnds({ runs, widths }: Mode, signed: boolean): void {
  ends.fill(0);
  for (const { channel, lowest, count } of runs) ends[channel] |= block.next(count) << lowest;
  const width = widths[0];
  for (let i = 3; i < widths.length && widths[3] < width; i++) {
    ends[i] = (ends[i % 3] + signExtend(ends[i], widths[i])) & ((1 << width) - 1);
  }
  for (let i = 0; i < widths.length; i++) {
    const value = signed ? signExtend(ends[i], width) : ends[i];
    const magnitude = signed ? stretch(Math.abs(value), width - 1, 15) : stretch(value, width, 16);
    ends[i] = value < 0 ? -magnitude : magnitude;
  }
}

/** The half floats from zero to infinity. */
let magnitudes: Float32Array | undefined;

function paint(texels: Texels, { subsets }: Shape, signed: boolean): void {
  magnitudes ??= new Float32Array(HALF_INFINITY + 1).map((_, half) => fromHalf(half));
  // The scale makes the largest integer the largest finite half float.
  const shift = signed ? 5 : 6;
  for (let texel = 0; texel < BLOCK_TEXELS; texel++) {
    const from = subsets[texel] * 6;
    for (let c = 0; c < 3; c++) {
      const value = mix(ends[from + c], ends[from + 3 + c], weights[texel]);
      const sign = (value >> 31) | 1;
      texels[texel * 4 + c] = sign * magnitudes[(sign * value * 31) >> shift];
    }
  }
}

export function bc6h(signed: boolean): BlockDecoder {
  return (data, offset, texels) => {
    block.load(data, offset);
    const number = block.next(block.at(1, 1) ? 5 : 2);
    if (!(number in LAYOUTS)) {
      // A reserved mode is opaque black.
      for (let texel = 0; texel < BLOCK_TEXELS; texel++) texels.fill(0, texel * 4, texel * 4 + 3);
      return;
    }
    modes[number] ??= parseLayout(LAYOUTS[number]);
    readEnds(modes[number], signed);
    const isSplit = modes[number].widths.length === ends.length;
    const shape = isSplit ? shapeOf(2, block.next(5)) : shapeOf(1, 0);
    readWeights(block, isSplit ? 3 : 4, shape, weights);
    paint(texels, shape, signed);
  };
}
