/** Moves rows of pixels from one packing to another. */
import { bytesPerPixel, FLOAT_ONE_BITS, FORMATS } from '../formats.ts';
import { copyBytes } from '../memory/copy.ts';
import type { Surface } from '../resources.ts';
import { makeOpaque, OPAQUE, premultiplied, premultiply } from './alpha.ts';
import { halfTable } from './half.ts';
import { BYTES, bytesOfPixel, FLOATS, HALVES, type Packing } from './packing.ts';
import { asWords } from './views.ts';

/** `start` and `stride` count bytes, and keep to whole elements. A negative stride goes upwards. */
export interface Rows {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly stride: number;
  readonly packing: Packing;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What to do to each colour with its alpha. */
export type AlphaChange = 'nothing' | 'multiply' | 'divide';

/** Moves one row, given its first byte at each end. */
type RowMover = (from: number, to: number) => void;

const ZERO = -1;
const ONE = -2;

/** The rows of a surface from (x, y) on. `bytes` is what it gave to read or to modify. */
export function rowsOf(
  surface: Surface,
  bytes: Uint8Array,
  x: number,
  y: number,
  packing: Packing,
): Rows {
  const size = bytesPerPixel(FORMATS[surface.format]);
  const stride = surface.width * size;
  return { bytes, start: y * stride + x * size, stride, packing };
}

export function convertRows(from: Rows, to: Rows, size: Size, change: AlphaChange): void {
  if (size.width === 0 || size.height === 0) return;
  const [source, result] = [from.packing, to.packing];
  const alpha = source.channels.includes('a') && !source.encoding.integer ? change : 'nothing';
  const alike = source.encoding === result.encoding && !result.round;
  if (alike && source.channels === result.channels && alpha === 'nothing') {
    copyRows(from, to, size);
    return;
  }
  const inWords = alike && result.encoding === BYTES && result.channels.length === 4;
  if (inWords && alpha !== 'divide' && source.channels === 'rgba' && /^rgb/.test(result.channels)) {
    copyRows(from, to, size);
    adjustAlpha(to, size, alpha === 'multiply');
    return;
  }
  const move = moverFor(source, result, alpha)(from, to, size.width, alpha);
  for (let row = 0; row < size.height; row++) {
    move(from.start + row * from.stride, to.start + row * to.stride);
  }
}

function moverFor(source: Packing, result: Packing, alpha: AlphaChange): typeof generalMover {
  const [reader, writer] = [source.encoding, result.encoding];
  if (result.round || alpha === 'divide') return generalMover;
  if (reader === BYTES && writer === BYTES) {
    if (result.channels.length === 4) return byteMover;
    const isPrefix = source.channels.startsWith(result.channels);
    return isPrefix && alpha === 'nothing' ? firstBytesMover : generalMover;
  }
  const keepsNumbers =
    writer === FLOATS
      ? reader === FLOATS || reader === HALVES
      : reader.integer && writer.integer && reader.components === 1;
  const fillsOut = result.channels === 'rgba' && 'rgba'.startsWith(source.channels);
  const widens = keepsNumbers && fillsOut && bytesOfPixel(result) === 16;
  return widens && alpha === 'nothing' ? wideningMover : generalMover;
}

function copyRows(from: Rows, to: Rows, { width, height }: Size): void {
  const rowBytes = width * bytesOfPixel(to.packing);
  const contiguous = from.stride === rowBytes && to.stride === rowBytes;
  const length = contiguous ? rowBytes * height : rowBytes;
  for (let row = 0; row < (contiguous ? 1 : height); row++) {
    const written = bytesOfRow(to, row, length);
    copyBytes(written, bytesOfRow(from, row, length));
    to.packing.settle?.(written);
  }
}

function bytesOfRow({ bytes, start, stride }: Rows, row: number, length: number): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start + row * stride, length);
}

/** Finishes, in place, RGBA bytes that were copied as they came. */
function adjustAlpha(to: Rows, { width, height }: Size, multiplies: boolean): void {
  const words = asWords(to.bytes);
  for (let row = 0; row < height; row++) {
    const start = (to.start + row * to.stride) >> 2;
    if (multiplies) premultiply(words, start, start + width);
    if (to.packing.channels[3] === '1') makeOpaque(words, start, start + width);
  }
}

/** Where each channel of the result is in a source pixel, or which constant it is. */
function channelOffsets(source: string, result: string): number[] {
  return Array.from(result, (letter) => {
    if (letter === '0' || letter === '1') return letter === '1' ? ONE : ZERO;
    const offset = source.indexOf(letter);
    return offset >= 0 ? offset : letter === 'a' ? ONE : ZERO;
  });
}

/** One byte goes to each channel that has a 1 in `spread`. */
function singleMover(
  input: Uint8Array,
  output: Int32Array,
  width: number,
  spread: number,
): RowMover {
  return (from, to) => {
    for (let at = to >> 2, end = at + width; at < end; at++) {
      output[at] = Math.imul(input[from++], spread) | OPAQUE;
    }
  };
}

function pairMover(input: Uint8Array, output: Int32Array, width: number): RowMover {
  return (from, to) => {
    for (let at = to >> 2, end = at + width; at < end; at++, from += 2) {
      output[at] = input[from] | (input[from + 1] << 8) | OPAQUE;
    }
  };
}

function rgbMover(input: Uint8Array, output: Int32Array, width: number): RowMover {
  const view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  return (from, to) => {
    for (let at = to >> 2, end = at + width; at < end; at++, from += 3) {
      output[at] = view.getUint16(from, true) | (view.getUint8(from + 2) << 16) | OPAQUE;
    }
  };
}

