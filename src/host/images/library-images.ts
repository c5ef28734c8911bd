/** An `Image` of @napi-rs/canvas or of node-canvas, whose pixels only its own library can give. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { readImage } from './load.ts';
import { asPixels } from './pixels.ts';

interface Library {
  readonly Image: abstract new () => unknown;
  createCanvas(width: number, height: number): HTMLCanvasElement;
}

/** For the rounding of premultiplied colours. */
const TOLERANCE = 2;

export function isLibraryImage(image: HTMLImageElement): boolean {
  return !image.ownerDocument && image.complete === true && image.naturalWidth > 0;
}

/** An image does not lead to its library, but the library that made it must have been loaded. */
function libraryOf(image: object): Library | undefined {
  const { cache } = createRequire(join(process.cwd(), 'index.js'));
  return Object.keys(cache)
    .filter((path) => /node_modules[\\/](@napi-rs[\\/])?canvas[\\/]index\.js$/.test(path))
    .map((path): Partial<Library> => Object(cache[path]?.exports))
    .find((library): library is Library => !!library.Image && image instanceof library.Image);
}

function drawn(image: HTMLImageElement): Picture | null {
  const { naturalWidth: width, naturalHeight: height } = image;
  const context = libraryOf(image)?.createCanvas(width, height).getContext('2d');
  context?.drawImage(image, 0, 0, width, height);
  return asPixels(context?.getImageData(0, 0, width, height));
}

function fileOf({ src }: HTMLImageElement): Picture | null {
  try {
    return readImage(src);
  } catch {
    return null;
  }
}

function looksAlike(a: Picture, b: Picture): boolean {
  if (a.width !== b.width || a.height !== b.height) return false;
  const shown = ({ data }: Picture, at: number) =>
    (at & 3) === 3 ? data[at] : (data[at] * data[at | 3]) / 255;
  return a.data.every((_, at) => Math.abs(shown(a, at) - shown(b, at)) <= TOLERANCE);
}

/**
 * A canvas holds colours premultiplied, which spoils those of faint pixels. So the file is read
 * again for those, if it is still there and still shows the same picture.
 */
export function fromLibraryImage(image: HTMLImageElement): Picture | null {
  const picture = drawn(image);
  if (picture?.data.every((byte, at) => (at & 3) !== 3 || byte === 255)) return picture;
  const file = fileOf(image);
  return file && (!picture || looksAlike(file, picture)) ? file : picture;
}
