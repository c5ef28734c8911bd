/** The formats of texture and renderbuffer images, and of the pixels that users pass. */
import type { FormatName } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import * as EXT from '../extensions/constants.ts';
import type { ExtensionName, Gated } from '../extensions/names.ts';
import type { State } from '../state/state.ts';

/** The channels of a colour: none, one of luminance or all three, and perhaps alpha. */
export interface Channels {
  readonly colors: 0 | 1 | 3;
  readonly alpha: boolean;
}

export interface PixelType extends Gated {
  /** The typed arrays that may hold it. */
  readonly arrays: readonly string[];
  readonly elementBytes: number;
  /** The bits of each channel, from the top, if a whole pixel is one element. */
  readonly packing?: readonly number[];
  /** What a linear filter needs. */
  readonly linearExtension?: ExtensionName;
}

/**
 * Every colour image is stored as RGBA: luminance in all three channels, and the packed formats
 * widened to bytes.
 */
export interface ImageFormat {
  /** The GL format; for a compressed image, its own enum. */
  readonly base: number;
  /** The GL type; `NONE` for a compressed image. */
  readonly type: number;
  readonly channels: Channels;
  /** The surface for its colour or depth. */
  readonly surface: FormatName | null;
  readonly stencil: boolean;
  /** Where a framebuffer can draw to it: `COLOR_ATTACHMENT0`, a depth or stencil point, or `NONE`. */
  readonly attachment: number;
  readonly colorBits: readonly number[];
  readonly depthBits: number;
}

export const RGBA_CHANNELS: Channels = { colors: 3, alpha: true };
const RGB_CHANNELS: Channels = { colors: 3, alpha: false };
const NO_CHANNELS: Channels = { colors: 0, alpha: false };
const NO_BITS = [0, 0, 0, 0];

export const BASE_FORMATS = new Map<number, Gated & { readonly channels: Channels }>([
  [GL.ALPHA, { channels: { colors: 0, alpha: true } }],
  [GL.LUMINANCE, { channels: { colors: 1, alpha: false } }],
  [GL.LUMINANCE_ALPHA, { channels: { colors: 1, alpha: true } }],
  [GL.RGB, { channels: RGB_CHANNELS }],
  [GL.RGBA, { channels: RGBA_CHANNELS }],
  [EXT.SRGB_EXT, { channels: RGB_CHANNELS, extension: 'EXT_sRGB' }],
  [EXT.SRGB_ALPHA_EXT, { channels: RGBA_CHANNELS, extension: 'EXT_sRGB' }],
  [GL.DEPTH_COMPONENT, { channels: NO_CHANNELS, extension: 'WEBGL_depth_texture' }],
  [GL.DEPTH_STENCIL, { channels: NO_CHANNELS, extension: 'WEBGL_depth_texture' }],
]);

const SHORTS = { arrays: ['Uint16Array'], elementBytes: 2 };
const WORDS = { arrays: ['Uint32Array'], elementBytes: 4 };

export const PIXEL_TYPES = new Map<number, PixelType>([
  [GL.UNSIGNED_BYTE, { arrays: ['Uint8Array', 'Uint8ClampedArray'], elementBytes: 1 }],
  [GL.UNSIGNED_SHORT_5_6_5, { ...SHORTS, packing: [5, 6, 5] }],
  [GL.UNSIGNED_SHORT_4_4_4_4, { ...SHORTS, packing: [4, 4, 4, 4] }],
  [GL.UNSIGNED_SHORT_5_5_5_1, { ...SHORTS, packing: [5, 5, 5, 1] }],
  [
    GL.FLOAT,
    {
      arrays: ['Float32Array'],
      elementBytes: 4,
      extension: 'OES_texture_float',
      linearExtension: 'OES_texture_float_linear',
    },
  ],
  [
    EXT.HALF_FLOAT_OES,
    {
      ...SHORTS,
      extension: 'OES_texture_half_float',
      linearExtension: 'OES_texture_half_float_linear',
    },
  ],
  [GL.UNSIGNED_SHORT, { ...SHORTS, extension: 'WEBGL_depth_texture' }],
  [GL.UNSIGNED_INT, { ...WORDS, extension: 'WEBGL_depth_texture' }],
  [EXT.UNSIGNED_INT_24_8_WEBGL, { ...WORDS, extension: 'WEBGL_depth_texture' }],
]);

/** The type of an image that is not compressed. */
export function pixelTypeOf(format: ImageFormat): PixelType {
  return PIXEL_TYPES.get(format.type) as PixelType;
}

function color(base: number, type: number, surface: FormatName, renderable: boolean): ImageFormat {
  const channels = BASE_FORMATS.get(base)?.channels ?? RGBA_CHANNELS;
  const bits = type === GL.FLOAT ? 32 : type === EXT.HALF_FLOAT_OES ? 16 : 8;
  const colorBits = [bits, bits, bits, channels.alpha ? bits : 0];
  const attachment = renderable ? GL.COLOR_ATTACHMENT0 : GL.NONE;
  return { base, type, channels, surface, stencil: false, attachment, colorBits, depthBits: 0 };
}

function depthStencil(
  base: number,
  type: number,
  depthBits: number,
  attachment: number,
): ImageFormat {
  const surface = depthBits === 0 ? null : depthBits === 16 ? 'depth16' : 'depth24';
  const stencil = attachment !== GL.DEPTH_ATTACHMENT;
  const channels = NO_CHANNELS;
  return { base, type, channels, surface, stencil, attachment, colorBits: NO_BITS, depthBits };
}

export function compressedImageFormat(base: number, surface: FormatName): ImageFormat {
  return color(base, GL.NONE, surface, false);
}

