/**
 * The bilinear filter for the usual case, four bytes to a texel. Neighbours in a row come in one
 * load, and the mixing is done in 16-bit lanes, two texels to a multiplication.
 */
import {
  anyLane,
  assign,
  byPart,
  choose,
  EACH_LANE,
  fixed,
  forRange,
  gather,
  type Int,
  int,
  lane,
  lanesOf,
  pairs,
  pickBytes,
  transpose,
  Variable,
  valuesOf,
} from '../../wasm/index.ts';
import { absentChannel, BYTE_MAX, byteOf, CHANNELS, type Color } from '../fragment/color.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import { acrossSeam } from './cube.ts';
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
  layer: Int | null,
  axes: readonly Axis[],
  [x, y]: readonly Int[],
): Color {
  const { format, mipFilter } = level.texture.kind;
  const image = level.image(layer);
  const [column, row] = [x, y].map((position) => position.shr(TEXEL_SHIFT));
  const mixed = (): Int[] => mixFootprint(loadFootprint(level, layer, axes, column, row), x, y);
  const single = (): Int[] => {
    const texels = gather(fixed, level.address(image, column, row));
    return CHANNELS.map((channel) => byteOf(texels, channel).shl(WEIGHT_BITS));
  };
  // Sprites and post-processing often stand on the centres of texels, where one has all the weight.
  const offCentre = anyLane(x, y).and(TEXEL_STEPS - 1);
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
  layer: Int | null,
  axes: readonly Axis[],
  column: Int,
  row: Int,
): Footprint {
  const image = level.image(layer);
  const adjacent = (): Footprint => loadAdjacent(level, image, column, row);
  // Negative where the texel or the next one is off the level.
  const margins = [column, row].flatMap((texel, at) => {
    const { wrap, size } = axes[at];
    return wrap === 'repeat' || wrap === 'beyond' ? [texel, size.sub(2).sub(texel)] : [];
  });
  if (margins.length === 0) return adjacent();
  return choose(
    anyLane(...margins).signBits(),
    blanks(image, column, row),
    () =>
      layer && axes[0].wrap === 'beyond'
        ? loadAcrossSeams(level, layer, column, row)
        : loadWrapped(level, image, axes, column, row),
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
  return footprintOf(
    columns.flatMap((x) => rows.map((y) => gather(fixed, level.address(image, x, y)))),
  );
}

/** Few lookups come here, so the four texels share one copy of the code. */
function loadAcrossSeams(level: Level, face: Int, column: Int, row: Int): Footprint {
  const texels = blanks(face, column, row).map((blank) => new Variable(blank));
  forRange(0, texels.length, 1, (corner) => {
    const [x, y] = [column.add(int(corner.shr(1))), row.add(int(corner.and(1)))];
    const [nextFace, nextX, nextY] = acrossSeam(level, face, x, y);
    const texel = gather(fixed, level.address(level.image(nextFace), nextX, nextY));
    assign(texels, [...valuesOf(texels.slice(1)), texel]);
  });
  return footprintOf(valuesOf(texels));
}

/** From the upper and lower texels on the left, and then those on the right. */
function footprintOf(texels: readonly Int[]): Footprint {
  return [texels.slice(0, 2), texels.slice(2)].flatMap(([upper, lower]) => [
    upper.and(LOW_HALF).or(lower.shl(16)),
    upper.shrUnsigned(16).or(lower.and(~LOW_HALF)),
  ]);
}
