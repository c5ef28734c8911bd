/**
 * The bilinear filter for half floats, which are dear to widen. It gives what `bilinear-floats.ts`
 * would for the same values, but has a quick way for texels that are finite and not subnormal.
 */
import {
  anyUnusualHalf,
  assign,
  block,
  choose,
  type Float,
  fixed,
  float,
  forRange,
  fromUsualHalves,
  type Int,
  join,
  jump,
  type Label,
  maths,
  Variable,
  valuesOf,
} from '../../wasm/index.ts';
import { bytesPerPixel, type Format, storedChannels } from '../formats.ts';
import { absentChannel, CHANNELS, type Color } from '../fragment/color.ts';
import { loadFour } from '../pixels/stored.ts';
import { Footprint } from './footprint.ts';
import { loadTexels } from './load.ts';
import type { Level } from './texture.ts';
import { type Axis, texelPair, weightOf } from './wrap.ts';

export function bilinearHalves(
  level: Level,
  layer: Int | null,
  axes: readonly Axis[],
  positions: readonly Int[],
): Color {
  const { format, mipFilter } = level.texture.kind;
  const footprint = new Footprint(level, layer, axes, positions);
  const { length: parts } = footprint.addresses.parts;
  const mixPart = (part: number): Color => {
    const place = positions.map((position) => position.part(part));
    const color = variablesFor(format);
    block((done) => {
      block((unusual) => {
        assign(color, mixUsual(format, footprint, part, place, unusual));
        jump(done);
      });
      const ownAxes = axes.map((axis) => ({ ...axis, size: axis.size.part(part) }));
      assign(color, mixAny(level.part(part), layer?.part(part) ?? null, ownAxes, place));
    });
    return valuesOf(color);
  };
  const mixed = (): Color => {
    const colors = Array.from({ length: parts }, (_, part) => mixPart(part));
    return colors[0].map((_, channel) => join(colors.map((color) => color[channel])));
  };
  // As when it is mixed with itself, an infinity gives NaN, and zero has no sign.
  const single = (): Color =>
    loadTexels(fixed, format, footprint.addresses)
      .slice(0, format.channels)
      .map((value) => value.add(value.sub(value)));
  const blanks = CHANNELS.slice(0, format.channels).map(() => float(0).widen(parts));
  const color = mipFilter === 'none' ? choose(footprint.offCentre, blanks, mixed, single) : mixed();
  return CHANNELS.map((channel) => color[channel] ?? absentChannel(format, channel));
}

function variablesFor({ channels }: Format): Variable<Float>[] {
  return CHANNELS.slice(0, channels).map(() => new Variable(float(0)));
}

function mix({ channels }: Format, from: Color, to: Color, position: Int): Color {
  return from.slice(0, channels).map((value, at) => maths.mix(value, to[at], weightOf(position)));
}

/** Neighbours in a row come in one load. It leaves for `unusual` if that or the quick way is wrong. */
function mixUsual(
  format: Format,
  footprint: Footprint,
  part: number,
  [x, y]: readonly Int[],
  unusual: Label,
): Color {
  if (footprint.wraps) jump(unusual, footprint.wraps);
  const addresses = footprint.rowAddresses(part);
  const rows = [0, 1].map((row) =>
    loadFour(
      fixed,
      2 * bytesPerPixel(format),
      addresses.map((both) => both[row]),
    ),
  );
  jump(unusual, anyUnusualHalf(rows.flat()));
  const [upper, lower] = rows.map((words) => {
    const values = words.flatMap(fromUsualHalves);
    return mix(format, values, values.slice(storedChannels(format)), x);
  });
  // A neighbour of no weight must not give a zero its sign.
  return mix(format, upper, lower, y).map((value) => value.sub(-0));
}

/** Few lookups come here, so the two rows share one copy of the code. */
function mixAny(
  level: Level,
  layer: Int | null,
  axes: readonly Axis[],
  [x, y]: readonly Int[],
): Color {
  const { format } = level.texture.kind;
  const [columns, [top, bottom]] = [x, y].map((position, at) => texelPair(position, axes[at]));
  const row = new Variable(top);
  const [upper, lower] = [variablesFor(format), variablesFor(format)];
  forRange(0, 2, 1, () => {
    const [left, right] = columns.map((column) =>
      loadTexels(fixed, format, level.address(level.image(layer), column, row.value)),
    );
    assign(upper, valuesOf(lower));
    assign(lower, mix(format, left, right, x));
    row.value = bottom;
  });
  return mix(format, valuesOf(upper), valuesOf(lower), y);
}
