/** Programs share the routines of equal stages, and of no others. */
import { expect, test } from 'vitest';
import { signatureOf } from '../../src/shader/ir/signature.ts';
import { context, drawSquare, pixel, use } from '../webgl/kit.ts';
import { programOf } from './rig.ts';

test('a signature tells apart operands, constants and the sign of zero', () => {
  const signature = (compute) =>
    signatureOf(programOf((f, [a, b]) => Array(4).fill(compute(f, a, b))).fragment);
  const variants = [
    (f, a, b) => f.op('sub', a, b),
    (f, a, b) => f.op('sub', b, a),
    (f, a) => f.op('sub', a, a),
    (f, a) => f.op('div', a, 0),
    (f, a) => f.op('div', a, -0),
  ];
  expect(new Set(variants.map(signature)).size).toBe(variants.length);
  expect(variants.map(signature)).toEqual(variants.map(signature));
});

test('one fragment shader is right after vertex shaders that lay things out differently', () => {
  const gl = context();
  const fragment = `uniform float blue; varying vec2 uv;
    void main() { gl_FragColor = vec4(uv.x, 0, blue, 1); }`;
  const vertexShaders = [
    ['', 'position'],
    ['attribute vec4 unset;', 'position * unset.w'],
    ['uniform vec4 zero;', 'position + zero'],
    ['', 'vec4(position.xy, 0, 1)'],
  ];
  for (const [declarations, place] of vertexShaders) {
    const vertex = `attribute vec4 position; varying vec2 uv; ${declarations}
      void main() { uv = vec2(0.2); gl_Position = ${place}; }`;
    gl.uniform1f(gl.getUniformLocation(use(gl, fragment, vertex), 'blue'), 0.6);
    gl.clear(gl.COLOR_BUFFER_BIT);
    drawSquare(gl);
    expect(pixel(gl)).toEqual([51, 0, 153, 255]);
  }
});
