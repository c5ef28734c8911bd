import {
  block,
  fixed,
  float,
  forRange,
  jump,
  load,
  type ModuleBuilder,
  store,
  Variable,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { COMMAND, GLOBAL, JOB, JOB_STATE, SEGMENT, TILE } from '../layouts.ts';

/** Chains segments in the order of their jobs, and stops at the first job that is not done. */
export function defineLink(module: ModuleBuilder): void {
  module.define('link', (firstJob, endJob) => {
    const tileCount = new Variable(word(0));
    const linked = new Variable(firstJob);
    const time = new Variable(float(0));
    const tileAt = (n: Word): Word => n.mul(TILE.bytes).add(GLOBAL.tiles);

    const append = (segment: Word): void => {
      const index = load.word(segment, SEGMENT.tile);
      const known = load.word(index.shl(2), GLOBAL.tileEntries);
      when(
        known,
        () => {
          store.word(load.word(known, TILE.last), SEGMENT.next, segment);
          store.word(known, TILE.last, segment);
        },
        () => {
          const tile = tileAt(tileCount.value);
          tileCount.value = tileCount.value.add(1);
          store.word(index.shl(2), GLOBAL.tileEntries, tile);
          store.word(tile, TILE.index, index);
          store.word(tile, TILE.first, segment);
          store.word(tile, TILE.last, segment);
          store.word(tile, TILE.state, JOB_STATE.waiting);
        },
      );
    };

    block((stop) =>
      forRange(firstJob, endJob, 1, (index) => {
        const job = index.mul(JOB.bytes).add(GLOBAL.jobs);
        jump(stop, fixed.word(job, JOB.state).ne(JOB_STATE.done));
        forRange(
          fixed.word(job, JOB.segments),
          fixed.word(job, JOB.segmentsEnd),
          SEGMENT.bytes,
          append,
        );
        const pixelTime = fixed.float(fixed.word(job, JOB.command), COMMAND.pixelTime);
        time.value = time.value.add(fixed.float(job, JOB.pixels).mul(pixelTime));
        linked.value = index.add(1);
      }),
    );
    forRange(0, tileCount.value, 1, (n) =>
      store.word(load.word(tileAt(n), TILE.index).shl(2), GLOBAL.tileEntries, 0),
    );
    store.word(GLOBAL.linkedJobs, 0, linked.value);
    store.word(GLOBAL.tileCount, 0, tileCount.value);
    store.lane(GLOBAL.tileTime, 0, time.value);
  });
}
