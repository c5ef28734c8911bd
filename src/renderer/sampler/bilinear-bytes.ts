/**
 * The bilinear filter for the usual case, four bytes to a texel. Neighbours in a row come in one
 * load, and the mixing is done in 16-bit lanes, two texels to a multiplication.
 */
import {
  choose,
  type Float,
  fixed,
  gather,
  type Int,
  int,
  join,
  pairs,
  transpose,
} from '../../wasm/index.ts';
import { absentChannel, BYTE_MAX, byteOf, CHANNELS, type Color } from '../fragment/color.ts';
import { byteOfHalves, columnsOf, Footprint, WEIGHT_BITS, weighted } from './footprint.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import type { Axis } from './wrap.ts';

const BLANKS = CHANNELS.map(() => int(0));

export function bilinearBytes(
  level: Level,
  layer: Int | null,
  axes: readonly Axis[],
  positions: readonly Int[],
): Color {
  const { format, mipFilter } = level.texture.kind;
  const footprint = new Footprint(level, layer, axes, positions);
  // One part's texels take most of the registers, so each is finished before the next is loaded.
  const parts = footprint.addresses.parts.map((_, part): Float[] => {
    const mixed = (): Int[] => mixTexels(footprint, part);
    const single = (): Int[] => {
      const texels = gather(fixed, footprint.addresses.part(part));
      return CHANNELS.map((channel) => byteOf(texels, channel).shl(WEIGHT_BITS));
    };
    // Sprites and post-processing often stand on the centres of texels, where one has all the weight.
    const sums =
      mipFilter === 'none' ? choose(footprint.offCentre, BLANKS, mixed, single) : mixed();
    const floats = sums.map((sum) => sum.toFloat());
    beforeLoadingTexels();
    return floats;
  });
  return CHANNELS.map((channel) =>
    channel < format.channels
      ? join(parts.map((sums) => sums[channel])).normalized(BYTE_MAX << WEIGHT_BITS)
      : absentChannel(format, channel),
  );
}

/** Each channel's weighted sum. */
function mixTexels(footprint: Footprint, part: number): Int[] {
  // Red and green of the left column, its blue and alpha, and then the same of the right column.
  const texels = footprint.load(
    part,
    CHANNELS.length,
    (rows) =>
      transpose(
        rows.map(([upper, lower]) => pairs.interleave(fixed.halves(upper), fixed.halves(lower))),
      ),
    ([a, b, c, d]) => [...columnsOf(a, b), ...columnsOf(c, d)],
  );
  return CHANNELS.map((channel) => {
    const columns = [0, 2].map((side) => byteOfHalves(texels[side + (channel >> 1)], channel % 2));
    return weighted(columns, footprint.weights(part));
  });
}
