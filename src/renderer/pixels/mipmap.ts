import { FORMATS, type Format } from '../formats.ts';
import type { Renderer } from '../renderer.ts';
import type { Surface } from '../resources.ts';
import { roundToHalf } from './half.ts';
import { linearToSrgbByte, srgbDecodeTable } from './srgb.ts';
import { asFloats, asWords } from './views.ts';

/** Fills `count` pixels from `to` on, each from a pixel of both rows and its right neighbours. */
type RowFilter = (to: number, count: number, upper: number, lower: number, right: number) => void;
type FilterMaker = (source: Uint8Array, destination: Uint8Array, format: Format) => RowFilter;

const EVEN_BYTES = 0x00ff_00ff;
const ROUNDING = 0x0002_0002;

const averageBytes: FilterMaker = (source, destination) =>
  averageWords.bind(null, asWords(source), asWords(destination));

/** Sums two channels at a time, in the halves of a word. */
function averageWords(
  input: Int32Array,
  output: Int32Array,
  to: number,
  count: number,
  upper: number,
  lower: number,
  right: number,
): void {
  for (const end = to + count; to < end; to++, upper += 2, lower += 2) {
    const a = input[upper];
    const b = input[upper + right];
    const c = input[lower];
    const d = input[lower + right];
    output[to] = evenAverage(a, b, c, d) | (evenAverage(a >> 8, b >> 8, c >> 8, d >> 8) << 8);
  }
}

function evenAverage(a: number, b: number, c: number, d: number): number {
  const sum = (a & EVEN_BYTES) + (b & EVEN_BYTES) + (c & EVEN_BYTES) + (d & EVEN_BYTES);
  return ((sum + ROUNDING) >> 2) & EVEN_BYTES;
}

/** Averages each channel's decoded values, and encodes the result. */
function averageChannels(
  read: (index: number) => number,
  write: (index: number, value: number) => void,
): RowFilter {
  return (to, count, upper, lower, right) => {
    for (let x = 0; x < count; x++) {
      for (let channel = 0; channel < 4; channel++) {
        const a = (upper + 2 * x) * 4 + channel;
        const b = (lower + 2 * x) * 4 + channel;
        const sum = read(a) + read(a + 4 * right) + read(b) + read(b + 4 * right);
        write((to + x) * 4 + channel, sum / 4);
      }
    }
  };
}

const averageSrgb: FilterMaker = (source, destination) => {
  const linear = srgbDecodeTable();
  const isAlpha = (index: number) => (index & 3) === 3;
  return averageChannels(
    (index) => (isAlpha(index) ? source[index] : linear[source[index]]),
    (index, value) => {
      destination[index] = isAlpha(index) ? Math.round(value) : linearToSrgbByte(value);
    },
  );
};

const averageFloats: FilterMaker = (source, destination, { half, unormBits }) => {
  const input = asFloats(source);
  const output = asFloats(destination);
  return averageChannels(
    (index) => input[index],
    (index, value) => {
      const steps = unormBits ? (1 << unormBits[index & 3]) - 1 : 0;
      output[index] = half ? roundToHalf(value) : steps ? Math.round(value * steps) / steps : value;
    },
  );
};

/** Integers, depth and stencil have no meaningful average, so the first pixel stands for four. */
const pickFirst: FilterMaker = (source, destination, { layout }) => {
  const input = asWords(source);
  const output = asWords(destination);
  const words = layout === 'integers' ? 4 : 1;
  return (to, count, upper) => {
    for (let x = 0; x < count; x++) {
      for (let word = 0; word < words; word++) {
        output[(to + x) * words + word] = input[(upper + 2 * x) * words + word];
      }
    }
  };
};

function filterFor({ layout, srgb }: Format): FilterMaker {
  if (layout === 'bytes') return srgb ? averageSrgb : averageBytes;
  return layout === 'floats' ? averageFloats : pickFirst;
}

/**
 * Fills the next mipmap level with a box filter. The destination has the source's format and half
 * its size, rounded down but at least 1.
 */
export function downsample(renderer: Renderer, source: Surface, destination: Surface): void {
  const format = FORMATS[source.format];
  const [from, to] = renderer.access(source, destination);
  const filterRow = filterFor(format)(from, to, format);
  const right = source.width > 1 ? 1 : 0;
  const below = source.height > 1 ? source.width : 0;
  for (let y = 0; y < destination.height; y++) {
    const upper = 2 * y * source.width;
    filterRow(y * destination.width, destination.width, upper, upper + below, right);
  }
}
