/** The corner that is (0, 0): the picture's top left, or the lower left as in `readPixels`. */
export type Origin = 'top-left' | 'bottom-left';

/**
 * What became of a clear, a draw or a blit at one pixel: it was written, or this is what stopped it.
 * `clipped` is by a clip plane, and `coverage` by sample coverage or alpha to coverage.
 * Where several primitives of one draw cover the pixel, the one that got furthest counts.
 */
export type PixelOutcome =
  | 'written'
  | 'rasterizer-discard'
  | 'clipped'
  | 'culled'
  | 'scissor'
  | 'discard'
  | 'coverage'
  | 'stencil'
  | 'depth'
  | 'color-mask';

/** A pixel's contents. Each is null if the framebuffer has no such buffer. */
export interface PixelValues {
  /** Red, green, blue and alpha: bytes, or the floats or integers that the buffer holds. Samples are averaged. */
  color: number[] | null;
  depth: number | null;
  stencil: number | null;
}

/** One clear or draw, and the pixel's contents after it. */
export interface PixelEvent extends PixelValues {
  /** The method, such as `drawElements`. */
  call: string;
  /** Where it was called, as `file:line:column`. */
  location: string;
  /** The calls that led there, innermost first, for when a library made the call. */
  stack: string[];
  outcome: PixelOutcome;
}

export interface PixelWatch {
  /** The clears, and the draws whose geometry covers the pixel, oldest first. */
  readonly history: readonly PixelEvent[];
  /** Stops watching, and gives the history. */
  stop(): readonly PixelEvent[];
  /** The history as text, one line for each event. */
  toString(): string;
}

export interface WatchOptions {
  /** The default is `'top-left'`, as in the picture. */
  origin?: Origin | undefined;
  /** Watch a pixel of this framebuffer's first colour attachment, not of the drawing buffer. */
  framebuffer?: WebGLFramebuffer | null | undefined;
}

export type StateValue = string | number | boolean | null | StateValue[] | StateRecord;

export interface StateRecord {
  [name: string]: StateValue;
}
