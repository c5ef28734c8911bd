/** The pixels of an `<img>`. */
import type { Picture } from '../../../renderer/pixels/picture.ts';
import type { DecodedImage, DecodeOptions } from '../../../webgl/host.ts';
import { fetchNow, type Resource } from '../fetch-now.ts';
import { decodeDeepPng, decodePng, hasProfile } from '../png.ts';
import { isOpaque, looksLike } from './alpha.ts';
import { convertColors, drawnPixels } from './drawn.ts';
import { lacksNaturalSize, storedPixels } from './stored.ts';

const files = new WeakMap<HTMLImageElement, { url: string; file: Resource | null }>();

/** The image's file once more, usually from the browser's cache. */
function fileOf(image: HTMLImageElement): Resource | null {
  const url = image.currentSrc;
  const known = files.get(image);
  if (known?.url === url) return known.file;
  const file = fetchNow(url, image.crossOrigin === 'use-credentials');
  files.set(image, { url, file });
  return file;
}

const SVG_URL = /^data:image\/svg|\.svgz?([?#]|$)/i;
const BITMAP_URL = /^data:|\.(png|jpe?g|gif|webp|avif|bmp)([?#]|$)/i;
const NOT_PNG_URL = /^data:image\/(?!png)|\.(jpe?g|gif|webp|avif|bmp)([?#]|$)/i;

/** An SVG is drawn at the element's size; a bitmap keeps its own. */
function isScaledSvg(image: HTMLImageElement): boolean {
  if (SVG_URL.test(image.currentSrc)) return true;
  const isScaled = image.width !== image.naturalWidth || image.height !== image.naturalHeight;
  if (!isScaled || BITMAP_URL.test(image.currentSrc)) return false;
  return fileOf(image)?.type.startsWith('image/svg') ?? false;
}

/**
 * The browser premultiplies as it decodes, so straight colours have to come from the file. They are
 * used only if they are the same picture: a server may answer differently the second time.
 */
function straightFromFile(image: HTMLImageElement, shown: Picture | null): Picture | null {
  const file = shown && fileOf(image);
  const picture = file && decodePng(file.bytes);
  return picture && looksLike(picture, shown, true) ? picture : null;
}

/** The browser applies some kinds of profile while it decodes, which cannot be undone. */
function unconvertedFromFile(image: HTMLImageElement, shown: Picture): Picture | null {
  const file = NOT_PNG_URL.test(image.currentSrc) ? null : fileOf(image);
  const picture = file && hasProfile(file.bytes) ? decodePng(file.bytes) : null;
  return picture?.width === shown.width && picture.height === shown.height ? picture : null;
}

/** The browser shows a page only 8 bits a channel. The file's 16 serve if they round to those. */
function deepFromFile(image: HTMLImageElement, colorSpace: DecodeOptions['colorSpace']) {
  const file = NOT_PNG_URL.test(image.currentSrc) ? null : fileOf(image);
  const picture = file && decodeDeepPng(file.bytes);
  if (!picture) return null;
  const { naturalWidth, naturalHeight } = image;
  const shown = drawnPixels(image, naturalWidth, naturalHeight, {
    colorSpace: colorSpace ?? 'srgb',
  });
  const rounded = {
    ...picture,
    data: Uint8ClampedArray.from(picture.data, (value) => value / 0x101),
  };
  return looksLike(rounded, shown, false) ? picture : null;
}

/** `width` and `height` then give a default, from which Chromium makes no texture. */
function isSizeless(svg: HTMLImageElement): boolean {
  const isSized = svg.isConnected || svg.hasAttribute('width') || svg.hasAttribute('height');
  return !isSized && lacksNaturalSize(svg);
}

export function decodeImageElement(
  image: HTMLImageElement,
  { premultiplied, colorSpace, deep }: DecodeOptions,
): DecodedImage | string {
  if (!image.complete || !image.currentSrc) return 'the image has not loaded';
  const drawn = (width: number, height: number) =>
    width > 0 && height > 0
      ? {
          ...drawnPixels(image, width, height, { colorSpace: colorSpace ?? 'srgb' }),
          premultiplied: false,
        }
      : 'the image is broken or empty';
  if (isScaledSvg(image)) {
    return isSizeless(image)
      ? 'the SVG has no size of its own: set the width and height of its element'
      : drawn(image.width, image.height);
  }

  const precise = deep && deepFromFile(image, colorSpace);
  if (precise) return { ...precise, premultiplied: false };
  const stored = storedPixels(image, colorSpace);
  if (!stored) return drawn(image.naturalWidth, image.naturalHeight);
  const unconverted = colorSpace === null && unconvertedFromFile(image, stored);
  if (unconverted) return { ...unconverted, premultiplied: false };
  if (isOpaque(stored)) return { ...stored, premultiplied };

  const inSrgb = colorSpace === null || colorSpace === 'srgb';
  const straight = premultiplied
    ? null
    : straightFromFile(image, inSrgb ? stored : storedPixels(image, 'srgb'));
  if (straight) return { ...convertColors(straight, 'srgb', colorSpace), premultiplied: false };
  return colorSpace === null
    ? { ...stored, premultiplied: true }
    : drawn(stored.width, stored.height);
}
