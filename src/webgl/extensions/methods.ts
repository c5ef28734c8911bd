// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods of extension objects. Like the context's, they convert arguments and pass them on. */
import { drawArrays, drawElements } from '../draws/draw.ts';
import { column, multiDraw } from '../draws/multi-draw.ts';
import { drawBuffers } from '../framebuffers/framebuffers.ts';
import { checkInternal, float, longLong, numberList, tooFewArguments } from '../idl.ts';
import { defineIdentity } from '../objects/identity.ts';
import { exists, nullable } from '../objects/object.ts';
import { clipControl, polygonOffset } from '../state/raster.ts';
import type { State } from '../state/state.ts';
import {
  bindVertexArray,
  deleteVertexArray,
  VertexArray,
  vertexAttribDivisor,
} from '../vertices/vertex-arrays.ts';
import type { ExtensionName } from './names.ts';

let enter: (extension: Extension, call: string, given: number, required: number) => State;

/** An extension object belongs to one life of its context: after a loss, its calls do nothing. */
export class Extension {
  readonly #state: State;

  constructor(key: symbol, state: State) {
    checkInternal(key);
    this.#state = state;
  }

  static {
    enter = (extension, call, given, required) => {
      const state = extension.#state;
      if (given < required) throw tooFewArguments(call, given, required);
      state.errors.call = call;
      return state;
    };
  }
}

defineIdentity(Extension, (extension) => [extension]);

type List = Int32Array | Iterable<number>;

class InstancedArrays extends Extension {
  drawArraysInstancedANGLE(mode: number, first: number, count: number, instances: number): void {
    const state = enter(this, 'drawArraysInstancedANGLE', arguments.length, 4);
    drawArrays(state, mode >>> 0, first | 0, count | 0, instances | 0);
  }

  drawElementsInstancedANGLE(
    mode: number,
    count: number,
    type: number,
    offset: number,
    instances: number,
  ): void {
    const state = enter(this, 'drawElementsInstancedANGLE', arguments.length, 5);
    drawElements(state, mode >>> 0, count | 0, type >>> 0, longLong(offset), instances | 0);
  }

  vertexAttribDivisorANGLE(index: number, divisor: number): void {
    const state = enter(this, 'vertexAttribDivisorANGLE', arguments.length, 2);
    vertexAttribDivisor(state, index >>> 0, divisor >>> 0);
  }
}

class VertexArrayObject extends Extension {
  createVertexArrayOES(): WebGLVertexArrayObjectOES {
    return new VertexArray(enter(this, 'createVertexArrayOES', 0, 0)).handle;
  }

  deleteVertexArrayOES(array: WebGLVertexArrayObjectOES | null): void {
    const state = enter(this, 'deleteVertexArrayOES', arguments.length, 1);
    deleteVertexArray(state, nullable(state, VertexArray, array));
  }

  isVertexArrayOES(array: WebGLVertexArrayObjectOES | null): boolean {
    const state = enter(this, 'isVertexArrayOES', arguments.length, 1);
    return exists(state, nullable(state, VertexArray, array));
  }

  bindVertexArrayOES(array: WebGLVertexArrayObjectOES | null): void {
    const state = enter(this, 'bindVertexArrayOES', arguments.length, 1);
    bindVertexArray(state, nullable(state, VertexArray, array));
  }
}

class MultiDraw extends Extension {
  multiDrawArraysWEBGL(
    mode: number,
    firsts: List,
    firstsAt: number,
    counts: List,
    countsAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawArraysWEBGL', arguments.length, 6);
    const starts = column(state, firsts, firstsAt);
    multiDraw(state, mode >>> 0, null, starts, column(state, counts, countsAt), null, draws | 0);
  }

  multiDrawElementsWEBGL(
    mode: number,
    counts: List,
    countsAt: number,
    type: number,
    offsets: List,
    offsetsAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawElementsWEBGL', arguments.length, 7);
    const sizes = column(state, counts, countsAt);
    const starts = column(state, offsets, offsetsAt);
    multiDraw(state, mode >>> 0, type >>> 0, starts, sizes, null, draws | 0);
  }

  multiDrawArraysInstancedWEBGL(
    mode: number,
    firsts: List,
    firstsAt: number,
    counts: List,
    countsAt: number,
    instances: List,
    instancesAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawArraysInstancedWEBGL', arguments.length, 8);
    const starts = column(state, firsts, firstsAt);
    const sizes = column(state, counts, countsAt);
    const copies = column(state, instances, instancesAt);
    multiDraw(state, mode >>> 0, null, starts, sizes, copies, draws | 0);
  }

  multiDrawElementsInstancedWEBGL(
    mode: number,
    counts: List,
    countsAt: number,
    type: number,
    offsets: List,
    offsetsAt: number,
    instances: List,
    instancesAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawElementsInstancedWEBGL', arguments.length, 9);
    const sizes = column(state, counts, countsAt);
    const starts = column(state, offsets, offsetsAt);
    const copies = column(state, instances, instancesAt);
    multiDraw(state, mode >>> 0, type >>> 0, starts, sizes, copies, draws | 0);
  }
}

class DrawBuffers extends Extension {
  drawBuffersWEBGL(buffers: Iterable<number>): void {
    const state = enter(this, 'drawBuffersWEBGL', arguments.length, 1);
    const list = Array.from(numberList(state.errors.call, buffers), (buffer) => buffer >>> 0);
    drawBuffers(state, list);
  }
}

class ClipControl extends Extension {
  clipControlEXT(origin: number, depth: number): void {
    clipControl(enter(this, 'clipControlEXT', arguments.length, 2), origin >>> 0, depth >>> 0);
  }
}

class PolygonOffsetClamp extends Extension {
  polygonOffsetClampEXT(factor: number, units: number, clamp: number): void {
    const state = enter(this, 'polygonOffsetClampEXT', arguments.length, 3);
    polygonOffset(state, float(factor), float(units), float(clamp));
  }
}

class LoseContext extends Extension {
  loseContext(): void {
    enter(this, 'loseContext', 0, 0).lifecycle.simulateLoss();
  }

  restoreContext(): void {
    enter(this, 'restoreContext', 0, 0).lifecycle.requestRestore();
  }
}

class DestroyContext extends Extension {
  destroy(): void {
    enter(this, 'destroy', 0, 0).lifecycle.destroy();
  }
}

class ResizeDrawingBuffer extends Extension {
  resize(width: number, height: number): void {
    enter(this, 'resize', arguments.length, 2).lifecycle.resizeFromScript(width | 0, height | 0);
  }
}

/** The extensions that have methods. */
export const EXTENSION_CLASSES: Partial<Record<ExtensionName, typeof Extension>> = {
  ANGLE_instanced_arrays: InstancedArrays,
  EXT_clip_control: ClipControl,
  EXT_polygon_offset_clamp: PolygonOffsetClamp,
  OES_vertex_array_object: VertexArrayObject,
  WEBGL_draw_buffers: DrawBuffers,
  WEBGL_lose_context: LoseContext,
  WEBGL_multi_draw: MultiDraw,
  STACKGL_destroy_context: DestroyContext,
  STACKGL_resize_drawingbuffer: ResizeDrawingBuffer,
};
