/** WebGL's enums for the compressed texture formats, which the renderer decodes. */
import {
  ASTC_SIZES,
  astcFormat,
  BLOCK_FORMATS as BLOCKS,
  type BlockFormat,
} from '../../renderer/blocks/index.ts';

export interface CompressedFormat extends BlockFormat {
  /** The name of its constant on the extension object. */
  readonly name: string;
  readonly extension: string;
}

/** The GL enum, its name after `COMPRESSED_`, and its blocks. */
type Row = readonly [number, string, BlockFormat];

const astcRows = (firstEnum: number, prefix: string, srgb: boolean) =>
  ASTC_SIZES.map(
    ([width, height], index): Row => [
      firstEnum + index,
      `${prefix}_ASTC_${width}x${height}_KHR`,
      astcFormat(width, height, srgb),
    ],
  );

const BY_EXTENSION: Record<string, readonly Row[]> = {
  WEBGL_compressed_texture_s3tc: [
    [0x83f0, 'RGB_S3TC_DXT1_EXT', BLOCKS.bc1Rgb],
    [0x83f1, 'RGBA_S3TC_DXT1_EXT', BLOCKS.bc1Rgba],
    [0x83f2, 'RGBA_S3TC_DXT3_EXT', BLOCKS.bc2Rgba],
    [0x83f3, 'RGBA_S3TC_DXT5_EXT', BLOCKS.bc3Rgba],
  ],
  WEBGL_compressed_texture_s3tc_srgb: [
    [0x8c4c, 'SRGB_S3TC_DXT1_EXT', BLOCKS.bc1Srgb],
    [0x8c4d, 'SRGB_ALPHA_S3TC_DXT1_EXT', BLOCKS.bc1Srgba],
    [0x8c4e, 'SRGB_ALPHA_S3TC_DXT3_EXT', BLOCKS.bc2Srgba],
    [0x8c4f, 'SRGB_ALPHA_S3TC_DXT5_EXT', BLOCKS.bc3Srgba],
  ],
  EXT_texture_compression_rgtc: [
    [0x8dbb, 'RED_RGTC1_EXT', BLOCKS.bc4],
    [0x8dbc, 'SIGNED_RED_RGTC1_EXT', BLOCKS.bc4Signed],
    [0x8dbd, 'RED_GREEN_RGTC2_EXT', BLOCKS.bc5],
    [0x8dbe, 'SIGNED_RED_GREEN_RGTC2_EXT', BLOCKS.bc5Signed],
  ],
  EXT_texture_compression_bptc: [
    [0x8e8c, 'RGBA_BPTC_UNORM_EXT', BLOCKS.bc7Rgba],
    [0x8e8d, 'SRGB_ALPHA_BPTC_UNORM_EXT', BLOCKS.bc7Srgba],
    [0x8e8e, 'RGB_BPTC_SIGNED_FLOAT_EXT', BLOCKS.bc6hSigned],
    [0x8e8f, 'RGB_BPTC_UNSIGNED_FLOAT_EXT', BLOCKS.bc6h],
  ],
  WEBGL_compressed_texture_etc1: [[0x8d64, 'RGB_ETC1_WEBGL', BLOCKS.etc2Rgb]],
  WEBGL_compressed_texture_etc: [
    [0x9270, 'R11_EAC', BLOCKS.eacR],
    [0x9271, 'SIGNED_R11_EAC', BLOCKS.eacRSigned],
    [0x9272, 'RG11_EAC', BLOCKS.eacRg],
    [0x9273, 'SIGNED_RG11_EAC', BLOCKS.eacRgSigned],
    [0x9274, 'RGB8_ETC2', BLOCKS.etc2Rgb],
    [0x9275, 'SRGB8_ETC2', BLOCKS.etc2Srgb],
    [0x9276, 'RGB8_PUNCHTHROUGH_ALPHA1_ETC2', BLOCKS.etc2RgbA1],
    [0x9277, 'SRGB8_PUNCHTHROUGH_ALPHA1_ETC2', BLOCKS.etc2SrgbA1],
    [0x9278, 'RGBA8_ETC2_EAC', BLOCKS.etc2Rgba],
    [0x9279, 'SRGB8_ALPHA8_ETC2_EAC', BLOCKS.etc2Srgba],
  ],
  WEBGL_compressed_texture_astc: [
    ...astcRows(0x93b0, 'RGBA', false),
    ...astcRows(0x93d0, 'SRGB8_ALPHA8', true),
  ],
};

/** By GL enum. */
export const COMPRESSED_FORMATS: ReadonlyMap<number, CompressedFormat> = new Map(
  Object.entries(BY_EXTENSION).flatMap(([extension, rows]) =>
    rows.map(([glEnum, name, blocks]): [number, CompressedFormat] => [
      glEnum,
      { ...blocks, name: `COMPRESSED_${name}`, extension },
    ]),
  ),
);
