import { expect, test } from 'vitest';
import * as gl from '../../src/opengl/index.ts';
import { sketchOf } from '../support/pictures.ts';
import { clear, cover, integers, open } from './session.ts';

const box = () => integers(gl.GL_SCISSOR_BOX);

function scissor(...rect) {
  gl.glScissor(...rect);
  gl.glEnable(gl.GL_SCISSOR_TEST);
}

test('the origin is the lower left, and (0, 0, 1, 1) is one pixel', () => {
  const { window } = open(3);
  scissor(0, 0, 1, 1);
  clear(1, 0, 0);
  scissor(1, 1, 2, 1);
  cover(0, 1, 0);
  scissor(0, 0, 0, 0);
  cover(0, 0, 1);
  expect(sketchOf(window)).toBe('... .GG R..');
});

test('the test starts off, and then the whole window is writable', () => {
  const { window } = open(2);
  expect(gl.glIsEnabled(gl.GL_SCISSOR_TEST)).toBe(false);
  gl.glScissor(0, 0, 1, 1);
  clear(1, 0, 0);
  expect(sketchOf(window)).toBe('RR RR');
  cover(0, 1, 0);
  expect(sketchOf(window)).toBe('GG GG');
});

test("the box takes the window's size when the context is first attached, and never again", () => {
  const { context, window } = open(2, 1);
  expect(box()).toEqual([0, 0, 2, 1]);
  window.resize(5, 5);
  gl.makeCurrent(null, null);
  gl.makeCurrent(window, context);
  expect(box()).toEqual([0, 0, 2, 1]);

  const larger = gl.createWindow(3, 2);
  gl.makeCurrent(larger, context);
  expect(box()).toEqual([0, 0, 2, 1]);
  expect(integers(gl.GL_VIEWPORT)).toEqual([0, 0, 2, 1]);
  clear(0, 0, 1);
  gl.glEnable(gl.GL_SCISSOR_TEST);
  clear(1, 0, 0);
  expect(sketchOf(larger)).toBe('BBB RRB');

  gl.makeCurrent(larger, gl.createContext());
  expect(box()).toEqual([0, 0, 3, 2]);
});

test.each([
  [-1, 1],
  [1, -1],
])('a size of %ix%i is GL_INVALID_VALUE, and leaves the box', (width, height) => {
  const { messages } = open();
  gl.glScissor(1, 1, width, height);
  expect(gl.glGetError()).toBe(gl.GL_INVALID_VALUE);
  expect(messages).toEqual([`glScissor: the size ${width}x${height} is negative`]);
  expect(box()).toEqual([0, 0, 4, 4]);
});

test('a call between glBegin and glEnd is GL_INVALID_OPERATION, and leaves the box', () => {
  open();
  gl.glBegin(gl.GL_POINTS);
  gl.glScissor(1, 1, 1, 1);
  gl.glEnd();
  expect(gl.glGetError()).toBe(gl.GL_INVALID_OPERATION);
  expect(box()).toEqual([0, 0, 4, 4]);
});

test('the box may leave the window, as far as an int goes', () => {
  const { window } = open(2);
  scissor(-1, 1, 2, 0x7fffffff);
  clear(1, 0, 0);
  scissor(0x7fffffff, 0, 0x7fffffff, 2);
  clear(0, 1, 0);
  expect(box()).toEqual([0x7fffffff, 0, 0x7fffffff, 2]);
  expect(sketchOf(window)).toBe('R. ..');
});

test('it cuts clears of depth and stencil, but not reads', () => {
  open(2, 1);
  gl.glClear(gl.GL_DEPTH_BUFFER_BIT | gl.GL_STENCIL_BUFFER_BIT);
  scissor(1, 0, 1, 1);
  gl.glClearDepth(0);
  gl.glClearStencil(9);
  gl.glClear(gl.GL_DEPTH_BUFFER_BIT | gl.GL_STENCIL_BUFFER_BIT);
  const [depths, stencils] = [new Float32Array(2), new Uint8Array(2)];
  gl.glReadPixels(0, 0, 2, 1, gl.GL_DEPTH_COMPONENT, gl.GL_FLOAT, depths);
  gl.glReadPixels(0, 0, 2, 1, gl.GL_STENCIL_INDEX, gl.GL_UNSIGNED_BYTE, stencils);
  expect([...depths, ...stencils]).toEqual([1, 0, 0, 9]);
});

test.each([
  ['GL_SCISSOR_BIT', gl.GL_SCISSOR_BIT, '.. R.'],
  ['GL_ALL_ATTRIB_BITS', gl.GL_ALL_ATTRIB_BITS, '.. R.'],
  ['GL_ENABLE_BIT, the flag alone,', gl.GL_ENABLE_BIT, '.R ..'],
  ['every other bit, nothing,', ~(gl.GL_SCISSOR_BIT | gl.GL_ENABLE_BIT), 'RR RR'],
])('%s saves the box and the flag', (_, mask, picture) => {
  const { window } = open(2);
  scissor(0, 0, 1, 1);
  gl.glPushAttrib(mask);
  gl.glScissor(1, 1, 1, 1);
  gl.glDisable(gl.GL_SCISSOR_TEST);
  gl.glPopAttrib();
  clear(1, 0, 0);
  expect(sketchOf(window)).toBe(picture);
});
