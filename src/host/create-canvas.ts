import { PICTURE, type Picture } from '../renderer/pixels/picture.ts';
import { CanvasContexts, DEFAULT_SIZE, toSide } from './canvas/contexts.ts';
import type { ContextAttributes, ImageUploads, ImageUploads2 } from './context.ts';
import type { FileBytes } from './images/pixels.ts';
import { STORED_PIXELS } from './images/sources.ts';
import { blankPixels, dataUrlOf, encodePixels, nodePlatform, readerIn } from './node-canvases.ts';
import { type Options, optionsIn } from './options.ts';

/** `GPUCanvasContext`, named so that the types also compile in a project without WebGPU's. */
type WebGpuContext = typeof globalThis extends { GPUCanvasContext: { prototype: infer Context } }
  ? Context
  : object;

/** A canvas that needs no DOM. It fires the `webglcontext…` events. */
export interface Canvas extends EventTarget {
  /** A new size gives a cleared drawing buffer, as it does in a browser. */
  width: number;
  height: number;
  readonly clientWidth: number;
  readonly clientHeight: number;
  /** Libraries write here; it has no effect. */
  readonly style: Record<string, string>;
  getContext(
    type: 'webgl' | 'experimental-webgl',
    attributes?: ContextAttributes,
  ): (WebGLRenderingContext & ImageUploads) | null;
  getContext(
    type: 'webgl2',
    attributes?: ContextAttributes,
  ): (WebGL2RenderingContext & ImageUploads2) | null;
  getContext(type: 'webgpu'): WebGpuContext | null;
  getContext(type: string, attributes?: unknown): null;
  /** A PNG, or a JPEG if the type is `image/jpeg`. */
  toDataURL(type?: string, quality?: number): string;
  toBuffer(type?: 'image/png' | 'image/jpeg', quality?: number): FileBytes;
}

/** A test's DOM may replace the global later, and `EventTarget` takes only its own events. */
const BaseEvent = Event;

class NodeCanvas extends EventTarget {
  static readonly #contexts = new CanvasContexts(
    nodePlatform<NodeCanvas>(
      () => BaseEvent,
      (canvas) => canvas.#options,
    ),
  );

  readonly style: Record<string, string> = {};
  readonly #options: Options;
  #width = DEFAULT_SIZE.width;
  #height = DEFAULT_SIZE.height;

  constructor(options: Options) {
    super();
    this.#options = options;
  }

  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = toSide(value, 'width');
    NodeCanvas.#contexts.setSize(this);
  }

  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    this.#height = toSide(value, 'height');
    NodeCanvas.#contexts.setSize(this);
  }

  get clientWidth(): number {
    return this.#width;
  }

  get clientHeight(): number {
    return this.#height;
  }

  getContext(type: string, attributes?: unknown): object | null {
    return NodeCanvas.#contexts.getContext(this, `${type}`, attributes);
  }

  toDataURL(type?: string, quality?: number): string {
    return dataUrlOf(this, () => encodePixels(this[STORED_PIXELS](), type, quality));
  }

  toBuffer(type = 'image/png', quality?: number): Buffer {
    if (type !== 'image/png' && type !== 'image/jpeg') {
      throw new TypeError(`toBuffer writes image/png and image/jpeg, not ${type}`);
    }
    return encodePixels(this[STORED_PIXELS](), type, quality).bytes;
  }

  [STORED_PIXELS]() {
    return readerIn(NodeCanvas.#contexts, this)?.() ?? blankPixels(this);
  }

  [PICTURE](): Picture {
    const { width, height, data } = this[STORED_PIXELS]();
    return { width, height, data };
  }
}

/** The options apply to the canvas's WebGL context, whoever asks for it. */
export function createCanvas(
  width = DEFAULT_SIZE.width,
  height = DEFAULT_SIZE.height,
  options: Options = {},
): Canvas {
  return Object.assign(new NodeCanvas(optionsIn(options)), { width, height }) as Canvas;
}
