/** From texture coordinates to texels. Whatever the coordinate, the texels are on the level. */
import { type Float, float, type Int, int, type Mask, maths } from '../../wasm/index.ts';
import type { Wrap } from '../commands.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import type { Level } from './texture.ts';

export interface Axis {
  /** `beyond` lets a filter reach one texel past each end, and leaves those to the caller. */
  readonly wrap: Wrap | 'beyond';
  readonly size: Int;
  /** The size in texel steps, and the centre of the last texel. */
  readonly scale: Float;
  readonly lastCentre: Float;
}

const HALF_TEXEL = TEXEL_STEPS / 2;

export function planeAxes(level: Level, wrapU: Axis['wrap'], wrapV: Axis['wrap']): Axis[] {
  const axis = (wrap: Axis['wrap'], size: number, scale: number, lastCentre: number): Axis => ({
    wrap,
    size: level.int(size),
    scale: level.float(scale),
    lastCentre: level.float(lastCentre),
  });
  return [
    axis(wrapU, LEVEL.width, LEVEL.scaleX, LEVEL.lastCentreX),
    axis(wrapV, LEVEL.height, LEVEL.scaleY, LEVEL.lastCentreY),
  ];
}

export function depthAxis(level: Level, wrap: Wrap): Axis {
  const size = level.int(LEVEL.layers);
  const scale = size.toFloat().mul(TEXEL_STEPS);
  return { wrap, size, scale, lastCentre: scale.sub(HALF_TEXEL) };
}

/** From -1 to 1: the distance from the nearest even number. */
function aroundEven(coordinate: Float): Float {
  return coordinate.sub(coordinate.mul(0.5).round().mul(2));
}

/** The mirrors become a clamp once the coordinate is folded. */
function fold(coordinate: Float, wrap: Axis['wrap']): Float {
  if (wrap === 'repeat') return maths.fract(coordinate);
  if (wrap === 'mirror') return aroundEven(coordinate).abs();
  return wrap === 'mirror-once' ? coordinate.abs() : coordinate;
}

/** The centre, in texel steps, of the texel that holds a coordinate. */
function nearestCentre(coordinate: Float, axis: Axis): Float {
  const texel = fold(coordinate, axis.wrap).mul(axis.size.toFloat()).floor();
  const centre = texel.mul(TEXEL_STEPS).add(HALF_TEXEL);
  return axis.wrap === 'border' ? centre : centre.clamp(HALF_TEXEL, axis.lastCentre);
}

/** Only with a border can it be off the level, and then by one texel. */
export function nearestTexel(coordinate: Float, axis: Axis): Int {
  const size = axis.size.toFloat();
  const texel = fold(coordinate, axis.wrap).mul(size).floor();
  return maths.nearestInt(
    axis.wrap === 'border' ? texel.clamp(-1, size) : texel.clamp(0, size.sub(1)),
  );
}

/**
 * Where a linear filter stands, in texel steps from the centre of the first texel. Lanes in
 * `snapped` stand on a centre, so that they get the nearest texel alone.
 */
export function filterPosition(coordinate: Float, axis: Axis, snapped: Mask): Int {
  const { wrap, scale, lastCentre } = axis;
  const position = nearestCentre(coordinate, axis).where(
    snapped,
    fold(coordinate, wrap).mul(scale),
  );
  const ranges: Partial<Record<Axis['wrap'], () => Float>> = {
    repeat: () => position.max(0),
    beyond: () => position.clamp(0, scale),
    border: () => position.clamp(-HALF_TEXEL, scale.add(HALF_TEXEL)),
  };
  const limited = ranges[wrap]?.() ?? position.clamp(HALF_TEXEL, lastCentre);
  return maths.nearestInt(limited, -HALF_TEXEL);
}

export function weightOf(position: Int): Float {
  return position
    .and(TEXEL_STEPS - 1)
    .toFloat()
    .mul(1 / TEXEL_STEPS);
}

/**
 * The two texels that a filter mixes. If the second has no weight it is the first again, so that an
 * infinity beside a texel does not spoil it.
 */
export function texelPair(position: Int, axis: Axis): Int[] {
  const first = position.shr(TEXEL_SHIFT);
  const second = position.add(TEXEL_STEPS - 1).shr(TEXEL_SHIFT);
  return axis.wrap === 'repeat' ? repeated(first, second, axis.size) : [first, second];
}

/** The two texels round a coordinate, whatever their weights: what a gather reads. */
export function neighbours(coordinate: Float, axis: Axis): Int[] {
  const { wrap, size, scale } = axis;
  const pairAt = (position: Int): Int[] => [0, 1].map((at) => position.shr(TEXEL_SHIFT).add(at));
  if (wrap === 'repeat' || wrap === 'border' || wrap === 'beyond') {
    const [first, second] = pairAt(filterPosition(coordinate, axis, int(0)));
    return wrap === 'repeat' ? repeated(first, second, size) : [first, second];
  }
  // They keep the order that they have before a mirror is applied.
  const signed = wrap === 'mirror' ? aroundEven(coordinate) : coordinate;
  const steps = signed
    .clamp(wrap === 'clamp' ? 0 : -1, 1)
    .mul(scale)
    .round()
    .toInt();
  return pairAt(steps.sub(HALF_TEXEL)).map((texel) => texel.xor(texel.shr(31)).min(size.sub(1)));
}

export function repeated(first: Int, second: Int, size: Int): Int[] {
  return [first.minUnsigned(size.sub(1)), second.and(second.lt(size))];
}

/** What to add to a coordinate to move it by whole texels. */
export function texelOffset(texels: number, axis: Axis): Float {
  return texels === 0 ? float(0) : float(texels).div(axis.size.toFloat());
}
