/** Chooses the file of a picture, so that no two tests have the same one unless they name it. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Use } from './ledger.ts';
import { distinctStem, folded, isPortable, plainStem } from './names.ts';
import { cached, type MatcherContext, type Position, reportedName, type Test } from './runner.ts';

export interface SnapshotFile {
  readonly name: string;
  readonly path: string;
  /** Where the picture may have been saved while tests could share files. It is only read. */
  readonly formerPath: string;
  /** The start of the paths of a failure's pictures. */
  readonly evidence: string;
}

const stemsOf = cached(({ name }: Test) => {
  const plain = plainStem(name);
  return { plain, folded: folded(plain) };
});

export function chooseFile(
  context: MatcherContext,
  position: Position | null,
  givenName: string | undefined,
  uses: readonly Use[],
): SnapshotFile {
  const { testPath } = context;
  if (!testPath) throw new Error('toMatchPicture works only inside a test');
  const given = givenName?.replace(/\.png$/, '');
  const name = given ?? (position?.test.name || reportedName(context) || null);
  if (name === null) {
    throw new Error('toMatchPicture needs a name here, as the runner names no test');
  }
  const folder = join(dirname(testPath), '__pictures__', basename(testPath));
  const pathOf = (stem: string) => join(folder, `${stem}.png`);

  // Among tests, a plain name goes to the first in the file, whichever of them run and whenever.
  const plain = plainStem(name);
  const key = folded(plain);
  const rivals = given === undefined ? testsBefore(position) : [];
  const alike = rivals.filter((rival) => stemsOf(rival).folded === key);
  const namesakes = alike.filter((rival) => rival.name === name).length;
  const distinct = distinctStem(name, namesakes);
  const isAnothers = (use: Use) =>
    use.name !== name || (namesakes > 0 && use.test !== position?.test);

  const takesPlain = (): boolean => {
    const files = existsSync(folder) ? readdirSync(folder) : [];
    if (files.includes(`${distinct}.png`)) return false;
    if (uses.some((use) => use.path === pathOf(plain) && isAnothers(use))) return false;
    if (files.includes(`${plain}.png`)) {
      // A rival that has passed without using the file has no claim to it.
      return alike.every((rival) => stemsOf(rival).plain !== plain || rival.result === 'passed');
    }
    const taken = folded(`${plain}.png`);
    return isPortable(plain) && alike.length === 0 && !files.some((file) => folded(file) === taken);
  };
  const stem = takesPlain() ? plain : distinct;
  return {
    name,
    path: pathOf(stem),
    formerPath: pathOf(plainStem(given ?? reportedName(context) ?? name)),
    evidence: join(folder, '__failed__', isPortable(stem) ? stem : distinct),
  };
}

function testsBefore(position: Position | null): readonly Test[] {
  return position?.tests.slice(0, position.tests.indexOf(position.test)) ?? [];
}
