/** What one run of a test file has done with its pictures. */
import { cached, type SnapshotState, type Tally, type Test } from './runner.ts';

/** One test's use of one file. Polling and retries come back to the same entry. */
export interface Use {
  /** Null outside any test. */
  readonly test: Test | null;
  /** The name that led to the file. */
  readonly name: string;
  readonly path: string;
  attempt: number;
  /** Null while there is nothing to count. */
  tally: Tally | null;
}

export const isAccepted = ({ tally }: Use): boolean => tally !== null && tally !== 'unmatched';

/**
 * The runner reads its counts after it has saved its own snapshots, so pictures are added then. A
 * mismatch that a test has outlived must not count: it would make Jest's exit code 1.
 */
export const usesIn = cached((state: SnapshotState): Use[] => {
  const uses: Use[] = [];
  const { save } = state;
  state.save = () => {
    for (const { tally, test } of uses.splice(0)) {
      if (tally && (tally !== 'unmatched' || test?.result === 'failed')) state[tally] += 1;
    }
    return save?.call(state);
  };
  return uses;
});
