/** Keeps a canvas element showing its `OffscreenCanvas` after that has gone to another thread. */
import { type Canvas, readerOf, reserve, transferControl } from '../../dom/canvases.ts';
import { bufferView } from '../../images/pixels.ts';
import { blankPixels, type Stored } from '../../node-canvases.ts';
import { placeholders } from '../pictures/offscreen-canvas.ts';

export interface Frame {
  /** The number that the element's own thread gave it. */
  readonly element: number;
  readonly pixels: Stored;
}

export class Mirrors {
  /** The elements of this thread, and what each shows. */
  readonly #screens: { readonly element: Canvas; shown: Stored }[] = [];
  /** The canvases that came here, by their element's number, with the bytes last sent back. */
  readonly #sources = new Map<number, { readonly canvas: Canvas; last?: Buffer }>();

  /** For a canvas that is about to leave. Undefined if no element shows it. */
  numberFor(canvas: Canvas): number | undefined {
    const element = placeholders.get(canvas);
    return element && this.#screens.push({ element, shown: blankPixels(canvas) }) - 1;
  }

  /** The canvas has left, and what stays of it is empty for good. */
  left(canvas: Canvas): void {
    const screen = this.#screens.findLast(({ element }) => element === placeholders.get(canvas));
    if (screen) {
      const standIn = { width: 0, height: 0 };
      reserve(standIn, () => ({ ...screen.shown, data: screen.shown.data.slice() }));
      transferControl(screen.element, standIn);
    }
    placeholders.delete(canvas);
    Object.assign(canvas, { width: 0, height: 0 });
    transferControl(canvas, { width: 0, height: 0 });
  }

  arrived(canvas: Canvas, element: number): void {
    this.#sources.set(element, { canvas });
  }

  /** The pictures that have changed since they were last asked for. */
  newFrames(): Frame[] {
    return [...this.#sources].flatMap(([element, source]) => {
      const pixels = readerOf(source.canvas)?.();
      if (!pixels || source.last?.equals(bufferView(pixels.data))) return [];
      source.last = bufferView(pixels.data);
      return [{ element, pixels }];
    });
  }

  show({ element, pixels }: Frame): void {
    const screen = this.#screens[element];
    screen.shown = { ...pixels, data: new Uint8ClampedArray(pixels.data.buffer) };
    Object.assign(screen.element, { width: pixels.width, height: pixels.height });
  }
}
