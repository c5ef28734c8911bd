/** The stencil and depth tests of one quad, for the rasterizer and for the pixel routine alike. */
import {
  type Float,
  fixed,
  type Int,
  int,
  load,
  type Mask,
  store,
  type Word,
} from '../../wasm/index.ts';
import type { Comparison, OutputState, StencilFace, StencilOperation } from '../commands.ts';
import { DEPTH_PLANE, DRAW, layerOffset, STENCIL_PLANE } from '../layouts.ts';

export type DepthStencilState = Pick<OutputState, 'depth' | 'stencil'>;

interface Ordered<T> {
  lt(other: T): Mask;
  eq(other: T): Mask;
}

export function compare<T extends Ordered<T>>(comparison: Comparison, a: T, b: T): Mask {
  const results: Record<Comparison, () => Mask> = {
    never: () => int(0),
    less: () => a.lt(b),
    equal: () => a.eq(b),
    'less-equal': () => b.lt(a).not(),
    greater: () => b.lt(a),
    'not-equal': () => a.eq(b).not(),
    'greater-equal': () => a.lt(b).not(),
    always: () => int(-1),
  };
  return results[comparison]();
}

const STENCIL_OPERATIONS: Record<StencilOperation, (value: Int, reference: Int) => Int> = {
  keep: (value) => value,
  zero: () => int(0),
  replace: (_, reference) => reference,
  invert: (value) => value.not(),
  'increment-clamp': (value) => value.add(1).min(0xff),
  'decrement-clamp': (value) => value.sub(1).max(0),
  'increment-wrap': (value) => value.add(1),
  'decrement-wrap': (value) => value.sub(1),
};

export function writesStencil({ stencil }: DepthStencilState): boolean {
  const changes = ({ fail, depthFail, pass }: StencilFace): boolean =>
    fail !== 'keep' || depthFail !== 'keep' || pass !== 'keep';
  return stencil !== null && (changes(stencil.front) || changes(stencil.back));
}

/** What the tests need to know of a primitive. Each value is the same in all lanes. */
export interface Facing {
  readonly front: Mask;
  readonly reference: Int;
  readonly readMask: Int;
  readonly writeMask: Int;
}

export interface DepthPlane {
  readonly origin: Float;
  readonly stepX: Float;
  readonly stepY: Float;
}

/** The one formula for depth, so that early and late tests agree to the bit. */
export function depthAt(plane: DepthPlane, x: Float, y: Float, draw: Word): Float {
  return clampDepth(unclampedDepthAt(plane, x, y), draw);
}

export function unclampedDepthAt(plane: DepthPlane, x: Float, y: Float): Float {
  return plane.origin.add(y.mul(plane.stepY)).add(x.mul(plane.stepX));
}

export function clampDepth(depth: Float, draw: Word): Float {
  return depth.clamp(fixed.float(draw, DRAW.depthMin), fixed.float(draw, DRAW.depthMax));
}

/** Tests and updates one sample of the quad at `pixels`, and gives the lanes that pass. */
export function testDepthStencil(
  state: DepthStencilState,
  pixels: Word,
  sample: number,
  covered: Mask,
  depth: Float,
  facing: Facing,
): Mask {
  const depthLayer = layerOffset(DEPTH_PLANE, sample);
  const stored = load.floats(pixels, depthLayer);
  const nearer = state.depth ? compare(state.depth.compare, depth, stored) : int(-1);
  const passed = testStencil(state, pixels, sample, covered, nearer, facing).and(nearer);
  if (state.depth?.write) store.vector(pixels, depthLayer, depth.where(passed, stored));
  return passed;
}

function testStencil(
  state: DepthStencilState,
  pixels: Word,
  sample: number,
  covered: Mask,
  nearer: Mask,
  { front, reference, readMask, writeMask }: Facing,
): Mask {
  if (!state.stencil) return covered;
  const layer = layerOffset(STENCIL_PLANE, sample);
  const stored = load.ints(pixels, layer);
  const run = (face: StencilFace): Int[] => {
    const apply = (operation: StencilOperation): Int =>
      STENCIL_OPERATIONS[operation](stored, reference);
    const passes = compare(face.compare, reference.and(readMask), stored.and(readMask));
    return [
      passes,
      apply(face.pass).where(nearer, apply(face.depthFail)).where(passes, apply(face.fail)),
    ];
  };
  const back = run(state.stencil.back);
  const [passes, updated] = run(state.stencil.front).map((value, at) =>
    value.where(front, back[at]),
  );
  if (writesStencil(state))
    store.vector(pixels, layer, updated.where(covered.and(writeMask), stored));
  return covered.and(passes);
}
