/** The rules that tie a WebGL context to its canvas, whichever class that canvas has. */
import { resolveAttributes } from '../../webgl/attributes.ts';
import type { ContextOptions, Host, HostedContext } from '../../webgl/host.ts';
import { createHostedContext } from '../../webgl/index.ts';
import type { ContextEventClass } from './globals.ts';

export interface CanvasLike {
  width: number;
  height: number;
  dispatchEvent(event: Event): boolean;
}

/** What differs between a browser, an emulated DOM and plain Node. */
export interface Platform<Canvas extends CanvasLike> {
  readonly ContextEvent: ContextEventClass;
  readonly decodeImage: Host['decodeImage'];
  readonly schedule: Host['schedule'];
  /** Options for the context that the canvas is about to get. */
  options?(
    canvas: Canvas,
    attributes: unknown,
  ): Pick<ContextOptions, 'threads' | 'maxMemory' | 'report'>;
  /** Reserves the canvas for WebGL, or says that something else has it. */
  claim?(canvas: Canvas): boolean;
  /** The drawing buffer is new, or about to differ from what was last presented. */
  changed?(canvas: Canvas): void;
}

const WEBGL_1 = new Set(['webgl', 'experimental-webgl']);
const WEBGL_2 = new Set(['webgl2', 'experimental-webgl2']);

const NO_WEBGL_2 = "cpugl has WebGL 1.0 and not WebGL 2.0: ask for the context 'webgl'";
const TAKEN = 'The canvas already has a context of another type';

const isObject = (value: unknown): value is object => Object(value) === value;
const sizeOf = ({ width, height }: CanvasLike) => `${width}x${height}`;

/** The contexts of a family of canvases. Each lives as long as its canvas. */
export class CanvasContexts<Canvas extends CanvasLike> {
  readonly #platform: Platform<Canvas>;
  readonly #contexts = new WeakMap<object, HostedContext>();
  readonly #sizes = new WeakMap<Canvas, string>();
  readonly #taken = new WeakSet<Canvas>();
  /** The canvas whose size is being set to match its drawing buffer, not the other way round. */
  #following: Canvas | null = null;

  constructor(platform: Platform<Canvas>) {
    this.#platform = platform;
  }

  /** The context of a canvas that has one of ours. */
  of(canvas: unknown): HostedContext | undefined {
    return isObject(canvas) ? this.#contexts.get(canvas) : undefined;
  }

  /**
   * `getContext`: a canvas has one context for life. `other` serves the types that are not WebGL,
   * such as '2d'.
   */
  getContext<Other = null>(
    canvas: Canvas,
    type: string,
    attributes?: unknown,
    other?: () => Other,
  ): WebGLRenderingContext | Other | null {
    const existing = this.#contexts.get(canvas);
    if (WEBGL_2.has(type)) return this.#refuse(canvas, NO_WEBGL_2);
    if (WEBGL_1.has(type)) return existing?.gl ?? this.#create(canvas, attributes);
    if (existing || !other) return null;
    const context = other();
    if (context) this.#taken.add(canvas);
    return context;
  }

  /** To be called when the width or height may have changed. The same size keeps its pixels. */
  resize(canvas: Canvas): void {
    const context = this.#contexts.get(canvas);
    if (!context || this.#sizes.get(canvas) === sizeOf(canvas)) return;
    this.#sizes.set(canvas, sizeOf(canvas));
    if (canvas !== this.#following) context.resize(canvas.width, canvas.height);
    this.#platform.changed?.(canvas);
  }

  #create(canvas: Canvas, attributes: unknown): WebGLRenderingContext | null {
    const platform = this.#platform;
    if (this.#taken.has(canvas)) return this.#refuse(canvas, TAKEN);
    const options = platform.options?.(canvas, attributes);
    // HTML ignores attributes that are not an object.
    const resolved = resolveAttributes(isObject(attributes) ? attributes : null);
    let context: HostedContext;
    try {
      context = createHostedContext({
        ...options,
        width: canvas.width,
        height: canvas.height,
        attributes: resolved,
        host: this.#hostFor(canvas),
      });
    } catch (error) {
      // A fault in the options is the caller's; anything else means that there is no WebGL here.
      if (error instanceof TypeError || !(error instanceof Error)) throw error;
      return this.#refuse(canvas, error.message);
    }
    if (platform.claim?.(canvas) === false) {
      context.destroy();
      return this.#refuse(canvas, TAKEN);
    }
    this.#contexts.set(canvas, context);
    this.#sizes.set(canvas, sizeOf(canvas));
    platform.changed?.(canvas);
    return context.gl;
  }

  #hostFor(canvas: Canvas): Host {
    const platform = this.#platform;
    return {
      canvas,
      oversize: 'shrink',
      stackgl: false,
      decodeImage: (source, wanted) => platform.decodeImage(source, wanted),
      schedule: (task) => platform.schedule(task),
      dispatch: (type, statusMessage) => {
        platform.changed?.(canvas);
        return this.#fire(canvas, type, statusMessage);
      },
      drawingBufferChanged: () => platform.changed?.(canvas),
      resized: (width, height) => {
        this.#following = canvas;
        Object.assign(canvas, { width, height });
        this.#following = null;
      },
    };
  }

  #refuse(canvas: Canvas, reason: string): null {
    this.#fire(canvas, 'webglcontextcreationerror', reason);
    return null;
  }

  /** Says whether a listener prevented the default. */
  #fire(canvas: Canvas, type: string, statusMessage: string): boolean {
    const event = new this.#platform.ContextEvent(type, { cancelable: true, statusMessage });
    canvas.dispatchEvent(event);
    return event.defaultPrevented;
  }
}
