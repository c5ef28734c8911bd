import pixelmatch from 'pixelmatch';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { bufferView } from '../images/pixels.ts';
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
const NO_DIFFERENCE = { unlike: 0, largest: 0 };

/** Pictures of different sizes are laid over each other at their top left corners. */
export function comparePictures(
  expected: Picture,
  actual: Picture,
  { tolerance = 0, threshold }: PictureOptions,
): Difference {
  const width = Math.max(expected.width, actual.width);
  const height = Math.max(expected.height, actual.height);
  const [before, after] = [expected, actual].map((picture) => padded(picture, width, height));
  const ignoreMask = new Uint8Array(width * height).fill(1);
  const isSame = Buffer.compare(bufferView(before), bufferView(after)) === 0;
  const { unlike, largest } = isSame
    ? NO_DIFFERENCE
    : measure(before, after, tolerance, ignoreMask);
  const perceive = (output: Uint8ClampedArray | null) =>
    pixelmatch(before, after, output, width, height, { threshold: threshold ?? 1, ignoreMask });

  return {
    count: threshold === undefined || unlike === 0 ? unlike : perceive(null),
    largest,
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

/** Takes the pixels that differ by more than the tolerance out of the mask. */
function measure(
  before: Uint8ClampedArray,
  after: Uint8ClampedArray,
  tolerance: number,
  ignoreMask: Uint8Array,
): { unlike: number; largest: number } {
  let [unlike, largest] = [0, 0];
  for (let pixel = 0; pixel < ignoreMask.length; pixel++) {
    const value = distance(before, after, pixel * 4);
    largest = Math.max(largest, value);
    if (value <= tolerance) continue;
    ignoreMask[pixel] = 0;
    unlike++;
  }
  return { unlike, largest };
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
