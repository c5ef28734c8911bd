/** What the snapshot matcher needs of a test runner. Vitest and Jest give it in the same shape. */
import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';

export type UpdateMode = 'all' | 'new' | 'none';
type Tally = 'added' | 'updated' | 'matched' | 'unmatched';

interface SnapshotState extends Record<Tally, number> {
  readonly snapshotUpdateState?: UpdateMode;
  readonly _updateSnapshot?: UpdateMode;
}

/** A matcher's `this`. */
export interface MatcherContext {
  readonly isNot?: boolean | undefined;
  readonly testPath?: string | undefined;
  readonly currentTestName?: string | undefined;
  readonly currentConcurrentTestName?: (() => string | undefined) | undefined;
  readonly assertionCalls?: number | undefined;
  readonly snapshotState?: unknown;
}

const MAX_NAME_LENGTH = 100;

/** `all` under the update flag, `none` in CI, and `new` otherwise. */
export function updateModeOf(context: MatcherContext): UpdateMode {
  const state = context.snapshotState as SnapshotState | undefined;
  return state?.snapshotUpdateState ?? state?._updateSnapshot ?? 'none';
}

/** Counts a picture in the runner's summary of snapshots. */
export function tally(context: MatcherContext, result: Tally): void {
  if (context.snapshotState) (context.snapshotState as SnapshotState)[result] += 1;
}

/** The path of a snapshot. */
export function snapshotPath(context: MatcherContext, name: string | undefined): string {
  const { testPath } = context;
  if (!testPath) throw new Error('toMatchPicture works only inside a test');
  const stem = fileStem(name?.replace(/\.png$/, '') ?? claimTestName(context));
  return join(dirname(testPath), '__pictures__', basename(testPath), `${stem}.png`);
}

/** The assertion at which each test used its own name. A retry comes back to the same one. */
const claims = new Map<string, number>();

function claimTestName(context: MatcherContext): string {
  const name = context.currentConcurrentTestName?.() ?? context.currentTestName;
  if (!name) throw new Error('toMatchPicture needs a name here, as the runner names no test');
  const key = `${context.testPath}\n${name}`;
  const assertion = context.assertionCalls ?? 0;
  if (assertion > (claims.get(key) ?? assertion)) {
    throw new Error(`The test "${name}" has several pictures: give toMatchPicture a name for each`);
  }
  claims.set(key, assertion);
  return name;
}

/** A name that loses more than its spaces gets a hash, so that it shares a file with no other. */
function fileStem(name: string): string {
  const words = name.replaceAll(' > ', ' ').replaceAll(' ', '-');
  const safe = words.replace(/[^\p{L}\p{N}_.-]+|^\./gu, '_').slice(0, MAX_NAME_LENGTH);
  if (safe === words && safe !== '') return safe;
  return `${safe}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}
