/**
 * Passes the memory from one copy of the package to the next. Jest loads a copy for each test file,
 * and the collector frees neither shared memory nor a finished file's objects soon enough.
 */
import { collectGarbage, processWideObject } from '../threads/spawn.ts';

/** Other versions of the package read this too, so its shape must not change. */
export interface Legacy {
  readonly memory: WebAssembly.Memory;
  /** It is zero from here on. */
  readonly dirtyBytes: number;
}

const GIVE_UP = Symbol.for('cpugl.giveUpMemory');
const COPIES = Symbol.for('cpugl.copies');

/** V8's incremental collections can keep dozens of finished files, and each holds a whole copy. */
const COPIES_PER_COLLECTION = 8;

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
  if (copies % COPIES_PER_COLLECTION === 0) collectGarbage();
  try {
    return predecessor?.() ?? null;
  } catch {
    // What goes wrong in a finished test file is no concern of this one.
    return null;
  }
}
