/// <reference lib="dom" preserve="true" />
import type { AnyContext, Host, HostedContext } from '../webgl/host.ts';
import { createHostedContext, WEBGL_CLASSES } from '../webgl/index.ts';
import { contextOptions, type Options } from './options.ts';
import { decodeImage, schedule, scheduleSoon } from './platform.ts';

export type WebGLRenderingContext = globalThis.WebGLRenderingContext;
/** The class of every WebGL 1 context, for `instanceof` and for its constants. */
export const WebGLRenderingContext =
  WEBGL_CLASSES.WebGLRenderingContext as unknown as typeof globalThis.WebGLRenderingContext;

export type WebGL2RenderingContext = globalThis.WebGL2RenderingContext;
export const WebGL2RenderingContext =
  WEBGL_CLASSES.WebGL2RenderingContext as unknown as typeof globalThis.WebGL2RenderingContext;

export interface ContextAttributes extends WebGLContextAttributes, Options {
  /** Makes `createContext` give WebGL 2. A canvas ignores it. */
  createWebGL2Context?: boolean | undefined;
}

export interface StackglExtensions {
  getExtension(name: 'STACKGL_resize_drawingbuffer'): {
    resize(width: number, height: number): void;
  } | null;
  getExtension(name: 'STACKGL_destroy_context'): { destroy(): void } | null;
  /** Shorthands for the methods of those two extensions. */
  resize(width: number, height: number): void;
  destroy(): void;
}

/** RGBA bytes, or else pixels in the format and type that the upload names. */
export interface ImageElements {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayBufferView | ArrayBuffer;
}

/** An image is its pixels, a canvas of cpugl or of another library, or a loaded image element. */
export type ImageSource = ImageElements | { getContext: unknown } | { src: unknown };

/** The uploads that take more kinds of image than the DOM's types know. */
export interface ImageUploads {
  texImage2D(
    target: GLenum,
    level: GLint,
    internalformat: GLint,
    format: GLenum,
    type: GLenum,
    source: ImageSource,
  ): void;
  texSubImage2D(
    target: GLenum,
    level: GLint,
    x: GLint,
    y: GLint,
    format: GLenum,
    type: GLenum,
    source: ImageSource,
  ): void;
}

type Place = [target: GLenum, level: GLint];
type Size = [width: GLsizei, height: GLsizei];
type Pixels = [format: GLenum, type: GLenum, source: ImageSource];

/** In WebGL 2, an upload of an image can also state its size, and fill layers. */
export type ImageUploads2 = ImageUploads & {
  texImage2D(...args: [...Place, internalformat: GLint, ...Size, border: GLint, ...Pixels]): void;
  texSubImage2D(...args: [...Place, x: GLint, y: GLint, ...Size, ...Pixels]): void;
  texImage3D(
    ...args: [...Place, internalformat: GLint, ...Size, depth: GLsizei, border: GLint, ...Pixels]
  ): void;
  texSubImage3D(
    ...args: [...Place, x: GLint, y: GLint, z: GLint, ...Size, depth: GLsizei, ...Pixels]
  ): void;
};

export type Context = StackglExtensions & WebGLRenderingContext & ImageUploads;
export type Context2 = StackglExtensions & WebGL2RenderingContext & ImageUploads2;

const WITHOUT_CANVAS: Host = {
  canvas: null,
  oversize: 'throw',
  stackgl: true,
  decodeImage,
  schedule,
  scheduleSoon,
  // There is no listener to ask. `loseContext` gives no reason, and may be undone; a fault is final.
  dispatch: (_, reason) => reason === '',
};

/** What code written for the package `gl` expects of a context, beyond WebGL. */
function membersOfGl(context: HostedContext): PropertyDescriptorMap {
  const gl = context.gl as Context;
  // As properties they keep their names when the code is minified.
  const { resize, destroy } = {
    resize: (width: number, height: number): void =>
      gl.getExtension('STACKGL_resize_drawingbuffer')?.resize(width, height),
    destroy: (): void => context.destroy(),
  };
  return {
    // It assigns a canvas of its own, for libraries that look for one.
    canvas: { value: null, writable: true, enumerable: true, configurable: true },
    resize: { value: resize, writable: true, configurable: true },
    destroy: { value: destroy, writable: true, configurable: true },
  };
}

/**
 * A context with no canvas, as the package `gl` makes one: it is WebGL 1 and `antialias` is off
 * unless the attributes say otherwise, and the drawing buffer keeps its pixels until they are cleared.
 *
 * A size of zero or less gives `null`; the type leaves that out, as the types of `gl` do. A size
 * past the limits or past memory throws a `RangeError`.
 */
export function createContext(
  width: number,
  height: number,
  attributes: ContextAttributes & { createWebGL2Context: true },
): Context2;
export function createContext(
  width: number,
  height: number,
  attributes?: ContextAttributes,
): Context;
export function createContext(
  width: number,
  height: number,
  attributes?: ContextAttributes,
): AnyContext | null {
  if (!(width >= 1 && height >= 1)) return null;
  const { threads, maxMemory, report } = contextOptions(attributes);
  const context = createHostedContext({
    threads,
    maxMemory,
    report,
    version: attributes?.createWebGL2Context ? 2 : 1,
    width: Math.trunc(width),
    height: Math.trunc(height),
    attributes: { ...attributes, antialias: attributes?.antialias ?? false },
    host: WITHOUT_CANVAS,
  });
  return Object.defineProperties(context.gl, membersOfGl(context));
}
