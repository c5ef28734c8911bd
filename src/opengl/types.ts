/** The types that programs see. */
import type { Pictured } from '../renderer/pixels/picture.ts';

/** A single-buffered drawable with RGBA bytes, 24 bits of depth and 8 of stencil. */
export interface Window extends Pictured {
  readonly width: number;
  readonly height: number;
  /** Discards the pixels. No context's viewport or scissor box changes. */
  resize(width: number, height: number): void;
}

export interface ContextOptions {
  /** Hears of every GL error, with the call and the cause. It may throw, to stop at that call. */
  onError?: (error: number, message: string) => void;
  /** How many threads may draw. */
  threads?: number;
  /** A cap in bytes, past which commands give `GL_OUT_OF_MEMORY`. */
  maxMemory?: number;
}

/** A handle to give to `makeCurrent`. */
export interface Context {
  readonly api: 'opengl';
}

/** Where a query writes: a typed array, or a plain one, which grows to fit. */
export interface Results {
  readonly length: number;
  [index: number]: number;
}
