/** The `format` and `type` of the pixels that users pass and read. */
import {
  BYTES,
  bitFields,
  type Encoding,
  FLOATS,
  HALVES,
  normalized,
  type Packing,
  SHARED_EXPONENT,
  SIGNED_BYTES,
  SIGNED_SHORTS,
  SIGNED_WORDS,
  SMALL_FLOATS,
  UNSIGNED_BYTES,
  UNSIGNED_SHORTS,
  UNSIGNED_WORDS,
} from '../../renderer/pixels/packing.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import * as EXT from '../extensions/constants.ts';
import type { Gate, Gated } from '../gate.ts';

export interface PixelFormat extends Gated {
  /** As in a `Packing`. Luminance and depth count as red. */
  readonly channels: string;
  readonly integer?: true;
}

const DEPTH_TEXTURES: Gate = ['webgl2', 'WEBGL_depth_texture'];

export const PIXEL_FORMATS = new Map<number, PixelFormat>([
  [GL.ALPHA, { channels: 'a' }],
  [GL.LUMINANCE, { channels: 'r' }],
  [GL.LUMINANCE_ALPHA, { channels: 'ra' }],
  [GL.RGB, { channels: 'rgb' }],
  [GL.RGBA, { channels: 'rgba' }],
  [EXT.SRGB_EXT, { channels: 'rgb', needs: 'EXT_sRGB' }],
  [EXT.SRGB_ALPHA_EXT, { channels: 'rgba', needs: 'EXT_sRGB' }],
  [GL.DEPTH_COMPONENT, { channels: 'r', needs: DEPTH_TEXTURES }],
  [GL.DEPTH_STENCIL, { channels: 'rx', needs: DEPTH_TEXTURES }],
  [GL2.RED, { channels: 'r', needs: 'webgl2' }],
  [GL2.RG, { channels: 'rg', needs: 'webgl2' }],
  [GL2.RED_INTEGER, { channels: 'r', integer: true, needs: 'webgl2' }],
  [GL2.RG_INTEGER, { channels: 'rg', integer: true, needs: 'webgl2' }],
  [GL2.RGB_INTEGER, { channels: 'rgb', integer: true, needs: 'webgl2' }],
  [GL2.RGBA_INTEGER, { channels: 'rgba', integer: true, needs: 'webgl2' }],
]);

export interface PixelType extends Gated {
  readonly encoding: Encoding;
  /** Its encoding for integer formats, or for the stencil of a depth-stencil pixel. */
  readonly whole?: Encoding;
  /** The typed arrays that may hold it. */
  readonly arrays: readonly string[];
  /** Its size in bytes, if that is more than one element's. */
  readonly bytes?: number;
}

function type(encoding: Encoding, needs?: Gate, whole?: Encoding): PixelType {
  return { encoding, whole, needs, arrays: [encoding.View.name] };
}

/** The first component has the highest bits. */
function shorts(...bits: number[]): PixelType {
  const shifts = bits.map((_, at) => bits.slice(at + 1).reduce((sum, count) => sum + count, 0));
  return type(bitFields(Uint16Array, bits, shifts));
}

const tens = (whole: boolean) => bitFields(Uint32Array, [10, 10, 10, 2], [0, 10, 20, 30], whole);
const depthAndStencil = (whole: boolean) => bitFields(Uint32Array, [24, 8], [8, 0], whole);

export const PIXEL_TYPES = new Map<number, PixelType>([
  [
    GL.UNSIGNED_BYTE,
    { encoding: BYTES, whole: UNSIGNED_BYTES, arrays: ['Uint8Array', 'Uint8ClampedArray'] },
  ],
  [GL.UNSIGNED_SHORT_5_6_5, shorts(5, 6, 5)],
  [GL.UNSIGNED_SHORT_4_4_4_4, shorts(4, 4, 4, 4)],
  [GL.UNSIGNED_SHORT_5_5_5_1, shorts(5, 5, 5, 1)],
  [GL.FLOAT, type(FLOATS, ['webgl2', 'OES_texture_float'])],
  [EXT.HALF_FLOAT_OES, type(HALVES, 'OES_texture_half_float')],
  [GL.UNSIGNED_SHORT, type(normalized(Uint16Array, 0xffff), DEPTH_TEXTURES, UNSIGNED_SHORTS)],
  [GL.UNSIGNED_INT, type(normalized(Uint32Array, 0xffff_ffff), DEPTH_TEXTURES, UNSIGNED_WORDS)],
  [GL2.UNSIGNED_INT_24_8, type(depthAndStencil(false), DEPTH_TEXTURES, depthAndStencil(true))],
  [GL.BYTE, type(normalized(Int8Array, 0x7f), 'webgl2', SIGNED_BYTES)],
  [GL.SHORT, type(SIGNED_SHORTS, 'webgl2')],
  [GL.INT, type(SIGNED_WORDS, 'webgl2')],
  [GL2.HALF_FLOAT, type(HALVES, 'webgl2')],
  [GL2.UNSIGNED_INT_2_10_10_10_REV, type(tens(false), 'webgl2', tens(true))],
  [GL2.UNSIGNED_INT_10F_11F_11F_REV, type(SMALL_FLOATS, 'webgl2')],
  [GL2.UNSIGNED_INT_5_9_9_9_REV, type(SHARED_EXPONENT, 'webgl2')],
  // No typed array has both a float and an integer, so these come from pixel buffers alone.
  [
    GL2.FLOAT_32_UNSIGNED_INT_24_8_REV,
    {
      encoding: FLOATS,
      whole: bitFields(Uint32Array, [8], [0], true),
      arrays: [],
      bytes: 8,
      needs: 'webgl2',
    },
  ],
]);

/** The type of an enum that has been checked. */
export const pixelType = (name: number) => PIXEL_TYPES.get(name) as PixelType;

/** The colour or the depth in the pixels of a format and a type that go together. */
export function packingOf(format: number, type: number): Packing {
  const { channels, integer } = PIXEL_FORMATS.get(format) as PixelFormat;
  const { encoding, whole = encoding } = pixelType(type);
  return { encoding: integer ? whole : encoding, channels };
}

/** The stencil in `DEPTH_STENCIL` pixels. */
export function stencilPackingOf(type: number): Packing {
  return { encoding: pixelType(type).whole as Encoding, channels: 'xr' };
}
