import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { link } from './host/page/project.ts';
import { JEST, userProject, VITEST } from './support/folders.ts';
import { bytesOfPng } from './support/pictures.ts';

/** A page's JavaScript examples, by the file name in the first line of each. */
function examplesOf(page) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```js\n(.*?)^```/gms)];
  return Object.fromEntries(
    blocks.map(([, code]) => {
      expect(code).toMatch(/^\/\/ [\w.-]+\n/);
      return [code.slice('// '.length, code.indexOf('\n')), code];
    }),
  );
}

const passing = (tests) => ({
  status: 0,
  output: expect.stringMatching(new RegExp(`Tests:? +${tests} passed`)),
});

test("the README's test passes, and then passes against its own snapshot", () => {
  const project = userProject(examplesOf('README.md'));
  link(project, '@napi-rs/canvas');
  cpSync('fixtures/libraries/assets/checker.png', project.path('public/crate.png'));
  expect(project.node(VITEST)).toEqual(passing(1));
  expect(project.node(VITEST, { CI: 'true' })).toEqual(passing(1));
});

test("the guide's examples pass, and print what it says", () => {
  const project = userProject(examplesOf('docs/testing.md'));
  const result = project.node(VITEST);
  expect(result).toEqual(passing(6));
  expect(project.node(JEST)).toEqual(passing(1));
  expect(existsSync(project.path('__pictures__/cube.test.js/a-cube.png'))).toBe(true);

  const [, printed] = /^```text\n(.*?)^```/ms.exec(readFileSync('docs/testing.md', 'utf8'));
  const withoutPlaces = (text) => text.replace(/\S*(history.test.js):\d+:\d+/g, '$1');
  expect(withoutPlaces(result.output)).toContain(withoutPlaces(printed));
});

test("the page's script draws", () => {
  const project = userProject(examplesOf('docs/page.md'));
  cpSync('fixtures/libraries/assets/box.glb', project.path('models/box.glb'));
  expect(project.node(['draw.mjs']).status).toBe(0);
  expect(new Set(bytesOfPng(readFileSync(project.path('box.png')))).size).toBeGreaterThan(4);
});

test('the example for gl runs', () => {
  const project = userProject(examplesOf('docs/moving-from-gl.md'), 'gl');
  expect(project.node(['from-gl.cjs'])).toEqual({ status: 0, output: '' });
});

test('the README lists every page, and each link works in the installed package', () => {
  const pages = readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name));
  const linksOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g)].map(([, link]) =>
      join(dirname(page), link),
    );
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages));
  const isCarried = (path) => existsSync(path) && /^(docs\/|README.md$|LICENSE$)/.test(path);
  expect(['README.md', ...pages].flatMap(linksOf).filter((path) => !isCarried(path))).toEqual([]);
});
