/** A context's state, and which context is current. */
import { Renderer } from '../renderer/index.ts';
import { IDENTITY, type Matrix } from '../shader/fixed-function/index.ts';
import * as C from './constants.ts';
import type { Batch } from './draw/batch.ts';
import { Texture } from './texture.ts';
import type { Context, ContextOptions } from './types.ts';
import { Variables } from './variables.ts';
import type { Drawable, Framebuffer } from './window.ts';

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

export function setCurrentState(state: State | null): void {
  current = state;
}
