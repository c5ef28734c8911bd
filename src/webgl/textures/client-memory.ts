/** Where the pixels of an upload or a read lie: in a typed array, or in a pixel buffer. */
import { bytesOfPixel, type Packing } from '../../renderer/pixels/packing.ts';
import { checkSingleUse } from '../buffers/bindings.ts';
import type { Buffer } from '../buffers/buffer.ts';
import { bytesOf, elementBytesOf, typedArrayName } from '../idl.ts';
import type { PixelStore } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { pixelType } from './pixel-types.ts';
import type { Extent } from './targets.ts';

/** `offset` counts the elements of the view. Without one, it counts bytes of the pixel buffer. */
export interface Memory {
  readonly view: ArrayBufferView | null;
  readonly offset: number;
}

/** In bytes. The last row needs no padding, so `end` may come before the next would start. */
export interface Layout {
  readonly start: number;
  readonly rowStride: number;
  readonly layerStride: number;
  readonly end: number;
}

/** Pixels that have been found and checked. Their layout counts from the start of `holder`. */
export interface Located extends Layout {
  readonly holder: Uint8Array | Buffer;
}

type Direction = 'pack' | 'unpack';
type Transfer = Extent & { readonly dimensions: 2 | 3 };

export const bufferTargetName = (way: Direction) => `PIXEL_${way.toUpperCase()}_BUFFER`;

export function layoutOf(store: PixelStore, size: Transfer, pixelBytes: number): Layout {
  const { width, height, depth } = size;
  const { alignment } = store;
  const isLayered = size.dimensions === 3;
  const rowStride = Math.ceil(((store.rowLength || width) * pixelBytes) / alignment) * alignment;
  const layerStride = rowStride * ((isLayered && store.imageHeight) || height);
  const skipped = store.skipRows * rowStride + store.skipPixels * pixelBytes;
  const start = skipped + (isLayered ? store.skipImages * layerStride : 0);
  const length = (depth - 1) * layerStride + (height - 1) * rowStride + width * pixelBytes;
  const isEmpty = width === 0 || height === 0 || depth === 0;
  return { start, rowStride, layerStride, end: isEmpty ? 0 : start + length };
}

/** WebGL lets no row reach into the next, nor any layer. */
function checkSkips(
  state: State,
  way: Direction,
  { width, height, dimensions }: Transfer,
): boolean {
  const { rowLength, imageHeight, skipPixels, skipRows } = state[way];
  const name = way.toUpperCase();
  if (skipPixels + width > (rowLength || width)) {
    return state.errors.refuse(
      `${name}_SKIP_PIXELS (${skipPixels}) and the width ${width} pass ${name}_ROW_LENGTH (${rowLength})`,
    );
  }
  if (dimensions === 2 || skipRows + height <= (imageHeight || height)) return true;
  return state.errors.refuse(
    `${name}_SKIP_ROWS (${skipRows}) and the height ${height} pass ${name}_IMAGE_HEIGHT (${imageHeight})`,
  );
}

/** A call takes an offset exactly when a pixel buffer is bound. */
export function checkBufferBinding(state: State, way: Direction, takesOffset: boolean): boolean {
  if (takesOffset === (state.buffers[way] !== null)) return true;
  const target = bufferTargetName(way);
  return state.errors.refuse(
    takesOffset
      ? `the pixels are an offset, but no buffer is bound to ${target}`
      : `a buffer is bound to ${target}, so the pixels must be an offset into it`,
  );
}

/** The bound pixel buffer, if it has `length` bytes from `offset` on. */
export function pixelBuffer(
  state: State,
  way: Direction,
  offset: number,
  length: number,
): Buffer | undefined {
  const buffer = state.buffers[way] as Buffer;
  if (offset < 0) return state.errors.invalidValue(`the offset ${offset} is negative`);
  if (!checkSingleUse(state, buffer)) return undefined;
  if (offset + length <= buffer.byteLength) return buffer;
  return state.errors.invalidOperation(
    `the pixels end at byte ${offset + length}, but ${buffer} has ${buffer.byteLength}`,
  );
}

/** The bytes from `offset` on, if the view is of the type's class and has `length` of them. */
export function viewBytes(
  { errors }: State,
  view: ArrayBufferView,
  offset: number,
  type: number,
  length: number,
): Uint8Array | undefined {
  const { arrays } = pixelType(type);
  const given = typedArrayName(view) ?? 'DataView';
  if (!arrays.includes(given)) {
    return errors.invalidOperation(
      `this type needs a ${arrays[0] ?? 'pixel buffer'}, not a ${given}`,
    );
  }
  const bytes = bytesOf(view);
  const size = elementBytesOf(view);
  const end = offset * size + length;
  if (end <= bytes.length) return offset ? bytes.subarray(offset * size, end) : bytes;
  return errors.invalidOperation(
    `the ${given} has ${bytes.length / size} elements, ` +
      `but this size, format and alignment need ${end / size}`,
  );
}

export function locate(
  state: State,
  way: Direction,
  { view, offset }: Memory,
  size: Transfer,
  type: number,
  packing: Packing,
): Located | undefined {
  if (!checkSkips(state, way, size)) return undefined;
  const { start, rowStride, layerStride, end } = layoutOf(state[way], size, bytesOfPixel(packing));
  if (view) {
    const holder = viewBytes(state, view, offset, type, end);
    return holder && { holder, start, rowStride, layerStride, end };
  }
  const holder = pixelBuffer(state, way, offset, end);
  const unit = pixelType(type).bytes ?? packing.encoding.View.BYTES_PER_ELEMENT;
  if (holder && offset % unit !== 0) {
    return state.errors.invalidOperation(
      `the offset ${offset} is not a multiple of the type's ${unit} bytes`,
    );
  }
  return holder && { holder, start: offset + start, rowStride, layerStride, end: offset + end };
}
