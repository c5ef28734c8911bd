// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for vertex attributes. */
import { enter, Face } from '../face.ts';
import { longLong, numberList } from '../idl.ts';
import { exists, nullable } from '../objects/objects.ts';
import { VertexArray } from './vertex-array.ts';
import * as arrays from './vertex-arrays.ts';

type Numbers = Iterable<number>;

export class VertexFace extends Face {
  enableVertexAttribArray(index: GLuint): void {
    const state = enter(this, 'enableVertexAttribArray', arguments.length, 1);
    arrays.setArrayEnabled(state, index >>> 0, true);
  }

  disableVertexAttribArray(index: GLuint): void {
    const state = enter(this, 'disableVertexAttribArray', arguments.length, 1);
    arrays.setArrayEnabled(state, index >>> 0, false);
  }

  vertexAttribPointer(
    index: GLuint,
    size: GLint,
    type: GLenum,
    normalized: GLboolean,
    stride: GLsizei,
    offset: GLintptr,
  ): void {
    const state = enter(this, 'vertexAttribPointer', arguments.length, 6);
    const at = longLong(offset);
    arrays.vertexAttribPointer(
      state,
      index >>> 0,
      size | 0,
      type >>> 0,
      !!normalized,
      stride | 0,
      at,
    );
  }

  vertexAttrib1f(index: GLuint, x: GLfloat): void {
    const state = enter(this, 'vertexAttrib1f', arguments.length, 2);
    arrays.vertexAttrib(state, index >>> 0, 'float', +x, 0, 0, 1);
  }

  vertexAttrib2f(index: GLuint, x: GLfloat, y: GLfloat): void {
    const state = enter(this, 'vertexAttrib2f', arguments.length, 3);
    arrays.vertexAttrib(state, index >>> 0, 'float', +x, +y, 0, 1);
  }

  vertexAttrib3f(index: GLuint, x: GLfloat, y: GLfloat, z: GLfloat): void {
    const state = enter(this, 'vertexAttrib3f', arguments.length, 4);
    arrays.vertexAttrib(state, index >>> 0, 'float', +x, +y, +z, 1);
  }

  vertexAttrib4f(index: GLuint, x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat): void {
    const state = enter(this, 'vertexAttrib4f', arguments.length, 5);
    arrays.vertexAttrib(state, index >>> 0, 'float', +x, +y, +z, +w);
  }

  vertexAttrib1fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib1fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 'float', 1, numberList(state.errors.call, values));
  }

  vertexAttrib2fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib2fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 'float', 2, numberList(state.errors.call, values));
  }

  vertexAttrib3fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib3fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 'float', 3, numberList(state.errors.call, values));
  }

  vertexAttrib4fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib4fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 'float', 4, numberList(state.errors.call, values));
  }

  getVertexAttrib(index: GLuint, name: GLenum): unknown {
    const state = enter(this, 'getVertexAttrib', arguments.length, 2);
    return arrays.getVertexAttrib(state, index >>> 0, name >>> 0) ?? null;
  }

  getVertexAttribOffset(index: GLuint, name: GLenum): GLintptr {
    const state = enter(this, 'getVertexAttribOffset', arguments.length, 2);
    return arrays.getVertexAttribOffset(state, index >>> 0, name >>> 0) ?? 0;
  }
}

/** What WebGL 2 adds. */
export class VertexFace2 extends Face {
  createVertexArray(): WebGLVertexArrayObject {
    return new VertexArray(enter(this, 'createVertexArray', 0, 0)).handle;
  }

  deleteVertexArray(vertexArray: WebGLVertexArrayObject | null): void {
    const state = enter(this, 'deleteVertexArray', arguments.length, 1);
    arrays.deleteVertexArray(state, nullable(state, VertexArray, vertexArray));
  }

  isVertexArray(vertexArray: WebGLVertexArrayObject | null): GLboolean {
    const state = enter(this, 'isVertexArray', arguments.length, 1);
    return exists(state, nullable(state, VertexArray, vertexArray));
  }

  bindVertexArray(vertexArray: WebGLVertexArrayObject | null): void {
    const state = enter(this, 'bindVertexArray', arguments.length, 1);
    arrays.bindVertexArray(state, nullable(state, VertexArray, vertexArray));
  }

  vertexAttribDivisor(index: GLuint, divisor: GLuint): void {
    const state = enter(this, 'vertexAttribDivisor', arguments.length, 2);
    arrays.vertexAttribDivisor(state, index >>> 0, divisor >>> 0);
  }

  vertexAttribIPointer(
    index: GLuint,
    size: GLint,
    type: GLenum,
    stride: GLsizei,
    offset: GLintptr,
  ): void {
    const state = enter(this, 'vertexAttribIPointer', arguments.length, 5);
    const at = longLong(offset);
    arrays.vertexAttribPointer(state, index >>> 0, size | 0, type >>> 0, null, stride | 0, at);
  }

  vertexAttribI4i(index: GLuint, x: GLint, y: GLint, z: GLint, w: GLint): void {
    const state = enter(this, 'vertexAttribI4i', arguments.length, 5);
    arrays.vertexAttrib(state, index >>> 0, 'int', +x, +y, +z, +w);
  }

  vertexAttribI4iv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttribI4iv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 'int', 4, numberList(state.errors.call, values));
  }

  vertexAttribI4ui(index: GLuint, x: GLuint, y: GLuint, z: GLuint, w: GLuint): void {
    const state = enter(this, 'vertexAttribI4ui', arguments.length, 5);
    arrays.vertexAttrib(state, index >>> 0, 'uint', +x, +y, +z, +w);
  }

  vertexAttribI4uiv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttribI4uiv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 'uint', 4, numberList(state.errors.call, values));
  }
}
