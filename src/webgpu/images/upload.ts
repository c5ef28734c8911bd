/** Writes an image into a surface. An sRGB surface gets the same bytes as any other. */
import type { Surface } from '../../renderer/index.ts';
import { BYTES, bytesOfPixel, FLOATS, packingOfSurface } from '../../renderer/pixels/packing.ts';
import { convertRows, rowsOf, type Size } from '../../renderer/pixels/texels.ts';
import type { Image } from '../host.ts';
import { convertedTo } from './color-space.ts';

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Source {
  readonly image: Image;
  readonly colorSpace: PredefinedColorSpace;
  readonly origin: Point;
  readonly flipY: boolean;
}

export interface Destination {
  readonly surface: Surface;
  readonly colorSpace: PredefinedColorSpace;
  readonly origin: Point;
  readonly premultipliedAlpha: boolean;
}

/** Only an `ImageData` can hold other colours than sRGB here. */
export function colorSpaceOf(source: unknown): PredefinedColorSpace {
  return Object(source).colorSpace === 'display-p3' ? 'display-p3' : 'srgb';
}

export function upload(source: Source, destination: Destination, size: Size): void {
  const { image, origin, flipY } = source;
  const { surface, colorSpace, premultipliedAlpha } = destination;
  const converts = source.colorSpace !== colorSpace;
  const { buffer, byteOffset, byteLength } = converts ? convertedTo(colorSpace, image) : image.data;
  const packing = { encoding: converts ? FLOATS : BYTES, channels: 'rgba' };
  const pixelBytes = bytesOfPixel(packing);
  const pitch = image.width * pixelBytes;
  const from = {
    bytes: new Uint8Array(buffer, byteOffset, byteLength),
    start: (origin.y + (flipY ? size.height - 1 : 0)) * pitch + origin.x * pixelBytes,
    stride: flipY ? -pitch : pitch,
    packing,
  };
  const { x, y } = destination.origin;
  const to = rowsOf(surface, surface.modify(), x, y, packingOfSurface(surface.format));
  const isPremultiplied = image.premultiplied && !converts;
  const change = premultipliedAlpha ? 'multiply' : 'divide';
  convertRows(from, to, size, isPremultiplied === premultipliedAlpha ? 'nothing' : change);
}
