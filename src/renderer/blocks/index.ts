/** The formats that are compressed in blocks. A picture is decoded once, into a plain surface. */
import type { FormatName } from '../formats.ts';
import { astc } from './astc/block.ts';
import {
  ALPHA,
  BLOCK_SIZE,
  type BlockDecoder,
  type BlockShape,
  decodeBlocks,
  GREEN,
  RED,
} from './blocks.ts';
import { bc6h } from './bptc/bc6h.ts';
import { bc7 } from './bptc/bc7.ts';
import { eac11, eacAlpha } from './eac.ts';
import { etcPunchThrough, etcRgb } from './etc.ts';
import { dxt1Rgb, dxt1Rgba, explicitAlpha, fourColors, ramp } from './s3tc.ts';

export interface BlockFormat extends BlockShape {
  readonly surfaceFormat: FormatName;
  /** The bytes of a `surfaceFormat` surface. `data` holds every block that the size touches. */
  decode(data: Uint8Array, width: number, height: number): Uint8Array;
}

const WORD_BYTES = 8;

function blockFormat(
  surfaceFormat: FormatName,
  shape: BlockShape,
  makeDecoder: () => BlockDecoder,
): BlockFormat {
  return {
    ...shape,
    surfaceFormat,
    decode: (data, width, height) =>
      decodeBlocks(makeDecoder(), shape, surfaceFormat, data, width, height),
  };
}

const SHORT = { blockWidth: BLOCK_SIZE, blockHeight: BLOCK_SIZE, blockBytes: WORD_BYTES };
const LONG = { ...SHORT, blockBytes: 2 * WORD_BYTES };

const short = (surface: FormatName, word: BlockDecoder) => blockFormat(surface, SHORT, () => word);
const long = (surface: FormatName, whole: BlockDecoder) => blockFormat(surface, LONG, () => whole);
const twoWords = (surface: FormatName, first: BlockDecoder, second: BlockDecoder) =>
  long(surface, (data, offset, texels) => {
    first(data, offset, texels);
    second(data, offset + WORD_BYTES, texels);
  });

/** The formats whose blocks are 4x4. The BC family is also known as S3TC, RGTC and BPTC. */
export const BLOCK_FORMATS = {
  bc1Rgb: short('rgb8', dxt1Rgb),
  bc1Srgb: short('srgb8', dxt1Rgb),
  bc1Rgba: short('rgba8', dxt1Rgba),
  bc1Srgba: short('srgba8', dxt1Rgba),
  bc2Rgba: twoWords('rgba8', explicitAlpha, fourColors),
  bc2Srgba: twoWords('srgba8', explicitAlpha, fourColors),
  bc3Rgba: twoWords('rgba8', ramp(ALPHA, false), fourColors),
  bc3Srgba: twoWords('srgba8', ramp(ALPHA, false), fourColors),
  bc4: short('r8', ramp(RED, false)),
  bc4Signed: short('r32f', ramp(RED, true)),
  bc5: twoWords('rg8', ramp(RED, false), ramp(GREEN, false)),
  bc5Signed: twoWords('rg32f', ramp(RED, true), ramp(GREEN, true)),
  bc6h: long('rgb16f', bc6h(false)),
  bc6hSigned: long('rgb16f', bc6h(true)),
  bc7Rgba: long('rgba8', bc7),
  bc7Srgba: long('srgba8', bc7),
  eacR: short('r32f', eac11(RED, false)),
  eacRSigned: short('r32f', eac11(RED, true)),
  eacRg: twoWords('rg32f', eac11(RED, false), eac11(GREEN, false)),
  eacRgSigned: twoWords('rg32f', eac11(RED, true), eac11(GREEN, true)),
  etc2Rgb: short('rgb8', etcRgb),
  etc2Srgb: short('srgb8', etcRgb),
  etc2RgbA1: short('rgba8', etcPunchThrough),
  etc2SrgbA1: short('srgba8', etcPunchThrough),
  etc2Rgba: twoWords('rgba8', eacAlpha, etcRgb),
  etc2Srgba: twoWords('srgba8', eacAlpha, etcRgb),
} satisfies Record<string, BlockFormat>;

/** The widths and heights of ASTC's blocks, in the order in which every API numbers them. */
export const ASTC_SIZES: readonly (readonly [number, number])[] = [
  [4, 4],
  [5, 4],
  [5, 5],
  [6, 5],
  [6, 6],
  [8, 5],
  [8, 6],
  [8, 8],
  [10, 5],
  [10, 6],
  [10, 8],
  [10, 10],
  [12, 10],
  [12, 12],
];

export function astcFormat(blockWidth: number, blockHeight: number, srgb: boolean): BlockFormat {
  const shape = { ...LONG, blockWidth, blockHeight };
  return blockFormat(srgb ? 'srgba8' : 'rgba8', shape, () => astc(blockWidth, blockHeight, srgb));
}
