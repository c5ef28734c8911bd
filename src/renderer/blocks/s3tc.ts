/** The words of S3TC and RGTC. They are little-endian, and list their texels row by row. */
import { ALPHA, BLOCK_TEXELS, type BlockDecoder, bits, paint, widen } from './blocks.ts';

/** Of red, green and blue in an end colour. */
const LOWEST_BITS = [11, 5, 0];
const WIDTHS = [5, 6, 5];

const palette = new Uint8ClampedArray(4 * 4);

/**
 * Two end colours and two between them. In DXT1, ends in rising order mean one colour between them
 * and black, which is transparent if `channels` takes in alpha.
 */
function colors(isDxt1: boolean, channels: number): BlockDecoder {
  return (data, offset, texels) => {
    const first = data.getUint16(offset, true);
    const second = data.getUint16(offset + 2, true);
    const hasBlack = isDxt1 && first <= second;
    palette.fill(255);
    for (let c = 0; c < 3; c++) {
      const a = widen(bits(first, LOWEST_BITS[c], WIDTHS[c]), WIDTHS[c]);
      const b = widen(bits(second, LOWEST_BITS[c], WIDTHS[c]), WIDTHS[c]);
      palette[c] = a;
      palette[4 + c] = b;
      palette[8 + c] = Math.round(hasBlack ? (a + b) / 2 : (2 * a + b) / 3);
      palette[12 + c] = Math.round((a + 2 * b) / 3);
    }
    if (hasBlack) palette.fill(0, 12);
    const indices = data.getUint32(offset + 4, true);
    for (let texel = 0; texel < BLOCK_TEXELS; texel++) {
      paint(texels, texel, palette, bits(indices, 2 * texel, 2), channels);
    }
  };
}

export const dxt1Rgb = colors(true, 3);
export const dxt1Rgba = colors(true, 4);
export const fourColors = colors(false, 3);

/** DXT3's alpha: four bits for each texel. */
export const explicitAlpha: BlockDecoder = (data, offset, texels) => {
  for (let texel = 0; texel < BLOCK_TEXELS; texel++) {
    const pair = data.getUint8(offset + (texel >> 1));
    texels[texel * 4 + ALPHA] = widen(bits(pair, 4 * (texel & 1), 4), 4);
  }
};

const SIGNED_ONE = 127;
const levels = new Float32Array(8);

/** Two ends with six levels between them or, in rising order, with four and both extremes. */
function fillLevels(first: number, second: number, falling: boolean, min: number, max: number) {
  const steps = falling ? 7 : 5;
  levels[0] = first;
  levels[1] = second;
  levels[6] = min;
  levels[7] = max;
  for (let i = 1; i < steps; i++) levels[i + 1] = ((steps - i) * first + i * second) / steps;
}

/** One channel of RGTC, or DXT5's alpha: bytes if unsigned, floats from -1 to 1 if signed. */
export function ramp(channel: number, signed: boolean): BlockDecoder {
  const normalize = (end: number) => Math.max(end / SIGNED_ONE, -1);
  return (data, offset, texels) => {
    const first = signed ? data.getInt8(offset) : data.getUint8(offset);
    const second = signed ? data.getInt8(offset + 1) : data.getUint8(offset + 1);
    if (signed) fillLevels(normalize(first), normalize(second), first > second, -1, 1);
    else fillLevels(first, second, first > second, 0, 255);
    // Each half of the block has 24 bits of indices.
    const upper = data.getUint32(offset + 1, true) >>> 8;
    const lower = data.getUint32(offset + 4, true) >>> 8;
    for (let texel = 0; texel < BLOCK_TEXELS; texel++) {
      texels[texel * 4 + channel] = levels[bits(texel < 8 ? upper : lower, 3 * (texel & 7), 3)];
    }
  };
}
