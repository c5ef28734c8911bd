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
  pairs,
  transpose,
} from '../../wasm/index.ts';
import { absentChannel, BYTE_MAX, CHANNELS, type Color } from '../fragment/color.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import type { Level } from './texture.ts';
import { type Axis, repeated } from './wrap.ts';

/** The four weights add up to exactly this. */
const WEIGHT_SUM = 1 << 14;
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
  const column = x.shr(TEXEL_SHIFT);
  // At the last row, a clamped filter takes all of the lower texel of the two before it.
  const unclampedRow = y.shr(TEXEL_SHIFT);
  const row =
    axes[1].wrap === 'repeat' ? unclampedRow : unclampedRow.min(level.int(LEVEL.lastUpperRow));
  const footprint = loadFootprint(level, image, axes, column, row);

  const down = y.sub(row.shl(TEXEL_SHIFT));
  const perStep = WEIGHT_SUM / TEXEL_STEPS;
  const rows = down.mul((perStep << 16) - perStep).add(WEIGHT_SUM);
  const across = x.and(TEXEL_STEPS - 1).mul(0x0001_0001 << (15 - TEXEL_SHIFT));
  const right = pairs.mulFraction(rows, across);
  const left = pairs.sub(rows, right);

  const { format } = level.texture.kind;
  return CHANNELS.map((channel) => {
    if (channel >= format.channels) return absentChannel(format, channel);
    const [ofLeft, ofRight] = [0, 2].map((side) => {
      const both = footprint[side + (channel >> 1)];
      return channel % 2 ? pairs.shrUnsigned(both, 8) : both.and(LOW_BYTES);
    });
    const sum = pairs.dot(ofLeft, left).add(pairs.dot(ofRight, right));
    return sum.toFloat().mul(1 / (BYTE_MAX * WEIGHT_SUM));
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
  const inside = [column, row].flatMap((texel, at) =>
    axes[at].wrap === 'repeat' ? [texel.below(axes[at].size.sub(1))] : [],
  );
  if (inside.length === 0) return adjacent();
  const parts = Math.max(column.parts.length, row.parts.length, image.parts.length);
  return choose(
    inside
      .reduce((a, b) => a.and(b))
      .not()
      .any(),
    CHANNELS.map(() => int(0).widen(parts)),
    () => loadWrapped(level, image, axes, column, row),
    adjacent,
  );
}

/** At the last column it also loads the word after the row, which then has no weight. */
function loadAdjacent(level: Level, image: Int, column: Int, row: Int): Footprint {
  const addresses = level.address(image, column, row);
  const rowStep = level.int(LEVEL.rowStep);
  const pixels = EACH_LANE.map((at) =>
    byPart(addresses.parts.length, (part) => {
      const upper = lane(addresses.part(part), at);
      const lower = upper.add(lane(rowStep.part(part), at));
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
