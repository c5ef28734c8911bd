/** Reads `{ width, height, data }` that is not RGBA bytes as the package `gl` does. */
import { bytesOfPixel, type Packing } from '../../renderer/pixels/packing.ts';
import type { RawImage } from '../host.ts';
import { bytesOf, typedArrayName } from '../idl.ts';
import { PixelStore } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { layoutOf, viewBytes } from './client-memory.ts';

/** Gives the bytes, and those from one row to the next. Too few are a `TypeError`: no image. */
export function unpackRaw(
  state: State,
  { width, height, elements }: RawImage,
  { format, type }: { format: number; type: number },
  packing: Packing,
): { bytes: Uint8Array; rowStride: number } | undefined {
  const size = { width, height, depth: 1, dimensions: 2 } as const;
  const layoutAt = (alignment: number) =>
    layoutOf({ ...new PixelStore(), alignment }, size, bytesOfPixel(packing));
  // Image libraries leave no gap between rows, whatever the context expects.
  const tight = layoutAt(1);
  const { end, rowStride } =
    elements.byteLength === tight.end ? tight : layoutAt(state.unpack.alignment);
  if (elements.byteLength < end) {
    throw new TypeError(
      `${state.errors.call}: in ${state.nameOf(format)}/${state.nameOf(type)}, an image of ` +
        `${width}x${height} has ${tight.end} bytes, not ${elements.byteLength}`,
    );
  }
  // A `Buffer` holds the bytes of the elements, at any offset.
  const isBuffer =
    packing.encoding.View.BYTES_PER_ELEMENT > 1 && typedArrayName(elements)?.startsWith('Uint8');
  const bytes = isBuffer
    ? bytesOf(elements).slice(0, end)
    : viewBytes(state, elements, 0, type, end);
  return bytes && { bytes, rowStride };
}
