/**
 * The bilinear filter for half floats, which are dear to widen. It gives what `bilinear-floats.ts`
 * would for the same values, but has a quick way for texels that are finite and not subnormal.
 */
import {
  anyUnusualHalf,
  assign,
  block,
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
  when,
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
  const color = variablesFor(format, parts);
  block((done) => {
    if (mipFilter === 'none') {
      when(footprint.offCentre.not(), () => {
        // As when it is mixed with itself, an infinity gives NaN, and zero has no sign.
        const texel = loadTexels(fixed, format, footprint.addresses);
        assign(
          color,
          texel.map((value) => value.add(value.sub(value))),
        );
        jump(done);
      });
    }
    block((unusual) => {
      if (footprint.wraps) jump(unusual, footprint.wraps);
      const colors = Array.from({ length: parts }, (_, part) =>
        mixUsual(format, footprint, part, positions, unusual),
      );
      assign(
        color,
        color.map((_, channel) => join(colors.map((ofPart) => ofPart[channel]))),
      );
      jump(done);
    });
    assign(color, mixAny(level, level.image(layer), axes, positions, parts));
  });
  return CHANNELS.map((channel) => color[channel]?.value ?? absentChannel(format, channel));
}

function variablesFor({ channels }: Format, parts: number): Variable<Float>[] {
  return CHANNELS.slice(0, channels).map(() => new Variable(float(0).widen(parts)));
}

function mix({ channels }: Format, from: Color, to: Color, position: Int): Color {
  return from.slice(0, channels).map((value, at) => maths.mix(value, to[at], weightOf(position)));
}

/** Neighbours in a row come in one load. It leaves for `unusual` if the quick way would be wrong. */
function mixUsual(
  format: Format,
  footprint: Footprint,
  part: number,
  positions: readonly Int[],
  unusual: Label,
): Color {
  const [x, y] = positions.map((position) => position.part(part));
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
  image: Int,
  axes: readonly Axis[],
  [x, y]: readonly Int[],
  parts: number,
): Color {
  const { format } = level.texture.kind;
  const [columns, [top, bottom]] = [x, y].map((position, at) => texelPair(position, axes[at]));
  const row = new Variable(top.widen(parts));
  const [upper, lower] = [0, 1].map(() => variablesFor(format, parts));
  forRange(0, 2, 1, () => {
    const [left, right] = columns.map((column) =>
      loadTexels(fixed, format, level.address(image, column, row.value)),
    );
    assign(upper, valuesOf(lower));
    assign(lower, mix(format, left, right, x));
    row.value = bottom;
  });
  return mix(format, valuesOf(upper), valuesOf(lower), y);
}
