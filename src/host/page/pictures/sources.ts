/** The pixels of whatever a page can draw. */
import { clampedView } from '../../images/pixels.ts';
import { decodeImage } from '../../images/sources.ts';
import type { Stored } from '../../node-canvases.ts';

/** Canvases that the page has equipped, which are transparent until they have a context. */
export const PAGE_CANVAS: unique symbol = Symbol('page canvas');

/** A copy of the pixels, or the reason why there are none. It throws a `TypeError` for no image. */
export function copyOfSource(source: unknown): Stored | string {
  const image = decodeImage(source);
  if (typeof image === 'string') return image;
  if (!('data' in image)) throw new TypeError('An image must have four bytes for each pixel');
  const { width, height, data, premultiplied } = image;
  return { width, height, data: clampedView(data).slice(), premultiplied };
}
