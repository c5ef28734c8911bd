import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { publish, SCRIPT, test } from './page.ts';

const GREEN = [0, 255, 0, 255];

/** Answers a message with a pixel drawn by WebGL, or with null if there is no WebGL. */
const DRAW = `onmessage = ({ data: canvas }) => {
  const gl = (canvas ?? new OffscreenCanvas(1, 1)).getContext('webgl');
  if (!gl) return postMessage(null);
  gl.clearColor(0, 1, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  postMessage([...pixel]);
};`;

const ask = (page, url, type = 'classic') =>
  page.evaluate(
    ([script, options]) =>
      new Promise((resolve, reject) => {
        const worker = new Worker(script, options);
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage(null);
      }),
    [url, { type }],
  );

test.for(['classic', 'module'])('a %s worker gets WebGL', async (type, { page }) => {
  publish('draw.js', DRAW);
  expect(await ask(page, 'draw.js', type)).toEqual(GREEN);
});

test('so does one whose blob is revoked at once', async ({ page }) => {
  const pixel = await page.evaluate((code) => {
    const url = URL.createObjectURL(new Blob([code]));
    const worker = new Worker(url);
    URL.revokeObjectURL(url);
    worker.postMessage(null);
    return new Promise((resolve) => worker.addEventListener('message', (e) => resolve(e.data)));
  }, DRAW);
  expect(pixel).toEqual(GREEN);
});

test('a worker keeps its location, and finds files and workers beside it', async ({ page }) => {
  publish('draw.js', DRAW);
  publish('imported.js', 'self.imported = true;');
  publish(
    'outer.js',
    `importScripts('imported.js');
    const inner = new Worker('draw.js');
    inner.postMessage(null);
    inner.onmessage = async ({ data }) =>
      postMessage([location.pathname, location.search, imported, (await fetch('draw.js')).ok, data]);`,
  );
  expect(await ask(page, 'outer.js?a=1')).toEqual(['/outer.js', '?a=1', true, true, GREEN]);
});

test('a canvas that was sent to a worker shows what the worker draws', async ({ page }) => {
  publish('draw.js', DRAW);
  const canvas = await page.evaluateHandle(() => {
    const element = shownCanvas();
    const offscreen = element.transferControlToOffscreen();
    globalThis.worker = new Worker('draw.js');
    globalThis.worker.postMessage(offscreen, [offscreen]);
    return element;
  });
  await expect.poll(() => canvas.evaluate((it) => drawn(it)), { timeout: 20_000 }).toEqual(GREEN);
});

test('a page can keep cpugl out of its workers, and a worker can load it', async ({
  blankPage,
}) => {
  publish('draw.js', DRAW);
  publish('cpugl.js', readFileSync(SCRIPT));
  publish('loads.js', `importScripts('cpugl.js'); ${DRAW}`);
  await blankPage.goto('/index.html');
  await blankPage.evaluate(
    () => Object.assign(globalThis, { cpuglOptions: { workers: false } }) && 0,
  );
  await blankPage.addScriptTag({ url: 'cpugl.js' });
  expect(await ask(blankPage, 'draw.js')).toBe(null);
  expect(await ask(blankPage, 'loads.js')).toEqual(GREEN);
});
