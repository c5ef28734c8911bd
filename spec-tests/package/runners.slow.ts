/** The matchers on the oldest and newest runners. `npm test` has Vitest 4 and Jest 30. */
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../tools/build/entries.ts';
import { testSnapshots } from '../host/matchers/runners.ts';
import { expectPageTestsToPass, withPageTests } from '../host/page/project.ts';
import { pack, succeed, temporaryFolder } from '../support/folders.ts';

const TYPED = {
  vitest: `import 'cpugl/vitest';
    import { expect } from 'vitest';
    await expect.poll(() => gl).toMatchPicture({ tolerance: 1 });`,
  jest: `import 'cpugl/jest';
    import { expect } from '@jest/globals';`,
};
const USES = `import createContext from 'cpugl';
  declare const gl: ReturnType<typeof createContext>;
  expect(gl).toMatchPicture('name', { tolerance: 1 });
  expect(gl).not.toHavePixel(0, 0, '#f00');
  await expect(Promise.resolve(gl)).resolves.toHaveNoGLError();
  // @ts-expect-error: a colour is not a number
  expect(gl).toHavePixel(0, 0, 7);`;

let tarball;

beforeAll(() => {
  ({ tarball } = pack());
});

// Vitest 5 needs a newer Node than cpugl does.
describe.each([
  ['vitest', '2.0.0', []],
  ['vitest', '5', ['node@24']],
  ['jest', '29', []],
])('%s %s', (runner, version, more) => {
  let project;
  beforeAll(() => {
    project = temporaryFolder({ 'package.json': '{}' });
    const packages = [tarball, `${runner}@${version}`, '@types/node@20', ...more];
    succeed(project.run('npm', ['install', '--force', ...packages]));
    const node = more.length > 0 ? project.path('node_modules/node/bin/node') : process.execPath;
    project.node = (args, variables) => project.run(node, args, variables);
  });

  testSnapshots(runner, () => project);

  test('the types compile', () => {
    project.write({ 'typed.mts': `${TYPED[runner]}\n${USES}` });
    const flags = '--strict --noEmit --skipLibCheck --module nodenext --types node'.split(' ');
    const result = project.run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'typed.mts']);
    expect(result).toEqual({ status: 0, output: '' });
  });
});

test('cpugl/page works on the newest Vitest and jsdom', () => {
  const project = temporaryFolder({ 'package.json': '{}' });
  const packages = ['vitest@5', 'jsdom@31', 'node@24', '@napi-rs/canvas@1', 'three'];
  succeed(project.run('npm', ['install', '--force', tarball, ...packages]));
  project.node = (args) => project.run(project.path('node_modules/node/bin/node'), args);
  expectPageTestsToPass(withPageTests(project), 'Vitest', 'jsdom');
});
