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

/** The files that a script loads, and a way to count those that hold some text. */
function loadedBy(script) {
  const files = evaluate(
    project,
    `${script}; console.log(JSON.stringify(Object.keys(require.cache)));`,
  );
  const texts = files.map((file) => readFileSync(file, 'utf8'));
  return { files, copiesOf: (text) => texts.filter((each) => each.includes(text)).length };
}

const CORE = ['var Renderer = class', 'var Lifecycle = class'];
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

test('all entry points share one copy of the core', () => {
  const entries = ['', '/register', '/webgpu', '/d3d9', '/opengl'];
  const loads = entries.map((entry) => `require('cpugl${entry}'); await import('cpugl${entry}')`);
  const { copiesOf } = loadedBy(loads.join(';'));
  expect([...CORE, ...OTHER_APIS].map(copiesOf)).toEqual([1, 1, 1, 1, 1]);
});
