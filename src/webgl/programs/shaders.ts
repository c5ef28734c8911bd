import { compile } from '../../shader/glsl/index.ts';
import * as GL from '../constants.ts';
import { COMPLETION_STATUS_KHR } from '../extensions/constants.ts';
import { glslExtensions } from '../extensions/registry.ts';
import { choices } from '../gate.ts';
import { INTERNAL } from '../idl.ts';
import { WebGLShaderPrecisionFormat } from '../objects/handles.ts';
import { mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { Shader } from './program.ts';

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

export function compileShader(state: State, shader: Shader): void {
  if (!mayUse(state, shader)) return;
  const { unit, log } = compile(shader.source, {
    stage: shader.type === GL.VERTEX_SHADER ? 'vertex' : 'fragment',
    newestVersion: state.version.glsl,
    extensions: glslExtensions(state.extensions.keys()),
    limits: state.version.limits,
  });
  shader.unit = unit;
  shader.log = log;
}

/** Compiling and linking are over when their calls return. A loop that polls must end on a loss too. */
export const COMPLETION = [
  COMPLETION_STATUS_KHR,
  () => true,
  'KHR_parallel_shader_compile',
] as const;

const QUERIES = choices<(shader: Shader) => unknown>([
  [GL.COMPILE_STATUS, ({ unit }) => unit !== null],
  [GL.DELETE_STATUS, ({ deleted }) => deleted],
  [GL.SHADER_TYPE, ({ type }) => type],
  COMPLETION,
]);

export function getShaderParameter(state: State, shader: Shader, name: number): unknown {
  if (state.lost && name === COMPLETION_STATUS_KHR) return true;
  return mayUse(state, shader)
    ? state.lookUp(QUERIES, 'shader parameter', name)?.name(shader)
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
