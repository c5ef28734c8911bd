/** The rules that tie a WebGL or WebGPU context to its canvas, whichever class that canvas has. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import { resolveAttributes } from '../../webgl/attributes.ts';
import type { AnyContext, ContextOptions, Host, HostedContext } from '../../webgl/host.ts';
import { createHostedContext } from '../../webgl/index.ts';
import type { ContextEventClass } from './globals.ts';

export interface CanvasLike {
  width: number;
  height: number;
  /** The `OffscreenCanvas` of happy-dom has none. */
  dispatchEvent?(event: Event): boolean;
}

export interface CanvasOptions extends Pick<ContextOptions, 'threads' | 'maxMemory' | 'report'> {
  /** False refuses WebGL 2. */
  readonly webgl2?: boolean | undefined;
}

/** What a host may do to the WebGPU context of a canvas. */
export interface WebGpuCanvas {
  readonly context: object;
  read(): Picture & { readonly premultiplied: boolean };
  /** Ends the frame, and leaves transparent black. */
  replace(): void;
}

/** What differs between a browser, an emulated DOM and plain Node. */
export interface Platform<Canvas extends CanvasLike> {
  /** A canvas takes only the events of its own window. */
  contextEventOf(canvas: Canvas): ContextEventClass;
  readonly decodeImage: Host['decodeImage'];
  readonly schedule: Host['schedule'];
  readonly scheduleSoon?: Host['scheduleSoon'];
  /** Options for the context that the canvas is about to get. */
  options?(canvas: Canvas, attributes: unknown): CanvasOptions;
  /** Without this, the type 'webgpu' is left to the canvas itself. */
  webGpu?(canvas: Canvas, size: () => Size): WebGpuCanvas;
  /** Reserves the canvas for a context of ours, or says that something else has it. */
  claim?(canvas: Canvas): boolean;
  /** The canvas's size can change unseen, so it is read whenever the drawing buffer is used. */
  readonly pollsSize?: boolean;
  /** The drawing buffer is new, or about to differ from what was last presented. */
  changed?(canvas: Canvas): void;
}

const VERSIONS = new Map<string, 1 | 2>([
  ['webgl', 1],
  ['experimental-webgl', 1],
  ['webgl2', 2],
]);
/** Libraries still ask for this, but no browser has it. */
const NEVER_WAS = 'experimental-webgl2';

export const DEFAULT_SIZE = { width: 300, height: 150 };
const MAX_SIDE = 2 ** 31 - 1;

const NO_WEBGL_2 = "WebGL 2 is turned off by the option webgl2: ask for the context 'webgl'";
const TAKEN = 'The canvas already has a context of another type';

const isObject = (value: unknown): value is object => Object(value) === value;

type Size = readonly [width: number, height: number];

/** HTML's rule: an unsigned long, or the default if that is out of range. */
export function toSide(value: number, side: keyof typeof DEFAULT_SIZE): number {
  const length = value >>> 0;
  return length > MAX_SIDE ? DEFAULT_SIZE[side] : length;
}

/** An emulated canvas may hold whatever it was given. */
function sizeOf({ width, height }: CanvasLike): Size {
  return [toSide(width, 'width'), toSide(height, 'height')];
}

/** The contexts of a family of canvases. Each lives as long as its canvas. */
export class CanvasContexts<Canvas extends CanvasLike> {
  readonly #platform: Platform<Canvas>;
  readonly #contexts = new WeakMap<object, HostedContext>();
  readonly #webGpus = new WeakMap<Canvas, WebGpuCanvas>();
  readonly #sizes = new WeakMap<Canvas, Size>();
  readonly #taken = new WeakSet<Canvas>();
  /** The canvas whose size is being set to match its drawing buffer, not the other way round. */
  #following: Canvas | null = null;

  constructor(platform: Platform<Canvas>) {
    this.#platform = platform;
  }

  /** The WebGL context of a canvas that has one of ours. */
  of(canvas: unknown): HostedContext | undefined {
    return isObject(canvas) ? this.#contexts.get(canvas) : undefined;
  }

