import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { reasonOf, writeWhole } from '../files.ts';
import { readImage } from '../images/load.ts';
import { toImageData } from '../images/pixels.ts';
import { toPNG } from '../images/png.ts';
import { comparePictures } from './compare.ts';
import { checkOptions, type Outcome } from './outcome.ts';
import { type MatcherContext, snapshotPath, tally, updateModeOf } from './runner.ts';
import type { PictureOptions } from './types.ts';

const OPTIONS = { tolerance: 255, threshold: 1, maxDifferentPixels: Number.POSITIVE_INFINITY };
const EVIDENCE = ['expected', 'actual', 'difference'] as const;
type Evidence = (typeof EVIDENCE)[number];

interface Mismatch {
  readonly reason: string;
  readonly evidence: Partial<Record<Evidence, Picture>>;
}

export function toMatchPicture(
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
  const path = snapshotPath(this, isNamed ? nameOrOptions : undefined);
  for (const kind of EVIDENCE) rmSync(evidencePath(path, kind), { force: true });

  const exists = existsSync(path);
  const mismatch = exists ? mismatchOf(path, actual, options) : missing(actual);
  const mode = updateModeOf(this);
  if (!mismatch) {
    tally(this, 'matched');
  } else if (mode === 'all' || (mode === 'new' && !exists)) {
    writeWhole(path, toPNG(actual));
    tally(this, exists ? 'updated' : 'added');
  } else {
    tally(this, 'unmatched');
    const message = explain(path, mismatch);
    return { pass: false, message: () => message };
  }
  return { pass: true, message: () => `The picture matches ${path}` };
}

function missing(actual: Picture): Mismatch {
  return { reason: 'There is no such snapshot, and none is written in CI', evidence: { actual } };
}

function mismatchOf(path: string, actual: Picture, options: PictureOptions): Mismatch | null {
  let expected: Picture;
  try {
    expected = readImage(path);
  } catch (error) {
    return { reason: reasonOf(error), evidence: { actual } };
  }
  const { count, largest, draw } = comparePictures(expected, actual, options);
  const [size, expectedSize] = [actual, expected].map(({ width, height }) => `${width}x${height}`);
  if (size === expectedSize && count <= (options.maxDifferentPixels ?? 0)) return null;
  const reason =
    size === expectedSize
      ? `${count} of ${actual.width * actual.height} pixels differ, by up to ${largest} in a channel`
      : `The size is ${size}, but the snapshot's is ${expectedSize}`;
  return { reason, evidence: { expected, actual, difference: draw() } };
}

/** Writes the evidence, and says where it is. */
function explain(path: string, { reason, evidence }: Mismatch): string {
  const lines = [`The picture does not match ${path}`, `${reason}.`];
  for (const kind of EVIDENCE) {
    const picture = evidence[kind];
    if (!picture) continue;
    writeWhole(evidencePath(path, kind), toPNG(picture));
    lines.push(`  ${`${kind}:`.padEnd(12)}${evidencePath(path, kind)}`);
  }
  return [...lines, 'Run the tests with -u to accept the actual picture.'].join('\n');
}

function evidencePath(snapshot: string, kind: Evidence): string {
  return join(dirname(snapshot), '__failed__', `${basename(snapshot, '.png')}.${kind}.png`);
}
