/** What a context needs of Node: later tasks, and the pixels of whatever is given as an image. */
import { setTimeout } from 'node:timers';
import type { DecodedImage } from '../webgl/host.ts';
import { reasonOf } from './files.ts';
import { readImage } from './images/load.ts';
import { asPixels, classOf } from './images/pixels.ts';

/** Gives a canvas's pixels as they are stored, or undefined for another library's canvas. */
export const STORED_PIXELS = Symbol('stored pixels');

export function schedule(task: () => void): void {
  setTimeout(task, 0);
}

export function decodeImage(source: unknown): DecodedImage | string {
  const image = Object(source);
  const stored: DecodedImage | undefined = image[STORED_PIXELS]?.();
  if (stored) return stored;
  const pixels = asPixels(image);
  if (pixels) return { ...pixels, premultiplied: false };
  if (typeof image.getContext === 'function') return fromCanvas(image);
  if ('src' in image) return fromImageElement(image);
  throw new TypeError(
    `An image is a canvas, an ImageData, { width, height, data } or what loadImage gives, ` +
      `not ${classOf(source)}`,
  );
}

/** A canvas of @napi-rs/canvas, of node-canvas, or of an emulated DOM that uses one of them. */
function fromCanvas(canvas: HTMLCanvasElement): DecodedImage | string {
  const { width, height } = canvas;
  if (!(width > 0 && height > 0)) return `the canvas is ${width}x${height}`;
  const pixels = asPixels(canvas.getContext('2d')?.getImageData?.(0, 0, width, height));
  if (!pixels) return "the canvas has no '2d' context that gives pixels";
  return { ...pixels, premultiplied: false };
}

/** An image has pixels if its source is the file itself, or if its DOM has loaded it. */
function fromImageElement(image: HTMLImageElement): DecodedImage | string {
  const src: unknown = image.src;
  if (ArrayBuffer.isView(src) || (typeof src === 'string' && src.startsWith('data:'))) {
    try {
      return { ...readImage(src), premultiplied: false };
    } catch (error) {
      return reasonOf(error);
    }
  }
  const { naturalWidth: width, naturalHeight: height, ownerDocument } = image;
  if (!width || !ownerDocument) return 'the image element has no pixels: use loadImage';
  const canvas = Object.assign(ownerDocument.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  return fromCanvas(canvas);
}
