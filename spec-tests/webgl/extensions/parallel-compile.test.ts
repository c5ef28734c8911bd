import { setImmediate as nextTask } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { context, drawSquare, GREEN, pixel, shader, solid, unlinked } from '../kit.ts';

let comments = 0;
/** Each is new, so that no earlier result is found for it. */
const long = (source) => `${source} // ${comments++} ${'-'.repeat(2 ** 18)}`;

function linking(fragment) {
  const gl = context();
  const { COMPLETION_STATUS_KHR } = gl.getExtension('KHR_parallel_shader_compile');
  const program = unlinked(gl, fragment);
  gl.linkProgram(program);
  return { gl, program, isComplete: () => gl.getProgramParameter(program, COMPLETION_STATUS_KHR) };
}

test('a program of ordinary length is complete at once', () => {
  expect(linking(solid('0, 1, 0, 1')).isComplete()).toBe(true);
});

test('a long one is built over several tasks', async () => {
  const { gl, program, isComplete } = linking(long(solid('0, 1, 0, 1')));
  let tasks = 0;
  for (; !isComplete(); tasks++) await nextTask();
  expect(tasks).toBeGreaterThan(3);
  gl.useProgram(program);
  drawSquare(gl);
  expect(pixel(gl)).toEqual(GREEN);
});

test('asking for a result completes it', () => {
  const { gl, program, isComplete } = linking(long(solid('undeclared')));
  expect(isComplete()).toBe(false);
  expect(gl.getProgramInfoLog(program)).toMatch('the fragment shader is not compiled');
  expect(isComplete()).toBe(true);
});

test('a loop that polls ends without the event loop', () => {
  const { gl, program, isComplete } = linking(long(solid('1')));
  while (!isComplete());
  expect(gl.getProgramParameter(program, gl.LINK_STATUS)).toBe(true);
});

test('a link takes the shaders and locations as they were at its call', () => {
  const { gl, program } = linking(long(solid('0, 1, 0, 1')));
  const [, fragment] = gl.getAttachedShaders(program);
  gl.shaderSource(fragment, 'broken');
  gl.compileShader(fragment);
  gl.detachShader(program, fragment);
  gl.attachShader(program, shader(gl, gl.FRAGMENT_SHADER, solid('1, 0, 0, 1')));
  gl.bindAttribLocation(program, 5, 'position');

  expect(gl.getAttribLocation(program, 'position')).toBe(0);
  gl.useProgram(program);
  drawSquare(gl);
  expect(pixel(gl)).toEqual(GREEN);
});
