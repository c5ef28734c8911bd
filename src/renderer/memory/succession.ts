/**
 * Passes the memory from one copy of the package to the next. Jest loads a copy for each test file,
 * and the collector frees neither shared memory nor a finished file's objects soon enough.
 */
import { processWideObject } from '../threads/spawn.ts';

/** Other versions of the package read this too, so its shape must not change. */
export interface Legacy {
  readonly memory: WebAssembly.Memory;
  /** It is zero from here on. */
  readonly dirtyBytes: number;
}

const GIVE_UP = Symbol.for('cpugl.giveUpMemory');
const COPIES = Symbol.for('cpugl.copies');

/**
 * V8 keeps a finished file through a few full collections, and runs them more rarely as the heap
 * grows, so copies can pile up. A large array brings one on, and costs nothing while it is untouched.
 */
const COPIES_PER_COLLECTION = 3;
const BALLAST_BYTES = 128 << 20;

/**
 * Takes the memory of the copy before this one, if there is one and it can let go. The next copy
 * will call `giveUp` in turn.
 */
export function succeed(giveUp: () => Legacy | null): Legacy | null {
  const holder: { [GIVE_UP]?: () => Legacy | null; [COPIES]?: number } = processWideObject();
  const predecessor = holder[GIVE_UP];
  const copies = (holder[COPIES] ?? 0) + 1;
  Object.defineProperty(holder, GIVE_UP, { value: giveUp, configurable: true });
  Object.defineProperty(holder, COPIES, { value: copies, configurable: true });
  try {
    if (copies % COPIES_PER_COLLECTION === 0) new ArrayBuffer(BALLAST_BYTES);
    return predecessor?.() ?? null;
  } catch {
    // What goes wrong in a finished test file is no concern of this one.
    return null;
  }
}
