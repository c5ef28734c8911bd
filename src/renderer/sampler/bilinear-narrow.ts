/**
 * The linear filters for texels of one or two bytes, with the arithmetic of `bilinear-bytes.ts`. A
 * channel's four texels fit in a lane.
 */
import {
  assign,
  byPart,
  choose,
  fixed,
  forRange,
  gather,
  type Int,
  int,
  lane,
  lanesOf,
  pairs,
  pickBytes,
  Variable,
  valuesOf,
  type Word,
} from '../../wasm/index.ts';
import type { Format } from '../formats.ts';
import { absentChannel, BYTE_MAX, CHANNELS, type Color } from '../fragment/color.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import { acrossSeam } from './cube.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import { type Axis, repeated } from './wrap.ts';

/** The four weights add up to exactly 1, with this many bits after the point. */
const WEIGHT_BITS = 14;
const LOW_HALF = 0xffff;
const LOW_BYTES = 0x00ff_00ff;

/**
 * In each lane, the low half is from the upper row and the high half from the lower. One channel
 * has one vector, with both columns in each half. Two have a vector for each column.
 */
type Footprint = readonly Int[];

export function bilinearNarrow(
  level: Level,
  layer: Int | null,
  axes: readonly Axis[],
  [x, y]: readonly Int[],
): Color {
  const [column, row] = [x, y].map((position) => position.shr(TEXEL_SHIFT));
  const footprint = loadFootprint(level, layer, axes, column, row);
  return mixFootprint(level.texture.kind.format, footprint, x, y);
}

function mixFootprint(format: Format, footprint: Footprint, x: Int, y: Int): Color {
  const [across, down] = [x, y].map((position) => pickBytes(position, 0, null, 0, null));
  // The low half becomes 256 - down, by way of its complement.
  const rows = pairs.add(down.xor(LOW_HALF), TEXEL_STEPS + 1);
  const right = pairs.shrUnsigned(pairs.mul(rows, across), 2 * TEXEL_SHIFT - WEIGHT_BITS);
  const left = pairs.sub(rows.shl(WEIGHT_BITS - TEXEL_SHIFT), right);
  const bytes = footprint.flatMap((both) => [both.and(LOW_BYTES), pairs.shrUnsigned(both, 8)]);
  return CHANNELS.map((channel) => {
    if (channel >= format.channels) return absentChannel(format, channel);
    const sum = pairs
      .dot(bytes[channel], left)
      .add(pairs.dot(bytes[channel + format.channels], right));
    return sum.toFloat().normalized(BYTE_MAX << WEIGHT_BITS);
  });
}

function loadFootprint(
  level: Level,
  layer: Int | null,
  axes: readonly Axis[],
  column: Int,
  row: Int,
): Footprint {
  const { channels } = level.texture.kind.format;
  const image = level.image(layer);
  const adjacent = (): Footprint => loadAdjacent(level, level.address(image, column, row));
  // Negative where the texel or the next one is off the level.
  const margins = [column, row].flatMap((texel, at) => {
    const { wrap, size } = axes[at];
    return wrap === 'repeat' || wrap === 'beyond' ? [texel, size.sub(2).sub(texel)] : [];
  });
  if (margins.length === 0) return adjacent();
  const parts = Math.max(...[image, column, row].map((value) => value.parts.length));
  const blanks = CHANNELS.map(() => int(0).widen(parts));
  const apart = (): Int[] =>
    layer && axes[0].wrap === 'beyond'
      ? loadAcrossSeams(level, layer, column, row, blanks)
      : loadWrapped(level, image, axes, column, row);
  return choose(
    margins.reduce((a, b) => a.or(b)).signBits(),
    blanks.slice(0, channels),
    () => footprintOf(channels, apart()),
    adjacent,
  );
}

/** At the last column or row it also loads what comes after, which then has no weight. */
function loadAdjacent(level: Level, addresses: Int): Footprint {
  const pitch = level.int(LEVEL.pitch);
  const { length: parts } = addresses.parts;
  const rowsOf = (part: number): Word[][] =>
    lanesOf(addresses.part(part)).map((upper, at) => [
      upper,
      upper.add(lane(pitch.part(part), at)),
    ]);
  beforeLoadingTexels();
  if (level.texture.kind.format.channels === 1) {
    return [byPart(parts, (part) => fixed.gatherShorts(rowsOf(part).flat()))];
  }
  const [upper, lower] = [0, 1].map((at) =>
    byPart(parts, (part) => fixed.gather(rowsOf(part).map((rows) => rows[at]))),
  );
  return [joinLowHalves(upper, lower), upper.shrUnsigned(16).or(lower.and(~LOW_HALF))];
}

function loadWrapped(
  level: Level,
  image: Int,
  axes: readonly Axis[],
  column: Int,
  row: Int,
): Int[] {
  const [columns, rows] = [column, row].map((texel, at) => {
    const { wrap, size } = axes[at];
    return wrap === 'repeat'
      ? repeated(texel, texel.add(1), size)
      : [texel, texel.add(1).min(size.sub(1))];
  });
  return columns.flatMap((x) => rows.map((y) => gather(fixed, level.address(image, x, y))));
}

/** Few lookups come here, so the four texels share one copy of the code. */
function loadAcrossSeams(level: Level, face: Int, column: Int, row: Int, blanks: Int[]): Int[] {
  const texels = blanks.map((blank) => new Variable(blank));
  forRange(0, texels.length, 1, (corner) => {
    const [x, y] = [column.add(int(corner.shr(1))), row.add(int(corner.and(1)))];
    const [nextFace, nextX, nextY] = acrossSeam(level, face, x, y);
    const texel = gather(fixed, level.address(level.image(nextFace), nextX, nextY));
    assign(texels, [...valuesOf(texels.slice(1)), texel]);
  });
  return valuesOf(texels);
}

const joinLowHalves = (low: Int, high: Int): Int => low.and(LOW_HALF).or(high.shl(16));

/** From the upper and lower texels on the left, and then those on the right. */
function footprintOf(channels: number, texels: readonly Int[]): Footprint {
  const [left, right] = [0, 2].map((at) => joinLowHalves(texels[at], texels[at + 1]));
  return channels === 2 ? [left, right] : [left.and(LOW_BYTES).or(right.and(LOW_BYTES).shl(8))];
}
