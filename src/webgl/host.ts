/**
 * The contract between a context and whoever hosts it: a canvas in a browser, a canvas in Node, or
 * plain `createContext`. A host calls `createHostedContext` of `./index.ts`.
 */
import type { Picture } from '../renderer/pixels/picture.ts';

export type AnyContext = WebGLRenderingContext | WebGL2RenderingContext;

export interface ContextOptions {
  /** Of WebGL. It is 1 unless it is given. */
  readonly version?: 1 | 2 | undefined;
  /** Whole numbers. Zero counts as 1, as it does for a canvas. */
  readonly width: number;
  readonly height: number;
  /** Converted as Web IDL says, with its defaults: `antialias` is on unless it is turned off. */
  readonly attributes?: WebGLContextAttributes | null | undefined;
  /** The most threads that render at once, the caller's included. */
  readonly threads?: number | undefined;
  /** The most bytes that buffers, textures and the drawing buffer may take. */
  readonly maxMemory?: number | undefined;
  /**
   * Hears of each GL error and silent trap, during the call that caused it. It may throw: by then
   * the error flag is set and the state is consistent.
   */
  readonly report?: ((report: Report) => void) | undefined;
  readonly host: Host;
}

export interface Report {
  /** A warning is a legal call that is unlikely to do what its author meant, or a forced loss. */
  readonly severity: 'error' | 'warning';
  /** The name of the error flag, such as `INVALID_VALUE`; null for a warning. */
  readonly error: string | null;
  /** The method's name. */
  readonly call: string;
  /** The call, the value and the rule: `scissor: the size 5x-1 is negative`. */
  readonly message: string;
}

/** What a context needs of its surroundings. */
export interface Host {
  /** The value of `gl.canvas`. */
  readonly canvas: object | null;
  /** What happens to a size past the limits or memory: a `RangeError`, or a smaller buffer. */
  readonly oversize: 'throw' | 'shrink';
  /** Whether to be as the package `gl` is: with its two extensions, and with bound methods. */
  readonly stackgl: boolean;
  /**
   * Gives the pixels of a `TexImageSource`. It throws a `TypeError` for any other value, and may
   * throw a `SecurityError`. A string is the reason why a real source has no pixels, such as a
   * closed bitmap, and becomes an `INVALID_VALUE`.
   */
  decodeImage(source: unknown, wanted: DecodeOptions): DecodedImage | RawImage | string;
  /** Fires a `WebGLContextEvent` at the canvas. Says whether a listener prevented the default. */
  dispatch(type: 'webglcontextlost' | 'webglcontextrestored', statusMessage: string): boolean;
  /** Runs the task later, from the event loop. */
  schedule(task: () => void): void;
  /** The same, but before any timer that the caller sets from now on, even a fake one. */
  readonly scheduleSoon?: ((task: () => void) => void) | undefined;
  /**
   * The drawing buffer is about to differ from what was last presented. It is called once, and then
   * not again until after the next `presented()`. It must not call the context.
   */
  drawingBufferChanged?(): void;
  /** The drawing buffer is about to be used. A host that may have missed a new size sets it now. */
  followSize?(): void;
  /** `drawingBufferStorage` or `STACKGL_resize_drawingbuffer` set the size, not the host. */
  resized?(width: number, height: number): void;
}

export interface DecodeOptions {
  /** The form that the context wants. It converts the other itself, at some loss of precision. */
  readonly premultiplied: boolean;
  /** The space to convert to, or null if the image's colour profile is to be ignored. */
  readonly colorSpace: PredefinedColorSpace | null;
  /** The texture has use for more than 8 bits a channel, if the image has them. */
  readonly deep: boolean;
}

export interface DecodedImage {
  readonly width: number;
  readonly height: number;
  /** RGBA, top row first. The context neither changes nor keeps it. */
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
  readonly premultiplied: boolean;
  /** Upload as it is, whatever the flip and premultiply parameters say: an `ImageBitmap`. */
  readonly verbatim?: boolean | undefined;
}

/** Pixels in the format and type that the call names, top row first. */
export interface RawImage {
  readonly width: number;
  readonly height: number;
  readonly elements: ArrayBufferView;
}

/** What a host may do to its context. */
export interface HostedContext {
  readonly gl: AnyContext;
  readonly options: ContextOptions;
  /** The attributes in effect. Unlike `getContextAttributes`, it answers while the context is lost. */
  readonly attributes: Readonly<Required<WebGLContextAttributes>>;
  /** Gives a cleared drawing buffer of this size. The viewport and the scissor box stay. */
  resize(width: number, height: number): void;
  /**
   * A copy of the drawing buffer, top row first, as stored: `attributes.premultipliedAlpha` says
   * what the bytes mean. It is transparent black while the context is lost.
   */
  readDrawingBuffer(): Picture;
  /** The host has shown the drawing buffer. Clears it, unless `preserveDrawingBuffer` is on. */
  presented(): void;
  /** Clears the drawing buffer whatever the attributes say, as `transferToImageBitmap` must. */
  discardDrawingBuffer(): void;
  /** Loses the context. It comes back by itself if the event's default is prevented. */
  lose(reason: string): void;
  /** Frees all memory now. The context is lost for good, with no event and no error. */
  destroy(): void;
}
