// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for buffers. */
import { enter, Face } from '../face.ts';
import { bufferSource, bytesOf, longLong, unsignedLongLong, view } from '../idl.ts';
import { exists, nullable } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { bindBuffer, bindBufferRange, deleteBuffer } from './bindings.ts';
import { Buffer } from './buffer.ts';
import * as buffers from './buffers.ts';

/** Converts the arguments (view, offset, length). Undefined after an error. */
export function partOf(
  state: State,
  data: unknown,
  offset: number,
  length: number,
): Uint8Array | undefined {
  const whole = view(state.errors.call, data);
  return buffers.partOfView(state, whole, unsignedLongLong(offset), length >>> 0);
}

function wholeOrSize(data: unknown): Uint8Array | number | null {
  return data === null || data === undefined ? null : (bytesOf(data) ?? longLong(data as number));
}

export class BufferFace extends Face {
  createBuffer(): WebGLBuffer {
    return new Buffer(enter(this, 'createBuffer', 0, 0)).handle;
  }

  deleteBuffer(buffer: WebGLBuffer | null): void {
    const state = enter(this, 'deleteBuffer', arguments.length, 1);
    deleteBuffer(state, nullable(state, Buffer, buffer));
  }

  isBuffer(buffer: WebGLBuffer | null): GLboolean {
    const state = enter(this, 'isBuffer', arguments.length, 1);
    return exists(state, nullable(state, Buffer, buffer));
  }

  bindBuffer(target: GLenum, buffer: WebGLBuffer | null): void {
    const state = enter(this, 'bindBuffer', arguments.length, 2);
    bindBuffer(state, target >>> 0, nullable(state, Buffer, buffer));
  }

  bufferData(
    target: GLenum,
    data: GLsizeiptr | AllowSharedBufferSource | null,
    usage: GLenum,
    offset = 0,
    length = 0,
  ): void {
    const state = enter(this, 'bufferData', arguments.length, 3);
    const contents =
      arguments.length > 3 && state.version.takesRanges
        ? partOf(state, data, offset, length)
        : wholeOrSize(data);
    if (contents !== undefined) buffers.bufferData(state, target >>> 0, contents, usage >>> 0);
  }

  bufferSubData(
    target: GLenum,
    at: GLintptr,
    data: AllowSharedBufferSource,
    offset = 0,
    length = 0,
  ): void {
    const state = enter(this, 'bufferSubData', arguments.length, 3);
    const bytes =
      arguments.length > 3 && state.version.takesRanges
        ? partOf(state, data, offset, length)
        : bufferSource('bufferSubData', data);
    if (bytes) buffers.bufferSubData(state, target >>> 0, longLong(at), bytes);
  }

  getBufferParameter(target: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getBufferParameter', arguments.length, 2);
    return buffers.getBufferParameter(state, target >>> 0, name >>> 0) ?? null;
  }
}

/** What WebGL 2 adds. */
export class BufferFace2 extends Face {
  bindBufferBase(target: GLenum, index: GLuint, buffer: WebGLBuffer | null): void {
    const state = enter(this, 'bindBufferBase', arguments.length, 3);
    bindBufferRange(state, target >>> 0, index >>> 0, nullable(state, Buffer, buffer), null);
  }

  bindBufferRange(
    target: GLenum,
    index: GLuint,
    buffer: WebGLBuffer | null,
    offset: GLintptr,
    size: GLsizeiptr,
  ): void {
    const state = enter(this, 'bindBufferRange', arguments.length, 5);
    const part = { offset: longLong(offset), size: longLong(size) };
    bindBufferRange(state, target >>> 0, index >>> 0, nullable(state, Buffer, buffer), part);
  }

  copyBufferSubData(
    readTarget: GLenum,
    writeTarget: GLenum,
    from: GLintptr,
    to: GLintptr,
    size: GLsizeiptr,
  ): void {
    const state = enter(this, 'copyBufferSubData', arguments.length, 5);
    const [start, place, length] = [from, to, size].map(longLong);
    buffers.copyBufferSubData(state, readTarget >>> 0, writeTarget >>> 0, start, place, length);
  }

  getBufferSubData(
    target: GLenum,
    at: GLintptr,
    destination: ArrayBufferView,
    offset = 0,
    length = 0,
  ): void {
    const state = enter(this, 'getBufferSubData', arguments.length, 3);
    const bytes = partOf(state, destination, offset, length);
    if (bytes) buffers.getBufferSubData(state, target >>> 0, longLong(at), bytes);
  }
}
