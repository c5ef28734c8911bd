/** Every format that is not compressed: one row each. */
import type { FormatName } from '../../renderer/index.ts';
import { roundingOf, roundingToBits, SHARED_EXPONENT } from '../../renderer/pixels/packing.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { enumName } from '../enum-names.ts';
import * as EXT from '../extensions/constants.ts';
import { type Gate, type Gated, NEVER } from '../gate.ts';
import type { Version } from '../versions.ts';
import type { ImageFormat } from './format.ts';

type Traits = Partial<ImageFormat>;

const COLOR_BASES = [GL2.RED, GL2.RG, GL.RGB, GL.RGBA];
const INTEGER_BASES = [GL2.RED_INTEGER, GL2.RG_INTEGER, GL2.RGB_INTEGER, GL2.RGBA_INTEGER];
const ALWAYS = undefined;

/** `bits` has an entry for each channel. Unless traits say otherwise, all of WebGL 2 may use it. */
function color(
  name: number,
  surface: FormatName,
  bits: readonly number[],
  ...traits: [Traits & Pick<ImageFormat, 'kind' | 'types'>, ...Traits[]]
): ImageFormat {
  const [{ kind }] = traits;
  const padded = [0, 1, 2, 3].map((channel) => bits[channel] ?? 0);
  const base = (kind.endsWith('int') ? INTEGER_BASES : COLOR_BASES)[bits.length - 1];
  const gates = { filters: ALWAYS, renders: ALWAYS, renderbuffer: 'webgl2' };
  const sizes = { bits: padded, storedBits: padded, depthBits: 0, stencil: false };
  return Object.assign({ name, base, surface, ...sizes, ...gates }, ...traits);
}

/** It is drawn to, as a texture and as a renderbuffer, while this gate is open. */
const drawn = (gate: Gate): Traits => ({ renders: gate, renderbuffer: gate });
const SAMPLED_ONLY = drawn(NEVER);

const BYTES = { kind: 'unorm', types: [GL.UNSIGNED_BYTE] } as const;
const SIGNED_BYTES = { kind: 'snorm', types: [GL.BYTE], ...SAMPLED_ONLY } as const;
const HALVES = {
  kind: 'float',
  types: [GL2.HALF_FLOAT, GL.FLOAT],
  filters: 'OES_texture_half_float_linear',
} as const;
const FLOATS = { kind: 'float', types: [GL.FLOAT], filters: 'OES_texture_float_linear' } as const;

const FLOAT_TARGETS: Gate = 'EXT_color_buffer_float';
const HALF_TARGETS: Gate = [FLOAT_TARGETS, 'EXT_color_buffer_half_float'];
const NARROW_HALF_TARGETS: Gate = { all: ['webgl2', HALF_TARGETS] };

/** A format of 16 bits is stored as bytes. Uploads are rounded to its own bits, and draws are not. */
function widened(name: number, bits: readonly number[], ...types: number[]): ImageFormat {
  const hasAlpha = bits.length === 4;
  return color(name, hasAlpha ? 'rgba8' : 'rgb8', bits, {
    kind: 'unorm',
    types: [...types, GL.UNSIGNED_BYTE],
    storedBits: [8, 8, 8, hasAlpha ? 8 : 0],
    storage: { round: roundingToBits(bits) },
    renderbuffer: ALWAYS,
  });
}

/** `names` are those of one, two, three and four integers. That of three cannot be drawn to. */
function integerRows(
  bits: 8 | 16 | 32,
  sign: 'i' | 'u',
  type: number,
  names: readonly number[],
): ImageFormat[] {
  const traits = { kind: sign === 'i' ? 'int' : 'uint', types: [type], filters: NEVER } as const;
  return (['r', 'rg', 'rgb', 'rgba'] as const).map((channels, index) => {
    const sizes = Array.from(channels, () => bits);
    return channels === 'rgb'
      ? color(names[index], `rgb32${sign}`, sizes, traits, SAMPLED_ONLY)
      : color(names[index], `${channels}${bits}${sign}`, sizes, traits);
  });
}

function depthStencil(
  name: number,
  depthBits: 0 | 16 | 24 | 32,
  stencil: boolean,
  types: readonly number[],
  renderbuffer: Gate = 'webgl2',
): ImageFormat {
  const surfaces = { 0: null, 16: 'depth16', 24: 'depth24', 32: 'depth32f' } as const;
  const kind = depthBits === 0 ? 'uint' : depthBits === 32 ? 'float' : 'unorm';
  const base = stencil ? GL.DEPTH_STENCIL : GL.DEPTH_COMPONENT;
  const rest = { base, depthBits, stencil, surface: surfaces[depthBits], renderbuffer };
  // In WebGL 2, only comparisons are filtered.
  return color(name, 'depth24', [], { kind, types, filters: 'webgl1' }, rest);
}

const EITHER_VERSION: Gate = ['webgl1', 'webgl2'];

