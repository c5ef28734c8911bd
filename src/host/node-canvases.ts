/** What cpugl's own canvases and those of an emulated DOM have in common. */
import type { Picture } from '../renderer/pixels/picture.ts';
import type { DecodedImage, HostedContext } from '../webgl/host.ts';
import type { CanvasLike, Platform } from './canvas/contexts.ts';
import { contextEventFrom } from './canvas/globals.ts';
import { straightPicture } from './canvas/pixels.ts';
import { encodeJpeg } from './images/jpeg/encode.ts';
import { toPNG } from './images/png.ts';
import { contextOptions, type Options } from './options.ts';
import { decodeImage, schedule, scheduleSoon } from './platform.ts';

export function nodePlatform<Canvas extends CanvasLike>(
  eventClassOf: (canvas: Canvas) => typeof Event,
  optionsOf?: (canvas: Canvas) => Options,
): Platform<Canvas> {
  return {
    contextEventOf: (canvas) => contextEventFrom(eventClassOf(canvas)),
    decodeImage,
    schedule,
    scheduleSoon,
    options: (canvas, attributes) => contextOptions(optionsOf?.(canvas), attributes),
  };
}

/** The pixels as a texture upload takes them. A canvas without a context is transparent. */
export function storedPixels(
  { width, height }: CanvasLike,
  context: HostedContext | undefined,
): Picture & DecodedImage {
  if (!context) {
    return { width, height, data: new Uint8ClampedArray(width * height * 4), premultiplied: true };
  }
  return { ...context.readDrawingBuffer(), premultiplied: context.attributes.premultipliedAlpha };
}

/** As in browsers, a type other than JPEG gives a PNG, and a JPEG is laid over black. */
export function encodeCanvas(
  canvas: CanvasLike,
  context: HostedContext | undefined,
  type: unknown,
  quality: unknown,
): { type: string; bytes: Buffer } {
  if (`${type}`.toLowerCase() !== 'image/jpeg') {
    const picture = context ? straightPicture(context) : storedPixels(canvas, context);
    return { type: 'image/png', bytes: toPNG(picture) };
  }
  const pixels = storedPixels(canvas, context);
  const { data } = pixels;
  for (let i = 0; !pixels.premultiplied && i < data.length; i += 4) {
    for (let channel = i; channel < i + 3; channel++) data[channel] *= data[i + 3] / 255;
  }
  const isQuality = typeof quality === 'number' && quality >= 0 && quality <= 1;
  return {
    type: 'image/jpeg',
    bytes: encodeJpeg(pixels, isQuality ? quality : undefined),
  };
}

export function dataUrlOf(...args: Parameters<typeof encodeCanvas>): string {
  const [{ width, height }] = args;
  if (width === 0 || height === 0) return 'data:,';
  const { type, bytes } = encodeCanvas(...args);
  return `data:${type};base64,${bytes.toString('base64')}`;
}
