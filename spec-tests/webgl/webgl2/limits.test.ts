import { expect, test } from 'vitest';
import { context2, evaluate } from './kit.ts';

test.each([
  ['gl_MaxVertexOutputVectors * 4', 'MAX_VERTEX_OUTPUT_COMPONENTS'],
  ['gl_MaxFragmentInputVectors * 4', 'MAX_FRAGMENT_INPUT_COMPONENTS'],
  ['gl_MaxVertexUniformVectors * 4', 'MAX_VERTEX_UNIFORM_COMPONENTS'],
  ['gl_MaxFragmentUniformVectors * 4', 'MAX_FRAGMENT_UNIFORM_COMPONENTS'],
  ['gl_MinProgramTexelOffset', 'MIN_PROGRAM_TEXEL_OFFSET'],
  ['gl_MaxProgramTexelOffset', 'MAX_PROGRAM_TEXEL_OFFSET'],
  ['gl_MaxDrawBuffers', 'MAX_DRAW_BUFFERS'],
])('%s is %s', (expression, name) => {
  const gl = context2();
  expect(evaluate(gl, '', `ivec4(${expression})`, 'i')[0]).toBe(gl.getParameter(gl[name]));
});
