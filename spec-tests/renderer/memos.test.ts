import { createRequire } from 'node:module';
import { afterEach, expect, test, vi } from 'vitest';
import { createContext, toImageData } from '../../src/index.ts';
import { Memos } from '../../src/renderer/shading/memos.ts';

const { kit } = createRequire(import.meta.url)('../../bench/workloads/kit.cjs');

/** `CELL` is `floor`, or else the same with a zero added that the compiler cannot know is one. */
const NOISE = `varying vec2 uv; uniform float seed, nothing; uniform int octaves;
  float hash(vec2 p) { return fract(sin(dot(p, vec2(12.9, 7.8)) + seed) * 43.5); }
  float noise(vec2 p) {
    vec2 i = CELL(p), f = p - i;
    return mix(mix(hash(i), hash(i + vec2(1., 0.)), f.x), mix(hash(i + vec2(0., 1.)), hash(i + 1.), f.x), f.y);
  }`;
const LEVEL = '#define CELL(p) floor(p)\n';
const HIDDEN = '#define CELL(p) (floor(p) + nothing * uv.x)\n';

const SHADERS = {
  'value noise': 'float sum = noise(uv * 5.) * noise(uv * 23. - 9.);',
  'octaves in a loop': `float sum = 0.;
    for (int i = 0; i < 99; i++) { if (i >= octaves) break; sum += noise(uv * float(i + 1)) / 40.; }`,
  'a hash of the counter': `float sum = 0.;
    for (int i = 0; i < 99; i++) {
      if (i >= octaves || sum > uv.y * 9.) break;
      vec2 cell = CELL(uv * 3.) + float(i);
      sum += hash(cell) * hash(cell.yx) * hash(-cell);
    }
    sum = fract(sum);`,
  'both arms of a branch': `vec2 cell = CELL(uv * 6.); float sum = hash(cell + 3.) * hash(cell + 4.);
    if (uv.x + uv.y < 1.) sum += noise(uv * 6.) * noise(uv * 4.) * noise(uv * 2.);
    else sum *= hash(cell * 2.) + hash(cell * 3.) + hash(cell * 5.) + noise(uv * 9.);`,
};

/** Stripes, each a draw with a seed of its own. */
function picture(cell, body) {
  const gl = createContext(90, 70, { antialias: false });
  const source = `${cell}${NOISE} void main() { ${body} gl_FragColor = vec4(sum); }`;
  const program = kit.program(gl, kit.fullScreen, source);
  kit.square(gl, program);
  gl.uniform1i(gl.getUniformLocation(program, 'octaves'), 40);
  gl.enable(gl.SCISSOR_TEST);
  for (let left = 0; left < 90; left += 10) {
    gl.scissor(left, 0, 10, 70);
    gl.uniform1f(gl.getUniformLocation(program, 'seed'), left);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    gl.scissor(left, 68, 10, 2);
    gl.uniform1f(gl.getUniformLocation(program, 'seed'), left + 1);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  }
  return Buffer.from(toImageData(gl).data);
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(SHADERS))('what is remembered is what would be computed: %s', (name) => {
  const recall = vi.spyOn(Memos.prototype, 'recall');
  const expected = picture(HIDDEN, SHADERS[name]);
  expect(new Set(expected).size).toBeGreaterThan(20);
  expect(recall).not.toHaveBeenCalled();
  expect(picture(LEVEL, SHADERS[name]).equals(expected)).toBe(true);
  expect(recall).toHaveBeenCalled();
});
