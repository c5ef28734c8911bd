/// <reference lib="dom" preserve="true" />
import type { Host, HostedContext } from '../webgl/host.ts';
import { createHostedContext, WEBGL_CLASSES } from '../webgl/index.ts';
import { contextOptions, type Options } from './options.ts';
import { decodeImage, schedule } from './platform.ts';

export type WebGLRenderingContext = globalThis.WebGLRenderingContext;
/** The class of every context, for `instanceof` and for its constants. */
export const WebGLRenderingContext =
  WEBGL_CLASSES.WebGLRenderingContext as unknown as typeof globalThis.WebGLRenderingContext;

export interface ContextAttributes extends WebGLContextAttributes, Options {}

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

export type Context = StackglExtensions & WebGLRenderingContext & ImageUploads;

const WITHOUT_CANVAS: Host = {
  canvas: null,
  oversize: 'throw',
  stackgl: true,
  decodeImage,
  schedule,
  // There is no listener to ask. `loseContext` gives no reason, and may be undone; a fault is final.
  dispatch: (_, reason) => reason === '',
};

/** What code written for the package `gl` expects of a context, beyond WebGL. */
function membersOfGl(context: HostedContext): PropertyDescriptorMap {
  const gl = context.gl as Context;
  const resize = (width: number, height: number): void =>
    gl.getExtension('STACKGL_resize_drawingbuffer')?.resize(width, height);
  return {
    // It assigns a canvas of its own, for libraries that look for one.
    canvas: { value: null, writable: true, enumerable: true, configurable: true },
    resize: { value: resize, writable: true, configurable: true },
    destroy: { value: () => context.destroy(), writable: true, configurable: true },
  };
}

/**
 * A WebGL 1.0 context with no canvas, as the package `gl` makes one: `antialias` is off unless it
 * is asked for, and the drawing buffer keeps its pixels until they are cleared.
 *
 * A size of zero or less gives `null`; the type leaves that out, as the types of `gl` do. A size
 * past the limits or past memory throws a `RangeError`.
 */
export function createContext(
  width: number,
  height: number,
  attributes?: ContextAttributes,
): Context;
export function createContext(
  width: number,
  height: number,
  attributes?: ContextAttributes,
): WebGLRenderingContext | null {
  if (!(width >= 1 && height >= 1)) return null;
  const context = createHostedContext({
    ...contextOptions(attributes),
    width: Math.trunc(width),
    height: Math.trunc(height),
    attributes: { ...attributes, antialias: attributes?.antialias ?? false },
    host: WITHOUT_CANVAS,
  });
  return Object.defineProperties(context.gl, membersOfGl(context));
}
