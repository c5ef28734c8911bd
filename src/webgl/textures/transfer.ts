/** Moves rows of pixels from the forms that users give into the RGBA of a surface. */
import { copyBytes } from '../../renderer/memory/copy.ts';
import { fromHalf, roundToHalf } from '../../renderer/pixels/half.ts';
import { asFloats, asWords } from '../../renderer/pixels/views.ts';
import * as GL from '../constants.ts';
import { HALF_FLOAT_OES } from '../extensions/constants.ts';
import { saturate } from '../state/raster.ts';
import { makeOpaque, OPAQUE, premultiplied, premultiply } from './alpha.ts';
import { type Channels, type ImageFormat, isFloat, PIXEL_TYPES } from './formats.ts';

export type Elements = Uint8Array | Uint8ClampedArray | Uint16Array | Float32Array;

/** Rows of pixels. `start` and `stride` count elements; a negative stride turns them over. */
export interface Pixels {
  readonly elements: Elements;
  readonly type: number;
  readonly channels: Channels;
  start: number;
  stride: number;
  readonly width: number;
  readonly height: number;
  /** What to do to each colour with its alpha. */
  readonly alpha: 'nothing' | 'multiply' | 'divide';
}

/** Where the first pixel goes, in the bytes of a surface that is `width` pixels wide. */
export interface Placement {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly x: number;
  readonly y: number;
}

/** Moves one row, given the index of its first element at each end. */
type RowMover = (from: number, to: number) => void;

export function elementsPerPixel({ colors, alpha }: Channels, type: number): number {
  return PIXEL_TYPES.get(type)?.packing ? 1 : colors + Number(alpha);
}

/** The elements from one row to the next, and in all: the last row needs no padding. */
export function rowLayout(
  rowElements: number,
  rows: number,
  elementBytes: number,
  alignment: number,
): { stride: number; total: number } {
  const stride = (Math.ceil((rowElements * elementBytes) / alignment) * alignment) / elementBytes;
  return { stride, total: rows === 0 ? 0 : stride * (rows - 1) + rowElements };
}

/** Copies rows that need no conversion. */
export function copyRows(
  from: { elements: Elements; start: number; stride: number },
  to: { elements: Elements; start: number; stride: number },
  rowElements: number,
  rows: number,
): void {
  if (rowElements === 0) return;
  const contiguous = from.stride === rowElements && to.stride === rowElements;
  const length = contiguous ? rowElements * rows : rowElements;
  for (let row = 0; row < (contiguous ? 1 : rows); row++) {
    const start = from.start + row * from.stride;
    copyBytes(
      bytesAt(to.elements, to.start + row * to.stride, length),
      bytesAt(from.elements, start, length),
    );
  }
}

function bytesAt(elements: Elements, start: number, length: number): Uint8Array {
  const { buffer, byteOffset, BYTES_PER_ELEMENT: size } = elements;
  return new Uint8Array(buffer, byteOffset + start * size, length * size);
}

export function storePixels(pixels: Pixels, format: ImageFormat, place: Placement): void {
  const elements = isFloat(format) ? asFloats(place.bytes) : place.bytes;
  const start = (place.y * place.width + place.x) * 4;
  const stride = place.width * 4;
  const plain = pixels.type === format.type && !PIXEL_TYPES.get(format.type)?.packing;
  const inBytes = plain && format.type === GL.UNSIGNED_BYTE && pixels.alpha !== 'divide';
  const { channels } = format;
  const fromRgba = pixels.channels.colors === 3 && pixels.channels.alpha;
  const keepsAlpha = channels.alpha && pixels.alpha === 'nothing';
  const verbatim = plain && keepsAlpha && format.type !== HALF_FLOAT_OES;
  if (fromRgba && channels.colors === 3 && (verbatim || inBytes)) {
    copyRows(pixels, { elements, start, stride }, pixels.width * 4, pixels.height);
    if (!verbatim) adjustAlpha(pixels, channels, place);
    return;
  }
  const move = inBytes
    ? byteMover(pixels, channels, place.bytes)
    : generalMover(pixels, format, elements);
  for (let row = 0; row < pixels.height; row++) {
    move(pixels.start + row * pixels.stride, start + row * stride);
  }
}

/** Finishes, in place, RGBA bytes that were copied as they came. */
function adjustAlpha({ width, height, alpha }: Pixels, result: Channels, place: Placement): void {
  const words = asWords(place.bytes);
  for (let row = 0; row < height; row++) {
    const start = (place.y + row) * place.width + place.x;
    if (alpha === 'multiply') premultiply(words, start, start + width);
    if (!result.alpha) makeOpaque(words, start, start + width);
  }
}

