/** The bilinear filter of depth comparisons. Neighbours in a row come in one load. */
import {
  byPart,
  type Float,
  fixed,
  float,
  type Int,
  lanesOf,
  maths,
  WORD_BYTES,
} from '../../wasm/index.ts';
import type { Comparison } from '../commands.ts';
import { LEVEL, TEXEL_SHIFT } from '../layouts.ts';
import { loadFour } from '../pixels/stored.ts';
import { compare } from '../raster/depth-stencil.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import { weightOf } from './wrap.ts';

export interface ShadowTest {
  readonly comparison: Comparison;
  readonly reference: Float;
}

/**
 * Gives the share of the filter that passes. Neither axis may wrap: at the last column or row it
 * also loads what comes after, which then has no weight.
 */
export function bilinearShadow(
  level: Level,
  image: Int,
  [x, y]: readonly Int[],
  { comparison, reference }: ShadowTest,
): Float {
  const addresses = level.address(image, x.shr(TEXEL_SHIFT), y.shr(TEXEL_SHIFT));
  const pitch = level.int(LEVEL.pitch);
  const [across, down] = [x, y].map(weightOf);
  beforeLoadingTexels();
  return byPart(Math.max(addresses.parts.length, reference.parts.length), (part) => {
    const pitches = lanesOf(pitch.part(part));
    const starts = lanesOf(addresses.part(part));
    const below = starts.map((start, at) => start.add(pitches[at]));
    const [upper, lower] = [starts, below].map((row) => {
      const [left, right] = loadFour(fixed, 2 * WORD_BYTES, row).map((depth) =>
        compare(comparison, reference.part(part), depth.asFloat()),
      );
      const weight = across.part(part);
      return float(1).sub(weight).where(left, 0).add(weight.where(right, 0));
    });
    return maths.mix(upper, lower, down.part(part));
  });
}
