/** Finds the pixels of an upload, wherever they are, and writes them to the layers of a level. */
import type { DataBuffer, Surface } from '../../renderer/index.ts';
import { bytesOfPixel, type Packing, packingOfSurface } from '../../renderer/pixels/packing.ts';
import { type AlphaChange, convertRows, rowsOf } from '../../renderer/pixels/texels.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { DecodedImage, RawImage } from '../host.ts';
import { bytesOf } from '../idl.ts';
import type { State } from '../state/state.ts';
import { type Located, locate, type Memory } from './client-memory.ts';
import { type ImageFormat, storedPacking } from './format.ts';
import { formatName } from './formats.ts';
import type { Fill } from './image.ts';
import { packingOf, stencilPackingOf } from './pixel-types.ts';
import { unpackRaw } from './raw-image.ts';
import type { Region } from './slots.ts';

export type Source = Memory | DecodedImage | RawImage;

export interface Upload extends Region {
  readonly format: number;
  readonly type: number;
  /** Null asks for zeros. */
  readonly source: Source | null;
}

interface Pixels extends Omit<Located, 'end'> {
  readonly packing: Packing;
  readonly alpha: AlphaChange;
}

function memoryPixels(state: State, upload: Upload, memory: Memory): Pixels | undefined {
  const { unpackFlipY: flips, unpackPremultiplyAlpha: multiplies } = state;
  if ((flips || multiplies) && (upload.dimensions === 3 || !memory.view)) {
    const flag = flips ? 'UNPACK_FLIP_Y_WEBGL' : 'UNPACK_PREMULTIPLY_ALPHA_WEBGL';
    const kind = memory.view ? 'a 3D upload from an array' : 'an upload from a pixel buffer';
    return state.errors.invalidOperation(`${flag} is on, which ${kind} does not allow`);
  }
  const packing = packingOf(upload.format, upload.type);
  const found = locate(state, 'unpack', memory, upload, upload.type, packing);
  if (!found) return undefined;
  const { holder, start, rowStride, layerStride } = found;
  return {
    holder,
    start: flips ? start + (upload.height - 1) * rowStride : start,
    rowStride: flips ? -rowStride : rowStride,
    layerStride,
    packing,
    alpha: multiplies ? 'multiply' : 'nothing',
  };
}

/** An image's bytes can become fractions, floats or the same bytes, and nothing else. */
function checkTakesImages(state: State, format: ImageFormat, type: number): boolean {
  const { kind, bits, depthBits } = format;
  if (kind === 'snorm' || kind === 'int' || depthBits > 0 || (kind === 'uint' && bits[0] > 8)) {
    state.errors.invalidValue(`an image cannot become ${formatName(format, state.version)}`);
    return false;
  }
  const isOwn = type !== GL2.UNSIGNED_INT_2_10_10_10_REV || bits[0] === 10;
  if (isOwn && type !== GL2.UNSIGNED_INT_5_9_9_9_REV) return true;
  return state.errors.refuse(`an image cannot be uploaded by way of ${state.nameOf(type)}`);
}

/** The part of a whole image that the upload takes. It is chosen after any flip. */
function partOfImage(
  state: State,
  upload: Upload,
  image: DecodedImage | RawImage,
  whole: Omit<Pixels, 'start' | 'layerStride'>,
  flips: boolean,
): Pixels | undefined {
  const { skipPixels, skipRows, skipImages, imageHeight } = state.unpack;
  const { width, height, depth } = upload;
  const isLayered = upload.dimensions === 3;
  const layerRows = (isLayered && imageHeight) || height;
  const top = skipRows + (isLayered ? skipImages * layerRows : 0);
  const rows = Math.max(depth - 1, 0) * layerRows + height;
  if (skipPixels + width > image.width || top + rows > image.height || layerRows < height) {
    return state.errors.invalidOperation(
      `${width}x${rows} pixels at (${skipPixels}, ${top}), in layers of ${layerRows} rows, ` +
        `do not fit in the ${image.width}x${image.height} source`,
    );
  }
  const { holder, packing, alpha } = whole;
  const rowStride = flips ? -whole.rowStride : whole.rowStride;
  const first = flips ? image.height - 1 - top : top;
  const start = first * whole.rowStride + skipPixels * bytesOfPixel(packing);
  return { holder, start, rowStride, layerStride: layerRows * rowStride, packing, alpha };
}

function pixelsOf(state: State, upload: Upload, source: Source, format: ImageFormat) {
  if ('view' in source) return memoryPixels(state, upload, source);
  const { unpackFlipY: flips, unpackPremultiplyAlpha: multiplies } = state;
  if ('elements' in source) {
    const packing = packingOf(upload.format, upload.type);
    const raw = unpackRaw(state, source, upload, packing);
    if (!raw) return undefined;
    const alpha = multiplies ? 'multiply' : 'nothing';
    const whole = { holder: raw.bytes, rowStride: raw.rowStride, packing, alpha } as const;
    return partOfImage(state, upload, source, whole, flips);
  }
  if (!checkTakesImages(state, format, upload.type)) return undefined;
  const { verbatim, premultiplied, data, width } = source;
  const converts = !verbatim && premultiplied !== multiplies;
  const alpha = !converts ? 'nothing' : premultiplied ? 'divide' : 'multiply';
  const packing = packingOf(
    GL.RGBA,
    data.BYTES_PER_ELEMENT === 1 ? GL.UNSIGNED_BYTE : GL.UNSIGNED_SHORT,
  );
  const whole = {
    holder: bytesOf(data),
    rowStride: width * bytesOfPixel(packing),
    packing,
    alpha,
  } as const;
  return partOfImage(state, upload, source, whole, flips && !verbatim);
}

/** What writes the source to an image of the format, or undefined after an error. */
export function fillFrom(
  state: State,
  upload: Upload,
  source: Source,
  format: ImageFormat,
): Fill | undefined {
  if (format.depthBits > 0 && state.version.hasSimpleDepthTextures) {
    return state.errors.invalidOperation('a depth texture takes no pixels: draw to it');
  }
  const pixels = pixelsOf(state, upload, source, format);
  if (!pixels) return undefined;
  const { holder, rowStride: stride } = pixels;
  const write = (surface: Surface, index: number, packing: Packing, stored: Packing) => {
    const [bytes, output] = ArrayBuffer.isView(holder)
      ? [holder, surface.modify()]
      : state.renderer.access(holder.data as DataBuffer, surface);
    const from = { bytes, start: pixels.start + index * pixels.layerStride, stride, packing };
    convertRows(from, rowsOf(surface, output, upload.x, upload.y, stored), upload, pixels.alpha);
  };
  return ({ surface, stencil }, index) => {
    write(surface as Surface, index, pixels.packing, storedPacking(format));
    if (stencil) write(stencil, index, stencilPackingOf(upload.type), packingOfSurface('stencil8'));
  };
}
