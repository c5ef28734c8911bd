/** Gives the page's canvases the contexts that are neither WebGL nor WebGPU. */
import { type Canvas, EXPORTS, isTransferred, readerOf, reserve } from '../../dom/canvases.ts';
import { STORED_PIXELS } from '../../images/sources.ts';
import { blankPixels, type Stored } from '../../node-canvases.ts';
import type { Page } from '../page.ts';
import { Surface2d } from './context-2d.ts';
import { contentOf, PageImageBitmap } from './image-bitmap.ts';
import { NO_PAINTER, type Painter, quietly } from './painter.ts';
import { PAGE_CANVAS } from './sources.ts';

interface Surface {
  readonly context: object;
  read(): Stored;
  clear(): void;
  resized?(): void;
}

const surfaces = new WeakMap<Canvas, { type: string; surface: Surface }>();

export const surfaceOf = (canvas: Canvas): Surface | undefined => surfaces.get(canvas)?.surface;

export class ImageBitmapRenderingContext {
  constructor(
    readonly canvas: Canvas,
    readonly transferFromImageBitmap: (bitmap: unknown) => void,
  ) {}
}

function bitmapRenderer(canvas: Canvas): Surface {
  let shown: Stored | null = null;
  const transferFromImageBitmap = (bitmap: unknown): void => {
    if (bitmap !== null && !(bitmap instanceof PageImageBitmap)) {
      throw new TypeError('transferFromImageBitmap takes an ImageBitmap or null');
    }
    shown = bitmap && contentOf(bitmap, 'InvalidStateError');
    bitmap?.close();
  };
  return {
    context: new ImageBitmapRenderingContext(canvas, transferFromImageBitmap),
    read: () => (shown ? { ...shown, data: shown.data.slice() } : blankPixels(canvas)),
    clear: () => transferFromImageBitmap(null),
  };
}

/** What it gives equips a canvas class that has WebGL already. */
export function canvasEquipper(page: Page, findPainter: () => Painter | undefined) {
  let hasWarned = false;

  function surfaceFor(canvas: Canvas, type: string, settings: unknown): Surface | undefined {
    if (type === 'bitmaprenderer') return bitmapRenderer(canvas);
    const painter = findPainter();
    if (painter) return new Surface2d(page, painter, canvas, settings);
    if (!hasWarned) page.warn(NO_PAINTER);
    hasWarned = true;
    return undefined;
  }

  return (prototype: Canvas): void => {
    page.set(prototype, PAGE_CANVAS, true);
    page.intercept(prototype, 'getContext', (canvas, args, original, instead) => {
      if (isTransferred(canvas)) {
        const message = 'getContext: the canvas has transferred its control to an OffscreenCanvas';
        throw new DOMException(message, 'InvalidStateError');
      }
      const type = `${args[0]}`;
      const known = surfaces.get(canvas);
      // jsdom would report each type that it lacks, where a browser gives null.
      const other = () => quietly(page.window, () => original.apply(canvas, args));
      if (/webgl|webgpu/.test(type)) return original.apply(canvas, args);
      if (known) return instead(() => (known.type === type ? known.surface.context : null));
      if (readerOf(canvas) || (type !== '2d' && type !== 'bitmaprenderer')) return other();
      const surface = surfaceFor(canvas, type, args[1]);
      if (!surface) return other();
      return instead(() => {
        surfaces.set(canvas, { type, surface });
        reserve(canvas, () => surface.read());
        return surface.context;
      });
    });
    followSize(page, prototype);
    readBlankCanvases(page, prototype);
  };
}

function followSize(page: Page, prototype: Canvas): void {
  for (const name of ['width', 'height', 'setAttribute', 'removeAttribute']) {
    page.intercept(prototype, name, (canvas, args, original) => {
      const result = original.apply(canvas, args);
      const side = name.endsWith('Attribute') ? `${args[0]}` : name;
      if (/^(width|height)$/i.test(side)) surfaceOf(canvas)?.resized?.();
      return result;
    });
  }
}

/** A canvas without a context is transparent, and reading it must not give it one. */
function readBlankCanvases(page: Page, prototype: Canvas): void {
  const blank = (canvas: Canvas) => () => blankPixels(canvas);
  for (const [name, method] of Object.entries(EXPORTS)) {
    page.intercept(prototype, name, (canvas, args, original, instead) =>
      readerOf(canvas)
        ? original.apply(canvas, args)
        : instead(() => method(canvas, blank(canvas), args)),
    );
  }
  const stored = prototype[STORED_PIXELS];
  page.set(prototype, STORED_PIXELS, function (this: Canvas) {
    if (this.width === 0 || this.height === 0) return `the canvas is ${this.width}x${this.height}`;
    return stored?.call(this) ?? blank(this)();
  });
}
