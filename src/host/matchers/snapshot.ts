import { existsSync, rmSync } from 'node:fs';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { reasonOf, writeWhole } from '../files.ts';
import { readImage } from '../images/load.ts';
import { toImageData } from '../images/pixels.ts';
import { toPNG } from '../images/png.ts';
import { comparePictures } from './compare.ts';
import { isAccepted, type Use, usesIn } from './ledger.ts';
import { checkOptions, type Outcome } from './outcome.ts';
import {
  type Locator,
  type MatcherContext,
  type SnapshotState,
  type Test,
  type UpdateMode,
  updateModeOf,
} from './runner.ts';
import { chooseFile, type SnapshotFile } from './snapshot-file.ts';
import type { PictureOptions } from './types.ts';

const OPTIONS = { tolerance: 255, threshold: 1, maxDifferentPixels: Number.POSITIVE_INFINITY };
const EVIDENCE = ['expected', 'actual', 'difference'] as const;
type Evidence = (typeof EVIDENCE)[number];

const ADVICE_TO_UPDATE = 'Run the tests with -u to accept the actual picture.';

interface Mismatch {
  readonly path: string;
  readonly reason: string;
  readonly evidence: Partial<Record<Evidence, Picture>>;
}

/** One call of the matcher. */
interface Assertion {
  readonly actual: Picture;
  readonly options: PictureOptions;
  readonly file: SnapshotFile;
  readonly test: Test | null;
  readonly mode: UpdateMode;
}

/** `toMatchPicture`, for one runner. */
export function pictureMatcher(locate: Locator) {
  return function toMatchPicture(
    this: MatcherContext,
    target: object,
    nameOrOptions?: string | PictureOptions,
    optionsAfterName?: PictureOptions,
  ): Outcome {
    if (this.isNot) throw new Error('toMatchPicture cannot be used with .not');
    const isNamed = typeof nameOrOptions === 'string';
    const options = (isNamed ? optionsAfterName : (nameOrOptions ?? optionsAfterName)) ?? {};
    checkOptions('toMatchPicture', options, OPTIONS);
    const actual = toImageData(target);
    const position = locate(this);
    const uses = this.snapshotState ? usesIn(this.snapshotState as SnapshotState) : [];
    const file = chooseFile(this, position, isNamed ? nameOrOptions : undefined, uses);
    const test = position?.test ?? null;
    const assertion = { actual, options, file, test, mode: updateModeOf(this) };
    const failure = test?.expectsFailure ? compareOnly(assertion) : settle(assertion, uses);
    return { pass: failure === null, message: () => failure ?? `The picture matches ${file.path}` };
  };
}

/** A test that is meant to fail shows a known bug, which must not become the reference. */
function compareOnly(assertion: Assertion): string | null {
  const mismatch = mismatchOf(assertion);
  return mismatch && headline(mismatch).join('\n');
}

/** Compares, writes what the mode allows and notes the result. Gives a failure's message. */
function settle(assertion: Assertion, uses: Use[]): string | null {
  const { actual, file, mode } = assertion;
  for (const kind of EVIDENCE) rmSync(evidencePath(file, kind), { force: true });
  const use = currentUse(assertion, uses);
  const exists = existsSync(file.path);
  const mismatch = mismatchOf(assertion);
  // What this run has accepted stays, or the last picture would silently replace the others.
  const keeper = uses.find((other) => other.path === file.path && isAccepted(other));
  const mayWrite = exists ? mismatch && mode === 'all' && !keeper : mode !== 'none';

  if (mayWrite) {
    writeWhole(file.path, toPNG(actual));
    use.tally = exists ? 'updated' : 'added';
    return null;
  }
  if (!isAccepted(use)) use.tally = mismatch ? 'unmatched' : 'matched';
  if (!mismatch) return null;
  const advice = keeper ? adviceOnSharing(keeper, use) : ADVICE_TO_UPDATE;
  return [...headline(mismatch), ...writeEvidence(file, mismatch), advice].join('\n');
}

function currentUse({ file: { name, path }, test }: Assertion, uses: Use[]): Use {
  const attempt = test?.attempt ?? 0;
  const use = uses.find((other) => other.path === path && other.test === test);
  if (!use) {
    const first = { test, name, path, attempt, tally: null };
    uses.push(first);
    return first;
  }
  if (use.attempt === attempt) return use;
  // A retry starts afresh: a picture that the failed attempt added is no reference.
  const isShared = uses.some((other) => other !== use && other.path === path);
  if (use.tally === 'added' && !isShared) rmSync(path, { force: true });
  return Object.assign(use, { attempt, tally: null });
}

function adviceOnSharing(keeper: Use, use: Use): string {
  const owner = keeper.test ? `The test "${keeper.test.name}"` : 'A hook';
  return keeper === use
    ? `${owner} has several pictures: give toMatchPicture a name for each.`
    : `${owner} has another picture under the name "${use.name}": give each its own name.`;
}

function mismatchOf({ actual, options, file }: Assertion): Mismatch | null {
  const path = [file.path, file.formerPath].find((candidate) => existsSync(candidate));
  if (!path) {
    const reason =
      'There is no such snapshot, and none is written in CI or for an expected failure';
    return { path: file.path, reason, evidence: { actual } };
  }
  let expected: Picture;
  try {
    expected = readImage(path);
  } catch (error) {
    return { path, reason: reasonOf(error), evidence: { actual } };
  }
  const { count, largest, draw } = comparePictures(expected, actual, options);
  const [size, expectedSize] = [actual, expected].map(({ width, height }) => `${width}x${height}`);
  if (size === expectedSize && count <= (options.maxDifferentPixels ?? 0)) return null;
  const reason =
    size === expectedSize
      ? `${count} of ${actual.width * actual.height} pixels differ, by up to ${largest} in a channel`
      : `The size is ${size}, but the snapshot's is ${expectedSize}`;
  return { path, reason, evidence: { expected, actual, difference: draw() } };
}

function headline({ path, reason }: Mismatch): string[] {
  return [`The picture does not match ${path}`, `${reason}.`];
}

/** Gives a line that says where each picture is. */
function writeEvidence(file: SnapshotFile, { evidence }: Mismatch): string[] {
  return EVIDENCE.flatMap((kind) => {
    const picture = evidence[kind];
    if (!picture) return [];
    writeWhole(evidencePath(file, kind), toPNG(picture));
    return `  ${`${kind}:`.padEnd(12)}${evidencePath(file, kind)}`;
  });
}

function evidencePath({ evidence }: SnapshotFile, kind: Evidence): string {
  return `${evidence}.${kind}.png`;
}
