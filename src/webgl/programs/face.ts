// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for shaders and programs. */
import { enter, Face } from '../face.ts';
import { deleteOnceUnused, lingers, nullable, required, usable } from '../objects/objects.ts';
import { Program, Shader } from './program.ts';
import * as programs from './programs.ts';
import * as reflection from './reflection.ts';
import * as shaders from './shaders.ts';

export class ProgramFace extends Face {
  createShader(type: GLenum): WebGLShader | null {
    return shaders.createShader(enter(this, 'createShader', arguments.length, 1), type >>> 0);
  }

  deleteShader(shader: WebGLShader | null): void {
    const state = enter(this, 'deleteShader', arguments.length, 1);
    deleteOnceUnused(state, nullable(state, Shader, shader));
  }

  isShader(shader: WebGLShader | null): GLboolean {
    const state = enter(this, 'isShader', arguments.length, 1);
    return lingers(state, nullable(state, Shader, shader));
  }

  shaderSource(shader: WebGLShader, source: string): void {
    const state = enter(this, 'shaderSource', arguments.length, 2);
    shaders.shaderSource(state, required(state, Shader, shader), `${source}`);
  }

  compileShader(shader: WebGLShader): void {
    const state = enter(this, 'compileShader', arguments.length, 1);
    shaders.compileShader(state, required(state, Shader, shader));
  }

  getShaderParameter(shader: WebGLShader, name: GLenum): unknown {
    const state = enter(this, 'getShaderParameter', arguments.length, 2);
    return shaders.getShaderParameter(state, required(state, Shader, shader), name >>> 0) ?? null;
  }

  getShaderSource(shader: WebGLShader): string | null {
    const state = enter(this, 'getShaderSource', arguments.length, 1);
    return usable(state, required(state, Shader, shader))?.source ?? null;
  }

  getShaderInfoLog(shader: WebGLShader): string | null {
    const state = enter(this, 'getShaderInfoLog', arguments.length, 1);
    return usable(state, required(state, Shader, shader))?.log ?? null;
  }

  getShaderPrecisionFormat(type: GLenum, precision: GLenum): WebGLShaderPrecisionFormat | null {
    const state = enter(this, 'getShaderPrecisionFormat', arguments.length, 2);
    return shaders.getShaderPrecisionFormat(state, type >>> 0, precision >>> 0) ?? null;
  }

  createProgram(): WebGLProgram {
    return new Program(enter(this, 'createProgram', 0, 0)).handle;
  }

  deleteProgram(program: WebGLProgram | null): void {
    const state = enter(this, 'deleteProgram', arguments.length, 1);
    deleteOnceUnused(state, nullable(state, Program, program));
  }

  isProgram(program: WebGLProgram | null): GLboolean {
    const state = enter(this, 'isProgram', arguments.length, 1);
    return lingers(state, nullable(state, Program, program));
  }

  attachShader(program: WebGLProgram, shader: WebGLShader): void {
    const state = enter(this, 'attachShader', arguments.length, 2);
    programs.attachShader(
      state,
      required(state, Program, program),
      required(state, Shader, shader),
    );
  }

  detachShader(program: WebGLProgram, shader: WebGLShader): void {
    const state = enter(this, 'detachShader', arguments.length, 2);
    programs.detachShader(
      state,
      required(state, Program, program),
      required(state, Shader, shader),
    );
  }

  getAttachedShaders(program: WebGLProgram): WebGLShader[] | null {
    const state = enter(this, 'getAttachedShaders', arguments.length, 1);
    return programs.getAttachedShaders(state, required(state, Program, program));
  }

  bindAttribLocation(program: WebGLProgram, index: GLuint, name: string): void {
    const state = enter(this, 'bindAttribLocation', arguments.length, 3);
    reflection.bindAttribLocation(state, required(state, Program, program), index >>> 0, `${name}`);
  }

  linkProgram(program: WebGLProgram): void {
    const state = enter(this, 'linkProgram', arguments.length, 1);
    programs.linkProgram(state, required(state, Program, program));
  }

  validateProgram(program: WebGLProgram): void {
    const state = enter(this, 'validateProgram', arguments.length, 1);
    programs.validateProgram(state, required(state, Program, program));
  }

  useProgram(program: WebGLProgram | null): void {
    const state = enter(this, 'useProgram', arguments.length, 1);
    programs.useProgram(state, nullable(state, Program, program));
  }

  getProgramParameter(program: WebGLProgram, name: GLenum): unknown {
    const state = enter(this, 'getProgramParameter', arguments.length, 2);
    const object = required(state, Program, program);
    return reflection.getProgramParameter(state, object, name >>> 0) ?? null;
  }

  getProgramInfoLog(program: WebGLProgram): string | null {
    const state = enter(this, 'getProgramInfoLog', arguments.length, 1);
    return usable(state, required(state, Program, program))?.log ?? null;
  }

  getActiveAttrib(program: WebGLProgram, index: GLuint): WebGLActiveInfo | null {
    const state = enter(this, 'getActiveAttrib', arguments.length, 2);
    const object = required(state, Program, program);
    return reflection.getActiveInfo(state, object, 'attributes', index >>> 0) ?? null;
  }

  getActiveUniform(program: WebGLProgram, index: GLuint): WebGLActiveInfo | null {
    const state = enter(this, 'getActiveUniform', arguments.length, 2);
    const object = required(state, Program, program);
    return reflection.getActiveInfo(state, object, 'uniforms', index >>> 0) ?? null;
  }

  getAttribLocation(program: WebGLProgram, name: string): GLint {
    const state = enter(this, 'getAttribLocation', arguments.length, 2);
    return reflection.getAttribLocation(state, required(state, Program, program), `${name}`);
  }
}

/** What WebGL 2 adds. */
export class ProgramFace2 extends Face {
  getFragDataLocation(program: WebGLProgram, name: string): GLint {
    const state = enter(this, 'getFragDataLocation', arguments.length, 2);
    return reflection.getFragDataLocation(state, required(state, Program, program), `${name}`);
  }
}
