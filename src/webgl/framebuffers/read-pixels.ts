import type { Rect } from '../../renderer/index.ts';
import { toHalf } from '../../renderer/pixels/half.ts';
import { asFloats } from '../../renderer/pixels/views.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { HALF_FLOAT_OES } from '../extensions/constants.ts';
import type { State } from '../state/state.ts';
import { type ImageFormat, isFloat, PIXEL_TYPES, type PixelType } from '../textures/formats.ts';
import type { Image } from '../textures/image.ts';
import { copyRows, rowLayout } from '../textures/transfer.ts';
import { checkElements } from '../textures/uploads.ts';
import { requireDestination } from './framebuffers.ts';

/** The image that reads see. `whenIncomplete` is the error for an incomplete framebuffer. */
export function readableImage(state: State, whenIncomplete: number): Image | undefined {
  const destination = requireDestination(state, whenIncomplete);
  if (!destination) return undefined;
  return (
    destination.color ??
    state.errors.invalidOperation(`${state.framebuffer} has nothing at COLOR_ATTACHMENT0 to read`)
  );
}

/** The part of an area that lies on the image, if any does. */
export function visiblePart(image: Image, area: Rect): Rect | undefined {
  const x = Math.max(area.x, 0);
  const y = Math.max(area.y, 0);
  const width = Math.min(area.x + area.width, image.width) - x;
  const height = Math.min(area.y + area.height, image.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** `IMPLEMENTATION_COLOR_READ_TYPE`. */
export function preferredReadType(format: ImageFormat): number {
  return isFloat(format) ? format.type : GL.UNSIGNED_BYTE;
}

/** Float types come with float targets as well as with float textures. */
function readType(state: State, type: number): PixelType | undefined {
  const pixelType = PIXEL_TYPES.get(type);
  const known = pixelType?.linearExtension ? state.hasFloatColor : !pixelType?.extension;
  return pixelType && known ? pixelType : state.errors.invalidEnum('type to read', type);
}

export function readPixels(
  state: State,
  area: Rect,
  format: number,
  type: number,
  view: ArrayBufferView | null,
): undefined {
  const { errors } = state;
  if (state.lost) return;
  if (!view) return errors.invalidValue('the destination is null');
  if (format !== GL.RGBA && format !== GL.RGB && format !== GL.ALPHA) {
    return errors.invalidEnum('format to read', format);
  }
  const pixelType = readType(state, type);
  if (!pixelType) return;
  if (area.width < 0 || area.height < 0) return errors.negativeSize(area.width, area.height);
  const image = readableImage(state, GL.INVALID_FRAMEBUFFER_OPERATION);
  if (!image) return;
  const usual = isFloat(image.format) ? GL.FLOAT : GL.UNSIGNED_BYTE;
  if (format !== GL.RGBA || (type !== usual && type !== preferredReadType(image.format))) {
    return errors.invalidOperation(
      `this framebuffer is read as RGBA/${enumName(usual)}, not ${enumName(format)}/${enumName(type)}`,
    );
  }
  const { stride, total } = rowLayout(
    area.width * 4,
    area.height,
    pixelType.elementBytes,
    state.packAlignment,
  );
  const elements = checkElements(state, view, pixelType, total);
  const part = visiblePart(image, area);
  if (!elements || !part || !image.surface) return;

  let bytes: Uint8Array;
  try {
    bytes = image.surface.read();
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
  const from = {
    elements: isFloat(image.format) ? asFloats(bytes) : bytes,
    start: (part.y * image.width + part.x) * 4,
    stride: image.width * 4,
  };
  const start = (part.y - area.y) * stride + (part.x - area.x) * 4;
  if (type !== HALF_FLOAT_OES) {
    copyRows(from, { elements, start, stride }, part.width * 4, part.height);
    return;
  }
  for (let row = 0; row < part.height; row++) {
    for (let at = 0; at < part.width * 4; at++) {
      elements[start + row * stride + at] = toHalf(
        from.elements[from.start + row * from.stride + at],
      );
    }
  }
}