// biome-ignore format: a table
const SIZED: readonly ImageFormat[] = [
  color(GL2.R8, 'r8', [8], BYTES),
  color(GL2.RG8, 'rg8', [8, 8], BYTES),
  color(GL.RGB8, 'rgb8', [8, 8, 8], BYTES),
  color(GL.RGBA8, 'rgba8', [8, 8, 8, 8], BYTES),
  color(GL2.SRGB8, 'srgb8', [8, 8, 8], BYTES, SAMPLED_ONLY),
  color(GL2.SRGB8_ALPHA8, 'srgba8', [8, 8, 8, 8], BYTES, drawn(['webgl2', 'EXT_sRGB'])),
  widened(GL.RGB565, [5, 6, 5], GL.UNSIGNED_SHORT_5_6_5),
  widened(GL.RGBA4, [4, 4, 4, 4], GL.UNSIGNED_SHORT_4_4_4_4),
  widened(GL.RGB5_A1, [5, 5, 5, 1], GL.UNSIGNED_SHORT_5_5_5_1, GL2.UNSIGNED_INT_2_10_10_10_REV),
  color(GL2.RGB10_A2, 'rgb10a2', [10, 10, 10, 2], BYTES, { types: [GL2.UNSIGNED_INT_2_10_10_10_REV] }),

  color(GL2.R8_SNORM, 'r32f', [8], SIGNED_BYTES),
  color(GL2.RG8_SNORM, 'rg32f', [8, 8], SIGNED_BYTES),
  color(GL2.RGB8_SNORM, 'rgb32f', [8, 8, 8], SIGNED_BYTES),
  color(GL2.RGBA8_SNORM, 'rgba32f', [8, 8, 8, 8], SIGNED_BYTES),

  color(GL2.R16F, 'r16f', [16], HALVES, drawn(NARROW_HALF_TARGETS)),
  color(GL2.RG16F, 'rg16f', [16, 16], HALVES, drawn(NARROW_HALF_TARGETS)),
  color(GL2.RGB16F, 'rgb16f', [16, 16, 16], HALVES, drawn({ all: ['webgl1', HALF_TARGETS] })),
  color(GL2.RGBA16F, 'rgba16f', [16, 16, 16, 16], HALVES, drawn(HALF_TARGETS)),
  color(GL2.R32F, 'r32f', [32], FLOATS, drawn(FLOAT_TARGETS)),
  color(GL2.RG32F, 'rg32f', [32, 32], FLOATS, drawn(FLOAT_TARGETS)),
  color(GL2.RGB32F, 'rgb32f', [32, 32, 32], FLOATS, SAMPLED_ONLY, { renders: 'webgl1' }),
  color(GL2.RGBA32F, 'rgba32f', [32, 32, 32, 32], FLOATS, drawn([FLOAT_TARGETS, 'WEBGL_color_buffer_float'])),
  color(GL2.R11F_G11F_B10F, 'rg11b10f', [11, 11, 10], HALVES, drawn(FLOAT_TARGETS), {
    types: [GL2.UNSIGNED_INT_10F_11F_11F_REV, ...HALVES.types],
  }),
  color(GL2.RGB9_E5, 'rgb32f', [9, 9, 9], HALVES, SAMPLED_ONLY, {
    types: [GL2.UNSIGNED_INT_5_9_9_9_REV, ...HALVES.types],
    storage: { round: roundingOf(SHARED_EXPONENT) },
  }),

  ...integerRows(8, 'u', GL.UNSIGNED_BYTE, [GL2.R8UI, GL2.RG8UI, GL2.RGB8UI, GL2.RGBA8UI]),
  ...integerRows(8, 'i', GL.BYTE, [GL2.R8I, GL2.RG8I, GL2.RGB8I, GL2.RGBA8I]),
  ...integerRows(16, 'u', GL.UNSIGNED_SHORT, [GL2.R16UI, GL2.RG16UI, GL2.RGB16UI, GL2.RGBA16UI]),
  ...integerRows(16, 'i', GL.SHORT, [GL2.R16I, GL2.RG16I, GL2.RGB16I, GL2.RGBA16I]),
  ...integerRows(32, 'u', GL.UNSIGNED_INT, [GL2.R32UI, GL2.RG32UI, GL2.RGB32UI, GL2.RGBA32UI]),
  ...integerRows(32, 'i', GL.INT, [GL2.R32I, GL2.RG32I, GL2.RGB32I, GL2.RGBA32I]),
  color(GL2.RGB10_A2UI, 'rgb10a2u', [10, 10, 10, 2], {
    kind: 'uint', types: [GL2.UNSIGNED_INT_2_10_10_10_REV], filters: NEVER,
  }),

  depthStencil(GL.DEPTH_COMPONENT16, 16, false, [GL.UNSIGNED_SHORT, GL.UNSIGNED_INT], EITHER_VERSION),
  depthStencil(GL2.DEPTH_COMPONENT24, 24, false, [GL.UNSIGNED_INT]),
  depthStencil(GL2.DEPTH_COMPONENT32F, 32, false, [GL.FLOAT]),
  depthStencil(GL2.DEPTH24_STENCIL8, 24, true, [GL2.UNSIGNED_INT_24_8]),
  depthStencil(GL2.DEPTH32F_STENCIL8, 32, true, [GL2.FLOAT_32_UNSIGNED_INT_24_8_REV]),
  depthStencil(GL.STENCIL_INDEX8, 0, true, [], EITHER_VERSION),
];