function unrenderable(type: number, opaque: FormatName, translucent: FormatName): ImageFormat[] {
  return [
    color(GL.ALPHA, type, translucent, false),
    color(GL.LUMINANCE, type, opaque, false),
    color(GL.LUMINANCE_ALPHA, type, translucent, false),
  ];
}

const RGBA8 = color(GL.RGBA, GL.UNSIGNED_BYTE, 'rgba8', true);
const RGB8 = color(GL.RGB, GL.UNSIGNED_BYTE, 'rgb8', true);
const RGB565 = color(GL.RGB, GL.UNSIGNED_SHORT_5_6_5, 'rgb8', true);
const RGBA4 = color(GL.RGBA, GL.UNSIGNED_SHORT_4_4_4_4, 'rgba8', true);
const RGB5_A1 = color(GL.RGBA, GL.UNSIGNED_SHORT_5_5_5_1, 'rgba8', true);
const SRGB8_ALPHA8 = color(EXT.SRGB_ALPHA_EXT, GL.UNSIGNED_BYTE, 'srgba8', true);
const RGBA32F = color(GL.RGBA, GL.FLOAT, 'rgba32f', true);
const RGBA16F = color(GL.RGBA, EXT.HALF_FLOAT_OES, 'rgba16f', true);
const RGB16F = color(GL.RGB, EXT.HALF_FLOAT_OES, 'rgb16f', true);
const DEPTH16 = depthStencil(GL.DEPTH_COMPONENT, GL.UNSIGNED_SHORT, 16, GL.DEPTH_ATTACHMENT);
export const DEPTH24 = depthStencil(GL.DEPTH_COMPONENT, GL.UNSIGNED_INT, 24, GL.DEPTH_ATTACHMENT);
export const STENCIL8 = depthStencil(GL.STENCIL_INDEX8, GL.NONE, 0, GL.STENCIL_ATTACHMENT);
export const DEPTH24_STENCIL8 = depthStencil(
  GL.DEPTH_STENCIL,
  EXT.UNSIGNED_INT_24_8_WEBGL,
  24,
  GL.DEPTH_STENCIL_ATTACHMENT,
);

const TEXTURE_FORMATS: readonly ImageFormat[] = [
  ...[RGBA8, RGB8, RGB565, RGBA4, RGB5_A1, SRGB8_ALPHA8, RGBA32F, RGBA16F, RGB16F],
  ...[DEPTH16, DEPTH24, DEPTH24_STENCIL8],
  color(GL.RGB, GL.FLOAT, 'rgb32f', true),
  color(EXT.SRGB_EXT, GL.UNSIGNED_BYTE, 'srgb8', false),
  ...unrenderable(GL.UNSIGNED_BYTE, 'rgb8', 'rgba8'),
  ...unrenderable(GL.FLOAT, 'rgb32f', 'rgba32f'),
  ...unrenderable(EXT.HALF_FLOAT_OES, 'rgb16f', 'rgba16f'),
];

export function findTextureFormat(base: number, type: number): ImageFormat | undefined {
  return TEXTURE_FORMATS.find((format) => format.base === base && format.type === type);
}

/** The format for a pair of enums that a user gave. */
export function textureFormat(state: State, base: number, type: number): ImageFormat | undefined {
  if (!state.lookUp(BASE_FORMATS, 'format', base)) return undefined;
  if (!state.lookUp(PIXEL_TYPES, 'type', type)) return undefined;
  return (
    findTextureFormat(base, type) ??
    state.errors.invalidOperation(
      `the format ${enumName(base)} cannot have the type ${enumName(type)}`,
    )
  );
}

export type SizedFormat = Gated & { readonly format: ImageFormat };

const EXTENSION_FORMATS: readonly (readonly [number, SizedFormat])[] = [
  [EXT.SRGB8_ALPHA8_EXT, { format: SRGB8_ALPHA8, extension: 'EXT_sRGB' }],
  [EXT.RGBA16F_EXT, { format: RGBA16F, extension: 'EXT_color_buffer_half_float' }],
];

export const RENDERBUFFER_FORMATS = new Map<number, SizedFormat>([
  [GL.RGBA4, { format: RGBA4 }],
  [GL.RGB5_A1, { format: RGB5_A1 }],
  [GL.RGB565, { format: RGB565 }],
  [GL.DEPTH_COMPONENT16, { format: DEPTH16 }],
  [GL.STENCIL_INDEX8, { format: STENCIL8 }],
  [GL.DEPTH_STENCIL, { format: DEPTH24_STENCIL8 }],
  [EXT.RGB16F_EXT, { format: RGB16F, extension: 'EXT_color_buffer_half_float' }],
  [EXT.RGBA32F_EXT, { format: RGBA32F, extension: 'WEBGL_color_buffer_float' }],
  ...EXTENSION_FORMATS,
]);

/** Those that `drawingBufferStorage` takes. */
export const DRAWING_BUFFER_FORMATS = new Map<number, SizedFormat>([
  [GL.RGBA8, { format: RGBA8 }],
  ...EXTENSION_FORMATS,
]);

export function drawingBufferFormat(sized: number): ImageFormat {
  return DRAWING_BUFFER_FORMATS.get(sized)?.format ?? RGB8;
}

export const isFloat = ({ type }: ImageFormat) => type === GL.FLOAT || type === EXT.HALF_FLOAT_OES;
export const isSrgb = ({ base }: ImageFormat) =>
  base === EXT.SRGB_EXT || base === EXT.SRGB_ALPHA_EXT;
export const isCompressed = ({ type, stencil }: ImageFormat) => type === GL.NONE && !stencil;

export function formatName(format: ImageFormat): string {
  const base = enumName(format.base);
  return format.type === GL.NONE ? base : `${base}/${enumName(format.type)}`;
}
