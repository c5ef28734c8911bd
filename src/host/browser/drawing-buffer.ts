/** Turns a canvas's drawing buffer into things that the browser can show, draw and encode. */
import type { HostedContext } from '../../webgl/host.ts';
import type { CanvasContexts } from '../canvas/contexts.ts';
import { straightPicture } from '../canvas/pixels.ts';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** Each frame of a page runs its own copy of the script, and they draw each other's canvases. */
const CONTEXT = Symbol.for('cpugl.context');

export function exposeContexts(prototype: Canvas, contexts: CanvasContexts<Canvas>): void {
  Object.defineProperty(prototype, CONTEXT, {
    get(this: Canvas) {
      return contexts.of(this);
    },
  });
}

/** The context of a canvas that has one from cpugl. */
export function contextOf(value: unknown): HostedContext | undefined {
  return typeof value === 'object' && value !== null ? Reflect.get(value, CONTEXT) : undefined;
}

export function imageDataOf(context: HostedContext): ImageData {
  const { data, width, height } = straightPicture(context);
  return new ImageData(data, width, height, { colorSpace: context.gl.drawingBufferColorSpace });
}

/** The 2D context of a canvas that has none yet, kept in main memory. */
export function context2d(
  canvas: Canvas,
  settings: CanvasRenderingContext2DSettings,
): OffscreenCanvasRenderingContext2D {
  const options = { willReadFrequently: true, ...settings };
  const context = (canvas as OffscreenCanvas).getContext('2d', options);
  if (context) return context;
  throw new RangeError(`The browser has no 2D canvas of ${canvas.width}x${canvas.height} pixels`);
}

/** Makes a new canvas an ordinary 2D copy of the drawing buffer. */
export function copyInto<Copy extends Canvas>(copy: Copy, context: HostedContext): Copy {
  const image = imageDataOf(context);
  copy.width = image.width;
  copy.height = image.height;
  context2d(copy, { colorSpace: image.colorSpace }).putImageData(image, 0, 0);
  return copy;
}

export function offscreenCopy(context: HostedContext): OffscreenCanvas {
  return copyInto(new OffscreenCanvas(1, 1), context);
}