const BY_NAME = new Map(SIZED.map((format) => [format.name, format]));

/** The format of a sized enum that is known to have one. */
export const sized = (name: number) => BY_NAME.get(name) as ImageFormat;

/** A format that an enum names while its gate is open. */
export interface NamedFormat extends Gated {
  readonly format: ImageFormat;
}

/** The sized formats of textures. */
export const TEXTURE_FORMATS = new Map<number, NamedFormat>(
  SIZED.filter(({ surface }) => surface).map((format) => [
    format.name,
    { format, needs: 'webgl2' },
  ]),
);

export const RENDERBUFFER_FORMATS = new Map<number, NamedFormat>([
  ...SIZED.map((format) => [format.name, { format, needs: format.renderbuffer }] as const),
  [GL.DEPTH_STENCIL, { format: sized(GL2.DEPTH24_STENCIL8) }],
]);

/** Those that `drawingBufferStorage` takes. */
export const DRAWING_BUFFER_FORMATS = new Map<number, Gated>([
  [GL.RGBA8, {}],
  ...[GL2.SRGB8_ALPHA8, GL2.RGBA16F].map((name) => [name, { needs: sized(name).renders }] as const),
]);

/** What an internal format without a size means, when the pixels have this type. */
export interface UnsizedFormat extends NamedFormat {
  readonly base: number;
  readonly type: number;
}

function unsized(base: number, type: number, name: number, needs?: Gate): UnsizedFormat {
  return { base, type, format: sized(name), needs };
}

/** RGB and RGBA of one type, and the luminance and alpha formats that are stored as those are. */
function family(type: number, opaque: number, translucent: number, needs?: Gate): UnsizedFormat[] {
  const grey = (base: number, like: number, channels: string): UnsizedFormat => {
    const own = { name: base, base, types: [type], storage: { channels } };
    return { base, type, needs, format: { ...sized(like), ...SAMPLED_ONLY, ...own } };
  };
  return [
    unsized(GL.RGBA, type, translucent, needs),
    unsized(GL.RGB, type, opaque, needs),
    grey(GL.LUMINANCE, opaque, 'rrr1'),
    grey(GL.LUMINANCE_ALPHA, translucent, 'rrra'),
    grey(GL.ALPHA, translucent, '000a'),
  ];
}

export const UNSIZED_FORMATS: readonly UnsizedFormat[] = [
  ...family(GL.UNSIGNED_BYTE, GL.RGB8, GL.RGBA8),
  ...family(GL.FLOAT, GL2.RGB32F, GL2.RGBA32F, 'OES_texture_float'),
  ...family(EXT.HALF_FLOAT_OES, GL2.RGB16F, GL2.RGBA16F, 'OES_texture_half_float'),
  unsized(GL.RGB, GL.UNSIGNED_SHORT_5_6_5, GL.RGB565),
  unsized(GL.RGBA, GL.UNSIGNED_SHORT_4_4_4_4, GL.RGBA4),
  unsized(GL.RGBA, GL.UNSIGNED_SHORT_5_5_5_1, GL.RGB5_A1),
  unsized(EXT.SRGB_EXT, GL.UNSIGNED_BYTE, GL2.SRGB8, 'EXT_sRGB'),
  unsized(EXT.SRGB_ALPHA_EXT, GL.UNSIGNED_BYTE, GL2.SRGB8_ALPHA8, 'EXT_sRGB'),
  unsized(GL.DEPTH_COMPONENT, GL.UNSIGNED_SHORT, GL.DEPTH_COMPONENT16, 'WEBGL_depth_texture'),
  unsized(GL.DEPTH_COMPONENT, GL.UNSIGNED_INT, GL2.DEPTH_COMPONENT24, 'WEBGL_depth_texture'),
  unsized(GL.DEPTH_STENCIL, GL2.UNSIGNED_INT_24_8, GL2.DEPTH24_STENCIL8, 'WEBGL_depth_texture'),
];

/** The pair of format and type by which WebGL 1 knows it. */
export function unsizedOf(format: ImageFormat): UnsizedFormat | undefined {
  return UNSIZED_FORMATS.find((row) => row.format === format);
}

export function formatName(format: ImageFormat, version: Version): string {
  const pair = version.hasSizedFormats ? undefined : unsizedOf(format);
  return (pair ? [pair.base, pair.type] : [format.name])
    .map((value) => enumName(value, version.number))
    .join('/');
}
