/**
 * Counts the samples that pass. A tile only notes a number in each of its segments, and the calling
 * thread adds those up afterwards, so a tile that is drawn twice is counted once.
 */
import {
  fixed,
  forRange,
  int,
  lanesOf,
  load,
  type Mask,
  type ModuleBuilder,
  store,
  type Word,
  when,
} from '../../wasm/index.ts';
import {
  COMMAND,
  GLOBAL,
  SCRATCH,
  SEGMENT,
  SEGMENT_ORIGINAL,
  SEGMENT_SAMPLES,
  TILE,
} from '../layouts.ts';

export function startCount(scratch: Word): void {
  store.vector(scratch, SCRATCH.passed, int(0));
}

/** Takes the lanes that have passed, for each sample of a quad. */
export function countSamples(scratch: Word, passed: readonly Mask[]): void {
  const sums = passed.reduce((sum, mask) => sum.sub(mask), load.ints(scratch, SCRATCH.passed));
  store.vector(scratch, SCRATCH.passed, sums);
}

export function endCount(scratch: Word, segment: Word): void {
  const total = lanesOf(load.ints(scratch, SCRATCH.passed)).reduce((a, b) => a.add(b));
  store.word(fixed.word(segment, SEGMENT_ORIGINAL), SEGMENT_SAMPLES, total);
}

export function defineTally(module: ModuleBuilder): void {
  module.define('tally', () =>
    forRange(0, fixed.word(GLOBAL.tileCount), 1, (index) => {
      const tile = index.mul(TILE.bytes).add(GLOBAL.tiles);
      forRange(
        fixed.word(tile, TILE.start),
        fixed.word(tile, TILE.end),
        SEGMENT.bytes,
        (segment) => {
          const counter = fixed.word(fixed.word(segment, SEGMENT.command), COMMAND.counter);
          when(counter, () => {
            const before = load.word(counter);
            const sum = before.add(fixed.word(segment, SEGMENT_SAMPLES));
            store.word(counter, 0, sum.below(before).select(-1, sum));
          });
        },
      );
    }),
  );
}
