// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods that find, set and read uniforms. */
import { enter, Face } from '../face.ts';
import { required } from '../objects/objects.ts';
import { Program } from './program.ts';
import { getUniformLocation } from './reflection.ts';
import { floatSetter, intSetter, matrixSetter, uintSetter } from './types.ts';
import { getUniform, requiredLocation, setList, setVector } from './uniforms.ts';

type Location = WebGLUniformLocation | null;
type Numbers = Iterable<number>;

export class UniformFace extends Face {
  getUniformLocation(program: WebGLProgram, name: string): WebGLUniformLocation | null {
    const state = enter(this, 'getUniformLocation', arguments.length, 2);
    return getUniformLocation(state, required(state, Program, program), `${name}`);
  }

  getUniform(program: WebGLProgram, location: WebGLUniformLocation): unknown {
    const state = enter(this, 'getUniform', arguments.length, 2);
    const object = required(state, Program, program);
    return getUniform(state, object, requiredLocation(state, location)) ?? null;
  }

  uniform1f(location: Location, x: GLfloat): void {
    const state = enter(this, 'uniform1f', arguments.length, 2);
    setVector(state, location, floatSetter(1), +x);
  }

  uniform2f(location: Location, x: GLfloat, y: GLfloat): void {
    const state = enter(this, 'uniform2f', arguments.length, 3);
    setVector(state, location, floatSetter(2), +x, +y);
  }

  uniform3f(location: Location, x: GLfloat, y: GLfloat, z: GLfloat): void {
    const state = enter(this, 'uniform3f', arguments.length, 4);
    setVector(state, location, floatSetter(3), +x, +y, +z);
  }

  uniform4f(location: Location, x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat): void {
    const state = enter(this, 'uniform4f', arguments.length, 5);
    setVector(state, location, floatSetter(4), +x, +y, +z, +w);
  }

  uniform1i(location: Location, x: GLint): void {
    const state = enter(this, 'uniform1i', arguments.length, 2);
    setVector(state, location, intSetter(1), x | 0);
  }

  uniform2i(location: Location, x: GLint, y: GLint): void {
    const state = enter(this, 'uniform2i', arguments.length, 3);
    setVector(state, location, intSetter(2), x | 0, y | 0);
  }

  uniform3i(location: Location, x: GLint, y: GLint, z: GLint): void {
    const state = enter(this, 'uniform3i', arguments.length, 4);
    setVector(state, location, intSetter(3), x | 0, y | 0, z | 0);
  }

  uniform4i(location: Location, x: GLint, y: GLint, z: GLint, w: GLint): void {
    const state = enter(this, 'uniform4i', arguments.length, 5);
    setVector(state, location, intSetter(4), x | 0, y | 0, z | 0, w | 0);
  }

  uniform1fv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform1fv', arguments.length, 2);
    setList(state, location, floatSetter(1), values, from, length);
  }

  uniform2fv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform2fv', arguments.length, 2);
    setList(state, location, floatSetter(2), values, from, length);
  }

  uniform3fv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform3fv', arguments.length, 2);
    setList(state, location, floatSetter(3), values, from, length);
  }

  uniform4fv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform4fv', arguments.length, 2);
    setList(state, location, floatSetter(4), values, from, length);
  }

  uniform1iv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform1iv', arguments.length, 2);
    setList(state, location, intSetter(1), values, from, length);
  }

  uniform2iv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform2iv', arguments.length, 2);
    setList(state, location, intSetter(2), values, from, length);
  }

  uniform3iv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform3iv', arguments.length, 2);
    setList(state, location, intSetter(3), values, from, length);
  }

  uniform4iv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform4iv', arguments.length, 2);
    setList(state, location, intSetter(4), values, from, length);
  }

  uniformMatrix2fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix2fv', arguments.length, 3);
    setList(state, location, matrixSetter(2), values, from, length, !!transpose);
  }

  uniformMatrix3fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix3fv', arguments.length, 3);
    setList(state, location, matrixSetter(3), values, from, length, !!transpose);
  }

  uniformMatrix4fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix4fv', arguments.length, 3);
    setList(state, location, matrixSetter(4), values, from, length, !!transpose);
  }
}

/** What WebGL 2 adds. */
export class UniformFace2 extends Face {
  uniform1ui(location: Location, x: GLuint): void {
    const state = enter(this, 'uniform1ui', arguments.length, 2);
    setVector(state, location, uintSetter(1), x >>> 0);
  }

  uniform2ui(location: Location, x: GLuint, y: GLuint): void {
    const state = enter(this, 'uniform2ui', arguments.length, 3);
    setVector(state, location, uintSetter(2), x >>> 0, y >>> 0);
  }

  uniform3ui(location: Location, x: GLuint, y: GLuint, z: GLuint): void {
    const state = enter(this, 'uniform3ui', arguments.length, 4);
    setVector(state, location, uintSetter(3), x >>> 0, y >>> 0, z >>> 0);
  }

  uniform4ui(location: Location, x: GLuint, y: GLuint, z: GLuint, w: GLuint): void {
    const state = enter(this, 'uniform4ui', arguments.length, 5);
    setVector(state, location, uintSetter(4), x >>> 0, y >>> 0, z >>> 0, w >>> 0);
  }

  uniform1uiv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform1uiv', arguments.length, 2);
    setList(state, location, uintSetter(1), values, from, length);
  }

  uniform2uiv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform2uiv', arguments.length, 2);
    setList(state, location, uintSetter(2), values, from, length);
  }

  uniform3uiv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform3uiv', arguments.length, 2);
    setList(state, location, uintSetter(3), values, from, length);
  }

  uniform4uiv(location: Location, values: Numbers, from = 0, length = 0): void {
    const state = enter(this, 'uniform4uiv', arguments.length, 2);
    setList(state, location, uintSetter(4), values, from, length);
  }

  uniformMatrix2x3fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix2x3fv', arguments.length, 3);
    setList(state, location, matrixSetter(2, 3), values, from, length, !!transpose);
  }

  uniformMatrix2x4fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix2x4fv', arguments.length, 3);
    setList(state, location, matrixSetter(2, 4), values, from, length, !!transpose);
  }

  uniformMatrix3x2fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix3x2fv', arguments.length, 3);
    setList(state, location, matrixSetter(3, 2), values, from, length, !!transpose);
  }

  uniformMatrix3x4fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix3x4fv', arguments.length, 3);
    setList(state, location, matrixSetter(3, 4), values, from, length, !!transpose);
  }

  uniformMatrix4x2fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix4x2fv', arguments.length, 3);
    setList(state, location, matrixSetter(4, 2), values, from, length, !!transpose);
  }

  uniformMatrix4x3fv(
    location: Location,
    transpose: GLboolean,
    values: Numbers,
    from = 0,
    length = 0,
  ): void {
    const state = enter(this, 'uniformMatrix4x3fv', arguments.length, 3);
    setList(state, location, matrixSetter(4, 3), values, from, length, !!transpose);
  }
}
