/** `ImageBitmap` and `createImageBitmap`. */
import { PICTURE, type Picture } from '../../../renderer/pixels/picture.ts';
import { reasonOf } from '../../files.ts';
import { checkImageSize } from '../../images/pixels.ts';
import { STORED_PIXELS } from '../../images/sources.ts';
import { type Stored, withAlpha } from '../../node-canvases.ts';
import { countOf, enumValue, tagged } from '../idl.ts';
import { bytesOfBlob, isBlob } from '../network/blobs.ts';
import type { Page } from '../page.ts';
import { decodeAnyFile } from './peer-canvas.ts';
import { type Area, cropped, type Filter, flipped, scaled } from './resample.ts';
import { copyOfSource } from './sources.ts';

const CLOSED = 'the ImageBitmap has been closed or transferred';

const contents = new WeakMap<object, Stored>();

export class PageImageBitmap {
  constructor() {
    throw new TypeError('Illegal constructor: use createImageBitmap');
  }

  get width(): number {
    return contents.get(this)?.width ?? 0;
  }

  get height(): number {
    return contents.get(this)?.height ?? 0;
  }

  close(): void {
    contents.delete(this);
  }

  [STORED_PIXELS]() {
    const pixels = contents.get(this);
    return pixels ? { ...pixels, verbatim: true } : CLOSED;
  }

  [PICTURE](): Picture {
    const { width, height, data } = contentOf(this, 'InvalidStateError');
    return { width, height, data: data.slice() };
  }
}
tagged('ImageBitmap', PageImageBitmap);

/** The bitmap keeps the pixels, and nothing may change them. */
export function bitmapOf({ width, height, data, premultiplied }: Stored): PageImageBitmap {
  const bitmap = Object.create(PageImageBitmap.prototype);
  contents.set(bitmap, { width, height, data, premultiplied });
  return bitmap;
}

/** `errorName` is that of the exception for a closed one. */
export function contentOf(bitmap: PageImageBitmap, errorName: string): Stored {
  const pixels = contents.get(bitmap);
  if (pixels) return pixels;
  throw new DOMException(CLOSED, errorName);
}

const FILTERS = {
  low: 'linear',
  pixelated: 'nearest',
  medium: 'averaged',
  high: 'averaged',
} as const;

interface Shaping {
  readonly area: Area | undefined;
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly filter: Filter;
  readonly flips: boolean;
  readonly alpha: 'default' | 'premultiply' | 'none';
}

const unusable = (reason: string) =>
  new DOMException(`createImageBitmap: ${reason}`, 'InvalidStateError');

function areaOf(numbers: unknown[]): Area {
  const [x, y, width, height] = numbers.map((each) => Number(each) | 0);
  if (width === 0 || height === 0) {
    throw new RangeError(`createImageBitmap: the area to crop is ${width}x${height}`);
  }
  const corner = { x: x + Math.min(width, 0), y: y + Math.min(height, 0) };
  return { ...corner, width: Math.abs(width), height: Math.abs(height) };
}

function shapingOf(args: unknown[]): Shaping {
  if (args.length === 2 || args.length === 3) {
    throw new TypeError('createImageBitmap takes options, or x, y, width, height and options');
  }
  const options = Object(args[args.length > 1 ? 4 : 0]);
  const choice = <Value extends string>(name: string, ...values: Value[]) =>
    enumValue(name, options[name], values);
  const side = (name: string) => {
    const length = options[name] === undefined ? undefined : countOf(name, options[name]);
    if (length === 0) throw unusable(`${name} is 0`);
    return length;
  };
  choice('colorSpaceConversion', 'default', 'none');
  return {
    flips: choice('imageOrientation', 'from-image', 'flipY', 'none') === 'flipY',
    alpha: choice('premultiplyAlpha', 'default', 'premultiply', 'none'),
    filter: FILTERS[choice('resizeQuality', 'low', 'pixelated', 'medium', 'high')],
    area: args.length > 1 ? areaOf(args.slice(0, 4)) : undefined,
    width: side('resizeWidth'),
    height: side('resizeHeight'),
  };
}

function shaped(source: Stored, shaping: Shaping): Stored {
  const { area, filter } = shaping;
  const from = area ?? source;
  const along = (length: number | undefined, across: number) => (length ?? across) / across;
  const width = shaping.width ?? Math.ceil(from.width * along(shaping.height, from.height));
  const height = shaping.height ?? Math.ceil(from.height * along(shaping.width, from.width));
  checkImageSize(from.width, from.height);
  checkImageSize(width, height);
  // Browsers premultiply unless they are told not to.
  let pixels = withAlpha(source, shaping.alpha !== 'none');
  const change = (picture: Picture) => ({ ...pixels, ...picture });
  if (area) pixels = change(cropped(pixels, area));
  if (width !== from.width || height !== from.height) {
    pixels = change(scaled(pixels, width, height, filter));
  }
  return shaping.flips ? change(flipped(pixels)) : pixels;
}

async function createImageBitmap(page: Page, source: unknown, args: unknown[]) {
  const shaping = shapingOf(args);
  const taken = isBlob(source) ? source : copyOfSource(source);
  if (typeof taken === 'string') throw unusable(taken);
  await page.nextTask();
  try {
    const pixels = isBlob(taken) ? await decodeAnyFile(page, await bytesOfBlob(taken)) : taken;
    return bitmapOf(shaped(pixels, shaping));
  } catch (error) {
    throw unusable(`cannot use the image: ${reasonOf(error)}`);
  }
}

export function installBitmaps(page: Page): void {
  if (page.hasWorking('createImageBitmap')) return;
  page.define('ImageBitmap', PageImageBitmap);
  page.define('createImageBitmap', (source: unknown, ...args: unknown[]) =>
    createImageBitmap(page, source, args),
  );
}
