import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { JEST, VITEST } from '../../support/folders.ts';

const FOUR = [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 128];

export function link(project, name) {
  const path = project.path(`node_modules/${name}`);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(resolve('node_modules', name), path, 'junction');
}

/** Puts the tests of `cases` in a project. They say what a page must do in any runner. */
export function withPageTests(project) {
  cpSync('spec-tests/host/page/cases', project.root, { recursive: true });
  const four = Object.assign(new PNG({ width: 2, height: 2 }), { data: Buffer.from(FOUR) });
  project.write({
    'public/four.png': PNG.sync.write(four),
    'public/grüß 100%.txt': 'found',
    'public/data.json': '{"list":[1,2]}',
  });
  return project;
}

const JEST_ENVIRONMENTS = { jsdom: 'jsdom', 'happy-dom': '@happy-dom/jest-environment' };

/** Gives the command that runs the project's tests. */
export function configured(project, runner, environment, setupFiles) {
  const vitest = { test: { globals: true, environment, setupFiles, testTimeout: 60_000 } };
  const testEnvironment = JEST_ENVIRONMENTS[environment];
  const jest = { testEnvironment, setupFiles, transform: {}, testTimeout: 60_000 };
  project.write({
    'vitest.config.mjs': `export default ${JSON.stringify(vitest)};`,
    'jest.config.json': JSON.stringify(jest),
  });
  return runner === 'Vitest' ? VITEST : JEST;
}

export function expectPageTestsToPass(project, runner, environment) {
  const command = configured(project, runner, environment, ['./mock.cjs', 'cpugl/page']);
  const { status, output } = project.node(command);
  expect(status, output).toBe(0);
  expect(output).toMatch(/Test (Files|Suites):? +6 passed/);
  expect(output).not.toMatch(/not implemented|did not exit|prevents .* from exiting/i);
}
