/** The time from source to first pixel for three.js's standard shader, and for ten copies in one. */
import { createRequire } from 'node:module';
import { ROOT } from '../tools/build/entries.ts';
import { median } from './targets.ts';

const require = createRequire(import.meta.url);
const createContext = (): WebGL2RenderingContext =>
  require(ROOT)(8, 8, { createWebGL2Context: true });
const { kit } = require('./workloads/kit.cjs');
const { applications } = require('./workloads/applications.cjs');

const THREE = await import(import.meta.resolve('three'));

/** Each copy scales these by a number of its own, so that no two copies can share their lighting. */
const VARIED = ['vNormal', 'vViewPosition', 'vMapUv', 'diffuse'];
const REPEATS = 9;
let salt = 0;

function standardSources(): string[] {
  const gl = createContext();
  const sources: string[] = [];
  const { shaderSource } = gl;
  gl.shaderSource = (shader, source) => {
    sources.push(source);
    shaderSource.call(gl, shader, source);
  };
  applications[0].setup(gl, kit, THREE)();
  return sources.filter(
    (source) => /#define STANDARD/.test(source) && /#define USE_MAP/.test(source),
  );
}

/** Repeats `main`. Every copy inlines all the functions that it calls, and counts in the result. */
function repeated(source: string, copies: number): string {
  const start = source.indexOf('void main()');
  const bodies = Array.from({ length: copies }, (_, copy) => {
    const defines = VARIED.map(
      (name) => `#undef ${name}\n#define ${name} (${name} * 1.${++salt}1)\n`,
    );
    return `${defines.join('')}${source.slice(start).replace('main', `main${copy}`)}\n`;
  });
  const calls = bodies.map((_, copy) => `main${copy}(); sum += gl_FragColor;`).join('');
  return (
    `${source.slice(0, start)}${bodies.join('')}void main() { vec4 sum = vec4(0.); ` +
    `${calls} gl_FragColor = sum; }`
  );
}

/** Samplers of different types may not share a unit. */
function giveSamplersUnits(gl: WebGL2RenderingContext, program: WebGLProgram): void {
  for (let at = 0; at < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); at++) {
    const { name, type } = gl.getActiveUniform(program, at) as WebGLActiveInfo;
    if (type === gl.SAMPLER_2D_SHADOW) gl.uniform1i(gl.getUniformLocation(program, name), 1);
  }
}

function timeToFirstDraw(vertex: string, fragment: string): number {
  const gl = createContext();
  const start = performance.now();
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  kit.texture(gl, 2, 2, null);
  giveSamplersUnits(gl, program);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.finish();
  if (gl.getError()) throw new Error(`the shader did not draw: ${gl.getProgramInfoLog(program)}`);
  return performance.now() - start;
}

export function compileTimes(): number[] {
  const [vertex, fragment] = standardSources();
  return [1, 10].map((copies) =>
    median(
      Array.from({ length: REPEATS }, () => timeToFirstDraw(vertex, repeated(fragment, copies))),
      (ms) => ms,
    ),
  );
}
