import { encode } from 'jpeg-js';
import type { Pixels } from '../pixels.ts';

/** As in browsers. */
const DEFAULT_QUALITY = 0.92;

/** Alpha is ignored. The quality runs from 0 to 1. */
export function encodeJpeg(pixels: Pixels, quality = DEFAULT_QUALITY): Buffer {
  return encode(pixels, Math.max(1, Math.round(quality * 100))).data;
}
