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
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { COMMAND, GLOBAL, JOB, JOB_STATE, SEGMENT, TILE } from '../layouts.ts';

/**
 * A counting sort of the segments by tile, which keeps the order of their jobs, into the space
 * after the arena. It stops at the first job that is not done.
 */
export function defineLink(module: ModuleBuilder): void {
  module.define('link', (firstJob, endJob) => {
    const jobAt = (index: Word): Word => index.mul(JOB.bytes).add(GLOBAL.jobs);
    const forEachSegment = (job: Word, visit: (segment: Word, counter: Word) => void): void =>
      forRange(
        fixed.word(job, JOB.segments),
        fixed.word(job, JOB.segmentsEnd),
        SEGMENT.bytes,
        (segment) =>
          visit(
            segment,
            fixed.word(segment, SEGMENT.tile).mul(WORD_BYTES).add(GLOBAL.tileCounters),
          ),
      );
    const advance = (counter: Word): void =>
      store.word(counter, 0, load.word(counter).add(SEGMENT.bytes));

    const tileCount = fixed.word(GLOBAL.tilesPerRow).mul(fixed.word(GLOBAL.tileRows));
    store.zero(GLOBAL.tileCounters, tileCount.mul(WORD_BYTES));
    const linked = new Variable(firstJob);
    const time = new Variable(float(0));
    block((stop) =>
      forRange(firstJob, endJob, 1, (index) => {
        const job = jobAt(index);
        jump(stop, fixed.word(job, JOB.state).ne(JOB_STATE.done));
        forEachSegment(job, (_, counter) => advance(counter));
        const pixelTime = fixed.float(fixed.word(job, JOB.command), COMMAND.pixelTime);
        time.value = time.value.add(fixed.float(job, JOB.pixels).mul(pixelTime));
        linked.value = index.add(1);
      }),
    );
    store.word(GLOBAL.linkedJobs, 0, linked.value);
    store.lane(GLOBAL.tileTime, 0, time.value);

    listTiles(tileCount);
    forRange(firstJob, linked.value, 1, (index) =>
      forEachSegment(jobAt(index), (segment, counter) => {
        store.vector(load.word(counter), 0, fixed.ints(segment));
        advance(counter);
      }),
    );
  });
}

/** Lists the tiles that have segments, and turns their counters into write positions. */
function listTiles(tileCount: Word): void {
  const next = new Variable(fixed.word(GLOBAL.arenaEnd));
  store.word(GLOBAL.tileCount, 0, 0);
  forRange(0, tileCount, 1, (index) => {
    const counter = index.mul(WORD_BYTES).add(GLOBAL.tileCounters);
    const bytes = load.word(counter);
    when(bytes, () => {
      const listed = load.word(GLOBAL.tileCount);
      const tile = listed.mul(TILE.bytes).add(GLOBAL.tiles);
      const start = next.value;
      store.word(tile, TILE.index, index);
      store.word(tile, TILE.start, start);
      store.word(tile, TILE.end, start.add(bytes));
      store.word(tile, TILE.state, JOB_STATE.waiting);
      store.word(counter, 0, start);
      store.word(GLOBAL.tileCount, 0, listed.add(1));
      next.value = start.add(bytes);
    });
  });
}
