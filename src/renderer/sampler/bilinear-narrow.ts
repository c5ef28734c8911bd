/** The bilinear filter for texels of one or two bytes. A channel's four texels fit in a lane. */
import { fixed, type Int, join, pairs } from '../../wasm/index.ts';
import { absentChannel, BYTE_MAX, CHANNELS, type Color } from '../fragment/color.ts';
import { byteOfHalves, columnsOf, Footprint, WEIGHT_BITS, weighted } from './footprint.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import type { Axis } from './wrap.ts';

/** Gives a colour for each layer, so that the two slices of a volume share their weights. */
export function bilinearNarrow(
  level: Level,
  layers: readonly (Int | null)[],
  axes: readonly Axis[],
  positions: readonly Int[],
): Color[] {
  const { format } = level.texture.kind;
  const footprints = layers.map((layer) => new Footprint(level, layer, axes, positions));
  const [first] = footprints;
  const weights = first.addresses.parts.map((_, part) => first.weights(part));
  const loadChannels = format.channels === 1 ? loadOneChannel : loadTwoChannels;
  beforeLoadingTexels();
  return footprints.map((footprint) => {
    const parts = weights.map((ofPart, part) =>
      loadChannels(footprint, part).map((columns) => weighted(columns, ofPart).toFloat()),
    );
    return CHANNELS.map((channel) =>
      channel < format.channels
        ? join(parts.map((sums) => sums[channel])).normalized(BYTE_MAX << WEIGHT_BITS)
        : absentChannel(format, channel),
    );
  });
}

function loadOneChannel(footprint: Footprint, part: number): Int[][] {
  const [texels] = footprint.load(
    part,
    1,
    (rows) => [fixed.gatherShorts(rows.flat())],
    (corners) => [
      corners.map((texel, at) => texel.and(0xff).shl([0, 16, 8, 24][at])).reduce((a, b) => a.or(b)),
    ],
  );
  return [[0, 1].map((column) => byteOfHalves(texels, column))];
}

function loadTwoChannels(footprint: Footprint, part: number): Int[][] {
  const columns = footprint.load(
    part,
    2,
    (rows) => {
      const [upper, lower] = [0, 1].map((row) => fixed.gather(rows.map((both) => both[row])));
      return columnsOf(upper, lower);
    },
    ([a, b, c, d]) => [pairs.join(a, b.shl(16)), pairs.join(c, d.shl(16))],
  );
  return [0, 1].map((channel) => columns.map((column) => byteOfHalves(column, channel)));
}
