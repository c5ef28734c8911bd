/** The images of a texture: from the client's memory, from the window, and back again. */
import type { Rect } from '../../renderer/index.ts';
import { type Answer, command, getter } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { FLOAT, INT } from '../data-types.ts';
import {
  checkRange,
  checkSize,
  indexFrom,
  invalidEnum,
  invalidOperation,
  invalidValue,
  nameOf,
  notImplemented,
} from '../errors.ts';
import {
  ClientImage,
  channelsOf,
  copyRows,
  overlapOf,
  packColors,
  pixelTypeOf,
  unpackColors,
} from '../pixel-transfer.ts';
import { baseFormatOf, checkTarget, type Image, toBaseFormat } from '../texture.ts';
import { LIMITS } from '../variables.ts';

const MAX_LEVEL = 31 - Math.clz32(LIMITS.textureSize);

const checkLevel = (level: number) => checkRange('the level', level | 0, 0, MAX_LEVEL);

function rectOf(x: number, y: number, width: number, height: number): Rect {
  checkSize(width | 0, height | 0);
  return { x: x | 0, y: y | 0, width: width | 0, height: height | 0 };
}

/** An image that has no pixels yet. */
function planImage(
  call: string,
  internalFormat: number,
  { width, height }: Rect,
  border: number,
): Image {
  const base = baseFormatOf(internalFormat);
  if (!base) throw invalidValue(`${nameOf(internalFormat)} is not an internal format`);
  if (checkRange('the border', border | 0, 0, 1)) throw notImplemented(call, 'texture borders');
  if (width & (width - 1) || height & (height - 1)) {
    throw invalidValue(`the size is ${width}x${height}, but OpenGL 1.1 needs powers of two`);
  }
  return { width, height, internalFormat, base, surface: null };
}

function fits({ width, height }: Image, level: number): boolean {
  return Math.max(width, height) <= LIMITS.textureSize >> level;
}

function define(
  state: State,
  level: number,
  plan: Image,
  source: (() => Uint8ClampedArray) | null,
): void {
  const { width, height } = plan;
  if (!fits(plan, level)) {
    throw invalidValue(
      `${width}x${height} is past the limit of ${LIMITS.textureSize >> level} at level ${level}`,
    );
  }
  const rgba = source?.() ?? new Uint8ClampedArray(4 * width * height);
  const surface = width && height ? state.renderer.createSurface('rgba8', width, height) : null;
  const image = { ...plan, surface };
  store(image, { x: 0, y: 0, width, height }, rgba);
  state.boundTexture.setImage(level, image);
}

function store({ base, surface, width }: Image, rect: Rect, rgba: Uint8ClampedArray): void {
  if (!surface || rgba.length === 0) return;
  toBaseFormat(base, rgba, 255);
  const pixels = surface.modify();
  const rowBytes = 4 * rect.width;
  for (let y = 0; y < rect.height; y++) {
    pixels.set(
      rgba.subarray(y * rowBytes, (y + 1) * rowBytes),
      4 * ((rect.y + y) * width + rect.x),
    );
  }
}

/** The image that a rectangle is to be written into. */
function imageAround(state: State, level: number, { x, y, width, height }: Rect): Image {
  const image = state.boundTexture.image(checkLevel(level));
  if (!image) throw invalidOperation(`level ${level} of the texture has no image yet`);
  if (x < 0 || y < 0 || x + width > image.width || y + height > image.height) {
    throw invalidValue(
      `${width}x${height} at (${x}, ${y}) leaves the ${image.width}x${image.height} image`,
    );
  }
  return image;
}

/** Checks the format and type now, and reads the pixels when asked. */
function clientSource(call: string, state: State, rect: Rect, format: number, type: number) {
  if (format === C.GL_COLOR_INDEX) throw notImplemented(call, 'colour indices');
  const channels = channelsOf(format);
  const shape = { ...rect, components: channels.length, type: pixelTypeOf(type) };
  return (pixels: ArrayBufferView) =>
    unpackColors(new ClientImage(state.variables, 'unpack', shape, pixels), channels);
}

/** Pixels outside the window are zero. The scissor box does not cut a copy. */
function windowPixels({ framebuffer }: State, rect: Rect): Uint8ClampedArray {
  const rgba = new Uint8ClampedArray(4 * rect.width * rect.height);
  copyRows(framebuffer.colors[0].read(), overlapOf(rect, framebuffer), (row, x, y) =>
    rgba.set(row, 4 * (y * rect.width + x)),
  );
  return rgba;
}

type Size = [width: number, height: number];
type Corner = [x: number, y: number];

