/** Cropping, scaling and flipping, as `createImageBitmap` asks for them. */
import type { Picture } from '../../../renderer/pixels/picture.ts';

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const blank = (width: number, height: number): Picture => ({
  width,
  height,
  data: new Uint8ClampedArray(width * height * 4),
});

/** What lies outside the picture is transparent. */
export function cropped(source: Picture, { x, y, width, height }: Area): Picture {
  const result = blank(width, height);
  const [left, right] = [Math.max(x, 0), Math.min(x + width, source.width)];
  const end = left < right ? Math.min(y + height, source.height) : 0;
  for (let row = Math.max(y, 0); row < end; row++) {
    const start = row * source.width;
    const pixels = source.data.subarray((start + left) * 4, (start + right) * 4);
    result.data.set(pixels, ((row - y) * width + left - x) * 4);
  }
  return result;
}

export function flipped({ width, height, data }: Picture): Picture {
  const result = blank(width, height);
  const length = width * 4;
  for (let row = 0; row < height; row++) {
    result.data.set(data.subarray(row * length, (row + 1) * length), (height - 1 - row) * length);
  }
  return result;
}

export type Filter = 'nearest' | 'linear' | 'averaged';

/** For each pixel of the result along one axis, the source's pixels and their shares. */
function tapsOf(from: number, to: number, filter: Filter): [at: number, share: number][][] {
  const step = from / to;
  const reach = filter === 'averaged' ? Math.max(step, 1) : 1;
  return Array.from({ length: to }, (_, index) => {
    const centre = (index + 0.5) * step;
    if (filter === 'nearest') return [[Math.floor(centre), 1]];
    const taps: [number, number][] = [];
    const end = Math.min(centre + reach - 0.5, from);
    for (let at = Math.max(Math.floor(centre - reach + 0.5), 0); at < end; at++) {
      taps.push([at, 1 - Math.abs(at + 0.5 - centre) / reach]);
    }
    const total = taps.reduce((sum, [, weight]) => sum + weight, 0);
    return taps.map(([at, weight]) => [at, weight / total]);
  });
}

export function scaled(source: Picture, width: number, height: number, filter: Filter): Picture {
  const result = blank(width, height);
  const columns = tapsOf(source.width, width, filter);
  const mixed = new Float32Array(source.width * 4);
  let out = 0;
  for (const rows of tapsOf(source.height, height, filter)) {
    mixed.fill(0);
    for (const [row, share] of rows) {
      const start = row * mixed.length;
      for (let at = 0; at < mixed.length; at++) mixed[at] += source.data[start + at] * share;
    }
    for (const taps of columns) {
      for (let channel = 0; channel < 4; channel++) {
        let sum = 0;
        for (const [column, share] of taps) sum += mixed[column * 4 + channel] * share;
        result.data[out++] = sum;
      }
    }
  }
  return result;
}
