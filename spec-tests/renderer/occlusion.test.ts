import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { createContext, toImageData } from '../../src/index.ts';

const { kit } = createRequire(import.meta.url)('../../bench/workloads/kit.cjs');

const VERTEX = `attribute vec3 position, color; varying vec3 tint;
  void main() { tint = color; gl_Position = vec4(position, 1.); }`;
const CHEAP = 'varying vec3 tint; void main() { gl_FragColor = vec4(tint, 1.); }';
/** It gives the same colours while `nothing` is zero, but is dear enough to be worth hiding. */
const DEAR = `varying vec3 tint; uniform float nothing;
  void main() {
    float waste = tint.x;
    for (int i = 0; i < 40; i++) waste = sin(waste);
    gl_FragColor = vec4(tint + nothing * waste, 1.);
  }`;

/** Triangles on few depths, so that many tie, drawn in several calls; then a probe of the depths. */
function picture(fragment, compare, antialias) {
  const gl = createContext(96, 80, { antialias });
  const program = kit.program(gl, VERTEX, fragment);
  const random = kit.random(7);
  const positions = Array.from({ length: 60 }, () => {
    const depth = Math.floor(random() * 5) / 2 - 1;
    return [0, 1, 2].flatMap(() => [random() * 2 - 1, random() * 2 - 1, depth]);
  }).flat();
  kit.attribute(gl, program, 'position', 3, positions);
  kit.attribute(gl, program, 'color', 3, positions.map(random));
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl[compare]);
  gl.clearDepth(0.75);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  for (let first = 0; first < 180; first += 30) gl.drawArrays(gl.TRIANGLES, first, 30);
  const shaded = toImageData(gl).data;
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.depthFunc(gl.EQUAL);
  gl.drawArrays(gl.TRIANGLES, 0, 180);
  return Buffer.concat([Buffer.from(shaded), Buffer.from(toImageData(gl).data)]);
}

test.each([
  ['LESS', false],
  ['LEQUAL', false],
  ['LESS', true],
])(
  'not shading hidden pixels changes no colour and no depth: %s, antialias %s',
  (compare, antialias) => {
    const plain = picture(CHEAP, compare, antialias);
    expect(new Set(plain).size).toBeGreaterThan(100);
    expect(picture(DEAR, compare, antialias).equals(plain)).toBe(true);
  },
);
