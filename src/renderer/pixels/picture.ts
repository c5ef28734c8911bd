/** How the picture of any API's target is read without importing that API. */

import { FORMATS } from '../formats.ts';
import { copyBytes } from '../memory/copy.ts';
import type { Surface } from '../resources.ts';
import { channelsIn } from './views.ts';

/** RGBA bytes, top row first: the shape of `ImageData`. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export const PICTURE: unique symbol = Symbol.for('cpugl.picture');

export interface Pictured {
  [PICTURE](): Picture;
}

export function isPictured(value: unknown): value is Pictured {
  return typeof value === 'object' && value !== null && PICTURE in value;
}

/**
 * A copy of the surface. Floats and integers are clamped, sRGB bytes stay encoded, depth and
 * stencil become grey, and samples are averaged. `firstRow` says where the surface's row 0 belongs.
 */
export function pictureOf(surface: Surface, firstRow: 'top' | 'bottom'): Picture {
  const { width, height } = surface;
  const rowLength = width * 4;
  const data = new Uint8ClampedArray(rowLength * height);
  const rows = toBytes(surface);
  for (let y = 0; y < height; y++) {
    const from = (firstRow === 'top' ? y : height - 1 - y) * rowLength;
    copyBytes(
      new Uint8Array(data.buffer, y * rowLength, rowLength),
      rows.subarray(from, from + rowLength),
    );
  }
  return { width, height, data };
}

function toBytes(surface: Surface): Uint8Array {
  const { width, height, samples } = surface;
  const { layout, channels } = FORMATS[surface.format];
  if (samples === 1 && layout === 'bytes' && channels > 2) return surface.read();
  const bytes = new Uint8ClampedArray(width * height * 4);
  const channel = channelReader(surface);
  for (let index = 0; index < bytes.length; index++) {
    let sum = 0;
    for (let sample = 0; sample < samples; sample++) sum += channel(sample * bytes.length + index);
    bytes[index] = sum / samples;
  }
  return new Uint8Array(bytes.buffer);
}

/** Gives channel `index % 4` of pixel `index / 4`, on the scale of a byte. */
function channelReader(surface: Surface): (index: number) => number {
  const format = FORMATS[surface.format];
  const { layout, channels } = format;
  const read = channelsIn(surface.read(), format);
  const scale = layout === 'floats' || layout === 'depth' ? 255 : 1;
  const isGrey = layout === 'depth' || layout === 'stencil';
  return (index) => {
    if ((index & 3) === 3 && channels < 4) return 255;
    const value = read(index >>> 2, isGrey ? 0 : index & 3);
    return layout === 'stencil' ? value & 0xff : value * scale;
  };
}
