/**
 * The formats that a surface can have. Generated code and tiles hold a pixel in one of a few layouts,
 * so that they have few cases. A format adds what the pixels mean, how writes round, and how narrow
 * its channels are in a surface.
 */

/** One word of bytes; a float or a 32-bit integer for each channel; or one float, or one integer. */
export type Layout = 'bytes' | 'floats' | 'integers' | 'depth' | 'stencil';

export interface Format {
  readonly layout: Layout;
  /** Channels past these read as (0, 0, 0, 1). */
  readonly channels: number;
  /** The size of a channel in a surface. A float of two bytes is a half. */
  readonly channelBytes: 1 | 2 | 4;
  /** The colour bytes are sRGB: sampling and blending decode them, and writes encode. */
  readonly srgb?: true;
  /** Writes round to the nearest half float. */
  readonly half?: true;
  /** Writes round to floats of these many bits, which have a half's exponent and no sign. */
  readonly unsignedFloatBits?: readonly number[];
  /** Writes clamp to [0, 1] and round to these many bits. For depth, it sets the offset unit. */
  readonly unormBits?: readonly number[];
  /** Writes clamp to [-1, 1] and round to this many bits. */
  readonly snormBits?: number;
  /** Writes clamp to the range of an integer of this many bits. */
  readonly integer?: {
    readonly bits: number;
    readonly signed: boolean;
    readonly alphaBits?: number;
  };
}

const bytes = (channels: number): Format => ({ layout: 'bytes', channels, channelBytes: 1 });
const floats = (channels: number): Format => ({ layout: 'floats', channels, channelBytes: 4 });
const halves = (channels: number): Format => ({ ...floats(channels), channelBytes: 2, half: true });
const single = (layout: Layout): Format => ({ layout, channels: 1, channelBytes: 4 });

const integers = (channels: number, bits: 8 | 16 | 32, signed: boolean): Format => ({
  layout: 'integers',
  channels,
  channelBytes: (bits / 8) as Format['channelBytes'],
  integer: { bits, signed },
});

const TABLE = {
  r8: bytes(1),
  rg8: bytes(2),
  rgb8: bytes(3),
  rgba8: bytes(4),
  srgb8: { ...bytes(3), srgb: true },
  srgba8: { ...bytes(4), srgb: true },
  /** Never a target. */
  rgba8snorm: { ...floats(4), snormBits: 8 },
  rgb10a2: { ...floats(4), unormBits: [10, 10, 10, 2] },
  rg11b10f: { ...floats(3), unsignedFloatBits: [11, 11, 10] },
  r16f: halves(1),
  rg16f: halves(2),
  rgb16f: halves(3),
  rgba16f: halves(4),
  r32f: floats(1),
  rg32f: floats(2),
  rgb32f: floats(3),
  rgba32f: floats(4),
  r8u: integers(1, 8, false),
  rg8u: integers(2, 8, false),
  rgba8u: integers(4, 8, false),
  r8i: integers(1, 8, true),
  rg8i: integers(2, 8, true),
  rgba8i: integers(4, 8, true),
  r16u: integers(1, 16, false),
  rg16u: integers(2, 16, false),
  rgba16u: integers(4, 16, false),
  r16i: integers(1, 16, true),
  rg16i: integers(2, 16, true),
  rgba16i: integers(4, 16, true),
  r32u: integers(1, 32, false),
  rg32u: integers(2, 32, false),
  rgba32u: integers(4, 32, false),
  r32i: integers(1, 32, true),
  rg32i: integers(2, 32, true),
  rgba32i: integers(4, 32, true),
  rgb10a2u: { ...integers(4, 32, false), integer: { bits: 10, signed: false, alphaBits: 2 } },
  /** Never a target: it holds three integer channels of any width. */
  rgb32u: integers(3, 32, false),
  rgb32i: integers(3, 32, true),
  depth16: { ...single('depth'), unormBits: [16] },
  depth24: { ...single('depth'), unormBits: [24] },
  depth32f: single('depth'),
  stencil8: single('stencil'),
} satisfies Record<string, Format>;

export type FormatName = keyof typeof TABLE;
export const FORMATS: Readonly<Record<FormatName, Format>> = TABLE;

export function isColor({ layout }: Format): boolean {
  return layout !== 'depth' && layout !== 'stencil';
}

/** The channels that take up room: three are held with an alpha of 1. */
export function storedChannels({ channels }: Format): number {
  return channels === 3 ? 4 : channels;
}

/** In a surface. */
export function bytesPerPixel(format: Format): number {
  return storedChannels(format) * format.channelBytes;
}

/** In a tile, and in generated code. */
export function wordsPerPixel(format: Format): number {
  return format.layout === 'bytes' ? 1 : storedChannels(format);
}

export const FLOAT_ONE_BITS = 0x3f80_0000;
