/** `compressedTexImage…` and `compressedTexSubImage…`, in two dimensions and in three. */
import type { DataBuffer, Surface } from '../../renderer/index.ts';
import { bytesOfPixel } from '../../renderer/pixels/packing.ts';
import { convertRows, rowsOf } from '../../renderer/pixels/texels.ts';
import type { State } from '../state/state.ts';
import { checkBufferBinding, pixelBuffer } from './client-memory.ts';
import {
  type BlockFormat,
  blockFormats,
  checkBlockSize,
  checkBlockTarget,
} from './compressed-formats.ts';
import { readPacking } from './format.ts';
import { formatName } from './formats.ts';
import type { Fill } from './image.ts';
import {
  changeLevel,
  checkNewLevel,
  defineLevel,
  isNegative,
  levelAround,
  type Region,
  slotOf,
} from './slots.ts';
import { sizeName } from './targets.ts';
import type { Texture } from './texture.ts';

/** The bytes of the blocks, or where they are in the pixel buffer. */
export type Blocks = Uint8Array | { readonly offset: number; readonly length: number };

function checkCall(state: State, region: Region, name: number, data: Blocks) {
  if (!checkBufferBinding(state, 'unpack', !ArrayBuffer.isView(data))) return undefined;
  const format = state.lookUp(blockFormats(), 'compressed format', name);
  const slot = format && slotOf(state, region);
  if (!format || !slot || !checkBlockTarget(state, format, slot.texture.target)) return undefined;
  return { format, slot };
}

/** What decodes the data into the layers of the region, if there is just enough of it. */
function fillFrom(
  state: State,
  { target }: Texture,
  { blocks, format }: BlockFormat,
  region: Region,
  data: Blocks,
): Fill | undefined {
  const { width, height, depth } = region;
  const count = Math.ceil(width / blocks.blockWidth) * Math.ceil(height / blocks.blockHeight);
  const layerBytes = count * blocks.blockBytes;
  if (data.length !== layerBytes * depth) {
    return state.errors.invalidValue(
      `${sizeName(target, region)} pixels of ${blocks.name} are ${layerBytes * depth} bytes, ` +
        `not ${data.length}`,
    );
  }
  const isView = ArrayBuffer.isView(data);
  const holder = isView ? data : pixelBuffer(state, 'unpack', data.offset, data.length);
  if (!holder) return undefined;
  const packing = readPacking(format);
  return (image, index) => {
    const all = ArrayBuffer.isView(holder) ? holder : (holder.data as DataBuffer).read();
    const start = (isView ? 0 : data.offset) + index * layerBytes;
    const layer = all.subarray(start, start + layerBytes);
    const bytes = blocks.decode(layer, width, height);
    const surface = image.surface as Surface;
    const from = { bytes, start: 0, stride: width * bytesOfPixel(packing), packing };
    convertRows(
      from,
      rowsOf(surface, surface.modify(), region.x, region.y, packing),
      region,
      'nothing',
    );
  };
}

export function compressedTexImage(
  state: State,
  region: Region,
  name: number,
  border: number,
  data: Blocks,
): undefined {
  const checked = checkCall(state, region, name, data);
  if (!checked) return;
  const { format, slot } = checked;
  if (isNegative(region)) {
    return state.errors.invalidValue(
      `the size ${sizeName(slot.texture.target, region)} is negative`,
    );
  }
  const fill = fillFrom(state, slot.texture, format, region, data);
  if (!fill || !checkBlockSize(state, format, region, region.level)) return;
  if (checkNewLevel(state, slot, region, border)) {
    defineLevel(state, slot, format.format, name, region, fill);
  }
}

export function compressedTexSubImage(
  state: State,
  region: Region,
  name: number,
  data: Blocks,
): undefined {
  const { errors } = state;
  const { x, y, width, height } = region;
  const checked = checkCall(state, region, name, data);
  if (!checked) return;
  const { format, slot } = checked;
  const { blocks } = format;
  if (format.wholeImages) {
    return errors.invalidOperation(`an image of ${blocks.name} can only be replaced whole`);
  }
  const level = levelAround(state, slot, region);
  if (!level) return;
  if (level.format !== format.format) {
    return errors.invalidOperation(
      `the data is ${blocks.name}, but the image is ${formatName(level.format, state.version)}`,
    );
  }
  const fill = fillFrom(state, slot.texture, format, region, data);
  if (!fill) return;
  const fits = (start: number, length: number, block: number, edge: number) =>
    start % block === 0 && (length % block === 0 || start + length === edge);
  if (
    !fits(x, width, blocks.blockWidth, level.width) ||
    !fits(y, height, blocks.blockHeight, level.height)
  ) {
    return errors.invalidOperation(`${width}x${height} pixels at (${x}, ${y}) split a block`);
  }
  changeLevel(state, level, region, fill);
}
