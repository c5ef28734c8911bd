/** `compressedTexImage2D` and `compressedTexSubImage2D`. */
import { bytesPerPixel, FORMATS, type Rect, type Surface } from '../../renderer/index.ts';
import { COMPRESSED_FORMATS, type CompressedFormat } from '../compressed/index.ts';
import type { ExtensionName } from '../extensions/names.ts';
import type { State } from '../state/state.ts';
import { compressedImageFormat, formatName, type ImageFormat } from './formats.ts';
import { changeImage, checkNewImage, defineImage, imageAround, slotOf } from './slots.ts';
import { copyRows } from './transfer.ts';

/** In all other formats, level 0 is a whole number of blocks. */
const ANY_SIZE: ReadonlySet<string> = new Set<ExtensionName>([
  'WEBGL_compressed_texture_etc',
  'WEBGL_compressed_texture_etc1',
]);
const NO_SUB_IMAGES: ExtensionName = 'WEBGL_compressed_texture_etc1';

const imageFormats = new Map<number, ImageFormat>();

/** Images of one format share one description, since completeness compares them by identity. */
function imageFormatOf(name: number, { surfaceFormat }: CompressedFormat): ImageFormat {
  const format = imageFormats.get(name) ?? compressedImageFormat(name, surfaceFormat);
  imageFormats.set(name, format);
  return format;
}

const isEnabled = (state: State, { extension }: CompressedFormat) =>
  state.has(extension as ExtensionName);

export function enabledCompressedFormats(state: State): number[] {
  return [...COMPRESSED_FORMATS]
    .filter(([, format]) => isEnabled(state, format))
    .map(([name]) => name);
}

function formatOf(state: State, name: number): CompressedFormat | undefined {
  const format = COMPRESSED_FORMATS.get(name);
  if (format && isEnabled(state, format)) return format;
  return state.errors.invalidEnum('compressed format', name, format?.extension);
}

function checkLength(
  state: State,
  format: CompressedFormat,
  size: Rect,
  data: Uint8Array,
): boolean {
  const { width, height } = size;
  const blocks = Math.ceil(width / format.blockWidth) * Math.ceil(height / format.blockHeight);
  const needed = blocks * format.blockBytes;
  if (data.length === needed) return true;
  state.errors.invalidValue(
    `${width}x${height} pixels of ${format.name} are ${needed} bytes, not ${data.length}`,
  );
  return false;
}

function decodeInto(
  surface: Surface,
  format: CompressedFormat,
  region: Rect,
  data: Uint8Array,
): void {
  const pixelBytes = bytesPerPixel(FORMATS[format.surfaceFormat]);
  const rowBytes = region.width * pixelBytes;
  const decoded = format.decode(data, region.width, region.height);
  const start = (region.y * surface.width + region.x) * pixelBytes;
  copyRows(
    { elements: decoded, start: 0, stride: rowBytes },
    { elements: surface.modify(), start, stride: surface.width * pixelBytes },
    rowBytes,
    region.height,
  );
}

export function compressedTexImage(
  state: State,
  target: number,
  level: number,
  name: number,
  region: Rect,
  border: number,
  data: Uint8Array,
): undefined {
  const { width, height } = region;
  const format = formatOf(state, name);
  const slot = format && slotOf(state, target, level);
  if (!format || !slot) return;
  if (width < 0 || height < 0) return state.errors.negativeSize(width, height);
  if (!checkLength(state, format, region, data)) return;
  const ragged = (width << level) % format.blockWidth || (height << level) % format.blockHeight;
  if (ragged && !ANY_SIZE.has(format.extension)) {
    return state.errors.invalidOperation(
      `${width}x${height} at level ${level} would make level 0 no whole number of blocks`,
    );
  }
  if (!checkNewImage(state, slot, width, height, border)) return;
  defineImage(state, slot, imageFormatOf(name, format), region, (surface) =>
    decodeInto(surface, format, region, data),
  );
}

export function compressedTexSubImage(
  state: State,
  target: number,
  level: number,
  name: number,
  region: Rect,
  data: Uint8Array,
): undefined {
  const { errors } = state;
  const { x, y, width, height } = region;
  const format = formatOf(state, name);
  const slot = format && slotOf(state, target, level);
  if (!format || !slot) return;
  if (format.extension === NO_SUB_IMAGES) {
    return errors.invalidOperation(`an image of ${format.name} can only be replaced whole`);
  }
  const image = imageAround(state, slot, region);
  if (!image) return;
  if (image.format.base !== name) {
    return errors.invalidOperation(
      `the data is ${format.name}, but the image is ${formatName(image.format)}`,
    );
  }
  if (!checkLength(state, format, region, data)) return;
  const fits = (start: number, length: number, block: number, edge: number) =>
    start % block === 0 && (length % block === 0 || start + length === edge);
  if (
    !fits(x, width, format.blockWidth, image.width) ||
    !fits(y, height, format.blockHeight, image.height)
  ) {
    return errors.invalidOperation(`${width}x${height} pixels at (${x}, ${y}) split a block`);
  }
  changeImage(state, image, region, (surface) => decodeInto(surface, format, region, data));
}
