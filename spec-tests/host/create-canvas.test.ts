import { expect, test } from 'vitest';
import { createCanvas, loadImage, toImageData } from '../../src/index.ts';
import { fill } from '../support/drawing.ts';

const nextEvent = (canvas, type) =>
  new Promise((resolve) => canvas.addEventListener(type, resolve, { once: true }));

test('a canvas has one context, antialiased as in a browser', () => {
  const canvas = createCanvas();
  const gl = canvas.getContext('webgl');
  expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([300, 150]);
  expect(gl.canvas).toBe(canvas);
  expect(gl.getContextAttributes().antialias).toBe(true);
  expect(canvas.getContext('experimental-webgl')).toBe(gl);
  expect(canvas.getContext('2d')).toBeNull();
});

test('a new size clears the drawing buffer and keeps the viewport', () => {
  const canvas = createCanvas(2, 1);
  const gl = canvas.getContext('webgl');
  fill(gl, 1, 1, 1, 1);
  canvas.width = 3.7;
  expect(toImageData(canvas)).toEqual({ width: 3, height: 1, data: new Uint8ClampedArray(12) });
  expect([...gl.getParameter(gl.VIEWPORT)]).toEqual([0, 0, 2, 1]);
  canvas.height = -1;
  expect(gl.drawingBufferHeight).toBe(150);
});

test('webgl2 gives a WebGL 2 context', () => {
  const gl = createCanvas().getContext('webgl2');
  expect([String(gl), gl.getParameter(gl.VERSION)]).toEqual([
    '[object WebGL2RenderingContext]',
    'WebGL 2.0 (cpugl)',
  ]);
});

test('with webgl2: false, it gives null and an event that says why', async () => {
  const canvas = createCanvas(1, 1, { webgl2: false });
  const event = nextEvent(canvas, 'webglcontextcreationerror');
  expect(canvas.getContext('webgl2')).toBeNull();
  expect((await event).statusMessage).toContain('turned off by the option webgl2');
  expect(canvas.getContext('webgl')).not.toBeNull();
});

test('loss and restoration fire their events', async () => {
  const canvas = createCanvas(1, 1);
  const gl = canvas.getContext('webgl');
  const control = gl.getExtension('WEBGL_lose_context');
  canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
  control.loseContext();
  await nextEvent(canvas, 'webglcontextlost');
  control.restoreContext();
  await nextEvent(canvas, 'webglcontextrestored');
  expect(gl.isContextLost()).toBe(false);
});

test.each([
  [true, [85, 0, 255, 153]],
  [false, [51, 0, 153, 153]],
])('a PNG has straight alpha when premultipliedAlpha is %s', async (premultipliedAlpha, pixel) => {
  const canvas = createCanvas(1, 1);
  fill(canvas.getContext('webgl', { premultipliedAlpha }), 0.2, 0, 0.6, 0.6);
  expect([...(await loadImage(canvas.toBuffer())).data]).toEqual(pixel);
  expect([...(await loadImage(canvas.toDataURL())).data]).toEqual(pixel);
});

test('a JPEG is laid over black', async () => {
  const canvas = createCanvas(8, 8);
  fill(canvas.getContext('webgl', { premultipliedAlpha: false }), 1, 1, 1, 0.4);
  const url = canvas.toDataURL('image/jpeg', 1);
  expect(url).toMatch(/^data:image\/jpeg;base64,/);
  expect([...(await loadImage(url)).data.subarray(0, 4)]).toEqual([102, 102, 102, 255]);
});

test('a canvas without a context is transparent, and an empty one has no data', async () => {
  expect([...(await loadImage(createCanvas(1, 1).toBuffer())).data]).toEqual([0, 0, 0, 0]);
  expect(createCanvas(0, 5).toDataURL()).toBe('data:,');
  expect(() => createCanvas(0, 5).toBuffer()).toThrow('0x5');
  expect(() => createCanvas().toBuffer('image/webp')).toThrow('not image/webp');
});
