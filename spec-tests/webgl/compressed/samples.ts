/**
 * Seeded random blocks, and how another decoder's reading of them is kept: in a 16-bit picture where
 * the format leaves rounding open, and as a digest where it defines every bit.
 */
import { createHash } from 'node:crypto';
import type { CompressedFormat } from '../../../src/webgl/compressed/index.ts';

/** 144 blocks: enough to meet each of ETC2's rare modes several times. */
export const SIZE = 48;

export const fixtureOf = ({ name }: CompressedFormat) =>
  new URL(`../../../fixtures/compressed/${name.toLowerCase()}.png`, import.meta.url);

function randomBytes(length: number, seed: number): Uint8Array {
  let state = seed;
  return new Uint8Array(length).map(() => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return state >>> 24;
  });
}

export const randomBlocks = ({ blockBytes }: CompressedFormat, seed: number) =>
  randomBytes((SIZE / 4) ** 2 * blockBytes, seed);

/** A channel from -1 to 1, as a sample of the picture, and back. */
export const toSample = (value: number) => Math.round((value + 1) * 32_767);
export const fromSample = (sample: number) => sample / 32_767 - 1;

export const DIGESTS = new URL('../../../fixtures/compressed/digests.json', import.meta.url);
export const digestOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('base64');

export const isExact = ({ name }: CompressedFormat) => /BPTC|ASTC/.test(name);

const BLOCKS_ACROSS = 64;
const LOW_RANGE_END_MODES = [0, 1, 4, 5, 6, 8, 9, 10, 12, 13];

/** Random bits would make half of the blocks mode 0, and almost none mode 7 or the reserved one. */
function steerBc7(head: number, index: number): number {
  const mode = index % 9;
  return ((head >>> mode) | 1) << mode;
}

/** Every block mode comes twice, mostly with ends that the LDR profile has. */
function steerAstc(head: number, index: number): number {
  const mode = index % 2048;
  // Half of the modes that end in four zeros, which are reserved, become blocks of one colour.
  if (index >= 2048 && mode % 16 === 0) return (head & ~0xfff) | 0xdfc;
  const endMode = LOW_RANGE_END_MODES[(head & 0x7ff) % 16];
  const random = (head & ~0x7ff) | mode;
  if (endMode === undefined) return random;
  if (head & 0x1800) return (random & ~(0x3f << 23)) | (endMode << 25);
  return (random & ~(0xf << 13)) | (endMode << 13);
}

/** A picture of 4,096 seeded blocks, in which each of the format's modes comes up. */
export function everyMode({ name, blockWidth, blockHeight }: CompressedFormat, seed: number) {
  const blocks = randomBytes(BLOCKS_ACROSS ** 2 * 16, seed);
  const view = new DataView(blocks.buffer);
  const steer = name.includes('ASTC') ? steerAstc : name.includes('UNORM') ? steerBc7 : null;
  for (let index = 0; steer && index < BLOCKS_ACROSS ** 2; index++) {
    view.setInt32(index * 16, steer(view.getInt32(index * 16, true), index), true);
  }
  return { blocks, width: BLOCKS_ACROSS * blockWidth, height: BLOCKS_ACROSS * blockHeight };
}

/** What Arm's encoder made of a picture with alpha, at these block sizes. */
export const ENCODED = ['4x4', '6x5', '12x10'];
export const encodedFile = (size: string) =>
  new URL(`../../../fixtures/compressed/encoded-${size}.astc`, import.meta.url);
