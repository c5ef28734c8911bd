// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods that clear and draw. */
import { enter, Face } from '../face.ts';
import { CONVERSIONS, float, longLong, numberList, unsignedLongLong } from '../idl.ts';
import { setColor } from '../state/blend.ts';
import { saturate } from '../state/raster.ts';
import type { NumberClass } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { clear, clearBoth, clearBuffer, finish } from './clear.ts';
import { drawArrays, drawElements, drawRangeElements } from './draw.ts';

function clearWith(
  state: State,
  numbers: NumberClass,
  buffer: GLenum,
  index: GLint,
  list: unknown,
  offset: number,
): void {
  const first = unsignedLongLong(offset);
  const values: number[] = Array.prototype.slice.call(
    numberList(state.errors.call, list),
    first,
    first + 4,
  );
  clearBuffer(state, numbers, buffer >>> 0, index | 0, values.map(CONVERSIONS[numbers]));
}

export class DrawFace extends Face {
  finish(): void {
    finish(enter(this, 'finish', 0, 0));
  }

  /** Queued work runs as soon as anything could tell, so there is nothing to hasten. */
  flush(): void {
    enter(this, 'flush', 0, 0);
  }

  clearColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf): void {
    const state = enter(this, 'clearColor', arguments.length, 4);
    setColor(state, state.clearColor, float(red), float(green), float(blue), float(alpha));
  }

  clearDepth(depth: GLclampf): void {
    enter(this, 'clearDepth', arguments.length, 1).clearDepth = saturate(float(depth));
  }

  clearStencil(value: GLint): void {
    enter(this, 'clearStencil', arguments.length, 1).clearStencil = value | 0;
  }

  clear(mask: GLbitfield): void {
    clear(enter(this, 'clear', arguments.length, 1), mask >>> 0);
  }

  drawArrays(mode: GLenum, first: GLint, count: GLsizei): void {
    const state = enter(this, 'drawArrays', arguments.length, 3);
    drawArrays(state, mode >>> 0, first | 0, count | 0, null);
  }

  drawElements(mode: GLenum, count: GLsizei, type: GLenum, offset: GLintptr): void {
    const state = enter(this, 'drawElements', arguments.length, 4);
    drawElements(state, mode >>> 0, count | 0, type >>> 0, longLong(offset), null);
  }
}

/** What WebGL 2 adds. */
export class DrawFace2 extends Face {
  drawArraysInstanced(mode: GLenum, first: GLint, count: GLsizei, instances: GLsizei): void {
    const state = enter(this, 'drawArraysInstanced', arguments.length, 4);
    drawArrays(state, mode >>> 0, first | 0, count | 0, instances | 0);
  }

  drawElementsInstanced(
    mode: GLenum,
    count: GLsizei,
    type: GLenum,
    offset: GLintptr,
    instances: GLsizei,
  ): void {
    const state = enter(this, 'drawElementsInstanced', arguments.length, 5);
    drawElements(state, mode >>> 0, count | 0, type >>> 0, longLong(offset), instances | 0);
  }

  drawRangeElements(
    mode: GLenum,
    start: GLuint,
    end: GLuint,
    count: GLsizei,
    type: GLenum,
    offset: GLintptr,
  ): void {
    const state = enter(this, 'drawRangeElements', arguments.length, 6);
    const at = longLong(offset);
    drawRangeElements(state, mode >>> 0, start >>> 0, end >>> 0, count | 0, type >>> 0, at);
  }

  clearBufferfv(buffer: GLenum, index: GLint, values: Iterable<number>, offset = 0): void {
    const state = enter(this, 'clearBufferfv', arguments.length, 3);
    clearWith(state, 'float', buffer, index, values, offset);
  }

  clearBufferiv(buffer: GLenum, index: GLint, values: Iterable<number>, offset = 0): void {
    const state = enter(this, 'clearBufferiv', arguments.length, 3);
    clearWith(state, 'int', buffer, index, values, offset);
  }

  clearBufferuiv(buffer: GLenum, index: GLint, values: Iterable<number>, offset = 0): void {
    const state = enter(this, 'clearBufferuiv', arguments.length, 3);
    clearWith(state, 'uint', buffer, index, values, offset);
  }

  clearBufferfi(buffer: GLenum, index: GLint, depth: GLfloat, stencil: GLint): void {
    const state = enter(this, 'clearBufferfi', arguments.length, 4);
    clearBoth(state, buffer >>> 0, index | 0, float(depth), stencil | 0);
  }
}
