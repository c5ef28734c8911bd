import { bytesPerPixel, FORMATS, type Format, storedChannels } from '../formats.ts';
import type { Renderer } from '../renderer.ts';
import type { Surface } from '../resources.ts';
import { halfTable, roundToUnsignedFloat, toHalf } from './half.ts';
import { encodingOf } from './packing.ts';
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

/** Most colour maps are sRGB, so it has a loop of its own. */
const averageSrgb: FilterMaker = (source, destination) => {
  const [input, output, linear] = [asWords(source), asWords(destination), srgbDecodeTable()];
  return (to, count, upper, lower, right) => {
    for (const end = to + count; to < end; to++, upper += 2, lower += 2) {
      const a = input[upper];
      const b = input[upper + right];
      const c = input[lower];
      const d = input[lower + right];
      let pixel = evenAverage(a >>> 24, b >>> 24, c >>> 24, d >>> 24) << 24;
      for (let shift = 0; shift < 24; shift += 8) {
        const above = linear[(a >> shift) & 0xff] + linear[(b >> shift) & 0xff];
        const sum = above + linear[(c >> shift) & 0xff] + linear[(d >> shift) & 0xff];
        pixel |= linearToSrgbByte(sum / 4) << shift;
      }
      output[to] = pixel;
    }
  };
};

/** Fills `row` with the channels from pixel `first` on, on a scale on which they can be averaged. */
type RowReader = (first: number, row: Float64Array) => void;

const isAlpha = (index: number): boolean => (index & 3) === 3;

function rowReader({ buffer, byteOffset }: Uint8Array, format: Format): RowReader {
  const { View } = encodingOf(format);
  const size = bytesPerPixel(format);
  return (first, row) => {
    const elements = new View(buffer as ArrayBuffer, byteOffset + first * size, row.length);
    if (format.half) decodeHalves(elements, row);
    else if (format.srgb) decodeSrgb(elements, row);
    else row.set(elements);
  };
}

function decodeHalves(halves: ArrayLike<number>, row: Float64Array): void {
  const values = halfTable();
  for (let at = 0; at < row.length; at++) row[at] = values[halves[at]];
}

function decodeSrgb(bytes: ArrayLike<number>, row: Float64Array): void {
  const linear = srgbDecodeTable();
  for (let at = 0; at < row.length; at++) row[at] = isAlpha(at) ? bytes[at] : linear[bytes[at]];
}

function encodeBytes(row: Float64Array, bytes: Uint8Array, { srgb }: Format): void {
  for (let at = 0; at < row.length; at++) {
    bytes[at] = srgb && !isAlpha(at) ? linearToSrgbByte(row[at]) : row[at] + 0.5;
  }
}

function encodeHalves(row: Float64Array, { buffer, byteOffset }: Uint8Array): void {
  const halves = new Uint16Array(buffer, byteOffset, row.length);
  for (let at = 0; at < row.length; at++) halves[at] = toHalf(row[at]);
}

function encodeFloats(row: Float64Array, bytes: Uint8Array, format: Format): void {
  const floats = asFloats(bytes);
  for (let at = 0; at < row.length; at++) {
    // A NaN that was computed has the CPU's own bits.
    floats[at] = Number.isNaN(row[at]) ? Number.NaN : rounded(row[at], format, at & 3);
  }
}

function rounded(value: number, format: Format, channel: number): number {
  const { unormBits, unsignedFloatBits } = format;
  if (unsignedFloatBits?.[channel]) return roundToUnsignedFloat(value, unsignedFloatBits[channel]);
  const steps = unormBits ? (1 << unormBits[channel]) - 1 : 0;
  return steps ? Math.round(value * steps) / steps : value;
}

/** Each step passes over a whole row of doubles, so that its loop sees one type of array. */
function averageRows(read: RowReader, destination: Uint8Array, format: Format): RowFilter {
  const channels = storedChannels(format);
  const encode =
    format.layout === 'bytes' ? encodeBytes : format.half ? encodeHalves : encodeFloats;
  let rows: Float64Array[] | undefined;
  return (to, count, upper, lower, right) => {
    rows ??= [1 + right, 1 + right, 1].map((scale) => new Float64Array(scale * count * channels));
    read(upper, rows[0]);
    read(lower, rows[1]);
    averageBoxes(rows, channels, right * channels);
    encode(rows[2], destination.subarray(to * bytesPerPixel(format)), format);
  };
}

function averageBoxes(
  [upper, lower, means]: Float64Array[],
  channels: number,
  right: number,
): void {
  for (let at = 0; at < means.length; at++) {
    const from = at + (at & -channels);
    means[at] = (upper[from] + upper[from + right] + lower[from] + lower[from + right]) / 4;
  }
}

const averageDecoded: FilterMaker = (source, destination, format) =>
  averageRows(rowReader(source, format), destination, format);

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
  if (srgb) return averageSrgb;
  if (layout === 'bytes') return channels < 3 ? averageDecoded : averageBytes;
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
    const readFar = rowReader(far.read().slice(), format);
    const [from, to] = renderer.access(near, slice);
    filterRows(near, slice, averageRows(meanOf(rowReader(from, format), readFar), to, format));
  }
}

function meanOf(readNear: RowReader, readFar: RowReader): RowReader {
  let far: Float64Array | undefined;
  return (first, row) => {
    far ??= new Float64Array(row.length);
    readNear(first, row);
    readFar(first, far);
    for (let at = 0; at < row.length; at++) row[at] = (row[at] + far[at]) / 2;
  };
}

function filterRows(source: Surface, destination: Surface, filterRow: RowFilter): void {
  const right = source.width > 1 ? 1 : 0;
  const below = source.height > 1 ? source.width : 0;
  for (let y = 0; y < destination.height; y++) {
    const upper = 2 * y * source.width;
    filterRow(y * destination.width, destination.width, upper, upper + below, right);
  }
}
