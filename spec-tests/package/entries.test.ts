/** How the built entry points load. `npm test` builds them first. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { succeed, userProject } from '../support/folders.ts';

const project = userProject();

function evaluate(folder, script) {
  const module = `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    ${script}`;
  folder.write({ 'script.mjs': module });
  return JSON.parse(succeed(folder.node(['script.mjs'])));
}

test.each(['cpugl', 'cpugl/webgpu', 'cpugl/d3d9', 'cpugl/opengl'])(
  '%s gives the same objects to require and to import',
  (name) => {
    const script = `const [required, imported] = [require('${name}'), await import('${name}')];
      console.log(JSON.stringify(Object.keys(required).map((key) => required[key] === imported[key])));`;
    expect(new Set(evaluate(project, script))).toEqual(new Set([true]));
  },
);

test('code for gl runs when the package is installed under that name', () => {
  const script = `import createGL, { WebGLRenderingContext } from 'gl';
    const required = require('gl');
    console.log(JSON.stringify([
      required === createGL,
      required(2, 2) instanceof WebGLRenderingContext,
      required.WebGLRenderingContext.SCISSOR_TEST,
    ]));`;
  expect(evaluate(userProject({}, 'gl'), script)).toEqual([true, true, 0x0c11]);
});

test("an ES module can import names from gl's inner CommonJS path", () => {
  const script = `import { createContext } from 'cpugl/src/javascript/node-index.js';
    console.log(createContext === require('cpugl'));`;
  expect(evaluate(project, script)).toBe(true);
});

/** The files that a script loads, and a way to count those that hold some text. */
function loadedBy(script) {
  const files = evaluate(
    project,
    `const fs = require('node:fs');
    const [read, files] = [fs.readFileSync, new Set()];
    fs.readFileSync = (file, ...rest) => (/[.]part[.]cjs$/.test(file) && files.add(file), read(file, ...rest));
    ${script}; console.log(JSON.stringify([...new Set([...files, ...Object.keys(require.cache)])]));`,
  );
  const texts = files.map((file) => readFileSync(file, 'utf8').replaceAll('\\\n', ''));
  return { files, copiesOf: (text) => texts.filter((each) => each.includes(text)).length };
}

const CORE = ['past the limit of 2 GiB', 'loseContext was called'];
const OTHER_APIS = ['getCompilationInfo(', 'function Direct3DCreate9(', 'glBegin'];

test('a WebGL user loads no other API and no package', () => {
  const { files, copiesOf } = loadedBy("require('cpugl')(1, 1).finish()");
  expect([...CORE, ...OTHER_APIS].map(copiesOf)).toEqual([1, 1, 0, 0, 0]);
  expect(files.filter((path) => !/cpugl.dist/.test(path))).toEqual([]);
});

test('a WebGPU user without images loads no WebGL', () => {
  const { copiesOf } = loadedBy("await require('cpugl/webgpu').create().requestAdapter()");
  expect([...CORE, ...OTHER_APIS].map(copiesOf)).toEqual([1, 0, 1, 0, 0]);
});

test('`require` never makes a second copy of what the loader has loaded', () => {
  const script = `await import('cpugl'); await import('cpugl/register'); await import('cpugl/webgpu');
    console.log(JSON.stringify(Object.keys(require.cache).filter((file) => /[.]part[.]/.test(file))));`;
  expect(evaluate(project, script)).toEqual([]);
});

test('a stack trace names its functions', () => {
  const script = `try { require('cpugl')(1e6, 1); } catch ({ stack }) { console.log(JSON.stringify(stack)); }`;
  expect(evaluate(project, script)).toMatch(/at Lifecycle.checkSize .*at createContext /s);
});

test('all entry points share one copy of the core', () => {
  const entries = ['', '/register', '/webgpu', '/d3d9', '/opengl'];
  const loads = entries.map((entry) => `require('cpugl${entry}'); await import('cpugl${entry}')`);
  const { copiesOf } = loadedBy(loads.join(';'));
  expect([...CORE, ...OTHER_APIS].map(copiesOf)).toEqual([1, 1, 1, 1, 1]);
});
