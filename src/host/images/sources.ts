/** The pixels of whatever is given to an upload as an image. */
import type { DecodedImage, RawImage } from '../../webgl/host.ts';
import { bytesOf } from '../../webgl/idl.ts';
import { reasonOf } from '../files.ts';
import { fromLibraryImage, isLibraryImage } from './library-images.ts';
import { readImage } from './load.ts';
import { asPixels, checkSides, classOf, isRgbaBytes } from './pixels.ts';

/**
 * Gives a canvas's pixels as they are stored, or undefined for another library's canvas. Every copy
 * of the package shares it.
 */
export const STORED_PIXELS: unique symbol = Symbol.for('cpugl.stored-pixels');

export function decodeImage(source: unknown): DecodedImage | RawImage | string {
  const image = Object(source);
  const stored: DecodedImage | undefined = image[STORED_PIXELS]?.();
  if (stored) return stored;
  const raw = asRaw(image);
  if (raw) return raw;
  const pixels = asPixels(image);
  if (pixels) return { ...pixels, premultiplied: false };
  if (typeof image.getContext === 'function') return fromCanvas(image);
  if ('src' in image) return fromImageElement(image);
  throw new TypeError(
    `An image is a canvas, an ImageData, { width, height, data } or what loadImage gives, ` +
      `not ${classOf(source)}`,
  );
}

/** Four bytes to a pixel are RGBA, as in an `ImageData`. Other data is as the call says. */
function asRaw({ width, height, data }: Record<'width' | 'height', number> & { data: unknown }) {
  const elements = ArrayBuffer.isView(data) ? data : bytesOf(data);
  if (!elements || isRgbaBytes(width, height, data)) return null;
  checkSides(width, height);
  return { width, height, elements };
}

/** A canvas of @napi-rs/canvas, of node-canvas, or of an emulated DOM that uses one of them. */
function fromCanvas(canvas: HTMLCanvasElement): DecodedImage | string {
  const { width, height } = canvas;
  if (!(width > 0 && height > 0)) return `the canvas is ${width}x${height}`;
  const pixels = asPixels(canvas.getContext('2d')?.getImageData?.(0, 0, width, height));
  if (!pixels) return "the canvas has no '2d' context that gives pixels";
  return { ...pixels, premultiplied: false };
}

/** An image has pixels if its source is the file itself, or if its library or DOM has loaded it. */
function fromImageElement(image: HTMLImageElement): DecodedImage | string {
  const src: unknown = image.src;
  let problem = 'the image element has no pixels: use loadImage';
  if (ArrayBuffer.isView(src) || (typeof src === 'string' && src.startsWith('data:'))) {
    try {
      return { ...readImage(src), premultiplied: false };
    } catch (error) {
      problem = reasonOf(error);
    }
  }
  if (isLibraryImage(image)) {
    const picture = fromLibraryImage(image);
    return picture ? { ...picture, premultiplied: false } : problem;
  }
  const { naturalWidth: width, naturalHeight: height, ownerDocument } = image;
  if (!width || !ownerDocument) return problem;
  const canvas = Object.assign(ownerDocument.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  return fromCanvas(canvas);
}
