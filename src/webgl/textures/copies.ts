/** `copyTexImage2D` and `copyTexSubImage…`. */
import type { Surface } from '../../renderer/index.ts';
import { convertRows, rowsOf } from '../../renderer/pixels/texels.ts';
import * as GL from '../constants.ts';
import { singleSampleImage, visiblePart } from '../framebuffers/bindings.ts';
import type { State } from '../state/state.ts';
import { type ImageFormat, isColor, isSrgb, readPacking, storedPacking } from './format.ts';
import { formatName, TEXTURE_FORMATS } from './formats.ts';
import type { Fill, Image } from './image.ts';
import { PIXEL_FORMATS } from './pixel-types.ts';
import {
  changeLevel,
  checkNewLevel,
  defineLevel,
  levelAround,
  type Region,
  slotOf,
} from './slots.ts';
import { findFormat, isInternalFormat } from './uploads.ts';

/** The corner of the area that is read. */
interface Corner {
  readonly x: number;
  readonly y: number;
}

const channelsOf = ({ base }: ImageFormat) => PIXEL_FORMATS.get(base)?.channels ?? '';

function mismatch({ version }: State, source: ImageFormat, result: ImageFormat) {
  if (result.compressed || !isColor(result)) return 'it cannot be copied to';
  const from = `the framebuffer is ${formatName(source, version)}`;
  const lacking = [...channelsOf(result)].find((channel) => !channelsOf(source).includes(channel));
  if (lacking)
    return lacking === 'a' ? 'the framebuffer has no alpha' : `${from}, with fewer channels`;
  if (!version.hasSizedFormats) {
    return isSrgb(result) || isSrgb(source) ? 'WebGL 1 has no copies to or from sRGB' : undefined;
  }
  const converts = source.kind !== result.kind || isSrgb(source) !== isSrgb(result);
  return converts || result.bits[0] === 9
    ? `${from}, which a copy cannot convert to that`
    : undefined;
}

function checkCopy(
  state: State,
  source: Image,
  format: ImageFormat,
  old: Image | undefined,
): boolean {
  const problem = mismatch(state, source.format, format);
  if (problem) {
    return state.errors.refuse(`the image is ${formatName(format, state.version)}, and ${problem}`);
  }
  return source !== old || state.errors.refuse('the image is also the one being read');
}

/** Copies the part of the area that the source has. */
function fillFrom(state: State, source: Image, { x, y }: Corner, region: Region): Fill {
  const part = visiblePart(source, { x, y, width: region.width, height: region.height });
  return ({ surface, format }) => {
    if (!part) return;
    const [from, to] = [source.surface as Surface, surface as Surface];
    const [input, output] = state.renderer.access(from, to);
    convertRows(
      rowsOf(from, input, part.x, part.y, readPacking(source.format)),
      rowsOf(to, output, region.x + part.x - x, region.y + part.y - y, storedPacking(format)),
      part,
      'nothing',
    );
  };
}

/** A sized format has the framebuffer's own bits, and one with no size has room for them. */
function keepsBits(source: ImageFormat, result: ImageFormat, isSized: boolean): boolean {
  return result.bits.every(
    (bits, channel) =>
      bits === 0 || (isSized ? bits === source.bits[channel] : bits >= source.bits[channel]),
  );
}

export function copyTexImage(
  state: State,
  region: Region,
  internal: number,
  corner: Corner,
  border: number,
): undefined {
  const { errors, version } = state;
  const slot = slotOf(state, region);
  if (!slot) return;
  // EXT_sRGB adds its formats to uploads only.
  if (!isInternalFormat(state, internal) || PIXEL_FORMATS.get(internal)?.needs === 'EXT_sRGB') {
    return errors.invalidEnum('internal format', internal);
  }
  const source = checkNewLevel(state, slot, region, border) && singleSampleImage(state);
  if (!source) return;
  const sized = TEXTURE_FORMATS.get(internal)?.format;
  // As in Chromium, an image of WebGL 1 has bytes even if the framebuffer has floats.
  const format = sized ?? findFormat(state, internal, internal, GL.UNSIGNED_BYTE);
  if (!format || (version.hasSizedFormats && !keepsBits(source.format, format, !!sized))) {
    return errors.invalidOperation(
      `a framebuffer of ${formatName(source.format, version)} cannot be copied as ${state.nameOf(internal)}`,
    );
  }
  if (!checkCopy(state, source, format, slot.texture.image(slot.level, slot.face))) return;
  defineLevel(state, slot, format, internal, region, fillFrom(state, source, corner, region));
}

export function copyTexSubImage(state: State, region: Region, corner: Corner): undefined {
  const slot = slotOf(state, region);
  const level = slot && levelAround(state, slot, region);
  const source = level && singleSampleImage(state);
  if (!level || !source || !checkCopy(state, source, level.format, level.layers[region.z])) return;
  const { version } = state;
  if (version.hasSizedFormats && level.isSized && !keepsBits(source.format, level.format, true)) {
    const [from, to] = [source, level].map(({ format }) => formatName(format, version));
    return state.errors.invalidOperation(`a framebuffer of ${from} has other bits than ${to}`);
  }
  changeLevel(state, level, region, fillFrom(state, source, corner, region));
}
