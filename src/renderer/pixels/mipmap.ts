import { bytesPerPixel, FORMATS, type Format, storedChannels } from '../formats.ts';
import type { Renderer } from '../renderer.ts';
import type { Surface } from '../resources.ts';
import { fromHalf, roundToUnsignedFloat, toHalf } from './half.ts';
import { linearToSrgbByte, srgbDecodeTable } from './srgb.ts';
import { asElements, asWords } from './views.ts';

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

const isAlpha = (index: number): boolean => (index & 3) === 3;

/** Gives each element of a surface, on a scale on which it can be averaged. */
function channelReader(bytes: Uint8Array, format: Format): (index: number) => number {
  const values = asElements(bytes, format);
  if (format.half) return (index) => fromHalf(values[index]);
  if (!format.srgb) return (index) => values[index];
  const linear = srgbDecodeTable();
  return (index) => (isAlpha(index) ? bytes[index] : linear[bytes[index]]);
}

function channelWriter(bytes: Uint8Array, format: Format): (index: number, value: number) => void {
  if (format.layout === 'bytes') {
    return (index, value) => {
      bytes[index] = format.srgb && !isAlpha(index) ? linearToSrgbByte(value) : Math.round(value);
    };
  }
  const elements = asElements(bytes, format);
  return (index, value) => {
    // A NaN that was computed has the CPU's own bits.
    elements[index] = rounded(Number.isNaN(value) ? Number.NaN : value, format, index & 3);
  };
}

function rounded(value: number, format: Format, channel: number): number {
  const { half, unormBits, unsignedFloatBits } = format;
  if (half) return toHalf(value);
  if (unsignedFloatBits?.[channel]) return roundToUnsignedFloat(value, unsignedFloatBits[channel]);
  const steps = unormBits ? (1 << unormBits[channel]) - 1 : 0;
  return steps ? Math.round(value * steps) / steps : value;
}

/** Averages each channel's decoded values, and encodes the result. */
function averageChannels(
  channels: number,
  read: (index: number) => number,
  write: (index: number, value: number) => void,
): RowFilter {
  return (to, count, upper, lower, right) => {
    for (let x = 0; x < count; x++) {
      for (let channel = 0; channel < channels; channel++) {
        const a = (upper + 2 * x) * channels + channel;
        const b = (lower + 2 * x) * channels + channel;
        const sum = read(a) + read(a + channels * right) + read(b) + read(b + channels * right);
        write((to + x) * channels + channel, sum / 4);
      }
    }
  };
}

const averageDecoded: FilterMaker = (source, destination, format) =>
  averageChannels(
    storedChannels(format),
    channelReader(source, format),
    channelWriter(destination, format),
  );

/** Integers, depth and stencil have no meaningful average, so the first pixel stands for four. */
const pickFirst: FilterMaker = (source, destination, format) => {
  const size = bytesPerPixel(format);
  return (to, count, upper) => {
    for (let x = 0; x < count; x++) {
      const from = (upper + 2 * x) * size;
      destination.set(source.subarray(from, from + size), (to + x) * size);
    }
  };
};

function filterFor({ layout, channels, srgb }: Format): FilterMaker {
  if (layout === 'bytes') return srgb || channels < 3 ? averageDecoded : averageBytes;
  return layout === 'floats' ? averageDecoded : pickFirst;
}

/**
 * Fills the next mipmap level with a box filter. The destination has the source's format and half
 * its size, rounded down but at least 1.
 */
export function downsample(renderer: Renderer, source: Surface, destination: Surface): void {
  const format = FORMATS[source.format];
  const [from, to] = renderer.access(source, destination);
  filterRows(source, destination, filterFor(format)(from, to, format));
}

/** The same for a volume, from the slices of one level to those of the next. */
export function downsampleVolume(
  renderer: Renderer,
  source: readonly Surface[],
  destination: readonly Surface[],
): void {
  for (const [z, slice] of destination.entries()) {
    const [near, far] = source.slice(2 * z, 2 * z + 2);
    const format = FORMATS[near.format];
    if (!far || filterFor(format) === pickFirst) {
      downsample(renderer, near, slice);
      continue;
    }
    // Only two views can be held at once.
    const readFar = channelReader(far.read().slice(), format);
    const [from, to] = renderer.access(near, slice);
    const readNear = channelReader(from, format);
    const read = (index: number): number => (readNear(index) + readFar(index)) / 2;
    filterRows(
      near,
      slice,
      averageChannels(storedChannels(format), read, channelWriter(to, format)),
    );
  }
}

function filterRows(source: Surface, destination: Surface, filterRow: RowFilter): void {
  const right = source.width > 1 ? 1 : 0;
  const below = source.height > 1 ? source.width : 0;
  for (let y = 0; y < destination.height; y++) {
    const upper = 2 * y * source.width;
    filterRow(y * destination.width, destination.width, upper, upper + below, right);
  }
}
