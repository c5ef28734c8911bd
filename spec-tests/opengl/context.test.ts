/** What Mesa cannot vouch for: windows and contexts, JavaScript's own mistakes, and 1.1's limits. */
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import * as gl from '../../src/opengl/index.ts';
import { sketchOf } from '../support/pictures.ts';
import { clear, cover, integers, open } from './session.ts';

describe('windows and contexts', () => {
  test('a function with no current context says so', () => {
    gl.makeCurrent(null, null);
    expect(() => gl.glClear(0)).toThrow('glClear: no context is current');
    expect(() => gl.makeCurrent(gl.createWindow(1, 1), null)).toThrow(TypeError);
  });

  test.each([0, -1, 1.5, 16_385, Number.NaN])('a window cannot be %d pixels wide', (width) => {
    expect(() => gl.createWindow(width, 1)).toThrow(RangeError);
  });

  test('contexts keep their own state, and share the pixels of a window', () => {
    const { window, context } = open(2, 1);
    gl.glEnable(gl.GL_DEPTH_TEST);
    gl.glClear(gl.GL_DEPTH_BUFFER_BIT);
    gl.glViewport(0, 0, 1, 1);
    cover(1, 0, 0);
    gl.makeCurrent(window, gl.createContext());
    expect(gl.glIsEnabled(gl.GL_DEPTH_TEST)).toBe(false);
    gl.glEnable(gl.GL_DEPTH_TEST);
    cover(0, 1, 0);
    gl.makeCurrent(window, context);
    expect(integers(gl.GL_VIEWPORT)).toEqual([0, 0, 1, 1]);
    expect(sketchOf(window)).toBe('RG');
  });

  test('a resized window is blank, and is drawn to at its new size', () => {
    const { window } = open(1);
    clear(1, 0, 0);
    window.resize(2, 1);
    expect(sketchOf(window)).toBe('..');
    clear(0, 0, 1);
    expect(sketchOf(window)).toBe('BB');
  });

  test('past maxMemory, a texture keeps its old image', () => {
    open(1, 1, { maxMemory: 4096 });
    for (const size of [2, 64]) {
      gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, 4, size, size, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, null);
    }
    const width = [];
    gl.glGetTexLevelParameteriv(gl.GL_TEXTURE_2D, 0, gl.GL_TEXTURE_WIDTH, width);
    expect([gl.glGetError(), ...width]).toEqual([gl.GL_OUT_OF_MEMORY, 2]);
  });
});

