/**
 * The bilinear filter for the usual case, four bytes to a texel. Neighbours in a row come in one
 * load, and the mixing is done in 16-bit lanes, two texels to a multiplication.
 */
import {
  byPart,
  choose,
  EACH_LANE,
  fixed,
  gather,
  type Int,
  int,
  lane,
  lanesOf,
  pairs,
  pickBytes,
  transpose,
} from '../../wasm/index.ts';
import { absentChannel, BYTE_MAX, byteOf, CHANNELS, type Color } from '../fragment/color.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import { type Axis, repeated } from './wrap.ts';

/** The four weights add up to exactly 1, with this many bits after the point. */
const WEIGHT_BITS = 14;
const LOW_HALF = 0xffff;
const LOW_BYTES = 0x00ff_00ff;

/**
 * Four vectors: red and green of the left texels, their blue and alpha, then the same of the right
 * texels. In each lane, the low half is from the upper row and the high half from the lower.
 */
type Footprint = readonly Int[];

export function bilinearBytes(
  level: Level,
  image: Int,
  axes: readonly Axis[],
  [x, y]: readonly Int[],
): Color {
  const { format, mipFilter } = level.texture.kind;
  const [column, row] = [x, y].map((position) => position.shr(TEXEL_SHIFT));
  const mixed = (): Int[] => mixFootprint(loadFootprint(level, image, axes, column, row), x, y);
  const single = (): Int[] => {
    const texels = gather(fixed, level.address(image, column, row));
    return CHANNELS.map((channel) => byteOf(texels, channel).shl(WEIGHT_BITS));
  };
  // Sprites and post-processing often stand on the centres of texels, where one has all the weight.
  const offCentre = x.or(y).and(TEXEL_STEPS - 1);
  const sums =
    mipFilter === 'none' ? choose(offCentre.any(), blanks(image, x, y), mixed, single) : mixed();
  return CHANNELS.map((channel) =>
    channel < format.channels
      ? sums[channel].toFloat().normalized(BYTE_MAX << WEIGHT_BITS)
      : absentChannel(format, channel),
  );
}

/** Four zeros, each as wide as the widest of the values. */
function blanks(...values: Int[]): Int[] {
  const parts = Math.max(...values.map((value) => value.parts.length));
  return CHANNELS.map(() => int(0).widen(parts));
}

/** Each channel's weighted sum. */
function mixFootprint(footprint: Footprint, x: Int, y: Int): Int[] {
  const [across, down] = [x, y].map((position) => pickBytes(position, 0, null, 0, null));
  // The low half becomes 256 - down, by way of its complement.
  const rows = pairs.add(down.xor(LOW_HALF), TEXEL_STEPS + 1);
  const right = pairs.shrUnsigned(pairs.mul(rows, across), 2 * TEXEL_SHIFT - WEIGHT_BITS);
  const left = pairs.sub(rows.shl(WEIGHT_BITS - TEXEL_SHIFT), right);

  return CHANNELS.map((channel) => {
    const [ofLeft, ofRight] = [0, 2].map((side) => {
      const both = footprint[side + (channel >> 1)];
      return channel % 2 ? pairs.shrUnsigned(both, 8) : both.and(LOW_BYTES);
    });
    return pairs.dot(ofLeft, left).add(pairs.dot(ofRight, right));
  });
}

function loadFootprint(
  level: Level,
  image: Int,
  axes: readonly Axis[],
  column: Int,
  row: Int,
): Footprint {
  const adjacent = (): Footprint => loadAdjacent(level, image, column, row);
  // Negative where the texel or the next one is off the level.
  const margins = [column, row].flatMap((texel, at) =>
    axes[at].wrap === 'repeat' ? [texel, axes[at].size.sub(2).sub(texel)] : [],
  );
  if (margins.length === 0) return adjacent();
  return choose(
    margins.reduce((a, b) => a.or(b)).signBits(),
    blanks(image, column, row),
    () => loadWrapped(level, image, axes, column, row),
    adjacent,
  );
}

/** At the last column or row it also loads what comes after, which then has no weight. */
function loadAdjacent(level: Level, image: Int, column: Int, row: Int): Footprint {
  const addresses = level.address(image, column, row);
  const pitch = level.int(LEVEL.pitch);
  beforeLoadingTexels();
  const pixels = EACH_LANE.map((at) =>
    byPart(addresses.parts.length, (part) => {
      const upper = lanesOf(addresses.part(part))[at];
      const lower = upper.add(lane(pitch.part(part), at));
      return pairs.interleave(fixed.halves(upper), fixed.halves(lower));
    }),
  );
  return transpose(pixels);
}

function loadWrapped(
  level: Level,
  image: Int,
  axes: readonly Axis[],
  column: Int,
  row: Int,
): Footprint {
  const [columns, rows] = [column, row].map((texel, at) => {
    const { wrap, size } = axes[at];
    return wrap === 'repeat'
      ? repeated(texel, texel.add(1), size)
      : [texel, texel.add(1).min(size.sub(1))];
  });
  return columns.flatMap((x) => {
    const [upper, lower] = rows.map((y) => gather(fixed, level.address(image, x, y)));
    return [upper.and(LOW_HALF).or(lower.shl(16)), upper.shrUnsigned(16).or(lower.and(~LOW_HALF))];
  });
}
