/** A context's state, and which context is current. */
import { Renderer } from '../renderer/index.ts';
import { IDENTITY, type Matrix } from '../shader/fixed-function/index.ts';
import * as C from './constants.ts';
import type { Batch } from './draw/batch.ts';
import { Texture } from './texture.ts';
import { Variables } from './variables.ts';
import { Drawable, type Framebuffer, type Window } from './window.ts';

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

export class State implements Context {
  readonly api = 'opengl';
  readonly renderer: Renderer;
  readonly variables = new Variables();
  /** By matrix mode. The current matrix is the last. */
  readonly matrices = new Map<number, Matrix[]>(
    [C.GL_MODELVIEW, C.GL_PROJECTION, C.GL_TEXTURE].map((mode) => [mode, [IDENTITY]]),
  );
  /** A name that was generated but never bound has no texture yet. */
  readonly textures = new Map<number, Texture | null>();
  readonly defaultTexture = new Texture();
  readonly proxyTexture = new Texture();
  nextTextureName = 1;
  /** The client's arrays, by the names that `glGetPointerv` takes. */
  pointers = new Map<number, ArrayBufferView | null>();
  /** Each entry puts back what was pushed. */
  readonly attributeStack: (() => void)[] = [];
  readonly clientAttributeStack: (() => void)[] = [];
  /** What has been given since `glBegin`; null outside `glBegin` and `glEnd`. */
  primitive: { readonly mode: number; readonly batch: Batch } | null = null;
  error: number = C.GL_NO_ERROR;
  private window: Drawable | null = null;
  private readonly onError: ContextOptions['onError'];

  constructor({ onError, threads, maxMemory }: ContextOptions) {
    this.onError = onError;
    this.renderer = new Renderer({ threads, maxMemory });
  }

  get framebuffer(): Framebuffer {
    if (!this.window) throw new Error('the context has never been made current');
    return this.window.framebuffer(this.renderer);
  }

  get boundTexture(): Texture {
    return this.textures.get(this.variables.number(C.GL_TEXTURE_BINDING_2D)) ?? this.defaultTexture;
  }

  matrix(mode: number): Matrix {
    return this.matrices.get(mode)?.at(-1) ?? IDENTITY;
  }

  attach(window: Drawable): void {
    window.framebuffer(this.renderer);
    // Only the first window sizes these. After that they are the program's to keep up to date.
    if (!this.window) {
      this.variables.set(C.GL_VIEWPORT, 0, 0, window.width, window.height);
      this.variables.set(C.GL_SCISSOR_BOX, 0, 0, window.width, window.height);
    }
    this.window = window;
  }

  /** The flag keeps the first error until `glGetError` reads it. */
  record(error: number, message: string): void {
    this.error ||= error;
    this.onError?.(error, message);
  }
}

let current: State | null = null;

export function currentState(call: string): State {
  if (!current) throw new Error(`${call}: no context is current; call makeCurrent first`);
  return current;
}

export function createContext(options: ContextOptions = {}): Context {
  return new State(options);
}

/** Sends the `gl…` functions to `context`, which draws in `window`. Two nulls release both. */
export function makeCurrent(window: Window | null, context: Context | null): void {
  if (window === null && context === null) {
    current = null;
    return;
  }
  if (!(window instanceof Drawable && context instanceof State)) {
    throw new TypeError(
      'makeCurrent: give a window from createWindow and a context from createContext, or two nulls',
    );
  }
  context.attach(window);
  current = context;
}