export const glTexImage2D = command(
  'glTexImage2D',
  (
    state,
    target: number,
    level: number,
    internalFormat: number,
    width: number,
    height: number,
    border: number,
    format: number,
    type: number,
    pixels: ArrayBufferView | null,
  ) => {
    const isProxy = target === C.GL_PROXY_TEXTURE_2D;
    if (!isProxy) checkTarget('glTexImage2D', target);
    const at = checkLevel(level);
    const rect = rectOf(0, 0, width, height);
    const plan = planImage('glTexImage2D', internalFormat, rect, border);
    const unpack = clientSource('glTexImage2D', state, rect, format, type);
    if (isProxy) state.proxyTexture.setImage(at, fits(plan, at) ? plan : undefined);
    else define(state, at, plan, pixels ? () => unpack(pixels) : null);
  },
);

export const glTexSubImage2D = command(
  'glTexSubImage2D',
  (
    state,
    target: number,
    level: number,
    ...rest: [...Corner, ...Size, format: number, type: number, pixels: ArrayBufferView]
  ) => {
    const [x, y, width, height, format, type, pixels] = rest;
    checkTarget('glTexSubImage2D', target);
    const rect = rectOf(x, y, width, height);
    const unpack = clientSource('glTexSubImage2D', state, rect, format, type);
    store(imageAround(state, level, rect), rect, unpack(pixels));
  },
);

export const glCopyTexImage2D = command(
  'glCopyTexImage2D',
  (
    state,
    target: number,
    level: number,
    internalFormat: number,
    ...rest: [...Corner, ...Size, border: number]
  ) => {
    const [x, y, width, height, border] = rest;
    checkTarget('glCopyTexImage2D', target);
    // A count of components stands for a format in glTexImage2D alone.
    if (internalFormat <= 4 || !baseFormatOf(internalFormat))
      throw invalidEnum('an internal format', internalFormat);
    const rect = rectOf(x, y, width, height);
    const plan = planImage('glCopyTexImage2D', internalFormat, rect, border);
    define(state, checkLevel(level), plan, () => windowPixels(state, rect));
  },
);

export const glCopyTexSubImage2D = command(
  'glCopyTexSubImage2D',
  (
    state,
    target: number,
    level: number,
    xOffset: number,
    yOffset: number,
    ...source: [...Corner, ...Size]
  ) => {
    checkTarget('glCopyTexSubImage2D', target);
    const from = rectOf(...source);
    const to = rectOf(xOffset, yOffset, from.width, from.height);
    store(imageAround(state, level, to), to, windowPixels(state, from));
  },
);

export const glGetTexImage = command(
  'glGetTexImage',
  (state, target: number, level: number, format: number, type: number, pixels: ArrayBufferView) => {
    checkTarget('glGetTexImage', target);
    const image = state.boundTexture.image(checkLevel(level));
    const channels = channelsOf(format);
    const layout = { components: channels.length, type: pixelTypeOf(type) };
    if (!image?.surface) return;
    const client = new ClientImage(state.variables, 'pack', { ...image, ...layout }, pixels);
    const rgba = image.surface.read().slice();
    // Luminance and intensity are read back as red alone.
    if (image.base.color === 'grey') {
      const alpha = image.base.alpha === 'own' ? 3 : 'one';
      toBaseFormat({ ...image.base, channels: [0, 'zero', 'zero', alpha] }, rgba, 255);
    }
    packColors(client, channels, overlapOf({ ...image, x: 0, y: 0 }, image), rgba);
  },
);

function getLevelParameter(state: State, target: number, level: number, name: number): Answer {
  const isProxy = target === C.GL_PROXY_TEXTURE_2D;
  if (!isProxy) checkTarget('glGetTexLevelParameter', target);
  const image = (isProxy ? state.proxyTexture : state.boundTexture).image(checkLevel(level));
  const measure = new Map([
    [C.GL_TEXTURE_WIDTH, image?.width ?? 0],
    [C.GL_TEXTURE_HEIGHT, image?.height ?? 0],
    [C.GL_TEXTURE_BORDER, 0],
    [C.GL_TEXTURE_INTERNAL_FORMAT, image?.internalFormat ?? 1],
  ]).get(name);
  if (measure !== undefined) return { value: [measure] };
  indexFrom(C.GL_TEXTURE_RED_SIZE, 6, name, 'a parameter of a texture image');
  return { value: [image?.base.sizes.includes(name) ? 8 : 0] };
}

export const glGetTexLevelParameterfv = getter(
  'glGetTexLevelParameterfv',
  FLOAT,
  getLevelParameter,
);
export const glGetTexLevelParameteriv = getter('glGetTexLevelParameteriv', INT, getLevelParameter);