/** Where each channel of the result is in a source pixel; -1 if it is a constant. */
function channelOffsets(source: Channels, result: Channels): number[] {
  const shared = Math.min(source.colors, result.colors);
  const colors = [0, 1, 2].map((channel) => (shared === 0 ? -1 : shared === 1 ? 0 : channel));
  return [...colors, source.alpha ? source.colors : -1];
}

function greyMover({ elements, width }: Pixels, output: Int32Array): RowMover {
  return (from, to) => {
    for (let at = to >> 2, end = at + width; at < end; at++) {
      output[at] = Math.imul(elements[from++], 0x01_0101) | OPAQUE;
    }
  };
}

function rgbMover({ elements, width }: Pixels, output: Int32Array): RowMover {
  const view = new DataView(elements.buffer, elements.byteOffset, elements.byteLength);
  return (from, to) => {
    for (let at = to >> 2, end = at + width; at < end; at++, from += 3) {
      output[at] = view.getUint16(from, true) | (view.getUint8(from + 2) << 16) | OPAQUE;
    }
  };
}

/** Bytes to bytes, a whole pixel at a time. */
function byteMover(pixels: Pixels, result: Channels, bytes: Uint8Array): RowMover {
  const { elements: input, width } = pixels;
  const output = asWords(bytes);
  const step = elementsPerPixel(pixels.channels, pixels.type);
  const [redAt, greenAt, blueAt, alphaAt] = channelOffsets(pixels.channels, result);
  const multiply = pixels.alpha === 'multiply';
  const opaque = result.alpha ? 0 : OPAQUE;
  // Video planes and photographs are large, and have loops of their own.
  if (alphaAt < 0 && blueAt >= 0) return (blueAt === 0 ? greyMover : rgbMover)(pixels, output);
  return (from, to) => {
    for (let x = 0; x < width; x++, from += step) {
      const alpha = alphaAt < 0 ? 255 : input[from + alphaAt];
      const color =
        redAt < 0
          ? 0
          : input[from + redAt] | (input[from + greenAt] << 8) | (input[from + blueAt] << 16);
      const pixel = color | (alpha << 24);
      output[(to >> 2) + x] = (multiply ? premultiplied(pixel) : pixel) | opaque;
    }
  };
}

/** Gives the component at `offset` of the pixel that starts at element `at`, as a real number. */
function decoder({ elements, type }: Pixels): (at: number, offset: number) => number {
  if (type === GL.FLOAT) return (at, offset) => elements[at + offset];
  if (type === HALF_FLOAT_OES) return (at, offset) => fromHalf(elements[at + offset]);
  const packing = PIXEL_TYPES.get(type)?.packing;
  if (!packing) return (at, offset) => elements[at + offset] / 255;
  const masks = packing.map((bits) => (1 << bits) - 1);
  const shifts = packing.map((_, offset) => packing.slice(offset + 1).reduce((a, b) => a + b, 0));
  return (at, offset) => ((elements[at] >> shifts[offset]) & masks[offset]) / masks[offset];
}

/** Gives what a surface stores for a channel's value, rounded as the format rounds it. */
function encoder({ type }: ImageFormat): (value: number, channel: number) => number {
  if (type === GL.FLOAT) return (value) => value;
  if (type === HALF_FLOAT_OES) return roundToHalf;
  const packing = PIXEL_TYPES.get(type)?.packing;
  const steps = [0, 1, 2, 3].map((channel) => (1 << (packing?.[channel] ?? 8)) - 1);
  return (value, channel) =>
    Math.round((Math.round(saturate(value) * steps[channel]) * 255) / steps[channel]);
}

function generalMover(pixels: Pixels, format: ImageFormat, output: Elements): RowMover {
  const step = elementsPerPixel(pixels.channels, pixels.type);
  const offsets = channelOffsets(pixels.channels, format.channels);
  const decode = decoder(pixels);
  const encode = encoder(format);
  return (from, to) => {
    for (const end = to + pixels.width * 4; to < end; from += step, to += 4) {
      const alpha = offsets[3] < 0 ? 1 : decode(from, offsets[3]);
      const divide = pixels.alpha === 'divide' && alpha > 0;
      const factor = pixels.alpha === 'multiply' ? alpha : divide ? 1 / alpha : 1;
      for (let channel = 0; channel < 3; channel++) {
        const color = offsets[channel] < 0 ? 0 : decode(from, offsets[channel]) * factor;
        output[to + channel] = encode(color, channel);
      }
      output[to + 3] = encode(format.channels.alpha ? alpha : 1, 3);
    }
  };
}
