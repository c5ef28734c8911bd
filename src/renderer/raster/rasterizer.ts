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
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { boundsOf } from '../geometry/bin.ts';
import {
  DRAW,
  GLOBAL,
  PRIMITIVE,
  QUAD,
  QUADS_PER_CALL,
  SCRATCH,
  SEGMENT,
  SETUP,
  SETUP_BYTES_PER_CALL,
  SETUP_VARYING_BYTES,
  SUBPIXEL_SHIFT,
  SUBPIXELS,
  samplePositions,
  TILE_ROW_BYTES,
  TILE_SIZE,
} from '../layouts.ts';
import { countSamples, endCount, startCount } from '../tile/count.ts';
import { type DepthStencilState, depthAt, testDepthStencil } from './depth-stencil.ts';
import { classify, EDGES, type Edges, findSpans, setUpEdges, spanOf } from './edges.ts';
import { type Setup, type SetupOptions, setUpPoint, setUpTriangle } from './setup.ts';

export interface RasterVariant extends SetupOptions {
  readonly points: boolean;
  readonly samples: number;
  readonly tests: DepthStencilState;
  /** Depth is taken as the next float past its true value: see `tile/occlusion.ts`. */
  readonly occluder: boolean;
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
    const draw = fixed.word(segment, SEGMENT.command);
    const [quads, setups] = [scratch.add(SCRATCH.quads), scratch.add(SCRATCH.setups)];
    const listEnd = new Variable(quads);
    const nextSetup = new Variable(setups);
    const smoothBytes = fixed.word(draw, DRAW.smoothBytes);
    const setupBytes = smoothBytes.mul(SETUP_VARYING_BYTES / VECTOR_BYTES).add(SETUP.bytes);
    const shadeIfPast = (count: number): void => {
      if (!variant.shades) return;
      when(quads.add(count * QUAD.bytes).below(listEnd.value), () => {
        call(fixed.word(draw, DRAW.pixelSlot), scratch, draw, listEnd.value);
        listEnd.value = quads;
      });
    };

    if (variant.counts) startCount(scratch);
    const [first, end] = [SEGMENT.start, SEGMENT.end].map((field) => fixed.word(segment, field));
    forRange(first, end, WORD_BYTES, (entry) => {
      const record = nextSetup.value;
      const place = { scratch, draw, tileLeft, tileTop, listEnd };
      new Walk(variant, place, fixed.word(entry), record, () => shadeIfPast(QUADS_PER_CALL)).run();
      nextSetup.value = record.add(setupBytes);
      when(setups.add(SETUP_BYTES_PER_CALL).below(nextSetup.value), () => {
        shadeIfPast(0);
        nextSetup.value = setups;
      });
    });
    shadeIfPast(0);
    if (variant.counts) endCount(scratch, segment);
  });
}

interface Place {
  readonly scratch: Word;
  readonly draw: Word;
  readonly tileLeft: Word;
  readonly tileTop: Word;
  readonly listEnd: Variable<Word>;
}

/**
 * Which quads of a row are visited: all within the bounds, or only the span between the edges.
 * `whole` is as `bounds`, where every pixel of every quad is known to be covered.
 */
type Extent = 'bounds' | 'spans' | 'whole';

/** One primitive's walk over the quads that its bounds and the tile share. */
class Walk {
  private readonly bounds: Word[];
  /** The first pixel of the first quad, and the pixels from there to the end of the bounds. */
  private readonly column: Word;
  private readonly row: Word;
  private readonly width: Word;
  private readonly height: Word;

  constructor(
    private readonly variant: RasterVariant,
    private readonly place: Place,
    private readonly primitive: Word,
    private readonly record: Word,
    private readonly afterRow: () => void,
  ) {
    const [left, top, right, bottom] = boundsOf(primitive);
    const { tileLeft, tileTop } = place;
    this.bounds = [
      left.max(tileLeft),
      top.max(tileTop),
      right.min(tileLeft.add(TILE_SIZE)),
      bottom.min(tileTop.add(TILE_SIZE)),
    ];
    this.column = this.bounds[0].and(-2);
    this.row = this.bounds[1].and(-2);
    this.width = this.bounds[2].sub(this.column);
    this.height = this.bounds[3].sub(this.row);
  }

