// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for framebuffers and renderbuffers. */
import { enter, Face } from '../face.ts';
import { enumList, rect } from '../idl.ts';
import { exists, nullable } from '../objects/objects.ts';
import { memoryOf } from '../textures/arguments.ts';
import { Texture } from '../textures/texture.ts';
import { getAttachment } from './attachment-queries.ts';
import { attachLayer, attachRenderbuffer, attachTexture } from './attachments.ts';
import { bindFramebuffer, checkFramebufferStatus, deleteFramebuffer } from './bindings.ts';
import { blit } from './blit.ts';
import { Framebuffer } from './framebuffer.ts';
import { readPixels } from './read-pixels.ts';
import { Renderbuffer } from './renderbuffer.ts';
import * as renderbuffers from './renderbuffers.ts';
import { drawBuffers, invalidate, readBuffer } from './selection.ts';

export class FramebufferFace extends Face {
  createFramebuffer(): WebGLFramebuffer {
    return new Framebuffer(enter(this, 'createFramebuffer', 0, 0)).handle;
  }

  deleteFramebuffer(framebuffer: WebGLFramebuffer | null): void {
    const state = enter(this, 'deleteFramebuffer', arguments.length, 1);
    deleteFramebuffer(state, nullable(state, Framebuffer, framebuffer));
  }

  isFramebuffer(framebuffer: WebGLFramebuffer | null): GLboolean {
    const state = enter(this, 'isFramebuffer', arguments.length, 1);
    return exists(state, nullable(state, Framebuffer, framebuffer));
  }

  bindFramebuffer(target: GLenum, framebuffer: WebGLFramebuffer | null): void {
    const state = enter(this, 'bindFramebuffer', arguments.length, 2);
    bindFramebuffer(state, target >>> 0, nullable(state, Framebuffer, framebuffer));
  }

  checkFramebufferStatus(target: GLenum): GLenum {
    const state = enter(this, 'checkFramebufferStatus', arguments.length, 1);
    return checkFramebufferStatus(state, target >>> 0);
  }

  framebufferRenderbuffer(
    target: GLenum,
    point: GLenum,
    kind: GLenum,
    renderbuffer: WebGLRenderbuffer | null,
  ): void {
    const state = enter(this, 'framebufferRenderbuffer', arguments.length, 4);
    const object = nullable(state, Renderbuffer, renderbuffer);
    attachRenderbuffer(state, target >>> 0, point >>> 0, kind >>> 0, object);
  }

  framebufferTexture2D(
    target: GLenum,
    point: GLenum,
    face: GLenum,
    texture: WebGLTexture | null,
    level: GLint,
  ): void {
    const state = enter(this, 'framebufferTexture2D', arguments.length, 5);
    const object = nullable(state, Texture, texture);
    attachTexture(state, target >>> 0, point >>> 0, face >>> 0, object, level | 0);
  }

  getFramebufferAttachmentParameter(target: GLenum, point: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getFramebufferAttachmentParameter', arguments.length, 3);
    return getAttachment(state, target >>> 0, point >>> 0, name >>> 0) ?? null;
  }

  createRenderbuffer(): WebGLRenderbuffer {
    return new Renderbuffer(enter(this, 'createRenderbuffer', 0, 0)).handle;
  }

  deleteRenderbuffer(renderbuffer: WebGLRenderbuffer | null): void {
    const state = enter(this, 'deleteRenderbuffer', arguments.length, 1);
    renderbuffers.deleteRenderbuffer(state, nullable(state, Renderbuffer, renderbuffer));
  }

  isRenderbuffer(renderbuffer: WebGLRenderbuffer | null): GLboolean {
    const state = enter(this, 'isRenderbuffer', arguments.length, 1);
    return exists(state, nullable(state, Renderbuffer, renderbuffer));
  }

