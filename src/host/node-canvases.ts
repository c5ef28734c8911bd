/** What cpugl's own canvases and those of an emulated DOM have in common. */
import type { Picture } from '../renderer/pixels/picture.ts';
import type { CanvasContexts, CanvasLike, Platform } from './canvas/contexts.ts';
import { contextEventFrom } from './canvas/globals.ts';
import { divideByAlpha, multiplyByAlpha } from './canvas/pixels.ts';
import { encodeJpeg } from './images/jpeg/encode.ts';
import type { FileBytes } from './images/pixels.ts';
import { toPNG } from './images/png.ts';
import { contextOptions, type Options } from './options.ts';
import { decodeImage, schedule, scheduleSoon } from './platform.ts';
import { createWebGpuCanvas } from './webgpu/api.ts';

export function nodePlatform<Canvas extends CanvasLike>(
  eventClassOf: (canvas: Canvas) => typeof Event,
  optionsOf?: (canvas: Canvas) => Options,
): Platform<Canvas> {
  return {
    contextEventOf: (canvas) => contextEventFrom(eventClassOf(canvas)),
    decodeImage,
    schedule,
    scheduleSoon,
    webGpu: (canvas, size) => createWebGpuCanvas(canvas, size),
    options: (canvas, attributes) => contextOptions(optionsOf?.(canvas), attributes),
  };
}

/** A picture, and what its colours mean. */
export type Stored = Picture & { readonly premultiplied: boolean };

/** A canvas without a context is transparent. */
export function blankPixels({ width, height }: CanvasLike): Stored {
  return { width, height, data: new Uint8ClampedArray(width * height * 4), premultiplied: true };
}

/** Gives a canvas's picture as a texture upload takes it, as a copy. */
export type Reader = () => Stored;

/** Undefined for a canvas that has neither a WebGL nor a WebGPU context among these. */
export function readerIn<Canvas extends CanvasLike>(
  contexts: CanvasContexts<Canvas>,
  canvas: Canvas,
): Reader | undefined {
  const [webGL, webGpu] = [contexts.of(canvas), contexts.webGpuOf(canvas)];
  if (!webGL) return webGpu && (() => webGpu.read());
  return () => ({
    ...webGL.readDrawingBuffer(),
    premultiplied: webGL.attributes.premultipliedAlpha,
  });
}

/** The same picture with its colours premultiplied or not. It may change the one that it is given. */
export function withAlpha(pixels: Stored, premultiplied: boolean): Stored {
  if (pixels.premultiplied === premultiplied) return pixels;
  (premultiplied ? multiplyByAlpha : divideByAlpha)(pixels.data);
  return { ...pixels, premultiplied };
}

export interface ImageBytes {
  readonly type: string;
  readonly bytes: FileBytes;
}

/** As in browsers, a type other than JPEG gives a PNG, and a JPEG is laid over black. */
export function encodePixels(pixels: Stored, type: unknown, quality: unknown): ImageBytes {
  if (`${type}`.toLowerCase() !== 'image/jpeg') {
    return { type: 'image/png', bytes: toPNG(withAlpha(pixels, false)) };
  }
  const isQuality = typeof quality === 'number' && quality >= 0 && quality <= 1;
  const bytes = encodeJpeg(withAlpha(pixels, true), isQuality ? quality : undefined);
  return { type: 'image/jpeg', bytes: bytes as FileBytes };
}

export function dataUrlOf(canvas: CanvasLike, encode: () => ImageBytes): string {
  if (canvas.width === 0 || canvas.height === 0) return 'data:,';
  const { type, bytes } = encode();
  return `data:${type};base64,${bytes.toString('base64')}`;
}
