import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { draw as d3d9 } from '../examples/four-apis/d3d9.js';
import { draw as opengl } from '../examples/four-apis/opengl.js';
import { SCISSOR, WIDTH } from '../examples/four-apis/scene.js';
import { draw as webgl } from '../examples/four-apis/webgl.js';
import { draw as webgpu } from '../examples/four-apis/webgpu.js';
import { toImageData } from '../src/index.ts';
import { userProject } from './support/folders.ts';
import { pixelAt } from './support/pictures.ts';

vi.mock('cpugl', () => import('../src/index.ts'));
vi.mock('cpugl/webgpu', () => import('../src/host/webgpu/index.ts'));
vi.mock('cpugl/d3d9', () => import('../src/d3d9/index.ts'));
vi.mock('cpugl/opengl', () => import('../src/opengl/index.ts'));

test.each(Object.entries({ webgpu, d3d9, opengl }))(
  '%s gives the very bytes that WebGL does',
  async (_, draw) => {
    const { data } = toImageData(await draw());
    const unlike = toImageData(webgl()).data.filter((byte, at) => byte !== data[at]);
    expect(unlike.length).toBe(0);
  },
);

test('the scene is cut on all four sides of its scissor rectangle', () => {
  const window = opengl();
  const background = pixelAt(window).join();
  const { data } = toImageData(window);
  const drawn = [...Array(data.length / 4).keys()].filter(
    (at) => data.subarray(4 * at, 4 * at + 4).join() !== background,
  );
  const [xs, ys] = [drawn.map((at) => at % WIDTH), drawn.map((at) => Math.floor(at / WIDTH))];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  expect({
    left,
    top,
    width: Math.max(...xs) + 1 - left,
    height: Math.max(...ys) + 1 - top,
  }).toEqual(SCISSOR);
});

test.each(['d3d9', 'opengl', 'scissor'])(
  'the example in docs/%s.md prints what it says',
  (page) => {
    const [, code] = /^```js\n(.*?)^```/ms.exec(readFileSync(`docs/${page}.md`, 'utf8'));
    const output = [...code.matchAll(/^console.log.* \/\/ (.*\n)/gm)]
      .map(([, line]) => line)
      .join('');
    expect(userProject({ 'example.mjs': code }).node(['example.mjs'])).toEqual({
      status: 0,
      output,
    });
  },
);
