/** Alpha in pixels of four bytes, each held as one word. */

export const OPAQUE = 0xff << 24;
const EVEN_BYTES = 0x00ff_00ff;

/** The nearest bytes to `byte * alpha / 255`, for the bytes in both halves of a word. */
function scalePair(pair: number, alpha: number): number {
  const product = (Math.imul(pair, alpha) + 0x0080_0080) | 0;
  return ((product + ((product >>> 8) & EVEN_BYTES)) >>> 8) & EVEN_BYTES;
}

export function premultiplied(pixel: number): number {
  const alpha = pixel >>> 24;
  const green = scalePair((pixel >> 8) & 0xff, alpha);
  return scalePair(pixel & EVEN_BYTES, alpha) | (green << 8) | (pixel & OPAQUE);
}

export function premultiply(words: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    if (words[at] >>> 24 !== 0xff) words[at] = premultiplied(words[at]);
  }
}

export function makeOpaque(words: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at++) words[at] |= OPAQUE;
}
