/**
 * Copies some of a tile's list into the thread's scratch, and brings its primitives into the cache.
 *
 * A large draw reaches a tile as a few primitives from each of many jobs. Joined, they fill the
 * pixel routine's vectors in fewer calls. They are also scattered, and many are in another core's
 * cache: a tight loop over them all lets those misses overlap, where the rasterizer would wait for each.
 */
import {
  block,
  type Call,
  fixed,
  forRange,
  jump,
  load,
  type ModuleBuilder,
  store,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  word,
} from '../../wasm/index.ts';
import {
  CACHE_LINE_BYTES,
  COMMAND,
  DRAW,
  GATHERED_ENTRIES,
  GATHERED_SEGMENTS,
  SCRATCH,
  SEGMENT,
  SEGMENT_ORIGINAL,
} from '../layouts.ts';
import { cornersOf } from '../raster/setup.ts';

/** A thread shows that it is alive between segments, so they must not grow without end. */
const LONGEST_JOINED = 512 * WORD_BYTES;
/** Most segments are no longer, so copying this much at any rate spares a mispredicted loop. */
const ALWAYS_COPIED = 2 * VECTOR_BYTES;

/** It sets `SCRATCH.gatheredEnd`, and `SCRATCH.ungathered` to the first segment that it has left. */
export function defineGather(module: ModuleBuilder): Call {
  return module.define('gather', (scratch, start, end) => {
    const sum = new Variable(word(0));
    const touch = (address: Word, offset = 0): void => {
      sum.value = sum.value.add(load.word(address, offset));
    };
    const [segments, entries] = [SCRATCH.segments, SCRATCH.entries].map((at) => scratch.add(at));
    const stop = start.add(end.sub(start).min(GATHERED_SEGMENTS * SEGMENT.bytes));
    forRange(start, stop, SEGMENT.bytes, (segment) => {
      const command = fixed.word(segment, SEGMENT.command);
      for (let at = 0; at <= DRAW.bytes; at += CACHE_LINE_BYTES) touch(command, at);
      touch(fixed.word(segment, SEGMENT.start));
    });

    const next = new Variable(start);
    const last = new Variable(segments.sub(SEGMENT.bytes));
    const [lastCommand, lastStart, entriesEnd] = [word(0), entries, entries].map(
      (first) => new Variable(first),
    );
    block((full) =>
      forRange(start, stop, SEGMENT.bytes, (segment) => {
        const [command, from, fromEnd] = [SEGMENT.command, SEGMENT.start, SEGMENT.end].map((at) =>
          fixed.word(segment, at),
        );
        const [to, bytes] = [entriesEnd.value, fromEnd.sub(from)];
        jump(full, to.sub(entries).ge(GATHERED_ENTRIES * WORD_BYTES));
        const copy = (at: Word): void => store.vector(to.add(at), 0, fixed.ints(from.add(at)));
        for (let at = 0; at < ALWAYS_COPIED; at += VECTOR_BYTES) copy(word(at));
        forRange(ALWAYS_COPIED, bytes, VECTOR_BYTES, copy);

        const joins = command
          .eq(lastCommand.value)
          .and(to.sub(lastStart.value).lt(LONGEST_JOINED))
          .and(fixed.word(command, COMMAND.counter).not());
        last.value = last.value.add(joins.select(0, SEGMENT.bytes));
        lastStart.value = joins.select(lastStart.value, to);
        lastCommand.value = command;
        entriesEnd.value = to.add(bytes);
        next.value = segment.add(SEGMENT.bytes);
        store.word(last.value, SEGMENT_ORIGINAL, segment);
        store.word(last.value, SEGMENT.command, command);
        store.word(last.value, SEGMENT.start, lastStart.value);
        store.word(last.value, SEGMENT.end, entriesEnd.value);
      }),
    );
    store.word(scratch, SCRATCH.gatheredEnd, last.value.add(SEGMENT.bytes));
    store.word(scratch, SCRATCH.ungathered, next.value);

    forRange(entries, entriesEnd.value, WORD_BYTES, (entry) => touch(load.word(entry)));
    forRange(entries, entriesEnd.value, WORD_BYTES, (entry) => {
      for (const vertex of cornersOf(load.word(entry))) touch(vertex);
    });
    store.word(scratch, SCRATCH.prefetched, sum.value);
  });
}
