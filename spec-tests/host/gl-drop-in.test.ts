/** What code written for the package gl does with it, beyond WebGL. */
import { describe, expect, test, vi } from 'vitest';
import '../../src/host/matchers/vitest.ts';
import { createContext, getState, WebGLRenderingContext } from '../../src/index.ts';
import { drawQuad, fill } from '../support/drawing.ts';
import { userProject } from '../support/folders.ts';
import { pixels, texture } from '../webgl/kit.ts';

/** As Khronos's webgl-debug wraps a context: it copies what for-in finds. */
function debugWrapper(gl) {
  const wrapper = {};
  for (const name in gl) {
    if (typeof gl[name] === 'function') wrapper[name] = (...args) => gl[name](...args);
    else Object.defineProperty(wrapper, name, { get: () => gl[name] });
  }
  return wrapper;
}

test.each([
  ['a Proxy', (gl) => new Proxy(gl, {})],
  ['a Proxy that passes itself on', (gl) => new Proxy(gl, { get: Reflect.get })],
  ['an heir', (gl) => Object.create(gl)],
  ['a debug wrapper', debugWrapper],
])('%s draws, and the tools see through it', (_, wrap) => {
  const gl = wrap(createContext(3, 2));
  drawQuad(gl, 'gl_FragColor = vec4(0, 1, 0, 1);');
  expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([3, 2]);
  expect(gl).toHavePixel(2, 1, '#0f0f');
  expect(getState(gl).DITHER).toBe(true);
  gl.enable(1234);
  expect(() => expect(gl).toHaveNoGLError()).toThrow('INVALID_ENUM');
});

describe('a method', () => {
  test('works away from its context', () => {
    const gl = createContext(1, 1);
    const { clear, clearColor } = gl;
    clearColor(1, 0, 0, 1);
    [gl.COLOR_BUFFER_BIT].forEach(clear);
    expect(gl).toHavePixel(0, 0, '#f00f');
    expect([clearColor.name, clearColor.length]).toEqual(['clearColor', 4]);
    expect(() => clearColor(1)).toThrow(TypeError);
  });

  test('works away from its extension', () => {
    const gl = createContext(1, 1);
    const extension = gl.getExtension('OES_vertex_array_object');
    const { createVertexArrayOES, bindVertexArrayOES } = extension;
    const array = createVertexArrayOES();
    bindVertexArrayOES(array);
    expect(gl.getParameter(extension.VERTEX_ARRAY_BINDING_OES)).toBe(array);
    const { resize } = gl.getExtension('STACKGL_resize_drawingbuffer');
    resize(4, 4);
    expect(gl.drawingBufferWidth).toBe(4);
  });

  test('acts on another context that it is called on', () => {
    const [own, other] = [createContext(1, 1), createContext(1, 1)];
    own.enable.call(other, own.BLEND);
    expect([own, other].map((gl) => gl.isEnabled(gl.BLEND))).toEqual([false, true]);
  });

  test('is heard by a spy on the prototype, older or newer than the context', () => {
    const older = createContext(1, 1);
    const spy = vi.spyOn(WebGLRenderingContext.prototype, 'getError').mockReturnValue(7);
    const newer = createContext(1, 1);
    expect([older.getError(), newer.getError()]).toEqual([7, 7]);
    expect(spy.mock.contexts[0]).toBe(older);
    spy.mockRestore();
    expect([older.getError(), newer.getError()]).toEqual([0, 0]);
  });

  test('works where Node compiles no strings', () => {
    const script = `const { isEnabled, DITHER } = require('cpugl')(1, 1);
      console.log(isEnabled(DITHER));`;
    const flags = ['--disallow-code-generation-from-strings', 'script.js'];
    const project = userProject({ 'script.js': script });
    expect(project.node(flags).output).toBe('true\n');
  });
});

test('a resize to the same size keeps the pixels', () => {
  const gl = createContext(2, 2);
  fill(gl, 1, 0, 0, 1);
  gl.resize(2, 2);
  expect(gl).toHavePixel(1, 1, '#f00f');
});

test.each([
  [16_384, 2],
  [2, 16_384],
])('%i by %i is drawn and sampled texel for pixel', (width, height) => {
  const gl = createContext(width, height, { onError: 'throw' });
  const texels = Uint32Array.from({ length: width * height }, (_, at) => at * 40_503);
  const bytes = Buffer.from(texels.buffer);
  texture(gl, width, height, bytes);
  drawQuad(gl, 'gl_FragColor = texture2D(image, uv);', { size: 8 });
  expect(bytes.equals(pixels(gl, width, height))).toBe(true);
});

test('the paths inside gl give its classes', () => {
  const script = `const gl = require('gl')(1, 1);
    console.log(
      gl instanceof require('gl/src/javascript/webgl-rendering-context').WebGLRenderingContext,
      gl.createTexture() instanceof require('gl/src/javascript/webgl-texture.js').WebGLTexture,
      require('gl/src/javascript/node-index') === require('gl'));`;
  expect(userProject({}, 'gl').node(['-e', script]).output).toBe('true true true\n');
});
