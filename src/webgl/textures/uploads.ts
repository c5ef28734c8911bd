/** `texImage2D` and `texSubImage2D`, from typed arrays and from images. */
import type { Rect, Surface } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import type { DecodedImage, RawImage } from '../host.ts';
import { nullableView, typedArrayName } from '../idl.ts';
import type { State } from '../state/state.ts';
import {
  BASE_FORMATS,
  formatName,
  type ImageFormat,
  type PixelType,
  pixelTypeOf,
  RGBA_CHANNELS,
  textureFormat,
} from './formats.ts';
import { unpackRaw } from './raw-image.ts';
import {
  changeImage,
  checkNewImage,
  defineImage,
  imageAround,
  type Slot,
  slotOf,
} from './slots.ts';
import {
  type Elements,
  elementsPerPixel,
  type Pixels,
  rowLayout,
  storePixels,
} from './transfer.ts';

type Source = ArrayBufferView | DecodedImage | RawImage | null;

/** The arguments that both forms of a call begin with. */
interface Place {
  readonly target: number;
  readonly level: number;
  readonly x: number;
  readonly y: number;
}

interface Upload extends Place {
  readonly width: number;
  readonly height: number;
  readonly format: number;
  readonly type: number;
  readonly source: Source;
}

/** Spelled out, because spreading an object costs more than a small upload does. */
function describeUpload(
  { target, level, x, y }: Place,
  width: number,
  height: number,
  format: number,
  type: number,
  source: Source,
): Upload {
  return { target, level, x, y, width, height, format: format >>> 0, type: type >>> 0, source };
}

/** Converts the arguments (width, height, format, type, pixels). */
export function fromView(state: State, place: Place, rest: readonly unknown[]): Upload {
  const [width, height, format, type] = rest as readonly number[];
  const source = nullableView(state.errors.call, rest[4]);
  return describeUpload(place, width | 0, height | 0, format, type, source);
}

/** Converts the arguments (format, type, source). The host throws if the source is no image. */
export function fromImage(
  state: State,
  place: Place,
  rest: readonly unknown[],
): Upload | undefined {
  const [format, type] = rest as readonly number[];
  const { lifecycle } = state;
  const source = lifecycle.options.host.decodeImage(rest[2], {
    premultiplied: state.unpackPremultiplyAlpha,
    colorSpace: state.unpackColorConversion === GL.NONE ? null : lifecycle.unpackColorSpace,
  });
  if (typeof source === 'string') return state.errors.invalidValue(source);
  return describeUpload(place, source.width, source.height, format, type, source);
}

/** The view as elements, if it is of the class that the type calls for and has enough of them. */
export function checkElements(
  state: State,
  view: ArrayBufferView,
  { arrays }: PixelType,
  needed: number,
): Elements | undefined {
  const given = typedArrayName(view) ?? 'DataView';
  if (!arrays.includes(given)) {
    return state.errors.invalidOperation(`this type needs a ${arrays[0]}, not a ${given}`);
  }
  const elements = view as Elements;
  if (elements.length >= needed) return elements;
  return state.errors.invalidOperation(
    `the ${given} has ${elements.length} elements, but this size, format and alignment need ${needed}`,
  );
}

function turnOver(pixels: Pixels): void {
  pixels.start = (pixels.height - 1) * pixels.stride;
  pixels.stride = -pixels.stride;
}

function viewPixels(
  state: State,
  view: ArrayBufferView,
  format: ImageFormat,
  { width, height }: Rect,
  alignment = state.unpackAlignment,
): Pixels | undefined {
  const { channels, type } = format;
  const pixelType = pixelTypeOf(format);
  const rowElements = width * elementsPerPixel(channels, type);
  const { stride, total } = rowLayout(rowElements, height, pixelType.elementBytes, alignment);
  const elements = checkElements(state, view, pixelType, total);
  if (!elements) return undefined;
  const alpha = state.unpackPremultiplyAlpha ? 'multiply' : 'nothing';
  const pixels: Pixels = { elements, type, channels, start: 0, stride, width, height, alpha };
  if (state.unpackFlipY) turnOver(pixels);
  return pixels;
}

function imagePixels(state: State, image: DecodedImage): Pixels {
  const { width, height, verbatim, premultiplied } = image;
  const converts = !verbatim && premultiplied !== state.unpackPremultiplyAlpha;
  const pixels: Pixels = {
    elements: image.data,
    type: GL.UNSIGNED_BYTE,
    channels: RGBA_CHANNELS,
    start: 0,
    stride: width * 4,
    width,
    height,
    alpha: !converts ? 'nothing' : premultiplied ? 'divide' : 'multiply',
  };
  if (state.unpackFlipY && !verbatim) turnOver(pixels);
  return pixels;
}

function pixelsOf(
  state: State,
  source: NonNullable<Source>,
  format: ImageFormat,
  region: Rect,
): Pixels | undefined {
  if (ArrayBuffer.isView(source)) return viewPixels(state, source, format, region);
  if (!('elements' in source)) return imagePixels(state, source);
  const { elements, alignment } = unpackRaw(state, source, format);
  return viewPixels(state, elements, format, region, alignment);
}

/** What writes the source to a surface, or undefined after an error. */
function writerOf(
  state: State,
  source: NonNullable<Source>,
  format: ImageFormat,
  region: Rect,
): ((surface: Surface) => void) | undefined {
  if (format.depthBits > 0) {
    return state.errors.invalidOperation('a depth texture takes no pixels: draw to it');
  }
  const pixels = pixelsOf(state, source, format, region);
  if (!pixels) return undefined;
  const { x, y } = region;
  return (surface) =>
    storePixels(pixels, format, { bytes: surface.modify(), width: surface.width, x, y });
}

function checkDepthSlot(state: State, { texture, level }: Slot): boolean {
  if (texture.faces === 1 && level === 0) return true;
  state.errors.invalidOperation('a depth image can only be level 0 of a TEXTURE_2D');
  return false;
}

export function texImage(
  state: State,
  upload: Upload,
  internalFormat: number,
  border: number,
): undefined {
  const { errors } = state;
  const { source } = upload;
  const slot = slotOf(state, upload.target, upload.level);
  if (!slot) return;
  const internal = BASE_FORMATS.get(internalFormat);
  if (!(internal && state.has(internal.extension)) && internalFormat !== upload.format) {
    return errors.invalidValue(`${enumName(internalFormat)} is not a valid internal format`);
  }
  const format = textureFormat(state, upload.format, upload.type);
  if (!format || !checkNewImage(state, slot, upload.width, upload.height, border)) return;
  if (internalFormat !== upload.format) {
    return errors.invalidOperation(
      `the internal format ${enumName(internalFormat)} differs from the format ${enumName(upload.format)}`,
    );
  }
  if (format.depthBits > 0 && !checkDepthSlot(state, slot)) return;
  const write = source ? writerOf(state, source, format, upload) : undefined;
  if (write || !source) defineImage(state, slot, format, upload, write);
}

export function texSubImage(state: State, upload: Upload): undefined {
  const { source } = upload;
  const slot = slotOf(state, upload.target, upload.level);
  const format = slot && textureFormat(state, upload.format, upload.type);
  if (!slot || !format) return;
  if (source === null) return state.errors.invalidValue('the pixels are null');
  const write = writerOf(state, source, format, upload);
  const image = write && imageAround(state, slot, upload);
  if (!write || !image) return;
  if (image.format !== format) {
    return state.errors.invalidOperation(
      `the pixels are ${formatName(format)}, but the image is ${formatName(image.format)}`,
    );
  }
  changeImage(state, image, upload, write);
}