  bindRenderbuffer(target: GLenum, renderbuffer: WebGLRenderbuffer | null): void {
    const state = enter(this, 'bindRenderbuffer', arguments.length, 2);
    renderbuffers.bindRenderbuffer(
      state,
      target >>> 0,
      nullable(state, Renderbuffer, renderbuffer),
    );
  }

  renderbufferStorage(target: GLenum, format: GLenum, width: GLsizei, height: GLsizei): void {
    const state = enter(this, 'renderbufferStorage', arguments.length, 4);
    renderbuffers.renderbufferStorage(state, target >>> 0, 0, format >>> 0, width | 0, height | 0);
  }

  getRenderbufferParameter(target: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getRenderbufferParameter', arguments.length, 2);
    return renderbuffers.getRenderbufferParameter(state, target >>> 0, name >>> 0) ?? null;
  }

  readPixels(
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    type: GLenum,
    pixels: ArrayBufferView | GLintptr | null,
    offset = 0,
  ): void {
    const state = enter(this, 'readPixels', arguments.length, 7);
    const area = rect(x, y, width, height);
    readPixels(state, area, format >>> 0, type >>> 0, memoryOf(state, [pixels, offset]));
  }
}

/** What WebGL 2 adds. */
export class FramebufferFace2 extends Face {
  framebufferTextureLayer(
    target: GLenum,
    point: GLenum,
    texture: WebGLTexture | null,
    level: GLint,
    layer: GLint,
  ): void {
    const state = enter(this, 'framebufferTextureLayer', arguments.length, 5);
    const object = nullable(state, Texture, texture);
    attachLayer(state, target >>> 0, point >>> 0, object, level | 0, layer | 0);
  }

  drawBuffers(buffers: Iterable<GLenum>): void {
    const state = enter(this, 'drawBuffers', arguments.length, 1);
    drawBuffers(state, enumList(state.errors.call, buffers));
  }

  readBuffer(buffer: GLenum): void {
    readBuffer(enter(this, 'readBuffer', arguments.length, 1), buffer >>> 0);
  }

  invalidateFramebuffer(target: GLenum, points: Iterable<GLenum>): void {
    const state = enter(this, 'invalidateFramebuffer', arguments.length, 2);
    invalidate(state, target >>> 0, enumList(state.errors.call, points));
  }

  invalidateSubFramebuffer(
    target: GLenum,
    points: Iterable<GLenum>,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
  ): void {
    const state = enter(this, 'invalidateSubFramebuffer', arguments.length, 6);
    invalidate(state, target >>> 0, enumList(state.errors.call, points), rect(x, y, width, height));
  }

  blitFramebuffer(
    srcX0: GLint,
    srcY0: GLint,
    srcX1: GLint,
    srcY1: GLint,
    dstX0: GLint,
    dstY0: GLint,
    dstX1: GLint,
    dstY1: GLint,
    mask: GLbitfield,
    filter: GLenum,
  ): void {
    const state = enter(this, 'blitFramebuffer', arguments.length, 10);
    const from = { x0: srcX0 | 0, y0: srcY0 | 0, x1: srcX1 | 0, y1: srcY1 | 0 };
    const to = { x0: dstX0 | 0, y0: dstY0 | 0, x1: dstX1 | 0, y1: dstY1 | 0 };
    blit(state, from, to, mask >>> 0, filter >>> 0);
  }

  renderbufferStorageMultisample(
    target: GLenum,
    samples: GLsizei,
    format: GLenum,
    width: GLsizei,
    height: GLsizei,
  ): void {
    const state = enter(this, 'renderbufferStorageMultisample', arguments.length, 5);
    const size = [width | 0, height | 0] as const;
    renderbuffers.renderbufferStorage(state, target >>> 0, samples | 0, format >>> 0, ...size);
  }

  getInternalformatParameter(target: GLenum, format: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getInternalformatParameter', arguments.length, 3);
    return renderbuffers.getFormatParameter(state, target >>> 0, format >>> 0, name >>> 0) ?? null;
  }
}
