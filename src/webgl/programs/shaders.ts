import { compileInSteps } from '../../shader/glsl/index.ts';
import * as GL from '../constants.ts';
import { COMPLETION_STATUS_KHR } from '../extensions/constants.ts';
import { glslExtensions } from '../extensions/registry.ts';
import { choices } from '../gate.ts';
import { INTERNAL } from '../idl.ts';
import { WebGLShaderPrecisionFormat } from '../objects/handles.ts';
import { mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { Job } from './job.ts';
import { Shader } from './program.ts';

export const PARALLEL = 'KHR_parallel_shader_compile';

function checkType(state: State, type: number): boolean {
  if (type === GL.VERTEX_SHADER || type === GL.FRAGMENT_SHADER) return true;
  state.errors.invalidEnum('shader type', type);
  return false;
}

export function createShader(state: State, type: number): WebGLShader | null {
  return checkType(state, type) ? new Shader(state, type).handle : null;
}

export function shaderSource(state: State, shader: Shader, source: string): void {
  if (mayUse(state, shader)) shader.source = source;
}

/** In characters. Anything shorter compiles in a few frames at most, and so is ready at once. */
const LONG_SOURCE = 2 ** 18;

export function compileShader(state: State, shader: Shader): void {
  if (!mayUse(state, shader)) return;
  const steps = compileInSteps(shader.source, {
    stage: shader.type === GL.VERTEX_SHADER ? 'vertex' : 'fragment',
    newestVersion: state.version.glsl,
    extensions: glslExtensions(state.extensions.keys()),
    limits: state.version.limits,
  });
  const isLong = shader.source.length >= LONG_SOURCE;
  shader.compilation = new Job(steps, isLong && state.extensions.has(PARALLEL));
}

const QUERIES = choices<(shader: Shader, state: State) => unknown>([
  [GL.COMPILE_STATUS, ({ compilation }) => Boolean(compilation?.result.unit)],
  [GL.DELETE_STATUS, ({ deleted }) => deleted],
  [GL.SHADER_TYPE, ({ type }) => type],
  [
    COMPLETION_STATUS_KHR,
    (shader, state) => shader.compilation?.poll(state.lifecycle) ?? true,
    PARALLEL,
  ],
]);

export function getShaderParameter(state: State, shader: Shader, name: number): unknown {
  // A loop that polls must end on a loss too.
  if (state.lost && name === COMPLETION_STATUS_KHR) return true;
  return mayUse(state, shader)
    ? state.lookUp(QUERIES, 'shader parameter', name)?.name(shader, state)
    : null;
}

/** Every precision is computed with 32 bits. */
const FLOAT_PRECISION = [127, 127, 23] as const;
const INT_PRECISION = [31, 30, 0] as const;

export function getShaderPrecisionFormat(
  state: State,
  shaderType: number,
  precision: number,
): WebGLShaderPrecisionFormat | undefined {
  if (state.lost || !checkType(state, shaderType)) return undefined;
  if (precision < GL.LOW_FLOAT || precision > GL.HIGH_INT) {
    return state.errors.invalidEnum('precision type', precision);
  }
  const format = precision <= GL.HIGH_FLOAT ? FLOAT_PRECISION : INT_PRECISION;
  return new WebGLShaderPrecisionFormat(INTERNAL, format);
}
