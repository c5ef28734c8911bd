import {
  atomic,
  load,
  type ModuleBuilder,
  returnIf,
  store,
  type Word,
  type WordLike,
  when,
} from '../../wasm/index.ts';
import { CACHE_LINE_BYTES, GLOBAL, SCRATCH } from '../layouts.ts';

/** Gives room in the arena. If there is none, it marks the job and returns from the caller. */
export type Allocate = (scratch: Word, bytes: WordLike) => Word;

export function arenaIsFull(): Word {
  return load.word(GLOBAL.arenaEnd).below(atomic.load(GLOBAL.arenaNext));
}

export function defineAllocate(module: ModuleBuilder): Allocate {
  const allocate = module.define('allocate', (scratch, bytes) => {
    store.word(scratch, SCRATCH.allocated, 0);
    // Testing first keeps failed requests from carrying the counter round past 2^32.
    when(arenaIsFull().not(), () => {
      // In whole cache lines, so that threads share none and a record spans few.
      const size = bytes.add(CACHE_LINE_BYTES - 1).and(-CACHE_LINE_BYTES);
      const address = atomic.add(GLOBAL.arenaNext, size);
      const end = load.word(GLOBAL.arenaEnd);
      const fits = address.below(end).and(size.below(end.sub(address)));
      store.word(scratch, SCRATCH.allocated, fits.select(address, 0));
    });
    when(load.word(scratch, SCRATCH.allocated).not(), () => {
      store.word(scratch, SCRATCH.outOfRoom, 1);
    });
  });
  return (scratch, bytes) => {
    allocate(scratch, bytes);
    const address = load.word(scratch, SCRATCH.allocated);
    returnIf(address.not());
    return address;
  };
}
