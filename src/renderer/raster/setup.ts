/** Works out how depth and varyings change across a primitive, and writes its `SETUP` record. */
import {
  broadcast,
  type Float,
  fixed,
  float,
  floats,
  forRange,
  type Int,
  int,
  ints,
  type Mask,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { DRAW, PRIMITIVE, SETUP, SUBPIXELS, VERTEX } from '../layouts.ts';
import type { DepthPlane, Facing } from './depth-stencil.ts';

export interface Setup {
  /** In subpixels, in every lane. */
  readonly originX: Float;
  readonly originY: Float;
  readonly depth: DepthPlane;
  readonly facing: Facing;
}

export interface SetupOptions {
  readonly perspective: boolean;
  readonly depthBias: boolean;
  /** False if there is nothing for a pixel routine to do. */
  readonly shades: boolean;
}

const Z = VERTEX.z / WORD_BYTES;
const INVERSE_W = VERTEX.inverseW / WORD_BYTES;
const EXPONENT_BITS = 0x7f80_0000;

export function cornersOf(primitive: Word): Word[] {
  return [0, 1, 2].map((corner) => fixed.word(primitive, PRIMITIVE.vertices + corner * WORD_BYTES));
}

function step(first: Float, second: Float, weights: readonly Float[]): Float {
  return first.mul(weights[0]).add(second.mul(weights[1]));
}

/** How the weights of corners 1 and 2, and the fields of a `VERTEX`, change with x and with y. */
export function slopesOf(
  [p0, p1, p2]: readonly Float[],
  area: Float,
): { weights: Float[][]; steps: Float[] } {
  const [side1, side2] = [p1.sub(p0), p2.sub(p0)];
  const [across1, across2] = [side1.div(area), side2.div(area)];
  const weights = [
    [broadcast(across2, 1), broadcast(across1, 1).neg()],
    [broadcast(across2, 0).neg(), broadcast(across1, 0)],
  ];
  return { weights, steps: weights.map((pair) => step(side1, side2, pair)) };
}

/** What to add to the `VERTEX` of each of a triangle's corners. */
export function depthBiasOf(
  draw: Word,
  [p0, p1, p2]: readonly Float[],
  stepX: Float,
  stepY: Float,
): Float {
  const slope = stepX.abs().max(stepY.abs()).mul(SUBPIXELS);
  const magnitude = p0.abs().max(p1.abs()).max(p2.abs()).bits().and(EXPONENT_BITS).asFloat();
  const field = (offset: number): Float => fixed.float(draw, offset);
  return slope
    .mul(field(DRAW.biasSlope))
    .add(magnitude.mul(field(DRAW.biasRelative)))
    .add(field(DRAW.biasConstant))
    .clamp(field(DRAW.biasMin), field(DRAW.biasMax))
    .where(ints(0, 0, -1, 0), 0);
}

export function setUpTriangle(
  draw: Word,
  primitive: Word,
  record: Word,
  { perspective, depthBias, shades }: SetupOptions,
): Setup {
  const corners = cornersOf(primitive);
  const [p0, p1, p2] = corners.map((corner) => fixed.floats(corner));
  const area = fixed.float(primitive, PRIMITIVE.size);
  const slopes = slopesOf([p0, p1, p2], area);
  const [stepX, stepY] = slopes.steps;

  // With each weight over its corner's w, a varying is origin + (x * stepX + y * stepY) * w.
  const overW = (weights: readonly Float[]): readonly Float[] =>
    perspective ? [p1, p2].map((p, at) => weights[at].mul(broadcast(p, INVERSE_W))) : weights;
  const varyingWeights = slopes.weights.map(overW);
  forRange(0, shades ? fixed.word(draw, DRAW.smoothBytes) : 0, VECTOR_BYTES, (offset) => {
    const [a, b, c] = corners.map((corner) => fixed.floats(corner.add(offset), VERTEX.bytes));
    const fields = [a, ...varyingWeights.map((weights) => step(b.sub(a), c.sub(a), weights))];
    for (const [at, field] of fields.entries()) {
      store.vector(record.add(offset.mul(fields.length)), SETUP.bytes + at * VECTOR_BYTES, field);
    }
  });

  const front = area.mul(fixed.float(draw, DRAW.frontSign)).ge(0);
  const origin = depthBias ? p0.add(depthBiasOf(draw, [p0, p1, p2], stepX, stepY)) : p0;
  return finish(draw, primitive, record, [origin, stepX, stepY], front);
}

/** A point is flat, so the x and y of its steps are free to hold those of `pointCoord`. */
export function setUpPoint(draw: Word, primitive: Word, record: Word): Setup {
  const origin = fixed.floats(cornersOf(primitive)[0]);
  const perSubpixel = float(0.5).div(fixed.float(primitive, PRIMITIVE.size));
  const stepX = perSubpixel.mul(floats(1, 0, 0, 0));
  const stepY = perSubpixel.mul(fixed.float(draw, DRAW.pointSign)).mul(floats(0, 1, 0, 0));
  return finish(draw, primitive, record, [origin, stepX, stepY], int(-1));
}

function finish(
  draw: Word,
  primitive: Word,
  record: Word,
  [origin, stepX, stepY]: readonly Float[],
  front: Mask,
): Setup {
  const stencil: Int = fixed
    .ints(draw, DRAW.stencilFront)
    .where(front, fixed.ints(draw, DRAW.stencilBack));
  store.vector(record, SETUP.origin, origin);
  store.vector(record, SETUP.stepX, stepX);
  store.vector(record, SETUP.stepY, stepY);
  store.vector(record, SETUP.stencil, stencil);
  store.word(record, SETUP.provoking, fixed.word(primitive, PRIMITIVE.provoking));
  store.lane(record, SETUP.front, front);
  const [reference, readMask, writeMask] = [0, 1, 2].map((at) => broadcast(stencil, at));
  return {
    originX: broadcast(origin, 0),
    originY: broadcast(origin, 1),
    depth: { origin: broadcast(origin, Z), stepX: broadcast(stepX, Z), stepY: broadcast(stepY, Z) },
    facing: { front, reference, readMask, writeMask },
  };
}
