/** Reads `{ width, height, data }` that is not RGBA bytes as the package `gl` does. */
import type { RawImage } from '../host.ts';
import { bytesOf, typedArrayName } from '../idl.ts';
import type { State } from '../state/state.ts';
import { formatName, type ImageFormat, pixelTypeOf } from './formats.ts';
import { elementsPerPixel, rowLayout } from './transfer.ts';

/** Gives the elements, and the alignment of their rows. Too few are a `TypeError`: no image. */
export function unpackRaw(
  { errors, unpackAlignment }: State,
  { width, height, elements }: RawImage,
  format: ImageFormat,
): { elements: ArrayBufferView; alignment: number } {
  const { elementBytes } = pixelTypeOf(format);
  const rowElements = width * elementsPerPixel(format.channels, format.type);
  const bytesAt = (alignment: number) =>
    rowLayout(rowElements, height, elementBytes, alignment).total * elementBytes;
  // Image libraries leave no gap between rows, whatever the context expects.
  const alignment = elements.byteLength === bytesAt(1) ? 1 : unpackAlignment;
  if (elements.byteLength < bytesAt(alignment)) {
    throw new TypeError(
      `${errors.call}: in ${formatName(format)}, an image of ${width}x${height} has ` +
        `${bytesAt(1)} bytes, not ${elements.byteLength}`,
    );
  }
  if (elementBytes === 1 || !typedArrayName(elements)?.startsWith('Uint8')) {
    return { elements, alignment };
  }
  // A `Buffer` holds the bytes of the elements, at any offset.
  const { buffer } = bytesOf(elements).slice(0, bytesAt(alignment));
  return { elements: new (elementBytes === 2 ? Uint16Array : Float32Array)(buffer), alignment };
}
