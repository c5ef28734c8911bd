/** Which partition each texel of a block is in. ASTC computes that from a seed of ten bits. */
import { bits } from '../blocks.ts';

/** Blocks with fewer texels than this take every second point of the pattern. */
const SMALL_BLOCK = 31;

function scramble(seed: number): number {
  let hash = seed ^ (seed >>> 15);
  hash = Math.imul(hash, 0xeede_0891);
  hash ^= hash >>> 5;
  hash = Math.imul(hash, 0x1_0001);
  hash ^= hash >>> 7;
  hash ^= hash >>> 3;
  hash ^= hash << 6;
  return hash ^ (hash >>> 17);
}

/** Each partition is a sawtooth over the block, and a texel goes to the first that is highest. */
export function partitionsOf(width: number, height: number, count: number, seed: number) {
  const partitions = new Uint8Array(width * height);
  if (count === 1) return partitions;
  const hash = scramble(seed + (count - 1) * 1024);
  const shifts = [count === 3 ? 6 : 5, seed & 2 ? 4 : 5];
  if (seed & 1) shifts.reverse();
  const scale = width * height < SMALL_BLOCK ? 2 : 1;
  const highest = new Int8Array(partitions.length).fill(-1);
  for (let partition = 0; partition < count; partition++) {
    const [slopeX, slopeY] = shifts.map((shift, axis) => {
      const root = bits(hash, 8 * partition + 4 * axis, 4);
      return ((root * root) >> shift) * scale;
    });
    const start = hash >>> (14 - 4 * partition);
    for (let y = 0, texel = 0; y < height; y++) {
      for (let x = 0; x < width; x++, texel++) {
        const level = (start + slopeX * x + slopeY * y) & 63;
        if (level <= highest[texel]) continue;
        highest[texel] = level;
        partitions[texel] = partition;
      }
    }
  }
  return partitions;
}