/** Bytes to four bytes, a whole pixel at a time. */
function byteMover(source: Rows, result: Rows, width: number, change: AlphaChange): RowMover {
  const [given, wanted] = [source.packing.channels, result.packing.channels];
  const input = source.bytes;
  const output = asWords(result.bytes);
  // Video planes, volumes and photographs are large, and have loops of their own.
  if (given === 'r') return singleMover(input, output, width, wanted === 'rrr1' ? 0x01_0101 : 1);
  if (given === 'rg' && wanted === 'rgba') return pairMover(input, output, width);
  if (given === 'rgb') return rgbMover(input, output, width);
  const [redAt, greenAt, blueAt] = channelOffsets(given, wanted);
  const alphaAt = given.indexOf('a');
  const step = given.length;
  const multiply = change === 'multiply';
  const opaque = wanted[3] === '1' ? OPAQUE : 0;
  return (from, to) => {
    for (let at = to >> 2, end = at + width; at < end; at++, from += step) {
      const pixel =
        (redAt < 0 ? 0 : input[from + redAt]) |
        (greenAt < 0 ? 0 : input[from + greenAt] << 8) |
        (blueAt < 0 ? 0 : input[from + blueAt] << 16) |
        (alphaAt < 0 ? OPAQUE : input[from + alphaAt] << 24);
      output[at] = (multiply ? premultiplied(pixel) : pixel) | opaque;
    }
  };
}

/** The first bytes of each pixel: an image into a texture of one or two channels. */
function firstBytesMover(source: Rows, result: Rows, width: number): RowMover {
  const [input, output] = [source.bytes, result.bytes];
  const [step, count] = [source.packing.channels.length, result.packing.channels.length];
  return (from, to) => {
    for (const end = to + width * count; to < end; from += step) {
      for (let channel = 0; channel < count; channel++) output[to++] = input[from + channel];
    }
  };
}

/** Floats or integers to four words, which is how they are mostly read. */
function wideningMover(source: Rows, result: Rows, width: number): RowMover {
  const { channels, encoding } = source.packing;
  const { length: count } = channels;
  const one = encoding.integer ? 1 : FLOAT_ONE_BITS;
  const row = new Int32Array(width * count);
  const wordsAt = (bytes: Uint8Array, start: number, length: number): Int32Array =>
    new Int32Array(bytes.buffer, bytes.byteOffset + start, length);
  const widen = (from: number, words: Int32Array): Int32Array => {
    if (encoding.View.BYTES_PER_ELEMENT === 4) return wordsAt(source.bytes, from, row.length);
    const elements = elementsAt(source, from, row.length);
    if (encoding === HALVES) lookUp(asWords(halfTable()), elements, words);
    else words.set(elements);
    return words;
  };
  return (from, to) => {
    const output = wordsAt(result.bytes, to, 4 * width);
    const words = widen(from, count === 4 ? output : row);
    if (words !== output) fillOut(words, count, output, one);
  };
}

function lookUp(table: Int32Array, keys: ArrayLike<number>, output: Int32Array): void {
  for (let at = 0; at < output.length; at++) output[at] = table[keys[at]];
}

function fillOut(input: Int32Array, count: number, output: Int32Array, one: number): void {
  for (let from = 0, to = 0; from < input.length; from += count, to += 4) {
    output[to] = input[from];
    output[to + 1] = count > 1 ? input[from + 1] : 0;
    output[to + 2] = count > 2 ? input[from + 2] : 0;
    output[to + 3] = count > 3 ? input[from + 3] : one;
  }
}

/** Each step passes over a whole row of doubles, so that its loop sees one type of array. */
function generalMover(source: Rows, result: Rows, width: number, change: AlphaChange): RowMover {
  const { channels: given, encoding: reader } = source.packing;
  const { channels: wanted, encoding: writer, round } = result.packing;
  const input = new Float64Array(width * given.length);
  const output = new Float64Array(width * wanted.length);
  const read = input.length / reader.components;
  const written = output.subarray(0, output.length / writer.components);
  const offsets = channelOffsets(given, wanted);
  return (from, to) => {
    input.set(elementsAt(source, from, read));
    reader.decode?.(input, read);
    if (change !== 'nothing') applyAlpha(input, given, change);
    // The only fractions that reach an integer format are the bytes of an image.
    if (writer.integer && !reader.integer) BYTES.encode?.(input, input.length);
    rearrange(input, given.length, output, offsets);
    round?.(output, width);
    writer.encode?.(output, written.length);
    elementsAt(result, to, written.length).set(written);
  };
}

function elementsAt({ bytes, packing }: Rows, start: number, length: number) {
  return new packing.encoding.View(bytes.buffer as ArrayBuffer, bytes.byteOffset + start, length);
}

/** Alpha is the last channel of every packing that has it. */
function applyAlpha(row: Float64Array, channels: string, change: AlphaChange): void {
  const colors = channels.length - 1;
  for (let first = 0; first < row.length; first += channels.length) {
    const alpha = row[first + colors];
    const factor = change === 'multiply' ? alpha : alpha > 0 ? 1 / alpha : 1;
    for (let each = 0; each < colors; each++) row[first + each] *= factor;
  }
}

function rearrange(
  input: Float64Array,
  step: number,
  output: Float64Array,
  offsets: readonly number[],
): void {
  for (let channel = 0; channel < offsets.length; channel++) {
    let from = offsets[channel];
    if (from < 0) {
      const constant = from === ONE ? 1 : 0;
      for (let to = channel; to < output.length; to += offsets.length) output[to] = constant;
      continue;
    }
    for (let to = channel; to < output.length; to += offsets.length, from += step) {
      output[to] = input[from];
    }
  }
}
