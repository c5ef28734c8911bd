/**
 * Shows drawing buffers. To the browser, each of our canvases has a 'bitmaprenderer' context, which
 * is given a copy of the drawing buffer at the end of every frame in which it changed.
 */
import { intercept } from '../canvas/patch.ts';
import { interceptConstructor } from './constructors.ts';
import { type Canvas, contextOf, offscreenCopy } from './drawing-buffer.ts';
import { atFrameEnd } from './frame-end.ts';

export class Compositor {
  readonly #screens = new WeakMap<Canvas, ImageBitmapRenderingContext>();
  readonly #changed = new Set<Canvas>();
  /** Made by `new OffscreenCanvas`. Any other one came from a canvas element, and is shown there. */
  readonly #standalone = new WeakSet<Canvas>();
  readonly #captured = new WeakSet<Canvas>();
  readonly #requestFrame = atFrameEnd(() => this.#composite());
  /** Waits for changed elements that are not rendered to get a box. */
  readonly #hidden =
    globalThis.ResizeObserver &&
    new ResizeObserver((entries) => {
      for (const { target } of entries) this.#presentIfShown(target as HTMLCanvasElement);
    });

  constructor() {
    interceptConstructor<OffscreenCanvas>('OffscreenCanvas', (args, construct) => {
      const canvas = construct(args);
      this.#standalone.add(canvas);
      return canvas;
    });
    if (!globalThis.HTMLCanvasElement) return;
    intercept(HTMLCanvasElement.prototype, 'captureStream', (canvas, args, original) => {
      const stream = original.apply(canvas, args);
      this.#captured.add(canvas);
      if (contextOf(canvas)) this.invalidate(canvas);
      return stream;
    });
  }

  /** False if the canvas has another context. Throws if its control was transferred. */
  claim(canvas: Canvas): boolean {
    const screen = (canvas as OffscreenCanvas).getContext('bitmaprenderer');
    if (screen) this.#screens.set(canvas, screen);
    return screen !== null;
  }

  invalidate(canvas: Canvas): void {
    if (this.#standalone.has(canvas)) return;
    this.#changed.add(canvas);
    this.#requestFrame();
  }

  #composite(): void {
    for (const canvas of this.#changed) {
      this.#changed.delete(canvas);
      this.#presentIfShown(canvas);
    }
  }

  /** A canvas that nobody sees is not composited, so it keeps its drawing buffer. */
  #presentIfShown(canvas: Canvas): void {
    if ('style' in canvas) {
      const isRendered = canvas.checkVisibility?.() ?? canvas.isConnected;
      if (!isRendered && !this.#captured.has(canvas)) {
        this.#hidden.observe(canvas);
        return;
      }
      this.#hidden.unobserve(canvas);
    }
    const context = contextOf(canvas);
    if (!context) return;
    const bitmap = offscreenCopy(context).transferToImageBitmap();
    this.#screens.get(canvas)?.transferFromImageBitmap(bitmap);
    context.presented();
  }
}