  run(): void {
    const { variant, primitive, record, width, height } = this;
    const { draw } = this.place;
    if (variant.points) {
      this.rows(setUpPoint(draw, primitive, record), null, 'bounds');
      return;
    }
    const edges = setUpEdges(primitive, this.column, this.row, variant.samples);
    const setup = setUpTriangle(draw, primitive, record, variant);
    block((done) => {
      when(width.ge(WIDE), () => {
        const { outside, inside } = classify(edges, width, height);
        jump(done, outside);
        const splitsQuads = this.bounds.reduce((a, b) => a.or(b)).and(1);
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
    const { scratch, tileLeft, tileTop } = this.place;
    const centre = (pixel: Word, origin: Float): Float =>
      int(pixel.shl(SUBPIXEL_SHIFT).add(SUBPIXELS / 2))
        .toFloat()
        .sub(origin);
    const [left, top, right, bottom] = this.bounds.map((bound, at) =>
      centre(bound, at % 2 ? setup.originY : setup.originX),
    );
    const firstX = centre(this.column, setup.originX).add(floats(0, SUBPIXELS, 0, SUBPIXELS));
    const y = new Variable(centre(this.row, setup.originY).add(floats(0, 0, SUBPIXELS, SUBPIXELS)));
    const steps = edges
      ? EDGES.map((edge) => [edges.stepX, edges.stepY].map((step) => broadcast(step, edge)))
      : [];
    const rowValues = steps.map(([stepX, stepY], edge) => {
      const first = broadcast(edges?.values[0] ?? stepX, edge);
      return new Variable(
        first.add(stepX.and(ints(0, -1, 0, -1))).add(stepY.and(ints(0, 0, -1, -1))),
      );
    });
    const firstQuad = scratch
      .add(this.row.sub(tileTop).mul(TILE_ROW_BYTES / 2))
      .add(this.column.sub(tileLeft).mul(VECTOR_BYTES / 2));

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
        this.emit(setup, covered, quadX, rowY, pixels);
        for (const [edge, value] of values.entries())
          value.value = current[edge].add(steps[edge][0].shl(1));
        x.value = quadX.add(2 * SUBPIXELS);
        quad.value = pixels.add(VECTOR_BYTES);
        jump(again, quad.value.below(rowEnd));
      });
      this.afterRow();
    };

    if (edges && bySpans) findSpans(scratch, edges, this.width, this.height);
    forRange(0, this.height, 2, (row) => {
      if (bySpans) {
        const [start, end] = spanOf(scratch, row);
        when(start.lt(end), () => walkRow(row, start, end));
      } else {
        walkRow(row, word(0), this.width);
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

  private emit(setup: Setup, covered: readonly Mask[], x: Float, y: Float, pixels: Word): void {
    const { samples, tests, shades, occluder, counts, centroids } = this.variant;
    const { scratch, draw, listEnd } = this.place;
    const passed = samplePositions(samples).map(([dx, dy], sample) => {
      const allowed =
        samples === 1 ? int(-1) : coverageOf(fixed.int(draw, DRAW.sampleMask), sample);
      const exact = depthAt(setup.depth, x.add(dx), y.add(dy), draw);
      const depth = occluder ? exact.abs().bits().add(1).asFloat() : exact;
      return testDepthStencil(
        tests,
        pixels,
        sample,
        covered[sample].and(allowed),
        depth,
        setup.facing,
      );
    });
    if (counts === 'early') countSamples(scratch, passed);
    if (!shades) return;
    const coverage =
      samples === 1
        ? passed[0]
        : passed.reduce((bits, mask, at) => bits.or(mask.and(1 << at)), int(0));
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

/** The lanes whose coverage bits include a sample. */
export function coverageOf(bits: Int, sample: number): Mask {
  return bits.shl(31 - sample).shr(31);
}