  webGpuOf(canvas: Canvas): WebGpuCanvas | undefined {
    return this.#webGpus.get(canvas);
  }

  hasContext(canvas: Canvas): boolean {
    return this.#contexts.has(canvas) || this.#webGpus.has(canvas);
  }

  /** Whether `getContext` answers for this type without asking the canvas's own method. */
  serves(type: string): boolean {
    if (type === 'webgpu') return this.#platform.webGpu !== undefined;
    return VERSIONS.has(type) || type === NEVER_WAS;
  }

  /**
   * `getContext`: a canvas has one context for life. `other` serves the types that are not ours,
   * such as '2d'.
   */
  getContext<Other = null>(
    canvas: Canvas,
    type: string,
    attributes?: unknown,
    other?: () => Other,
  ): object | Other | null {
    const existing = this.#contexts.get(canvas);
    const version = VERSIONS.get(type);
    if (version && !existing) return this.#create(canvas, version, attributes);
    if (version)
      return existing?.options.version === version ? existing.gl : this.#refuse(canvas, TAKEN);
    if (type === 'webgpu' && this.serves(type)) return this.#webGpuFor(canvas)?.context ?? null;
    if (this.hasContext(canvas) || !other || type === NEVER_WAS) return null;
    const context = other();
    if (context) this.#taken.add(canvas);
    return context;
  }

  /** To be called when the width or height has been set. To WebGPU, even the same size is new. */
  setSize(canvas: Canvas): void {
    this.#webGpus.get(canvas)?.replace();
    this.resize(canvas);
  }

  /** To be called when the width or height may have changed. The same size keeps its pixels. */
  resize(canvas: Canvas): void {
    const context = this.#contexts.get(canvas);
    const old = this.#sizes.get(canvas);
    if (!context || !old) return;
    const size = sizeOf(canvas);
    if (size[0] === old[0] && size[1] === old[1]) return;
    this.#sizes.set(canvas, size);
    if (canvas !== this.#following) context.resize(...size);
    this.#platform.changed?.(canvas);
  }

  #webGpuFor(canvas: Canvas): WebGpuCanvas | undefined {
    const platform = this.#platform;
    const isFree = !this.hasContext(canvas) && !this.#taken.has(canvas);
    if (isFree && platform.webGpu && platform.claim?.(canvas) !== false) {
      this.#webGpus.set(
        canvas,
        platform.webGpu(canvas, () => sizeOf(canvas)),
      );
      this.#taken.add(canvas);
    }
    return this.#webGpus.get(canvas);
  }

  #create(canvas: Canvas, version: 1 | 2, attributes: unknown): AnyContext | null {
    const platform = this.#platform;
    if (this.#taken.has(canvas)) return this.#refuse(canvas, TAKEN);
    const options = platform.options?.(canvas, attributes);
    if (version === 2 && options?.webgl2 === false) return this.#refuse(canvas, NO_WEBGL_2);
    // HTML ignores attributes that are not an object.
    const resolved = resolveAttributes(isObject(attributes) ? attributes : null);
    const [width, height] = sizeOf(canvas);
    let context: HostedContext;
    try {
      context = createHostedContext({
        ...options,
        version,
        width,
        height,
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
    this.#sizes.set(canvas, [width, height]);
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
      scheduleSoon: platform.scheduleSoon,
      dispatch: (type, statusMessage) => {
        platform.changed?.(canvas);
        return this.#fire(canvas, type, statusMessage);
      },
      drawingBufferChanged: () => platform.changed?.(canvas),
      followSize: platform.pollsSize ? () => this.resize(canvas) : undefined,
      resized: (width, height) => {
        this.#following = canvas;
        Object.assign(canvas, { width, height });
        this.resize(canvas);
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
    const ContextEvent = this.#platform.contextEventOf(canvas);
    const event = new ContextEvent(type, { cancelable: true, statusMessage });
    canvas.dispatchEvent?.(event);
    return event.defaultPrevented;
  }
}
