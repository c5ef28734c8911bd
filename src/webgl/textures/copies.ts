/** `copyTexImage2D` and `copyTexSubImage2D`. */
import type { Rect, Surface } from '../../renderer/index.ts';
import { asFloats } from '../../renderer/pixels/views.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { readableImage, visiblePart } from '../framebuffers/read-pixels.ts';
import type { State } from '../state/state.ts';
import {
  BASE_FORMATS,
  findTextureFormat,
  formatName,
  type ImageFormat,
  isCompressed,
  isFloat,
  isSrgb,
  RGBA_CHANNELS,
} from './formats.ts';
import type { Image } from './image.ts';
import {
  changeImage,
  checkNewImage,
  defineImage,
  imageAround,
  type Slot,
  slotOf,
} from './slots.ts';
import { type Pixels, storePixels } from './transfer.ts';

function mismatch(source: ImageFormat, result: ImageFormat): string | undefined {
  if (isCompressed(result) || result.depthBits > 0) return 'it cannot be copied to';
  if (result.channels.alpha && !source.channels.alpha) return 'the framebuffer has no alpha';
  if (isSrgb(result) || isSrgb(source)) return 'WebGL 1 has no copies to or from sRGB';
  return undefined;
}

function checkCopy(state: State, source: Image, slot: Slot, format: ImageFormat): boolean {
  const problem = mismatch(source.format, format);
  const feedback = source === slot.texture.image(slot.level, slot.face);
  if (problem) state.errors.invalidOperation(`the image is ${formatName(format)}, and ${problem}`);
  else if (feedback) state.errors.invalidOperation('the image is also the one being read');
  return !problem && !feedback;
}

/** Copies the part of `area` that the source has. The corner of `area` goes to (x, y). */
function copy(
  state: State,
  source: Image,
  area: Rect,
  destination: Surface,
  format: ImageFormat,
  corner: { x: number; y: number },
): void {
  const part = visiblePart(source, area);
  if (!part || !source.surface) return;
  const [from, bytes] = state.renderer.access(source.surface, destination);
  const floats = isFloat(source.format);
  const pixels: Pixels = {
    elements: floats ? asFloats(from) : from,
    type: floats ? GL.FLOAT : GL.UNSIGNED_BYTE,
    channels: RGBA_CHANNELS,
    start: (part.y * source.width + part.x) * 4,
    stride: source.width * 4,
    width: part.width,
    height: part.height,
    alpha: 'nothing',
  };
  const x = corner.x + part.x - area.x;
  const y = corner.y + part.y - area.y;
  storePixels(pixels, format, { bytes, width: destination.width, x, y });
}

export function copyTexImage(
  state: State,
  target: number,
  level: number,
  internalFormat: number,
  area: Rect,
  border: number,
): undefined {
  const slot = slotOf(state, target, level);
  if (!slot || !state.lookUp(BASE_FORMATS, 'internal format', internalFormat)) return;
  // EXT_sRGB adds its formats to uploads only.
  if (BASE_FORMATS.get(internalFormat)?.extension === 'EXT_sRGB') {
    return state.errors.invalidEnum('internal format', internalFormat);
  }
  if (!checkNewImage(state, slot, area.width, area.height, border)) return;
  const source = readableImage(state, GL.INVALID_FRAMEBUFFER_OPERATION);
  if (!source) return;
  // As in Chromium, the new image has bytes even if the framebuffer has floats.
  const format = findTextureFormat(internalFormat, GL.UNSIGNED_BYTE);
  if (!format) {
    return state.errors.invalidOperation(
      `a framebuffer of ${formatName(source.format)} cannot be copied as ${enumName(internalFormat)}`,
    );
  }
  if (!checkCopy(state, source, slot, format)) return;
  defineImage(state, slot, format, area, (surface) =>
    copy(state, source, area, surface, format, { x: 0, y: 0 }),
  );
}

export function copyTexSubImage(
  state: State,
  target: number,
  level: number,
  x: number,
  y: number,
  area: Rect,
): void {
  const region = { ...area, x, y };
  const slot = slotOf(state, target, level);
  const image = slot && imageAround(state, slot, region);
  const source = image && readableImage(state, GL.INVALID_FRAMEBUFFER_OPERATION);
  if (!slot || !image || !source || !checkCopy(state, source, slot, image.format)) return;
  changeImage(state, image, region, (surface) =>
    copy(state, source, area, surface, image.format, region),
  );
}
