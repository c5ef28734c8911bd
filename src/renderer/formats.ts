/**
 * The formats that a surface can have. Memory holds every pixel in one of a few wide layouts, so
 * that generated code has few cases; a format adds what the pixels mean and how writes round.
 */

/** Four channels of a byte, a float or a 32-bit integer; or one float, or one 32-bit integer. */
export type Layout = 'bytes' | 'floats' | 'integers' | 'depth' | 'stencil';

export interface Format {
  readonly layout: Layout;
  /** Channels past these always hold (0, 0, 0, 1). */
  readonly channels: number;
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

const integers = (channels: number, bits: number, signed: boolean): Format => ({
  layout: 'integers',
  channels,
  integer: { bits, signed },
});

const TABLE = {
  r8: { layout: 'bytes', channels: 1 },
  rg8: { layout: 'bytes', channels: 2 },
  rgb8: { layout: 'bytes', channels: 3 },
  rgba8: { layout: 'bytes', channels: 4 },
  srgb8: { layout: 'bytes', channels: 3, srgb: true },
  srgba8: { layout: 'bytes', channels: 4, srgb: true },
  /** Never a target. */
  rgba8snorm: { layout: 'floats', channels: 4, snormBits: 8 },
  rgb10a2: { layout: 'floats', channels: 4, unormBits: [10, 10, 10, 2] },
  rg11b10f: { layout: 'floats', channels: 3, unsignedFloatBits: [11, 11, 10] },
  r16f: { layout: 'floats', channels: 1, half: true },
  rg16f: { layout: 'floats', channels: 2, half: true },
  rgb16f: { layout: 'floats', channels: 3, half: true },
  rgba16f: { layout: 'floats', channels: 4, half: true },
  r32f: { layout: 'floats', channels: 1 },
  rg32f: { layout: 'floats', channels: 2 },
  rgb32f: { layout: 'floats', channels: 3 },
  rgba32f: { layout: 'floats', channels: 4 },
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
  rgb10a2u: { layout: 'integers', channels: 4, integer: { bits: 10, signed: false, alphaBits: 2 } },
  /** Never a target: it holds three integer channels of any width. */
  rgb32u: integers(3, 32, false),
  rgb32i: integers(3, 32, true),
  depth16: { layout: 'depth', channels: 1, unormBits: [16] },
  depth24: { layout: 'depth', channels: 1, unormBits: [24] },
  depth32f: { layout: 'depth', channels: 1 },
  stencil8: { layout: 'stencil', channels: 1 },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof TABLE;
export const FORMATS: Readonly<Record<FormatName, Format>> = TABLE;

export function bytesPerPixel({ layout }: Format): number {
  return layout === 'floats' || layout === 'integers' ? 16 : 4;
}

export function wordsPerPixel(format: Format): number {
  return bytesPerPixel(format) / 4;
}
