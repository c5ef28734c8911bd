/**
 * A triangle's three edge functions, one to a lane. They are exact, count in whole pixels, and are
 * zero or more at a sample that is inside. A sample on an edge is inside only if that is a left
 * edge, or a level one at the first row, so triangles that share an edge share no sample.
 */
import {
  broadcast,
  choose,
  fixed,
  float,
  forRange,
  type Int,
  int,
  ints,
  LANES,
  load,
  maths,
  shuffle,
  store,
  swizzle,
  WORD_BYTES,
  type Word,
  wideProductSum,
} from '../../wasm/index.ts';
import {
  PRIMITIVE,
  SCRATCH,
  SUBPIXEL_SHIFT,
  SUBPIXELS,
  samplePositions,
  VERTEX,
} from '../layouts.ts';
import { cornersOf } from './setup.ts';

export interface Edges {
  readonly stepX: Int;
  readonly stepY: Int;
  /** For each sample of the pixel that they were set up at. */
  readonly values: readonly Int[];
}

export const EDGES = [0, 1, 2];

/** With sides shorter than this, in subpixels, the products fit 32 bits. */
const SMALL_SIDE = 1 << 14;
/** No walk across a tile changes a value by this much, so larger ones can be cut to it. */
const FAR = 1 << 30;

export function setUpEdges(primitive: Word, column: Word, row: Word, samples: number): Edges {
  const [a, b, c] = cornersOf(primitive);
  const [first, second] = [fixed.halves(a, VERTEX.x, b), fixed.halves(c, VERTEX.x, a)];
  const [xs, ys] = [0, 1].map((axis) =>
    maths.nearestInt(shuffle(first, second, [axis, axis + 2, axis + 4, axis + 6]).asFloat()),
  );
  const clockwise = fixed.int(primitive, PRIMITIVE.size).shr(31);
  const inward = (step: Int): Int => step.xor(clockwise).sub(clockwise);
  const stepX = inward(ys.sub(swizzle(ys, 1, 2, 0, 1)));
  const stepY = inward(swizzle(xs, 1, 2, 0, 1).sub(xs));
  const tieBreak = stepX
    .gt(0)
    .or(stepX.eq(0).and(stepY.gt(0)))
    .not();

  const [x, y] = [column, row].map((pixel) => int(pixel.shl(SUBPIXEL_SHIFT).add(SUBPIXELS / 2)));
  const offsets = samplePositions(samples).map(([dx, dy]) => [
    x.sub(xs).add(dx),
    y.sub(ys).add(dy),
  ]);
  const isLarge = stepX.abs().or(stepY.abs()).and(-SMALL_SIDE).any();
  const values = choose(
    isLarge,
    offsets.map(() => int(0)),
    () =>
      offsets.map(([dx, dy]) =>
        wideProductSum([stepX, dx, stepY, dy, tieBreak], SUBPIXELS).clamp(-FAR, FAR),
      ),
    () =>
      offsets.map(([dx, dy]) => stepX.mul(dx).add(stepY.mul(dy)).add(tieBreak).shr(SUBPIXEL_SHIFT)),
  );
  return { stepX, stepY, values };
}

/** Whether a block of pixels, from where the edges were set up, is all outside or all inside. */
export function classify(edges: Edges, width: Word, height: Word): { outside: Word; inside: Word } {
  const [acrossX, acrossY] = [
    edges.stepX.mul(int(width.sub(1))),
    edges.stepY.mul(int(height.sub(1))),
  ];
  const most = largest(edges).add(acrossX.max(0)).add(acrossY.max(0));
  const least = edges.values
    .reduce((a, b) => a.min(b))
    .add(acrossX.min(0))
    .add(acrossY.min(0));
  return { outside: most.signBits(), inside: least.signBits().not() };
}

function largest({ values }: Edges): Int {
  return values.reduce((a, b) => a.max(b));
}

/**
 * For each pair of rows, writes to `SCRATCH.spanStarts` and `spanEnds` the columns in which it may
 * have a sample inside: from an even one to just past the last. All are counted from where the edges
 * were set up.
 */
export function findSpans(scratch: Word, edges: Edges, width: Word, height: Word): void {
  const limit = int(width).toFloat();
  const best = largest(edges).add(edges.stepY.max(0));
  forRange(0, height, 2 * LANES, (firstRow) => {
    const rows = int(firstRow).add(ints(0, 2, 4, 6));
    let [start, end] = [float(0), limit];
    for (const edge of EDGES) {
      const [value, stepX, stepY] = [best, edges.stepX, edges.stepY].map((all) =>
        broadcast(all, edge),
      );
      const crossing = value.add(stepY.mul(rows)).toFloat().div(stepX.neg().toFloat());
      start = start.max(crossing.where(stepX.gt(0), 0));
      end = end.min(crossing.add(1).where(stepX.lt(0), limit));
    }
    // Rounding to the nearest leaves half a pixel of margin for the error of the division.
    const [first, last] = [start, end].map((column) => maths.nearestInt(column.clamp(0, limit)));
    store.vector(spanEntry(scratch, firstRow), SCRATCH.spanStarts, first.and(-2));
    store.vector(spanEntry(scratch, firstRow), SCRATCH.spanEnds, last);
  });
}

/** The start and end that `findSpans` gave for the two rows from `row`. */
export function spanOf(scratch: Word, row: Word): Word[] {
  return [SCRATCH.spanStarts, SCRATCH.spanEnds].map((list) =>
    load.word(spanEntry(scratch, row), list),
  );
}

function spanEntry(scratch: Word, row: Word): Word {
  return scratch.add(row.mul(WORD_BYTES / 2));
}
