/** Seeded random blocks, and the 16-bit picture in which Chromium's reading of them is kept. */
import type { CompressedFormat } from '../../../src/webgl/compressed/index.ts';

/** 144 blocks: enough to meet each of ETC2's rare modes several times. */
export const SIZE = 48;

export const fixtureOf = ({ name }: CompressedFormat) =>
  new URL(`../../../fixtures/compressed/${name.toLowerCase()}.png`, import.meta.url);

export function randomBlocks({ blockBytes }: CompressedFormat, seed: number): Uint8Array {
  let state = seed;
  return Uint8Array.from({ length: (SIZE / 4) ** 2 * blockBytes }, () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return state >>> 24;
  });
}

/** A channel from -1 to 1, as a sample of the picture, and back. */
export const toSample = (value: number) => Math.round((value + 1) * 32_767);
export const fromSample = (sample: number) => sample / 32_767 - 1;