describe('errors', () => {
  test('the flag keeps the first error, and the callback hears of all', () => {
    const { messages } = open();
    gl.glEnable(gl.GL_RGBA);
    gl.glPopMatrix();
    expect([gl.glGetError(), gl.glGetError()]).toEqual([gl.GL_INVALID_ENUM, gl.GL_NO_ERROR]);
    expect(messages).toEqual([
      'glEnable: GL_RGBA is not a capability',
      'glPopMatrix: no matrix has been pushed',
    ]);
  });

  const { GL_INVALID_ENUM: ENUM, GL_INVALID_VALUE: VALUE, GL_INVALID_OPERATION: OPERATION } = gl;
  const image = (width, pixels) =>
    gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, 4, width, 2, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels);

  test.each([
    ['needs powers of two', VALUE, () => image(3, null)],
    ['has 15 bytes, but 16 are needed', OPERATION, () => image(2, new Uint8Array(15))],
    ['must be a typed array', VALUE, () => image(2, Array(16).fill(0))],
    ['not a source factor in OpenGL 1.1', ENUM, () => gl.glBlendFunc(gl.GL_SRC_COLOR, gl.GL_ONE)],
    ['no GL_BACK', OPERATION, () => gl.glDrawBuffer(gl.GL_BACK)],
    ['takes an array', ENUM, () => gl.glLightf(gl.GL_LIGHT0, gl.GL_DIFFUSE, 1)],
    [
      'has 3 elements, but needs 4',
      OPERATION,
      () => gl.glGetIntegerv(gl.GL_VIEWPORT, new Int32Array(3)),
    ],
    ['has no elements, but needs 16', OPERATION, () => gl.glLoadMatrixf(null)],
    [
      'element 3 is past the end of GL_VERTEX_ARRAY',
      OPERATION,
      () => gl.glDrawArrays(gl.GL_TRIANGLES, 1, 3),
    ],
    [
      'element 4294967295 is past',
      OPERATION,
      () => gl.glDrawElements(gl.GL_POINTS, 1, gl.GL_UNSIGNED_INT, Int32Array.of(-1)),
    ],
    [
      'are needed',
      OPERATION,
      () => gl.glDrawElements(gl.GL_POINTS, 2 ** 30, gl.GL_UNSIGNED_BYTE, Uint8Array.of(0)),
    ],
    [
      'are needed',
      OPERATION,
      () => gl.glReadPixels(0, 0, 2 ** 30, 2 ** 30, gl.GL_RGB, gl.GL_FLOAT, new Uint8Array(4)),
    ],
  ])('"%s" draws nothing', (message, error, mistake) => {
    const { window, messages } = open(1);
    gl.glEnableClientState(gl.GL_VERTEX_ARRAY);
    gl.glVertexPointer(2, gl.GL_FLOAT, 0, Float32Array.of(0, 0, 9, 0, 0, 9));
    mistake();
    expect(gl.glGetError()).toBe(error);
    expect(messages).toEqual([expect.stringContaining(message)]);
    expect(sketchOf(window)).toBe('.');
  });

  test.each([
    ['glNewList', 'display lists', () => gl.glNewList(1, gl.GL_COMPILE)],
    ['glEnable', 'GL_LINE_SMOOTH', () => gl.glEnable(gl.GL_LINE_SMOOTH)],
    ['glEnable', 'GL_MAP1_VERTEX_3', () => gl.glEnable(gl.GL_MAP1_VERTEX_3)],
    ['glPolygonMode', 'GL_LINE', () => gl.glPolygonMode(gl.GL_FRONT, gl.GL_LINE)],
    ['glBindTexture', 'one-dimensional textures', () => gl.glBindTexture(gl.GL_TEXTURE_1D, 1)],
    ['glGet', 'GL_LIST_BASE', () => integers(gl.GL_LIST_BASE)],
  ])('%s says that it lacks %s', (call, feature, use) => {
    open();
    expect(use).toThrow(`${call}: cpugl/opengl does not implement ${feature}`);
  });
});

test('an array is read when the draw is called, even one from another realm', () => {
  const { window } = open(2, 1);
  const corner = runInNewContext('new Float32Array(2)');
  gl.glVertexPointer(2, gl.GL_FLOAT, 0, corner);
  gl.glEnableClientState(gl.GL_VERTEX_ARRAY);
  corner[0] = 0.5;
  gl.glDrawArrays(gl.GL_POINTS, 0, 1);
  corner[0] = -0.5;
  expect(sketchOf(window)).toBe('.W');
});

test('a wide point is dropped once its centre leaves the viewport', () => {
  const { window } = open(2, 1);
  gl.glPointSize(4);
  gl.glBegin(gl.GL_POINTS);
  gl.glVertex2f(1.1, 0);
  gl.glEnd();
  expect(sketchOf(window)).toBe('..');
});

test('GL_ENABLE_BIT saves whether each light is on', () => {
  open();
  gl.glPushAttrib(gl.GL_ENABLE_BIT);
  gl.glEnable(gl.GL_LIGHT3);
  gl.glPopAttrib();
  expect(gl.glIsEnabled(gl.GL_LIGHT3)).toBe(false);
});

test('generated names avoid those in use, and are textures once they are bound', () => {
  open();
  gl.glBindTexture(gl.GL_TEXTURE_2D, 2);
  const names = new Uint32Array(3);
  gl.glGenTextures(3, names);
  expect(new Set([0, 2, ...names]).size).toBe(5);
  gl.glBindTexture(gl.GL_TEXTURE_2D, names[0]);
  expect([...names].map((name) => gl.glIsTexture(name))).toEqual([true, false, false]);
});
