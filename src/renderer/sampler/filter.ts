/** Filtering within one level. */
import type { Lookup } from '../../shader/ir/types.ts';
import {
  choose,
  type Float,
  float,
  type Int,
  int,
  type Mask,
  maths,
  WORD_BYTES,
} from '../../wasm/index.ts';
import { ALPHA, CHANNELS, type Color } from '../fragment/color.ts';
import { TEXTURE } from '../layouts.ts';
import { compare } from '../raster/depth-stencil.ts';
import { bilinearBytes } from './bilinear-bytes.ts';
import { bilinearFloats } from './bilinear-floats.ts';
import { bilinearHalves } from './bilinear-halves.ts';
import { bilinearNarrow } from './bilinear-narrow.ts';
import { bilinearShadow, type ShadowTest } from './bilinear-shadow.ts';
import { acrossSeam } from './cube.ts';
import type { Level } from './texture.ts';
import {
  type Axis,
  depthAxis,
  filterPosition,
  nearestTexel,
  neighbours,
  planeAxes,
  texelOffset,
  texelPair,
  weightOf,
} from './wrap.ts';

/** A lookup once a cube's face is chosen. */
export interface Site {
  readonly dimension: Lookup['dimension'];
  /** Two, or three in a 3D texture. */
  readonly coordinates: readonly Float[];
  readonly layer: Int | null;
  readonly reference: Float | null;
  readonly offset: readonly number[];
}

function mixColors(from: Color, to: Color, amount: Float): Color {
  return from.map((channel, at) =>
    channel.constant === null ? maths.mix(channel, to[at], amount) : channel,
  );
}

function axesOf(level: Level, site: Site): { axes: Axis[]; coordinates: Float[] } {
  const { wrapU, wrapV, wrapW, seamless } = level.texture.kind;
  const crossesSeams = site.dimension.startsWith('cube') && seamless;
  const axes = crossesSeams ? planeAxes(level, 'beyond', 'beyond') : planeAxes(level, wrapU, wrapV);
  if (site.dimension === '3d') axes.push(depthAxis(level, wrapW));
  const coordinates = axes.map((axis, at) =>
    site.coordinates[at].add(texelOffset(site.offset[at] ?? 0, axis)),
  );
  return { axes, coordinates };
}

/** `snapped` lanes take the nearest texel, and the others a linear mix. */
export function filterLevel(level: Level, site: Site, snapped: Mask): Color {
  const { axes, coordinates } = axesOf(level, site);
  if (snapped.constantBits === -1) {
    const closed = axes.map(
      (axis): Axis => (axis.wrap === 'beyond' ? { ...axis, wrap: 'clamp' } : axis),
    );
    const [x, y, z] = closed.map((axis, at) => nearestTexel(coordinates[at], axis));
    return tap(level, site, closed, x, y, z ?? site.layer);
  }
  const positions = axes.map((axis, at) => filterPosition(coordinates[at], axis, snapped));
  const layers = axes.length === 2 ? [site.layer] : texelPair(positions[2], axes[2]);
  const { format, hasBorder } = level.texture.kind;
  const [near, far] =
    !hasBorder && format.layout === 'bytes' && format.channels <= 2
      ? bilinearNarrow(level, layers, axes, positions)
      : layers.map((layer) => bilinear(level, site, axes, positions, layer));
  return far ? mixColors(near, far, weightOf(positions[2])) : near;
}

function bilinear(
  level: Level,
  site: Site,
  axes: readonly Axis[],
  positions: readonly Int[],
  layer: Int | null,
): Color {
  const { format, hasBorder } = level.texture.kind;
  if (!hasBorder && format.layout === 'bytes' && !format.srgb) {
    return bilinearBytes(level, layer, axes, positions);
  }
  const staysOnLevel = !hasBorder && axes[0].wrap !== 'beyond';
  if (staysOnLevel && format.layout === 'floats' && !site.reference) {
    if (format.half) return bilinearHalves(level, layer, axes, positions);
    return bilinearFloats(level, level.image(layer), axes, positions);
  }
  const test = testOf(level, site);
  const repeats = axes.some(({ wrap }) => wrap === 'repeat');
  if (test && staysOnLevel && !repeats && format.layout === 'depth') {
    return passedColor(bilinearShadow(level, level.image(layer), positions, test));
  }
  const [columns, rows] = [0, 1].map((at) => texelPair(positions[at], axes[at]));
  const [upper, lower] = rows.map((y) => {
    const [left, right] = columns.map((x) => tap(level, site, axes, x, y, layer));
    return mixColors(left, right, weightOf(positions[0]));
  });
  return mixColors(upper, lower, weightOf(positions[1]));
}

/** One channel of the four texels of a linear filter, in the order that shading languages give. */
export function gatherLevel(level: Level, site: Site, channel: number): Color {
  const { axes, coordinates } = axesOf(level, site);
  const [[left, right], [upper, lower]] = axes.map((axis, at) => neighbours(coordinates[at], axis));
  const corners = [
    [left, lower],
    [right, lower],
    [right, upper],
    [left, upper],
  ];
  return corners.map(([x, y]) => tap(level, site, axes, x, y, site.layer)[channel]);
}

/** One texel, which an axis with a border or a seam may have put just off the level. */
function tap(
  level: Level,
  site: Site,
  axes: readonly Axis[],
  x: Int,
  y: Int,
  layer: Int | null,
): Color {
  const { texture } = level;
  const texels = layer ? [x, y, layer] : [x, y];
  const outside = axes
    .map(({ wrap, size }, at) =>
      wrap === 'border' || wrap === 'beyond' ? texels[at].below(size).not() : int(0),
    )
    .reduce((a, b) => a.or(b));

  let color: Color;
  if (outside.constantBits === 0) {
    color = level.texel(level.image(layer), x, y);
  } else if (axes[0].wrap === 'beyond' && layer) {
    const parts = Math.max(...texels.map((texel) => texel.parts.length));
    const own = [layer, x, y].map((value) => value.widen(parts));
    const [face, column, row] = choose(
      outside.any(),
      own,
      () => acrossSeam(level, layer, x, y),
      () => own,
    );
    color = level.texel(level.image(face), column, row);
  } else {
    const [column, row] = [x, y].map((texel, at) => texel.minUnsigned(axes[at].size.sub(1)));
    color = level
      .texel(level.image(layer), column, row)
      .map((channel, at) =>
        texture.float(TEXTURE.border + at * WORD_BYTES).where(outside, channel),
      );
  }

  const test = testOf(level, site);
  if (!test) return color;
  return passedColor(float(1).where(compare(test.comparison, test.reference, color[0]), 0));
}

function testOf({ texture }: Level, { reference }: Site): ShadowTest | null {
  const { compare: comparison, format } = texture.kind;
  if (!reference || !comparison) return null;
  return { comparison, reference: format.unormBits ? reference.clamp(0, 1) : reference };
}

function passedColor(share: Float): Color {
  return CHANNELS.map((at) => (at === 0 ? share : float(Number(at === ALPHA))));
}
