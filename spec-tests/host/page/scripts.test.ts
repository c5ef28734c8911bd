/** `cpugl/page` in a script, with no test runner. */
import { cpSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadImage } from '../../../src/index.ts';
import { succeed, userProject } from '../../support/folders.ts';
import { link } from './project.ts';

function run(source, project = userProject(), variables = {}) {
  project.write({ 'script.mjs': source });
  return succeed(project.node(['script.mjs'], variables)).trim();
}

const SET_UP = "import { setUpPage } from 'cpugl/page'; const page = setUpPage();";
const workerOf = (source) =>
  `new Worker(URL.createObjectURL(new Blob([${JSON.stringify(source)}])))`;

test('the example draws a glTF file, with its texture', async () => {
  const project = userProject({ 'package.json': '{ "type": "module" }' });
  link(project, '@napi-rs/canvas');
  cpSync('examples/gltf-to-png.js', project.path('example.js'));
  cpSync('fixtures/libraries/assets/box.glb', project.path('a böx #1.glb'));
  expect(succeed(project.node(['example.js', 'a böx #1.glb', 'box.png']))).toBe('');

  const { data } = await loadImage(project.path('box.png'));
  const hues = new Set();
  for (let at = 0; at < data.length; at += 4) {
    const [red, green, blue] = data.subarray(at);
    if (Math.max(red, green, blue) - Math.min(red, green, blue) > 64) hues.add(red > blue);
  }
  expect(hues.size).toBe(2);
});

test('without a DOM, the import alone adds only what cpugl/register does', () => {
  const source = `import 'cpugl/page';
    console.log(typeof WebGL2RenderingContext, typeof Worker, typeof window, process.browser);`;
  expect(run(source)).toBe('function undefined undefined undefined');
});

test('WebGPU loads at its first use, and a script may bring its own', () => {
  const source = `${SET_UP} import { createRequire } from 'node:module';
    const isLoaded = () => /webgpu/.test(Object.keys(createRequire(import.meta.url).cache));
    console.log('gpu' in navigator, 'GPUDevice' in window, isLoaded());
    console.log(navigator.gpu instanceof GPU, isLoaded());
    navigator.gpu = 'own';
    console.log(navigator.gpu);`;
  // Without the code cache, all that is loaded shows in `require.cache`.
  expect(run(source, userProject(), { CPUGL_CACHE: 'off' })).toBe(
    'true true false\ntrue true\nown',
  );
});

test('a worker holds the process while it has work, and no longer', () => {
  const worker = workerOf('onmessage = ({ data }) => setTimeout(() => postMessage(data + 1), 200)');
  const source = `${SET_UP} const worker = ${worker};
    for (const number of [1, 2]) {
      worker.postMessage(number);
      console.log((await new Promise((resolve) => (worker.onmessage = resolve))).data);
    }`;
  expect(run(source)).toBe('2\n3');
});

test('close ends workers and frames, and puts the globals back', () => {
  const source = `import { setUpPage } from 'cpugl/page';
    const state = () => [fetch, Event, Request, URL.createObjectURL, globalThis.window, process.browser];
    const before = state();
    for (const round of [1, 2]) {
      const page = setUpPage();
      ${workerOf('setInterval(() => {}, 10)')};
      requestAnimationFrame(function loop() { requestAnimationFrame(loop); });
      await new Promise(requestAnimationFrame);
      page.close();
      console.log(state().every((each, at) => each === before[at]));
    }`;
  expect(run(source)).toBe('true\ntrue');
});

test('without a 2D renderer it says once what to install, and WebGL still works', () => {
  const source = `${SET_UP}
    const [first, second] = [1, 2].map(() => document.createElement('canvas'));
    console.warn(first.getContext('2d'), second.getContext('2d'), \`\${first.getContext('webgl')}\`);`;
  expect(run(source).split('\n')).toEqual([
    expect.stringContaining('@napi-rs/canvas'),
    'null null [object WebGLRenderingContext]',
  ]);
});

test('a media query list follows the size of the window', () => {
  const source = `${SET_UP}
    const list = matchMedia('print, (not (hover)) or (max-width: 500px)');
    list.onchange = ({ matches }) => console.log(matches, screen.width);
    for (const width of [501, 500, 499, 800]) {
      window.innerWidth = width;
      dispatchEvent(new Event('resize'));
    }`;
  expect(run(source)).toBe('true 500\nfalse 800');
});

test('without jsdom it says what to install', () => {
  const project = userProject({ 'script.mjs': SET_UP });
  rmSync(project.path('node_modules/jsdom'));
  expect(project.node(['script.mjs']).output).toContain('install the package jsdom');
});

/** A window whose `getContext` was replaced before the page is set up. */
const withOwn2d = (contextOf) => `import { createCanvas } from '@napi-rs/canvas';
  import { JSDOM } from 'jsdom';
  const { window } = new JSDOM('', { url: 'http://localhost/' });
  const added = Object.getOwnPropertyNames(window).filter((name) => !(name in globalThis));
  for (const name of [...added, 'Event']) globalThis[name] = window[name];
  HTMLCanvasElement.prototype.getContext = function () { return ${contextOf}; };
  await import('cpugl/page');
  const context = document.createElement('canvas').getContext('2d');
  context.fillRect(0, 0, 1, 1);
  console.log(context.isOwn, context.getImageData(0, 0, 1, 1).data[3]);`;

test.each([
  [
    'is kept',
    "Object.assign(createCanvas(this.width, this.height).getContext('2d'), { isOwn: 1 })",
    '1 255',
  ],
  [
    'gives way if it is a mock',
    '{ isOwn: 1, fillRect() {}, getImageData: () => ({}) }',
    'undefined 255',
  ],
])("the DOM's own 2D context %s", (_, contextOf, printed) => {
  const project = userProject();
  link(project, '@napi-rs/canvas');
  expect(run(withOwn2d(contextOf), project)).toBe(printed);
});

test('a page that is not used loads no decoder and no 2D renderer', () => {
  const project = userProject();
  link(project, '@napi-rs/canvas');
  const source = `${SET_UP} import { createRequire } from 'node:module';
    const files = Object.keys(createRequire(import.meta.url).cache);
    console.log(files.filter((path) => /napi-rs|pngjs|jpeg-js|codecs/.test(path)));`;
  expect(run(source, project)).toBe('[]');
});
