/** The compressed texture formats. A texture is decoded once, as it is uploaded. */
import type { FormatName } from '../../renderer/formats.ts';
import {
  ALPHA,
  BLOCK_SIZE,
  decodeBlocks,
  GREEN,
  RED,
  WORD_BYTES,
  type WordDecoder,
} from './blocks.ts';
import { eac11, eacAlpha } from './eac.ts';
import { etcPunchThrough, etcRgb } from './etc.ts';
import { dxt1Rgb, dxt1Rgba, explicitAlpha, fourColors, ramp } from './s3tc.ts';

export interface CompressedFormat {
  /** The name of its constant on the extension object. */
  readonly name: string;
  readonly extension: string;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blockBytes: number;
  readonly surfaceFormat: FormatName;
  /** The bytes of a `surfaceFormat` surface. `data` holds every block that the size touches. */
  decode(data: Uint8Array, width: number, height: number): Uint8Array;
}

/** The GL enum, its name after `COMPRESSED_`, the surface format, and the words of a block. */
type Row = readonly [number, string, FormatName, readonly WordDecoder[]];

const dxt3 = [explicitAlpha, fourColors];
const dxt5 = [ramp(ALPHA, false), fourColors];

const BY_EXTENSION: Record<string, readonly Row[]> = {
  WEBGL_compressed_texture_s3tc: [
    [0x83f0, 'RGB_S3TC_DXT1_EXT', 'rgb8', [dxt1Rgb]],
    [0x83f1, 'RGBA_S3TC_DXT1_EXT', 'rgba8', [dxt1Rgba]],
    [0x83f2, 'RGBA_S3TC_DXT3_EXT', 'rgba8', dxt3],
    [0x83f3, 'RGBA_S3TC_DXT5_EXT', 'rgba8', dxt5],
  ],
  WEBGL_compressed_texture_s3tc_srgb: [
    [0x8c4c, 'SRGB_S3TC_DXT1_EXT', 'srgb8', [dxt1Rgb]],
    [0x8c4d, 'SRGB_ALPHA_S3TC_DXT1_EXT', 'srgba8', [dxt1Rgba]],
    [0x8c4e, 'SRGB_ALPHA_S3TC_DXT3_EXT', 'srgba8', dxt3],
    [0x8c4f, 'SRGB_ALPHA_S3TC_DXT5_EXT', 'srgba8', dxt5],
  ],
  EXT_texture_compression_rgtc: [
    [0x8dbb, 'RED_RGTC1_EXT', 'r8', [ramp(RED, false)]],
    [0x8dbc, 'SIGNED_RED_RGTC1_EXT', 'r32f', [ramp(RED, true)]],
    [0x8dbd, 'RED_GREEN_RGTC2_EXT', 'rg8', [ramp(RED, false), ramp(GREEN, false)]],
    [0x8dbe, 'SIGNED_RED_GREEN_RGTC2_EXT', 'rg32f', [ramp(RED, true), ramp(GREEN, true)]],
  ],
  WEBGL_compressed_texture_etc1: [[0x8d64, 'RGB_ETC1_WEBGL', 'rgb8', [etcRgb]]],
  WEBGL_compressed_texture_etc: [
    [0x9270, 'R11_EAC', 'r32f', [eac11(RED, false)]],
    [0x9271, 'SIGNED_R11_EAC', 'r32f', [eac11(RED, true)]],
    [0x9272, 'RG11_EAC', 'rg32f', [eac11(RED, false), eac11(GREEN, false)]],
    [0x9273, 'SIGNED_RG11_EAC', 'rg32f', [eac11(RED, true), eac11(GREEN, true)]],
    [0x9274, 'RGB8_ETC2', 'rgb8', [etcRgb]],
    [0x9275, 'SRGB8_ETC2', 'srgb8', [etcRgb]],
    [0x9276, 'RGB8_PUNCHTHROUGH_ALPHA1_ETC2', 'rgba8', [etcPunchThrough]],
    [0x9277, 'SRGB8_PUNCHTHROUGH_ALPHA1_ETC2', 'srgba8', [etcPunchThrough]],
    [0x9278, 'RGBA8_ETC2_EAC', 'rgba8', [eacAlpha, etcRgb]],
    [0x9279, 'SRGB8_ALPHA8_ETC2_EAC', 'srgba8', [eacAlpha, etcRgb]],
  ],
};

/** By GL enum. */
export const COMPRESSED_FORMATS: ReadonlyMap<number, CompressedFormat> = new Map(
  Object.entries(BY_EXTENSION).flatMap(([extension, rows]) =>
    rows.map(([glEnum, name, surfaceFormat, words]): [number, CompressedFormat] => [
      glEnum,
      {
        name: `COMPRESSED_${name}`,
        extension,
        blockWidth: BLOCK_SIZE,
        blockHeight: BLOCK_SIZE,
        blockBytes: words.length * WORD_BYTES,
        surfaceFormat,
        decode: (data, width, height) => decodeBlocks(words, surfaceFormat, data, width, height),
      },
    ]),
  ),
);
