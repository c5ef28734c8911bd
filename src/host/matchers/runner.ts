/** What the snapshot matcher needs of a test runner. */

export type UpdateMode = 'all' | 'new' | 'none';
export type Tally = 'added' | 'updated' | 'matched' | 'unmatched';

/** Vitest and Jest have one of these for each run of a test file, in the same shape. */
export interface SnapshotState extends Record<Tally, number> {
  readonly snapshotUpdateState?: UpdateMode;
  readonly _updateSnapshot?: UpdateMode;
  save?(): unknown;
}

/** A matcher's `this`. */
export interface MatcherContext {
  readonly isNot?: boolean | undefined;
  readonly testPath?: string | undefined;
  readonly currentTestName?: string | undefined;
  readonly currentConcurrentTestName?: (() => string | undefined) | undefined;
  readonly currentTestIdentity?: (() => unknown) | undefined;
  readonly snapshotState?: unknown;
}

/** A live view of one test. A test has only one, so they can be compared. */
export interface Test {
  /** With the names of the groups that it is in. */
  readonly name: string;
  /** It is a `test.failing` or a `test.fails`. */
  readonly expectsFailure: boolean;
  /** It grows with each retry. */
  readonly attempt: number;
  /** Null until it has ended, and for good if it is skipped. */
  readonly result: 'passed' | 'failed' | null;
}

/** Where an assertion is made. */
export interface Position {
  readonly test: Test;
  /** All tests of the file, in the order in which they are written. */
  readonly tests: readonly Test[];
}

/** It gives null outside any test, as in `beforeAll`. */
export type Locator = (context: MatcherContext) => Position | null;

/** `all` under the update flag, `none` in CI, and `new` otherwise. */
export function updateModeOf(context: MatcherContext): UpdateMode {
  const state = context.snapshotState as SnapshotState | undefined;
  return state?.snapshotUpdateState ?? state?._updateSnapshot ?? 'none';
}

/** The name that the runner tells to matchers. Vitest 2 and 3 mix up those of concurrent tests. */
export function reportedName(context: MatcherContext): string | undefined {
  return context.currentConcurrentTestName?.() ?? context.currentTestName;
}

/** Makes each key's value once. */
export function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}
