/** The snapshots that a release wrote pass as they are. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { JEST, userProject, VITEST } from '../support/folders.ts';

const RELEASED = 'fixtures/released/project';

function picturesIn(root) {
  const folder = join(root, '__pictures__');
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.png'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'hex')]));
}

test.each(Object.entries({ VITEST, JEST }))('%s, in CI', (_, command) => {
  const project = userProject();
  cpSync(RELEASED, project.root, { recursive: true });
  expect(project.node(command, { CI: 'true' })).toEqual({
    status: 0,
    output: expect.stringMatching(/Tests:? +25 passed/),
  });
  expect(picturesIn(project.root)).toEqual(picturesIn(RELEASED));
});
