// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/**
 * The face of WebGL. Each method counts its arguments, converts them as Web IDL says, and passes
 * them to the module that has the rule. Nothing is decided here.
 */
import { PICTURE, type Picture, type Pictured } from '../renderer/pixels/picture.ts';
import * as GL from './constants.ts';
import { clear, finish } from './draws/clear.ts';
import { drawArrays, drawElements } from './draws/draw.ts';
import { getExtension, supportedExtensions } from './extensions/extensions.ts';
import { Framebuffer } from './framebuffers/framebuffer.ts';
import * as framebuffers from './framebuffers/framebuffers.ts';
import { readPixels } from './framebuffers/read-pixels.ts';
import * as renderbuffers from './framebuffers/renderbuffers.ts';
import { Renderbuffer } from './framebuffers/renderbuffers.ts';
import {
  bufferSource,
  bytesOf,
  checkInternal,
  colorSpace,
  defineConstants,
  exposeInterface,
  float,
  longLong,
  nullableView,
  numberList,
  rect,
  tooFewArguments,
  view,
  wrongType,
} from './idl.ts';
import type { Lifecycle } from './lifecycle.ts';
import { defineIdentity } from './objects/identity.ts';
import { deleteOnceUnused, exists, lingers, nullable, required, usable } from './objects/object.ts';
import * as programs from './programs/programs.ts';
import { Program } from './programs/programs.ts';
import * as shaders from './programs/shaders.ts';
import { Shader } from './programs/shaders.ts';
import { floatSetter, intSetter, matrixSetter } from './programs/types.ts';
import * as uniforms from './programs/uniforms.ts';
import { FIND_CONTEXT, REAL_CONTEXT } from './stand-ins.ts';
import { isEnabled, setEnabled } from './state/capabilities.ts';
import * as fragment from './state/fragment.ts';
import { hint, pixelStore } from './state/modes.ts';
import { getParameter } from './state/parameters.ts';
import * as raster from './state/raster.ts';
import type { State } from './state/state.ts';
import { compressedTexImage, compressedTexSubImage } from './textures/compressed-uploads.ts';
import { copyTexImage, copyTexSubImage } from './textures/copies.ts';
import { Texture } from './textures/texture.ts';
import * as textures from './textures/textures.ts';
import { fromImage, fromView, texImage, texSubImage } from './textures/uploads.ts';
import * as buffers from './vertices/buffers.ts';
import { Buffer } from './vertices/buffers.ts';
import * as arrays from './vertices/vertex-arrays.ts';

type DomContext = globalThis.WebGLRenderingContext;
type Location = WebGLUniformLocation | null;
type Numbers = Iterable<number>;

/** The key of a hidden property. A private field would not be found through a `Proxy`. */
const LIFECYCLE = Symbol('lifecycle');

/** What is behind a context, or a `Proxy` of one; undefined for any other value. */
export function lifecycleOf(value: unknown): Lifecycle | undefined {
  return (value as WebGLRenderingContext | undefined)?.[LIFECYCLE];
}

function behind(gl: WebGLRenderingContext): Lifecycle {
  const lifecycle = lifecycleOf(gl);
  if (lifecycle) return lifecycle;
  throw wrongType('Illegal invocation', gl, 'a WebGLRenderingContext as "this"');
}

/** V8 inlines whole calls into a caller's loop if this is short. A `?.` here costs a fifth more. */
function enter(gl: WebGLRenderingContext, call: string, given: number, needed: number): State {
  if (given < needed || gl === undefined || gl[LIFECYCLE] === undefined) {
    refuse(gl, call, given, needed);
  }
  const { state } = gl[LIFECYCLE];
  state.errors.call = call;
  return state;
}

function refuse(gl: WebGLRenderingContext, call: string, given: number, needed: number): never {
  behind(gl);
  throw tooFewArguments(call, given, needed);
}

export interface WebGLRenderingContext extends Readonly<typeof GL> {}

// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constants are defined below
export class WebGLRenderingContext implements DomContext, Pictured {
  declare readonly [LIFECYCLE]: Lifecycle;

  constructor(key: symbol, lifecycle: Lifecycle) {
    checkInternal(key);
    // A `Proxy` may replace what it passes on only if that is configurable.
    Object.defineProperty(this, LIFECYCLE, { value: lifecycle, configurable: true });
  }

