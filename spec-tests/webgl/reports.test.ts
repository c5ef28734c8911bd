import { expect, test } from 'vitest';
import { drawSquare, errors, fill, hosted, lit, paint, sample, texture, use } from './kit.ts';

function reportsOf(work) {
  const reports = [];
  work(hosted({ report: (report) => reports.push(report) }).gl);
  return reports;
}

const messagesOf = (work) => reportsOf(work).map(({ message }) => message);

test('an error names the call, the value and the rule', () => {
  expect(reportsOf((gl) => gl.scissor(0, 0, 5, -1))).toEqual([
    {
      severity: 'error',
      error: 'INVALID_VALUE',
      call: 'scissor',
      message: 'scissor: the size 5x-1 is negative',
    },
  ]);
});

test('an enum from an extension that is off names the extension', () => {
  expect(messagesOf((gl) => gl.blendEquation(0x8007))).toEqual([
    'blendEquation: MIN_EXT is not a valid blend equation until the extension EXT_blend_minmax is enabled',
  ]);
});

test('an object is named by its label', () => {
  const [message] = messagesOf((gl) =>
    gl.useProgram(Object.assign(gl.createProgram(), { label: 'sky' })),
  );
  expect(message).toBe('useProgram: the WebGLProgram "sky" is not linked');
});

test('an incomplete texture is a warning that says what is missing', () => {
  const reports = reportsOf((gl) => {
    texture(gl, 2, 2);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    sample(gl);
    expect(errors(gl)).toBe('');
  });
  expect(reports).toMatchObject([{ severity: 'warning', error: null, call: 'drawArrays' }]);
  expect(reports[0].message).toMatch(/sampler image .* asks for mipmaps, and level 1 is not a 1x1/);
});

test('a scissor box that lets nothing through is a warning', () => {
  const messages = messagesOf((gl) => {
    gl.enable(gl.SCISSOR_TEST);
    paint(gl);
    gl.scissor(0, 0, 0, 4);
    paint(gl);
    gl.scissor(8, 0, 4, 4);
    fill(gl, 1, 1, 1, 1);
  });
  expect(messages).toEqual([
    'drawArrays: nothing is drawn, because the scissor box (0, 0, 0, 4) is empty',
    'clear: nothing is drawn, because the scissor box (8, 0, 4, 4) is outside the 8x8 framebuffer',
  ]);
});

test('a shader that writes no colour is a warning, unless the colour mask is off', () => {
  const messages = messagesOf((gl) => {
    use(gl, 'void main() {}');
    drawSquare(gl);
    gl.colorMask(false, false, false, false);
    drawSquare(gl);
  });
  expect(messages).toEqual([expect.stringContaining('the shader writes no colour')]);
});

test('a listener may throw: the flag is set, and the context carries on', () => {
  const { gl } = hosted({
    report: ({ message }) => {
      throw new Error(message);
    },
  });
  expect(() => gl.viewport(0, 0, -1, 0)).toThrow('viewport');
  expect(() => sample(gl)).toThrow('no texture');
  paint(gl);
  expect([errors(gl), lit(gl)]).toEqual(['INVALID_VALUE', 64]);
});
