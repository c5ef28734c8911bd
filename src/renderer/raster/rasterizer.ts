/**
 * Generates the routine that walks a segment's primitives over one tile. It runs the tests that can
 * come before shading, and lists the quads that pass for the pixel routine. The list mixes quads of
 * different primitives, so even the smallest triangles fill the routine's vectors.
 */
import {
  block,
  broadcast,
  type Float,
  fenceWithConstants,
  fixed,
  floats,
  forRange,
  type Int,
  int,
  ints,
  jump,
  LANES,
  load,
  loop,
  type Mask,
  type ModuleBuilder,
  store,
  Variable,
  VECTOR_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import {
  DRAW,
  GLOBAL,
  PRIMITIVE,
  QUAD,
  QUADS_PER_CALL,
  SUBPIXELS,
  samplePositions,
  TILE_ROW_BYTES,
} from '../layouts.ts';
import { countSamples, endCount, startCount } from '../tile/count.ts';
import { classify, EDGES, type Edges, findSpans, setUpEdges, spanOf } from './edges.ts';
import { type Setup, type SetupOptions, setUpPoint, setUpTriangle } from './setup.ts';
import { Area, coverageFrom, type EarlyTests, type Quad, ShadingList, testQuad } from './walk.ts';

export interface RasterVariant extends SetupOptions, EarlyTests {
  readonly points: boolean;
  /** Whether samples are counted here, in the pixel routine, or not at all. */
  readonly counts: 'early' | 'late' | null;
  /** Whether the pixel routine needs `QUAD.inside`. */
  readonly centroids: boolean;
}

/** From this width on, finding where each row starts and ends costs less than testing all of it. */
const WIDE = 12;

export function defineRasterizer(module: ModuleBuilder, variant: RasterVariant): void {
  const call = module.importFunction('call', 4);
  module.define('main', (scratch, segment, tileLeft, tileTop) => {
    fenceWithConstants(load.word(GLOBAL.zeros));
    const list = new ShadingList(call, scratch, segment, variant.shades ? DRAW.pixelSlot : null);
    if (variant.counts) startCount(scratch);
    list.forEachEntry((entry, record) => {
      const primitive = fixed.word(entry);
      new Walk(variant, list, new Area(primitive, tileLeft, tileTop), primitive, record).run();
    });
    list.shadeIfPast(0);
    if (variant.counts) endCount(scratch, segment);
  });
}

/**
 * Which quads of a row are visited: all within the bounds, or only the span between the edges.
 * `whole` is as `bounds`, where every pixel of every quad is known to be covered.
 */
type Extent = 'bounds' | 'spans' | 'whole';

/** One primitive's walk over its area. */
class Walk {
  constructor(
    private readonly variant: RasterVariant,
    private readonly list: ShadingList,
    private readonly area: Area,
    private readonly primitive: Word,
    private readonly record: Word,
  ) {}

  run(): void {
    const { variant, primitive, record } = this;
    const { bounds, column, row, width, height } = this.area;
    const { draw } = this.list;
    if (variant.points) {
      this.rows(setUpPoint(draw, primitive, record), null, 'bounds');
      return;
    }
    const edges = setUpEdges(primitive, column, row, variant.samples);
    const setup = setUpTriangle(draw, primitive, record, variant);
    block((done) => {
      when(width.ge(WIDE), () => {
        const { outside, inside } = classify(edges, width, height);
        jump(done, outside);
        const splitsQuads = bounds.reduce((a, b) => a.or(b)).and(1);
        when(
          inside.and(splitsQuads.not()),
          () => this.rows(setup, null, 'whole'),
          () => this.rows(setup, edges, 'spans'),
        );
        jump(done);
      });
      this.rows(setup, edges, 'bounds');
    });
  }

  private rows(setup: Setup, edges: Edges | null, extent: Extent): void {
    const bySpans = extent === 'spans';
    const { area, list } = this;
    const { scratch } = list;
    const [left, top, right, bottom, columnCentre, rowCentre] = area.centres(setup);
    const firstX = columnCentre.add(floats(0, SUBPIXELS, 0, SUBPIXELS));
    const y = new Variable(rowCentre.add(floats(0, 0, SUBPIXELS, SUBPIXELS)));
    const steps = edges
      ? EDGES.map((edge) => [edges.stepX, edges.stepY].map((step) => broadcast(step, edge)))
      : [];
    const rowValues = steps.map(([stepX, stepY], edge) => {
      const first = broadcast(edges?.values[0] ?? stepX, edge);
      return new Variable(
        first.add(stepX.and(ints(0, -1, 0, -1))).add(stepY.and(ints(0, 0, -1, -1))),
      );
    });
    const firstQuad = area.firstQuad(scratch);

    const walkRow = (row: Word, start: Word, end: Word): void => {
      const skipped = (step: Int): Int => (bySpans ? step.mul(int(start)) : int(0));
      const rowY = y.value;
      const inRows = rowY.ge(top).and(rowY.lt(bottom));
      const rowQuads = firstQuad.add(row.mul(TILE_ROW_BYTES / 2));
      const x = new Variable(firstX.add(skipped(int(SUBPIXELS)).toFloat()));
      const values = rowValues.map(
        (value, edge) => new Variable(value.value.add(skipped(steps[edge][0]))),
      );
      const quad = new Variable(rowQuads.add(start.mul(VECTOR_BYTES / 2)));
      const rowEnd = rowQuads.add(end.mul(VECTOR_BYTES / 2));

      loop((again) => {
        const [quadX, pixels] = [x.value, quad.value];
        const current = values.map(({ value }) => value);
        const inBounds =
          extent === 'whole' ? int(-1) : inRows.and(quadX.ge(left)).and(quadX.lt(right));
        const covered = this.coverage(edges, current, quadX, rowY).map((mask) =>
          mask.and(inBounds),
        );
        this.emit(setup, { x: quadX, y: rowY, pixels, covered });
        for (const [edge, value] of values.entries())
          value.value = current[edge].add(steps[edge][0].shl(1));
        x.value = quadX.add(2 * SUBPIXELS);
        quad.value = pixels.add(VECTOR_BYTES);
        jump(again, quad.value.below(rowEnd));
      });
      list.shadeIfPast(QUADS_PER_CALL * QUAD.bytes);
    };

    if (edges && bySpans) findSpans(scratch, edges, area.width, area.height);
    forRange(0, area.height, 2, (row) => {
      if (bySpans) {
        const [start, end] = spanOf(scratch, row);
        when(start.lt(end), () => walkRow(row, start, end));
      } else {
        walkRow(row, word(0), area.width);
      }
      for (const [edge, value] of rowValues.entries())
        value.value = value.value.add(steps[edge][1].shl(1));
      y.value = y.value.add(2 * SUBPIXELS);
    });
  }

  /** For each sample, the lanes that the primitive covers. */
  private coverage(edges: Edges | null, values: readonly Int[], x: Float, y: Float): Mask[] {
    const { samples, points } = this.variant;
    return samplePositions(samples).map(([dx, dy], sample) => {
      if (edges) {
        const shift = sample === 0 ? int(0) : edges.values[sample].sub(edges.values[0]);
        const atSample = values.map((value, edge) => value.add(broadcast(shift, edge)));
        return atSample.reduce((a, b) => a.or(b)).gt(-1);
      }
      if (!points || samples === 1) return int(-1);
      const radius = fixed.float(this.primitive, PRIMITIVE.size);
      const within = (offset: Float): Mask => offset.ge(radius.neg()).and(offset.lt(radius));
      return within(x.add(dx)).and(within(y.add(dy)));
    });
  }

  private emit(setup: Setup, walked: Quad): void {
    const { x, y, pixels, covered } = walked;
    const { shades, counts, centroids } = this.variant;
    const { scratch, draw, end: listEnd } = this.list;
    const passed = testQuad(this.variant, draw, setup, walked);
    if (counts === 'early') countSamples(scratch, passed);
    if (!shades) return;
    const coverage = coverageFrom(passed);
    // It is always written, and kept only if it has coverage: there is no branch to mispredict.
    const quad = listEnd.value;
    store.vector(quad, QUAD.x, x);
    store.vector(quad, QUAD.y, y);
    store.vector(quad, QUAD.coverage, coverage);
    store.word(quad, QUAD.setup, this.record);
    store.word(quad, QUAD.pixels, pixels);
    if (centroids) {
      const inside = covered.map((mask, sample) => mask.signBits().shl(LANES * sample));
      store.word(
        quad,
        QUAD.inside,
        inside.reduce((a, b) => a.or(b)),
      );
    }
    listEnd.value = quad.add(coverage.any().mul(QUAD.bytes));
  }
}