  get [REAL_CONTEXT](): DomContext | undefined {
    return lifecycleOf(this)?.gl;
  }

  [PICTURE](): Picture {
    return behind(this).readDrawingBuffer();
  }

  // The context and its drawing buffer

  get canvas(): HTMLCanvasElement | OffscreenCanvas {
    return behind(this).options.host.canvas as HTMLCanvasElement;
  }

  get drawingBufferWidth(): GLsizei {
    const lifecycle = behind(this);
    return lifecycle.state.lost ? 0 : lifecycle.drawingBuffer.width;
  }

  get drawingBufferHeight(): GLsizei {
    const lifecycle = behind(this);
    return lifecycle.state.lost ? 0 : lifecycle.drawingBuffer.height;
  }

  get drawingBufferFormat(): GLenum {
    return behind(this).state.drawingBuffer.format;
  }

  get drawingBufferColorSpace(): PredefinedColorSpace {
    return behind(this).colorSpace;
  }

  set drawingBufferColorSpace(space: PredefinedColorSpace) {
    behind(this).setColorSpace(colorSpace(space) ?? behind(this).colorSpace);
  }

  get unpackColorSpace(): PredefinedColorSpace {
    return behind(this).unpackColorSpace;
  }

  set unpackColorSpace(space: PredefinedColorSpace) {
    behind(this).unpackColorSpace = colorSpace(space) ?? behind(this).unpackColorSpace;
  }

  getContextAttributes(): WebGLContextAttributes | null {
    return behind(this).state.lost ? null : { ...behind(this).attributes };
  }

  isContextLost(): boolean {
    const { gl, state } = behind(this);
    arguments[0]?.[FIND_CONTEXT]?.(gl);
    return state.lost;
  }

  getError(): GLenum {
    return behind(this).state.errors.take();
  }

  getSupportedExtensions(): string[] | null {
    return supportedExtensions(behind(this).state);
  }

  getExtension<Extension extends object>(name: string): Extension | null {
    return getExtension(
      enter(this, 'getExtension', arguments.length, 1),
      `${name}`,
    ) as Extension | null;
  }

  drawingBufferStorage(format: GLenum, width: number, height: number): void {
    const state = enter(this, 'drawingBufferStorage', arguments.length, 3);
    state.lifecycle.drawingBufferStorage(format >>> 0, width >>> 0, height >>> 0);
  }

  getParameter(name: GLenum): unknown {
    return getParameter(enter(this, 'getParameter', arguments.length, 1), name >>> 0) ?? null;
  }

  finish(): void {
    finish(enter(this, 'finish', 0, 0));
  }

  /** Queued work runs as soon as anything could tell, so there is nothing to hasten. */
  flush(): void {
    enter(this, 'flush', 0, 0);
  }

  // Fixed-function state

  enable(capability: GLenum): void {
    setEnabled(enter(this, 'enable', arguments.length, 1), capability >>> 0, true);
  }

  disable(capability: GLenum): void {
    setEnabled(enter(this, 'disable', arguments.length, 1), capability >>> 0, false);
  }

  isEnabled(capability: GLenum): GLboolean {
    return isEnabled(enter(this, 'isEnabled', arguments.length, 1), capability >>> 0);
  }

  hint(target: GLenum, mode: GLenum): void {
    hint(enter(this, 'hint', arguments.length, 2), target >>> 0, mode >>> 0);
  }

  pixelStorei(name: GLenum, value: GLint | GLboolean): void {
    pixelStore(enter(this, 'pixelStorei', arguments.length, 2), name >>> 0, +value | 0);
  }

  scissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei): void {
    const state = enter(this, 'scissor', arguments.length, 4);
    raster.scissor(state, x | 0, y | 0, width | 0, height | 0);
  }

  viewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei): void {
    const state = enter(this, 'viewport', arguments.length, 4);
    raster.viewport(state, x | 0, y | 0, width | 0, height | 0);
  }

  depthRange(near: GLclampf, far: GLclampf): void {
    raster.depthRange(enter(this, 'depthRange', arguments.length, 2), float(near), float(far));
  }

  cullFace(face: GLenum): void {
    raster.cullFace(enter(this, 'cullFace', arguments.length, 1), face >>> 0);
  }

  frontFace(winding: GLenum): void {
    raster.frontFace(enter(this, 'frontFace', arguments.length, 1), winding >>> 0);
  }

  lineWidth(width: GLfloat): void {
    raster.lineWidth(enter(this, 'lineWidth', arguments.length, 1), float(width));
  }

  polygonOffset(factor: GLfloat, units: GLfloat): void {
    const state = enter(this, 'polygonOffset', arguments.length, 2);
    raster.polygonOffset(state, float(factor), float(units), 0);
  }

  sampleCoverage(value: GLclampf, invert: GLboolean): void {
    const state = enter(this, 'sampleCoverage', arguments.length, 2);
    raster.sampleCoverage(state, float(value), !!invert);
  }

  blendColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf): void {
    const state = enter(this, 'blendColor', arguments.length, 4);
    fragment.setColor(
      state,
      state.blend.color,
      float(red),
      float(green),
      float(blue),
      float(alpha),
    );
  }

  blendEquation(mode: GLenum): void {
    const state = enter(this, 'blendEquation', arguments.length, 1);
    fragment.blendEquation(state, mode >>> 0, mode >>> 0);
  }

  blendEquationSeparate(rgb: GLenum, alpha: GLenum): void {
    const state = enter(this, 'blendEquationSeparate', arguments.length, 2);
    fragment.blendEquation(state, rgb >>> 0, alpha >>> 0);
  }

  blendFunc(source: GLenum, destination: GLenum): void {
    const state = enter(this, 'blendFunc', arguments.length, 2);
    fragment.blendFunc(state, source >>> 0, destination >>> 0, source >>> 0, destination >>> 0);
  }

  blendFuncSeparate(srcRgb: GLenum, dstRgb: GLenum, srcAlpha: GLenum, dstAlpha: GLenum): void {
    const state = enter(this, 'blendFuncSeparate', arguments.length, 4);
    fragment.blendFunc(state, srcRgb >>> 0, dstRgb >>> 0, srcAlpha >>> 0, dstAlpha >>> 0);
  }

  colorMask(red: GLboolean, green: GLboolean, blue: GLboolean, alpha: GLboolean): void {
    const state = enter(this, 'colorMask', arguments.length, 4);
    fragment.colorMask(state, (red ? 1 : 0) | (green ? 2 : 0) | (blue ? 4 : 0) | (alpha ? 8 : 0));
  }

  depthFunc(func: GLenum): void {
    fragment.depthFunc(enter(this, 'depthFunc', arguments.length, 1), func >>> 0);
  }

  depthMask(write: GLboolean): void {
    fragment.depthMask(enter(this, 'depthMask', arguments.length, 1), !!write);
  }

  stencilFunc(func: GLenum, reference: GLint, mask: GLuint): void {
    const state = enter(this, 'stencilFunc', arguments.length, 3);
    fragment.stencilFunc(state, GL.FRONT_AND_BACK, func >>> 0, reference | 0, mask | 0);
  }

  stencilFuncSeparate(face: GLenum, func: GLenum, reference: GLint, mask: GLuint): void {
    const state = enter(this, 'stencilFuncSeparate', arguments.length, 4);
    fragment.stencilFunc(state, face >>> 0, func >>> 0, reference | 0, mask | 0);
  }

  stencilMask(mask: GLuint): void {
    const state = enter(this, 'stencilMask', arguments.length, 1);
    fragment.stencilMask(state, GL.FRONT_AND_BACK, mask | 0);
  }

  stencilMaskSeparate(face: GLenum, mask: GLuint): void {
    const state = enter(this, 'stencilMaskSeparate', arguments.length, 2);
    fragment.stencilMask(state, face >>> 0, mask | 0);
  }

  stencilOp(fail: GLenum, depthFail: GLenum, pass: GLenum): void {
    const state = enter(this, 'stencilOp', arguments.length, 3);
    fragment.stencilOp(state, GL.FRONT_AND_BACK, fail >>> 0, depthFail >>> 0, pass >>> 0);
  }

  stencilOpSeparate(face: GLenum, fail: GLenum, depthFail: GLenum, pass: GLenum): void {
    const state = enter(this, 'stencilOpSeparate', arguments.length, 4);
    fragment.stencilOp(state, face >>> 0, fail >>> 0, depthFail >>> 0, pass >>> 0);
  }

  // Clearing, drawing and reading

  clearColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf): void {
    const state = enter(this, 'clearColor', arguments.length, 4);
    fragment.setColor(state, state.clearColor, float(red), float(green), float(blue), float(alpha));
  }

  clearDepth(depth: GLclampf): void {
    enter(this, 'clearDepth', arguments.length, 1).clearDepth = raster.saturate(float(depth));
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

  readPixels(
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    type: GLenum,
    pixels: ArrayBufferView | null,
  ): void {
    const state = enter(this, 'readPixels', arguments.length, 7);
    const area = rect(x, y, width, height);
    readPixels(state, area, format >>> 0, type >>> 0, nullableView('readPixels', pixels));
  }

  // Buffers and vertex attributes

  createBuffer(): WebGLBuffer {
    return new Buffer(enter(this, 'createBuffer', 0, 0)).handle;
  }

  deleteBuffer(buffer: WebGLBuffer | null): void {
    const state = enter(this, 'deleteBuffer', arguments.length, 1);
    buffers.deleteBuffer(state, nullable(state, Buffer, buffer));
  }

  isBuffer(buffer: WebGLBuffer | null): GLboolean {
    const state = enter(this, 'isBuffer', arguments.length, 1);
    return exists(state, nullable(state, Buffer, buffer));
  }

  bindBuffer(target: GLenum, buffer: WebGLBuffer | null): void {
    const state = enter(this, 'bindBuffer', arguments.length, 2);
    buffers.bindBuffer(state, target >>> 0, nullable(state, Buffer, buffer));
  }

  bufferData(
    target: GLenum,
    data: GLsizeiptr | AllowSharedBufferSource | null,
    usage: GLenum,
  ): void {
    const state = enter(this, 'bufferData', arguments.length, 3);
    const absent = data === null || data === undefined;
    const contents = absent ? null : (bytesOf(data) ?? longLong(data as number));
    buffers.bufferData(state, target >>> 0, contents, usage >>> 0);
  }

  bufferSubData(target: GLenum, offset: GLintptr, data: AllowSharedBufferSource): void {
    const state = enter(this, 'bufferSubData', arguments.length, 3);
    const bytes = bufferSource('bufferSubData', data);
    buffers.bufferSubData(state, target >>> 0, longLong(offset), bytes);
  }

  getBufferParameter(target: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getBufferParameter', arguments.length, 2);
    return buffers.getBufferParameter(state, target >>> 0, name >>> 0) ?? null;
  }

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
    arrays.vertexAttrib(state, index >>> 0, +x, 0, 0, 1);
  }

  vertexAttrib2f(index: GLuint, x: GLfloat, y: GLfloat): void {
    const state = enter(this, 'vertexAttrib2f', arguments.length, 3);
    arrays.vertexAttrib(state, index >>> 0, +x, +y, 0, 1);
  }

  vertexAttrib3f(index: GLuint, x: GLfloat, y: GLfloat, z: GLfloat): void {
    const state = enter(this, 'vertexAttrib3f', arguments.length, 4);
    arrays.vertexAttrib(state, index >>> 0, +x, +y, +z, 1);
  }

  vertexAttrib4f(index: GLuint, x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat): void {
    const state = enter(this, 'vertexAttrib4f', arguments.length, 5);
    arrays.vertexAttrib(state, index >>> 0, +x, +y, +z, +w);
  }

  vertexAttrib1fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib1fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 1, numberList(state.errors.call, values));
  }

  vertexAttrib2fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib2fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 2, numberList(state.errors.call, values));
  }

  vertexAttrib3fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib3fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 3, numberList(state.errors.call, values));
  }

  vertexAttrib4fv(index: GLuint, values: Numbers): void {
    const state = enter(this, 'vertexAttrib4fv', arguments.length, 2);
    arrays.vertexAttribList(state, index >>> 0, 4, numberList(state.errors.call, values));
  }

  getVertexAttrib(index: GLuint, name: GLenum): unknown {
    const state = enter(this, 'getVertexAttrib', arguments.length, 2);
    return arrays.getVertexAttrib(state, index >>> 0, name >>> 0) ?? null;
  }

  getVertexAttribOffset(index: GLuint, name: GLenum): GLintptr {
    const state = enter(this, 'getVertexAttribOffset', arguments.length, 2);
    return arrays.getVertexAttribOffset(state, index >>> 0, name >>> 0) ?? 0;
  }

  // Textures

  createTexture(): WebGLTexture {
    return new Texture(enter(this, 'createTexture', 0, 0)).handle;
  }

  deleteTexture(texture: WebGLTexture | null): void {
    const state = enter(this, 'deleteTexture', arguments.length, 1);
    textures.deleteTexture(state, nullable(state, Texture, texture));
  }

  isTexture(texture: WebGLTexture | null): GLboolean {
    const state = enter(this, 'isTexture', arguments.length, 1);
    return exists(state, nullable(state, Texture, texture));
  }

  bindTexture(target: GLenum, texture: WebGLTexture | null): void {
    const state = enter(this, 'bindTexture', arguments.length, 2);
    textures.bindTexture(state, target >>> 0, nullable(state, Texture, texture));
  }

  activeTexture(unit: GLenum): void {
    textures.activeTexture(enter(this, 'activeTexture', arguments.length, 1), unit >>> 0);
  }

  texParameterf(target: GLenum, name: GLenum, value: GLfloat): void {
    const state = enter(this, 'texParameterf', arguments.length, 3);
    textures.texParameter(state, target >>> 0, name >>> 0, float(value));
  }

  texParameteri(target: GLenum, name: GLenum, value: GLint): void {
    const state = enter(this, 'texParameteri', arguments.length, 3);
    textures.texParameter(state, target >>> 0, name >>> 0, value | 0);
  }

  getTexParameter(target: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getTexParameter', arguments.length, 2);
    return textures.getTexParameter(state, target >>> 0, name >>> 0) ?? null;
  }

  generateMipmap(target: GLenum): void {
    textures.generateMipmap(enter(this, 'generateMipmap', arguments.length, 1), target >>> 0);
  }

  /** The rest is (format, type, source), or (width, height, border, format, type, pixels). */
  texImage2D(target: GLenum, level: GLint, internalFormat: GLint, ...rest: unknown[]): void {
    const state = enter(this, 'texImage2D', arguments.length, rest.length === 3 ? 6 : 9);
    const place = { target: target >>> 0, level: level | 0, x: 0, y: 0 };
    const [width, height, border, format, type, pixels] = rest as number[];
    const given =
      rest.length === 3
        ? fromImage(state, place, rest)
        : fromView(state, place, [width, height, format, type, pixels]);
    if (given) texImage(state, given, internalFormat >>> 0, rest.length === 3 ? 0 : border | 0);
  }

  /** The rest is (format, type, source), or (width, height, format, type, pixels). */
  texSubImage2D(target: GLenum, level: GLint, x: GLint, y: GLint, ...rest: unknown[]): void {
    const state = enter(this, 'texSubImage2D', arguments.length, rest.length === 3 ? 7 : 9);
    const place = { target: target >>> 0, level: level | 0, x: x | 0, y: y | 0 };
    const given = (rest.length === 3 ? fromImage : fromView)(state, place, rest);
    if (given) texSubImage(state, given);
  }

  copyTexImage2D(
    target: GLenum,
    level: GLint,
    internalFormat: GLenum,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
  ): void {
    const state = enter(this, 'copyTexImage2D', arguments.length, 8);
    const area = rect(x, y, width, height);
    copyTexImage(state, target >>> 0, level | 0, internalFormat >>> 0, area, border | 0);
  }

  copyTexSubImage2D(
    target: GLenum,
    level: GLint,
    toX: GLint,
    toY: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
  ): void {
    const state = enter(this, 'copyTexSubImage2D', arguments.length, 8);
    copyTexSubImage(state, target >>> 0, level | 0, toX | 0, toY | 0, rect(x, y, width, height));
  }

  compressedTexImage2D(
    target: GLenum,
    level: GLint,
    format: GLenum,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
    data: ArrayBufferView,
  ): void {
    const state = enter(this, 'compressedTexImage2D', arguments.length, 7);
    const region = rect(0, 0, width, height);
    const bytes = bytesOf(view(state.errors.call, data));
    compressedTexImage(state, target >>> 0, level | 0, format >>> 0, region, border | 0, bytes);
  }

  compressedTexSubImage2D(
    target: GLenum,
    level: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    data: ArrayBufferView,
  ): void {
    const state = enter(this, 'compressedTexSubImage2D', arguments.length, 8);
    const region = rect(x, y, width, height);
    const bytes = bytesOf(view(state.errors.call, data));
    compressedTexSubImage(state, target >>> 0, level | 0, format >>> 0, region, bytes);
  }

  // Framebuffers and renderbuffers

  createFramebuffer(): WebGLFramebuffer {
    return new Framebuffer(enter(this, 'createFramebuffer', 0, 0)).handle;
  }

  deleteFramebuffer(framebuffer: WebGLFramebuffer | null): void {
    const state = enter(this, 'deleteFramebuffer', arguments.length, 1);
    framebuffers.deleteFramebuffer(state, nullable(state, Framebuffer, framebuffer));
  }

  isFramebuffer(framebuffer: WebGLFramebuffer | null): GLboolean {
    const state = enter(this, 'isFramebuffer', arguments.length, 1);
    return exists(state, nullable(state, Framebuffer, framebuffer));
  }

  bindFramebuffer(target: GLenum, framebuffer: WebGLFramebuffer | null): void {
    const state = enter(this, 'bindFramebuffer', arguments.length, 2);
    framebuffers.bindFramebuffer(state, target >>> 0, nullable(state, Framebuffer, framebuffer));
  }

  checkFramebufferStatus(target: GLenum): GLenum {
    const state = enter(this, 'checkFramebufferStatus', arguments.length, 1);
    return framebuffers.checkFramebufferStatus(state, target >>> 0);
  }

  framebufferRenderbuffer(
    target: GLenum,
    point: GLenum,
    kind: GLenum,
    renderbuffer: WebGLRenderbuffer | null,
  ): void {
    const state = enter(this, 'framebufferRenderbuffer', arguments.length, 4);
    const object = nullable(state, Renderbuffer, renderbuffer);
    framebuffers.framebufferRenderbuffer(state, target >>> 0, point >>> 0, kind >>> 0, object);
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
    framebuffers.attachTexture(state, target >>> 0, point >>> 0, face >>> 0, object, level | 0);
  }

  getFramebufferAttachmentParameter(target: GLenum, point: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getFramebufferAttachmentParameter', arguments.length, 3);
    return framebuffers.getAttachment(state, target >>> 0, point >>> 0, name >>> 0) ?? null;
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
    renderbuffers.renderbufferStorage(state, target >>> 0, format >>> 0, width | 0, height | 0);
  }

  getRenderbufferParameter(target: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getRenderbufferParameter', arguments.length, 2);
    return renderbuffers.getRenderbufferParameter(state, target >>> 0, name >>> 0) ?? null;
  }

  // Shaders and programs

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
    programs.bindAttribLocation(state, required(state, Program, program), index >>> 0, `${name}`);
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
    return programs.getProgramParameter(state, object, name >>> 0) ?? null;
  }

  getProgramInfoLog(program: WebGLProgram): string | null {
    const state = enter(this, 'getProgramInfoLog', arguments.length, 1);
    return usable(state, required(state, Program, program))?.log ?? null;
  }

  getActiveAttrib(program: WebGLProgram, index: GLuint): WebGLActiveInfo | null {
    const state = enter(this, 'getActiveAttrib', arguments.length, 2);
    const object = required(state, Program, program);
    return programs.getActiveInfo(state, object, 'attributes', index >>> 0) ?? null;
  }

  getActiveUniform(program: WebGLProgram, index: GLuint): WebGLActiveInfo | null {
    const state = enter(this, 'getActiveUniform', arguments.length, 2);
    const object = required(state, Program, program);
    return programs.getActiveInfo(state, object, 'uniforms', index >>> 0) ?? null;
  }

  getAttribLocation(program: WebGLProgram, name: string): GLint {
    const state = enter(this, 'getAttribLocation', arguments.length, 2);
    return programs.getAttribLocation(state, required(state, Program, program), `${name}`);
  }

  // Uniforms

  getUniformLocation(program: WebGLProgram, name: string): WebGLUniformLocation | null {
    const state = enter(this, 'getUniformLocation', arguments.length, 2);
    return programs.getUniformLocation(state, required(state, Program, program), `${name}`);
  }

  getUniform(program: WebGLProgram, location: WebGLUniformLocation): unknown {
    const state = enter(this, 'getUniform', arguments.length, 2);
    const object = required(state, Program, program);
    return uniforms.getUniform(state, object, uniforms.requiredLocation(state, location)) ?? null;
  }

  uniform1f(location: Location, x: GLfloat): void {
    const state = enter(this, 'uniform1f', arguments.length, 2);
    uniforms.setVector(state, location, floatSetter(1), +x);
  }

  uniform2f(location: Location, x: GLfloat, y: GLfloat): void {
    const state = enter(this, 'uniform2f', arguments.length, 3);
    uniforms.setVector(state, location, floatSetter(2), +x, +y);
  }

  uniform3f(location: Location, x: GLfloat, y: GLfloat, z: GLfloat): void {
    const state = enter(this, 'uniform3f', arguments.length, 4);
    uniforms.setVector(state, location, floatSetter(3), +x, +y, +z);
  }

  uniform4f(location: Location, x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat): void {
    const state = enter(this, 'uniform4f', arguments.length, 5);
    uniforms.setVector(state, location, floatSetter(4), +x, +y, +z, +w);
  }

  uniform1i(location: Location, x: GLint): void {
    const state = enter(this, 'uniform1i', arguments.length, 2);
    uniforms.setVector(state, location, intSetter(1), x | 0);
  }

  uniform2i(location: Location, x: GLint, y: GLint): void {
    const state = enter(this, 'uniform2i', arguments.length, 3);
    uniforms.setVector(state, location, intSetter(2), x | 0, y | 0);
  }

  uniform3i(location: Location, x: GLint, y: GLint, z: GLint): void {
    const state = enter(this, 'uniform3i', arguments.length, 4);
    uniforms.setVector(state, location, intSetter(3), x | 0, y | 0, z | 0);
  }

  uniform4i(location: Location, x: GLint, y: GLint, z: GLint, w: GLint): void {
    const state = enter(this, 'uniform4i', arguments.length, 5);
    uniforms.setVector(state, location, intSetter(4), x | 0, y | 0, z | 0, w | 0);
  }

  uniform1fv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform1fv', arguments.length, 2);
    uniforms.setList(state, location, floatSetter(1), values);
  }

  uniform2fv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform2fv', arguments.length, 2);
    uniforms.setList(state, location, floatSetter(2), values);
  }

  uniform3fv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform3fv', arguments.length, 2);
    uniforms.setList(state, location, floatSetter(3), values);
  }

  uniform4fv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform4fv', arguments.length, 2);
    uniforms.setList(state, location, floatSetter(4), values);
  }

  uniform1iv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform1iv', arguments.length, 2);
    uniforms.setList(state, location, intSetter(1), values);
  }

  uniform2iv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform2iv', arguments.length, 2);
    uniforms.setList(state, location, intSetter(2), values);
  }

  uniform3iv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform3iv', arguments.length, 2);
    uniforms.setList(state, location, intSetter(3), values);
  }

  uniform4iv(location: Location, values: Numbers): void {
    const state = enter(this, 'uniform4iv', arguments.length, 2);
    uniforms.setList(state, location, intSetter(4), values);
  }

  uniformMatrix2fv(location: Location, transpose: GLboolean, values: Numbers): void {
    const state = enter(this, 'uniformMatrix2fv', arguments.length, 3);
    uniforms.setList(state, location, matrixSetter(2), values, !!transpose);
  }

  uniformMatrix3fv(location: Location, transpose: GLboolean, values: Numbers): void {
    const state = enter(this, 'uniformMatrix3fv', arguments.length, 3);
    uniforms.setList(state, location, matrixSetter(3), values, !!transpose);
  }

  uniformMatrix4fv(location: Location, transpose: GLboolean, values: Numbers): void {
    const state = enter(this, 'uniformMatrix4fv', arguments.length, 3);
    uniforms.setList(state, location, matrixSetter(4), values, !!transpose);
  }
}

exposeInterface(WebGLRenderingContext, 'WebGLRenderingContext');
defineIdentity(WebGLRenderingContext, (gl) => [lifecycleOf(gl) ?? gl]);
defineConstants(WebGLRenderingContext, GL);
defineConstants(WebGLRenderingContext.prototype, GL);
Object.defineProperty(WebGLRenderingContext.prototype.texImage2D, 'length', { value: 6 });
Object.defineProperty(WebGLRenderingContext.prototype.texSubImage2D, 'length', { value: 7 });
