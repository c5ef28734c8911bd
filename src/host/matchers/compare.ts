import pixelmatch from 'pixelmatch';
import type { Picture } from '../../renderer/pixels/picture.ts';
import type { PictureOptions } from './types.ts';

export interface Difference {
  /** The number of pixels that the options do not forgive. */
  readonly count: number;
  /** The largest difference in any channel of any pixel. */
  readonly largest: number;
  /** A faint copy of the expected picture, with those pixels in red. */
  draw(): Picture;
}

const RED = [255, 0, 0, 255];

/** Pictures of different sizes are laid over each other at their top left corners. */
export function comparePictures(
  expected: Picture,
  actual: Picture,
  { tolerance = 0, threshold }: PictureOptions,
): Difference {
  const width = Math.max(expected.width, actual.width);
  const height = Math.max(expected.height, actual.height);
  const [before, after] = [expected, actual].map((picture) => padded(picture, width, height));
  const distances = Uint8Array.from({ length: width * height }, (_, pixel) =>
    distance(before, after, pixel * 4),
  );
  const ignoreMask = distances.map((value) => Number(value <= tolerance));
  const perceive = (output: Uint8ClampedArray | null) =>
    pixelmatch(before, after, output, width, height, { threshold: threshold ?? 1, ignoreMask });

  return {
    count:
      threshold === undefined
        ? ignoreMask.reduce((count, ignored) => count - ignored, ignoreMask.length)
        : perceive(null),
    largest: distances.reduce((largest, value) => Math.max(largest, value), 0),
    draw() {
      const data = new Uint8ClampedArray(before.length);
      perceive(data);
      // Without a threshold every byte counts, even the colour of a transparent pixel.
      for (let pixel = 0; threshold === undefined && pixel < ignoreMask.length; pixel++) {
        if (!ignoreMask[pixel]) data.set(RED, pixel * 4);
      }
      return { width, height, data };
    },
  };
}

function distance(a: Uint8ClampedArray, b: Uint8ClampedArray, offset: number): number {
  let largest = 0;
  for (let at = offset; at < offset + 4; at++) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  return largest;
}

function padded(picture: Picture, width: number, height: number): Uint8ClampedArray {
  const data = new Uint8ClampedArray(width * height * 4);
  const rowLength = picture.width * 4;
  for (let y = 0; y < picture.height; y++) {
    data.set(picture.data.subarray(y * rowLength, (y + 1) * rowLength), y * width * 4);
  }
  return data;
}
