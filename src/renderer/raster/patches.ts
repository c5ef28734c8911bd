/**
 * Generates the rasterizer for upright rectangles: sprites, panels and passes over the whole target.
 * There most varyings change along one axis only, so it lists patches of 4x4 pixels, in which the
 * pixel routine does what follows from a column or a row once (`wasm/axes.ts`). It leaves a segment
 * to the usual rasterizer from the first triangle that is small, or whose varyings run otherwise.
 */
import { ACROSS, DOWN } from '../../shader/ir/separable.ts';
import {
  block,
  broadcast,
  EACH_LANE,
  fenceWithConstants,
  fixed,
  floats,
  floatToBits,
  forRange,
  type Int,
  int,
  ints,
  join,
  jump,
  LANES,
  load,
  type Mask,
  type ModuleBuilder,
  type PatchAxis,
  store,
  Variable,
  VECTOR_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { boundsOf } from '../geometry/bin.ts';
import {
  DRAW,
  GLOBAL,
  PATCH,
  PATCH_QUADS,
  PATCH_SIZE,
  PATCHES_PER_CALL,
  SCRATCH,
  SEGMENT,
  SETUP,
  SETUP_VARYING_BYTES,
  SUBPIXELS,
  TILE_ROW_BYTES,
} from '../layouts.ts';
import { classify, EDGES, type Edges, findSpans, setUpEdges, spanOf } from './edges.ts';
import { type Setup, type SetupOptions, setUpTriangle } from './setup.ts';
import { Area, coverageFrom, type EarlyTests, ShadingList, testQuad } from './walk.ts';

/** For each smooth varying, the directions in which it may change: `ACROSS`, `DOWN`, both or none. */
export type Slopes = readonly number[];

export interface PatchVariant extends SetupOptions, EarlyTests {
  readonly slopes: Slopes;
}

/** In narrower or lower triangles, too much of the patches would be outside. */
export const SMALLEST_PATCHED = 16;

const NEGATIVE_ZERO = floatToBits(-0);

export function definePatchRasterizer(module: ModuleBuilder, variant: PatchVariant): void {
  const call = module.importFunction('call', 4);
  module.define('main', (scratch, segment, tileLeft, tileTop) => {
    fenceWithConstants(load.word(GLOBAL.zeros));
    const list = new ShadingList(call, scratch, segment, DRAW.patchPixelSlot);
    const leaveFrom = (entry: Word): void =>
      store.word(scratch, SCRATCH.unpatched + SEGMENT.start, entry);
    store.vector(scratch, SCRATCH.unpatched, fixed.ints(segment));
    block((stop) => {
      list.forEachEntry((entry, record) => {
        const primitive = fixed.word(entry);
        const [left, top, right, bottom] = boundsOf(primitive);
        leaveFrom(entry);
        jump(stop, right.sub(left).min(bottom.sub(top)).lt(SMALLEST_PATCHED));
        const setup = setUpTriangle(list.draw, primitive, record, variant);
        jump(stop, misfits(variant, record).any());

        const area = new Area(primitive, tileLeft, tileTop);
        const edges = setUpEdges(primitive, area.column, area.row, variant.samples);
        const { outside, inside } = classify(edges, area.width, area.height);
        const [areaLeft, areaTop] = area.bounds;
        const splitsPatches = areaLeft.or(areaTop).and(1).or(area.width.or(area.height).and(3));
        const walk = (walked: Edges | null) => () =>
          walkPatches(variant, list, area, setup, record, walked);
        when(outside.not(), () => when(inside.and(splitsPatches.not()), walk(null), walk(edges)));
      });
      leaveFrom(fixed.word(segment, SEGMENT.end));
    });
    list.shadeIfPast(0);
  });
}

/** Some lane is set if leaving out the terms that `slopes` lacks could change a varying's bits. */
function misfits({ slopes, perspective }: PatchVariant, record: Word): Mask {
  const changes = (field: number): Mask => load.floats(record, field).ne(0);
  const inLanes = (test: (lane: number) => boolean): Mask =>
    ints(...EACH_LANE.map((lane) => -Number(test(lane))));
  const inverseW = load.floats(record, SETUP.origin);
  let found = perspective
    ? inverseW
        .ne(1)
        .or(changes(SETUP.stepX))
        .or(changes(SETUP.stepY))
        .and(ints(0, 0, 0, -1))
    : int(0);
  for (let first = 0; first < slopes.length; first += LANES) {
    const field = SETUP.bytes + (first / LANES) * SETUP_VARYING_BYTES;
    // To any other origin, a zero of either sign adds the same.
    const showsSign = load.ints(record, field).eq(NEGATIVE_ZERO);
    for (const [at, direction] of [ACROSS, DOWN].entries()) {
      const isLevel = inLanes((lane) => !(slopes[first + lane] & direction));
      found = found.or(showsSign.or(changes(field + (at + 1) * VECTOR_BYTES)).and(isLevel));
    }
  }
  return found;
}

/** Without edges, every pixel of every patch is covered. */
function walkPatches(
  variant: PatchVariant,
  list: ShadingList,
  area: Area,
  setup: Setup,
  record: Word,
  edges: Edges | null,
): void {
  const { scratch, draw } = list;
  const [left, top, right, bottom, firstX, firstY] = area.centres(setup);
  const firstQuad = area.firstQuad(scratch);
  const fourFrom = (first: Word, axis: PatchAxis): Int =>
    int(first)
      .add(ints(...EACH_LANE))
      .along(axis);

  if (edges) findSpans(scratch, edges, area.width, area.height);
  forRange(0, area.height, PATCH_SIZE, (row) => {
    const rows = fourFrom(row, 'rows');
    const y = firstY.add(rows.toFloat().mul(SUBPIXELS));
    const inRows = y.ge(top).and(y.lt(bottom));
    const atRows = edges?.values.map((values) =>
      EDGES.map((edge) => broadcast(values, edge).add(broadcast(edges.stepY, edge).mul(rows))),
    );
    const [start, end] = edges ? spanOfPatches(scratch, row) : [word(0), area.width];
    const rowQuads = firstQuad.add(row.mul(TILE_ROW_BYTES / 2));
    const nextX = new Variable(
      firstX.add(
        int(start)
          .toFloat()
          .add(floats(...EACH_LANE))
          .mul(SUBPIXELS),
      ),
    );

    forRange(start, end, PATCH_SIZE, (column) => {
      const x = nextX.value.along('columns');
      nextX.value = nextX.value.add(PATCH_SIZE * SUBPIXELS);
      const coveredBy = ({ stepX }: Edges, atRow: readonly Int[]): Mask =>
        atRow
          .map((value, edge) => value.add(broadcast(stepX, edge).mul(fourFrom(column, 'columns'))))
          .reduce((a, b) => a.or(b))
          .gt(-1)
          .and(inRows.and(x.ge(left).and(x.lt(right))));
      const covered = Array.from({ length: variant.samples }, (_, sample) =>
        edges && atRows ? coveredBy(edges, atRows[sample]) : int(-1),
      );
      const pixels = rowQuads.add(column.mul(VECTOR_BYTES / 2));
      const coverage = join(
        PATCH_QUADS.map((offset, part) =>
          coverageFrom(
            testQuad(variant, draw, setup, {
              x: x.part(part),
              y: y.part(part),
              pixels: pixels.add(offset),
              covered: covered.map((mask) => mask.part(part)),
            }),
          ),
        ),
      );
      const patch = list.end.value;
      store.vector(patch, PATCH.x, x.plain);
      store.vector(patch, PATCH.y, y.plain);
      store.vector(patch, PATCH.coverage, coverage);
      store.word(patch, PATCH.setup, record);
      store.word(patch, PATCH.pixels, pixels);
      list.end.value = patch.add(coverage.any().mul(PATCH.bytes));
    });
    list.shadeIfPast(PATCHES_PER_CALL * PATCH.bytes);
  });
}

function spanOfPatches(scratch: Word, row: Word): Word[] {
  const [upper, lower] = [row, row.add(2)].map((first) => spanOf(scratch, first));
  return [upper[0].min(lower[0]), upper[1].max(lower[1])];
}
