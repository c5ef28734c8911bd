/** The build loads this at its first use, so that a program without images starts quickly. */
import type { Image } from '../../webgpu/index.ts';
import { clampedView, classOf } from '../images/pixels.ts';
import { decodeImage } from '../images/sources.ts';

/** Whatever a WebGL upload takes, if it has four bytes for each pixel. */
export function decodeRgba(source: unknown): Image | string {
  const image = decodeImage(source);
  if (typeof image === 'string') return image;
  const { width, height } = image;
  const view = 'data' in image ? image.data : image.elements;
  if (view.byteLength !== width * height * 4) {
    throw new TypeError(
      `An RGBA image of ${width}x${height} has ${width * height * 4} bytes, ` +
        `but this ${classOf(source)} has ${view.byteLength}`,
    );
  }
  if (width * height === 0 && 'getContext' in Object(source)) {
    return `the canvas is ${width}x${height}`;
  }
  const premultiplied = 'data' in image && image.premultiplied;
  return { width, height, data: clampedView(view), premultiplied };
}
