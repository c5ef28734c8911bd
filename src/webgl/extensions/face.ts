// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods of extension objects. Like the context's, they convert arguments and pass them on. */
import { drawBuffers } from '../framebuffers/selection.ts';
import { enumList, float } from '../idl.ts';
import { exists, nullable } from '../objects/objects.ts';
import * as blend from '../state/blend.ts';
import { clipControl, polygonMode, polygonOffset, provokingVertex } from '../state/raster.ts';
import { VertexArray } from '../vertices/vertex-array.ts';
import { bindVertexArray, deleteVertexArray } from '../vertices/vertex-arrays.ts';
import { InstancedArrays, MultiDraw } from './draw-face.ts';
import { Extension, enter, lifecycleBehind } from './extension.ts';
import type { ExtensionName } from './names.ts';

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

class DrawBuffers extends Extension {
  drawBuffersWEBGL(buffers: Iterable<number>): void {
    const state = enter(this, 'drawBuffersWEBGL', arguments.length, 1);
    drawBuffers(state, enumList(state.errors.call, buffers));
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

class DrawBuffersIndexed extends Extension {
  enableiOES(target: GLenum, index: GLuint): void {
    const state = enter(this, 'enableiOES', arguments.length, 2);
    blend.setBufferBlends(state, target >>> 0, index >>> 0, true);
  }

  disableiOES(target: GLenum, index: GLuint): void {
    const state = enter(this, 'disableiOES', arguments.length, 2);
    blend.setBufferBlends(state, target >>> 0, index >>> 0, false);
  }

  blendEquationiOES(index: GLuint, mode: GLenum): void {
    const state = enter(this, 'blendEquationiOES', arguments.length, 2);
    blend.blendEquation(state, mode >>> 0, mode >>> 0, index >>> 0);
  }

  blendEquationSeparateiOES(index: GLuint, rgb: GLenum, alpha: GLenum): void {
    const state = enter(this, 'blendEquationSeparateiOES', arguments.length, 3);
    blend.blendEquation(state, rgb >>> 0, alpha >>> 0, index >>> 0);
  }

  blendFunciOES(index: GLuint, src: GLenum, dst: GLenum): void {
    const state = enter(this, 'blendFunciOES', arguments.length, 3);
    blend.blendFunc(state, src >>> 0, dst >>> 0, src >>> 0, dst >>> 0, index >>> 0);
  }

  blendFuncSeparateiOES(
    index: GLuint,
    srcRgb: GLenum,
    dstRgb: GLenum,
    srcAlpha: GLenum,
    dstAlpha: GLenum,
  ): void {
    const state = enter(this, 'blendFuncSeparateiOES', arguments.length, 5);
    blend.blendFunc(state, srcRgb >>> 0, dstRgb >>> 0, srcAlpha >>> 0, dstAlpha >>> 0, index >>> 0);
  }

  colorMaskiOES(
    index: GLuint,
    red: GLboolean,
    green: GLboolean,
    blue: GLboolean,
    alpha: GLboolean,
  ): void {
    const state = enter(this, 'colorMaskiOES', arguments.length, 5);
    blend.bufferColorMask(state, index >>> 0, blend.channelMask(red, green, blue, alpha));
  }
}

class PolygonMode extends Extension {
  polygonModeWEBGL(face: GLenum, mode: GLenum): void {
    polygonMode(enter(this, 'polygonModeWEBGL', arguments.length, 2), face >>> 0, mode >>> 0);
  }
}

class ProvokingVertex extends Extension {
  provokingVertexWEBGL(mode: GLenum): void {
    provokingVertex(enter(this, 'provokingVertexWEBGL', arguments.length, 1), mode >>> 0);
  }
}

class CompressedAstc extends Extension {
  getSupportedProfiles(): string[] | null {
    return enter(this, 'getSupportedProfiles', 0, 0).lost ? null : ['ldr'];
  }
}

class LoseContext extends Extension {
  loseContext(): void {
    lifecycleBehind(this).simulateLoss();
  }

  restoreContext(): void {
    lifecycleBehind(this).requestRestore();
  }
}

class DestroyContext extends Extension {
  destroy(): void {
    lifecycleBehind(this).destroy();
  }
}

class ResizeDrawingBuffer extends Extension {
  resize(width: number, height: number): void {
    enter(this, 'resize', arguments.length, 2);
    lifecycleBehind(this).resizeFromScript(width | 0, height | 0);
  }
}

/** The extensions that have methods. */
export const EXTENSION_CLASSES: Partial<Record<ExtensionName, typeof Extension>> = {
  ANGLE_instanced_arrays: InstancedArrays,
  EXT_clip_control: ClipControl,
  EXT_polygon_offset_clamp: PolygonOffsetClamp,
  OES_draw_buffers_indexed: DrawBuffersIndexed,
  OES_vertex_array_object: VertexArrayObject,
  WEBGL_compressed_texture_astc: CompressedAstc,
  WEBGL_draw_buffers: DrawBuffers,
  WEBGL_lose_context: LoseContext,
  WEBGL_multi_draw: MultiDraw,
  WEBGL_polygon_mode: PolygonMode,
  WEBGL_provoking_vertex: ProvokingVertex,
  STACKGL_destroy_context: DestroyContext,
  STACKGL_resize_drawingbuffer: ResizeDrawingBuffer,
};
