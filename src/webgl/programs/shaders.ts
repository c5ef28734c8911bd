import { compile, type Unit } from '../../shader/glsl/index.ts';
import * as GL from '../constants.ts';
import { glslExtensions } from '../extensions/registry.ts';
import { INTERNAL } from '../idl.ts';
import { GLSL_LIMITS } from '../limits.ts';
import { WebGLShader, WebGLShaderPrecisionFormat } from '../objects/handles.ts';
import { GLObject, mayUse } from '../objects/object.ts';
import type { State } from '../state/state.ts';

export class Shader extends GLObject {
  static readonly interfaceName = 'WebGLShader';
  source = '';
  log = '';
  /** Null unless the last compilation succeeded. */
  unit: Unit | null = null;

  constructor(
    state: State,
    readonly type: number,
  ) {
    super(state, WebGLShader);
  }

  protected free(): void {
    this.source = '';
    this.unit = null;
  }
}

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
    newestVersion: 100,
    extensions: glslExtensions(state.extensions.keys()),
    limits: GLSL_LIMITS,
  });
  shader.unit = unit;
  shader.log = log;
}

export function getShaderParameter(state: State, shader: Shader, name: number): unknown {
  if (!mayUse(state, shader)) return null;
  if (name === GL.COMPILE_STATUS) return shader.unit !== null;
  if (name === GL.DELETE_STATUS) return shader.deleted;
  if (name === GL.SHADER_TYPE) return shader.type;
  return state.errors.invalidEnum('shader parameter', name);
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
