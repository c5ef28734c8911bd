/** A `'2d'` context of the painter's, made to belong to a canvas of the page and to take its images. */

import type { Picture } from '../../../renderer/pixels/picture.ts';
import type { Canvas } from '../../dom/canvases.ts';
import { asPixels, clampedView, MAX_IMAGE_PIXELS } from '../../images/pixels.ts';
import { STORED_PIXELS } from '../../images/sources.ts';
import { blankPixels, type Stored, withAlpha } from '../../node-canvases.ts';
import type { Page } from '../page.ts';
import type { Painter, Sheet } from './painter.ts';
import { copyOfSource } from './sources.ts';

/** By the canvas that each belongs to. */
const surfaces = new WeakMap<object, Surface2d>();
/** The sheet that shows an image or a bitmap, by the bytes of that, which never change. */
const copies = new WeakMap<object, Sheet>();

/** A canvas that is empty or too large keeps its size, but has no pixels. */
function sheetSize({ width, height }: Canvas): [number, number] {
  return width * height > 0 && width * height <= MAX_IMAGE_PIXELS ? [width, height] : [1, 1];
}

export class Surface2d {
  readonly context: CanvasRenderingContext2D;
  readonly #page: Page;
  readonly #painter: Painter;
  readonly #canvas: Canvas;
  readonly #sheet: Sheet;
  /** The painter's own methods, which a spy on the context does not see. */
  readonly #own: CanvasImageData;

  constructor(page: Page, painter: Painter, canvas: Canvas, settings: unknown) {
    this.#page = page;
    this.#painter = painter;
    this.#canvas = canvas;
    this.#sheet = painter.sheet(...sheetSize(canvas), settings);
    const { context } = this.#sheet;
    this.context = context;
    this.#own = {
      createImageData: context.createImageData.bind(context),
      getImageData: context.getImageData.bind(context),
      putImageData: context.putImageData.bind(context),
    };
    surfaces.set(canvas, this);
    for (const [name, value] of Object.entries({ canvas, ...this.#methods() })) {
      // Older versions of the peer give each context a `canvas` that can be set, but not redefined.
      const configurable = Object.getOwnPropertyDescriptor(context, name)?.configurable ?? true;
      Object.defineProperty(context, name, { value, writable: true, configurable });
    }
  }

  read(): Stored {
    const { width, height } = this.#sheet.canvas;
    if (width !== this.#canvas.width || height !== this.#canvas.height) {
      return blankPixels({ width: 0, height: 0 });
    }
    const data = clampedView(this.#own.getImageData(0, 0, width, height).data);
    return { width, height, data, premultiplied: false };
  }

  /** Setting a side, even to what it was, clears the canvas and the context's state. */
  resized(): void {
    const [width, height] = sheetSize(this.#canvas);
    const { canvas } = this.#sheet;
    // In this order no size between the old and the new is larger than both.
    Object.assign(canvas, width < canvas.width ? { width, height } : { height, width });
  }

  clear(): void {
    const { width, height } = this.#sheet.canvas;
    this.#own.putImageData(this.#own.createImageData(width, height), 0, 0);
  }

  #methods(): Record<string, (...args: unknown[]) => unknown> {
    const { context } = this;
    const { drawImage, createPattern } = context;
    const withSource =
      (method: unknown, nothing: unknown) =>
      (source: unknown, ...rest: unknown[]) => {
        const drawable = this.#drawable(source);
        return drawable
          ? Reflect.apply(method as () => void, context, [drawable, ...rest])
          : nothing;
      };
    const own = (name: keyof CanvasImageData, args: unknown[]) =>
      Reflect.apply(this.#own[name], context, args);
    const forPage = ({ data, width, height }: ImageData) =>
      new this.#page.scope.ImageData(clampedView(data), width, height);
    const forPainter = (image: unknown) => {
      const pixels = asPixels(image);
      return pixels ? imageDataOf(this.#own, pixels) : image;
    };
    return {
      drawImage: withSource(drawImage, undefined),
      createPattern: withSource(createPattern, null),
      getImageData: (...args) => forPage(own('getImageData', args)),
      createImageData: (first, ...rest) =>
        forPage(own('createImageData', [forPainter(first), ...rest])),
      putImageData: (image, ...rest) => own('putImageData', [forPainter(image), ...rest]),
    };
  }

  /** What the painter is to draw. Undefined for an image that is loading, which draws nothing. */
  #drawable(source: unknown): unknown {
    const image = Object(source);
    const surface = surfaces.get(image);
    if (surface && image.width * image.height > 0) return surface.#sheet.canvas;
    if (!(STORED_PIXELS in image)) return source ?? {};
    const isFixed = !image.getContext;
    const key: object | undefined = isFixed ? image[STORED_PIXELS]()?.data : undefined;
    const known = key && copies.get(key);
    if (known) return known.canvas;
    const pixels = copyOfSource(source);
    if (typeof pixels === 'string') {
      if (image.complete === false || image.src === '') return undefined;
      throw new DOMException(`There is nothing to draw: ${pixels}`, 'InvalidStateError');
    }
    const sheet = this.#painter.sheet(pixels.width, pixels.height);
    sheet.context.putImageData(imageDataOf(sheet.context, withAlpha(pixels, false)), 0, 0);
    if (key) copies.set(key, sheet);
    return sheet.canvas;
  }
}

function imageDataOf(context: CanvasImageData, { width, height, data }: Picture): ImageData {
  const image = context.createImageData(width, height);
  image.data.set(data);
  return image;
}
