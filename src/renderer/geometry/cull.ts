/** Drops, four at a time, primitives that face away or cover no sample, and bounds the rest. */
import {
  type Call,
  EACH_LANE,
  type Float,
  fixed,
  forRange,
  type Int,
  int,
  LANES,
  load,
  type Mask,
  type ModuleBuilder,
  maths,
  returnIf,
  shuffle,
  store,
  transpose,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { RENDERER_LIMITS } from '../commands.ts';
import {
  DRAW,
  GLOBAL,
  PRIMITIVE,
  SCRATCH,
  SUBPIXEL_SHIFT,
  SUBPIXELS,
  samplePositions,
  VERTEX,
} from '../layouts.ts';

/** Four primitives: their least and greatest subpixels in x and y, and their `PRIMITIVE.size`. */
interface Shapes {
  readonly low: readonly Int[];
  readonly high: readonly Int[];
  readonly size: Float;
  readonly visible: Mask;
}

const SAMPLE_REACH = Math.max(...samplePositions(4).flat());

export function defineCullTriangles(module: ModuleBuilder): Call {
  return module.define('cullTriangles', (scratch, draw) =>
    keepVisible(scratch, draw, (group) => {
      const corners = [0, 1, 2].map((corner) => positionsOf(verticesOf(group, corner)));
      const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
      const size = doubleArea(xs, ys);
      const back = size.mul(fixed.float(draw, DRAW.frontSign)).lt(0);
      const culled = fixed.int(draw, DRAW.cullBack).where(back, fixed.int(draw, DRAW.cullFront));
      return {
        low: [xs, ys].map(([a, b, c]) => a.min(b).min(c)),
        high: [xs, ys].map(([a, b, c]) => a.max(b).max(c)),
        size,
        visible: size.ne(0).andNot(culled),
      };
    }),
  );
}

export function defineCullPoints(module: ModuleBuilder): Call {
  return module.define('cullPoints', (scratch, draw) =>
    keepVisible(scratch, draw, (group) => {
      const vertices = verticesOf(group, 0);
      const centre = positionsOf(vertices);
      const side = fixed
        .gather(vertices, VERTEX.bytes)
        .asFloat()
        .clamp(1, RENDERER_LIMITS.pointSize);
      const radius = maths.nearestInt(side.mul(SUBPIXELS / 2));
      return {
        low: centre.map((axis) => axis.sub(radius)),
        high: centre.map((axis) => axis.add(radius).sub(1)),
        size: radius.toFloat(),
        visible: int(-1),
      };
    }),
  );
}

function verticesOf(group: Word, corner: number): Word[] {
  return EACH_LANE.map((n) => fixed.word(group, n * VECTOR_BYTES + corner * WORD_BYTES));
}

function positionsOf([a, b, c, d]: readonly Word[]): Int[] {
  const [first, second] = [fixed.halves(a, VERTEX.x, b), fixed.halves(c, VERTEX.x, d)];
  return [0, 1].map((axis) =>
    maths.nearestInt(shuffle(first, second, [axis, axis + 2, axis + 4, axis + 6]).asFloat()),
  );
}

/** Floats are close for a large area, and wrapping integers exact for a small one. */
export function doubleArea([x0, x1, x2]: readonly Int[], [y0, y1, y2]: readonly Int[]): Float {
  const [a, b, c, d] = [x1.sub(x0), y2.sub(y0), x2.sub(x0), y1.sub(y0)];
  const rough = a.toFloat().mul(b.toFloat()).sub(c.toFloat().mul(d.toFloat()));
  return a
    .mul(b)
    .sub(c.mul(d))
    .toFloat()
    .where(rough.abs().lt(1 << 30), rough);
}

function keepVisible(scratch: Word, draw: Word, describe: (group: Word) => Shapes): void {
  returnIf(load.word(scratch, SCRATCH.outOfRoom));
  const end = fixed.word(scratch, SCRATCH.assembledEnd);
  const out = new Variable(scratch.add(SCRATCH.primitives));
  const reach = int(SAMPLE_REACH).and(fixed.int(GLOBAL.samples).gt(1));
  const clip = (index: number): Int => fixed.int(draw, DRAW.clip + index * WORD_BYTES);

  forRange(scratch.add(SCRATCH.assembled), end, LANES * VECTOR_BYTES, (group) => {
    const { low, high, size, visible } = describe(group);
    const [left, top] = low.map((least, axis) =>
      least
        .sub(reach)
        .add(SUBPIXELS / 2 - 1)
        .shr(SUBPIXEL_SHIFT)
        .max(clip(axis)),
    );
    const [right, bottom] = high.map((most, axis) =>
      most
        .add(reach)
        .add(SUBPIXELS / 2)
        .shr(SUBPIXEL_SHIFT)
        .min(clip(axis + 2)),
    );
    const kept = visible.and(left.lt(right)).and(top.lt(bottom)).signBits();
    const fields = [left.or(top.shl(16)), right.or(bottom.shl(16)), size.bits(), int(0)];
    for (const [n, record] of transpose(fields).entries()) {
      const source = group.add(n * VECTOR_BYTES);
      const to = out.value;
      store.vector(to, PRIMITIVE.vertices, fixed.ints(source));
      store.vector(to, PRIMITIVE.start, record);
      out.value = to.add(kept.shr(n).and(source.below(end)).mul(PRIMITIVE.bytes));
    }
  });
  store.word(scratch, SCRATCH.primitivesEnd, out.value);
}
