/** What the rasterizers for quads and for patches share: their list, their bounds and their tests. */
import {
  type Call,
  type Float,
  fixed,
  forRange,
  type Int,
  int,
  type Mask,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { boundsOf } from '../geometry/bin.ts';
import {
  DRAW,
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
import { type DepthStencilState, depthAt, testDepthStencil } from './depth-stencil.ts';
import type { Setup } from './setup.ts';

/** The quads or patches that wait for the pixel routine, and the set-ups that they point to. */
export class ShadingList {
  readonly draw: Word;
  readonly end: Variable<Word>;
  private readonly start: Word;

  /** `slotField` is where the draw names that routine; null if there is none. */
  constructor(
    private readonly call: Call,
    readonly scratch: Word,
    private readonly segment: Word,
    private readonly slotField: number | null,
  ) {
    this.draw = fixed.word(segment, SEGMENT.command);
    this.start = scratch.add(SCRATCH.quads);
    this.end = new Variable(this.start);
  }

  /** Gives each entry of the segment in turn, with room for its primitive's set-up. */
  forEachEntry(visit: (entry: Word, record: Word) => void): void {
    const { scratch, segment, draw } = this;
    const setups = scratch.add(SCRATCH.setups);
    const nextSetup = new Variable(setups);
    const smoothBytes = fixed.word(draw, DRAW.smoothBytes);
    const setupBytes = smoothBytes.mul(SETUP_VARYING_BYTES / VECTOR_BYTES).add(SETUP.bytes);
    const [first, end] = [SEGMENT.start, SEGMENT.end].map((field) => fixed.word(segment, field));
    forRange(first, end, WORD_BYTES, (entry) => {
      const record = nextSetup.value;
      visit(entry, record);
      nextSetup.value = record.add(setupBytes);
      when(setups.add(SETUP_BYTES_PER_CALL).below(nextSetup.value), () => {
        this.shadeIfPast(0);
        nextSetup.value = setups;
      });
    });
  }

  shadeIfPast(bytes: number): void {
    const { start, end, draw, slotField } = this;
    if (slotField === null) return;
    when(start.add(bytes).below(end.value), () => {
      this.call(fixed.word(draw, slotField), this.scratch, draw, end.value);
      end.value = start;
    });
  }
}

/** The quads that a primitive's bounds and the tile share. */
export class Area {
  /** Left, top, right and bottom, in pixels. */
  readonly bounds: Word[];
  /** The first pixel of the first quad, and the pixels from there to the end of the bounds. */
  readonly column: Word;
  readonly row: Word;
  readonly width: Word;
  readonly height: Word;

  constructor(
    primitive: Word,
    private readonly tileLeft: Word,
    private readonly tileTop: Word,
  ) {
    const [left, top, right, bottom] = boundsOf(primitive);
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

  /** Its four bounds, its column and its row, as centres in subpixels from the set-up's origin. */
  centres({ originX, originY }: Setup): Float[] {
    return [...this.bounds, this.column, this.row].map((pixel, at) =>
      int(pixel.shl(SUBPIXEL_SHIFT).add(SUBPIXELS / 2))
        .toFloat()
        .sub(at % 2 ? originY : originX),
    );
  }

  firstQuad(scratch: Word): Word {
    return scratch
      .add(this.row.sub(this.tileTop).mul(TILE_ROW_BYTES / 2))
      .add(this.column.sub(this.tileLeft).mul(VECTOR_BYTES / 2));
  }
}

export interface EarlyTests {
  readonly samples: number;
  readonly tests: DepthStencilState;
  /** Depth is taken as the next float past its true value: see `tile/occlusion.ts`. */
  readonly occluder: boolean;
}

export interface Quad {
  readonly x: Float;
  readonly y: Float;
  readonly pixels: Word;
  /** For each sample, the lanes that the primitive covers. */
  readonly covered: readonly Mask[];
}

/** For each sample, the lanes that pass. */
export function testQuad(
  { samples, tests, occluder }: EarlyTests,
  draw: Word,
  setup: Setup,
  { x, y, pixels, covered }: Quad,
): Mask[] {
  return samplePositions(samples).map(([dx, dy], sample) => {
    const allowed = samples === 1 ? int(-1) : coverageOf(fixed.int(draw, DRAW.sampleMask), sample);
    const exact = depthAt(setup.depth, x.add(dx), y.add(dy), draw);
    const depth = occluder ? exact.abs().bits().add(1).asFloat() : exact;
    const lanes = covered[sample].and(allowed);
    return testDepthStencil(tests, pixels, sample, lanes, depth, setup.facing);
  });
}

/** With one sample, coverage is a mask. With more, it has a bit for each. */
export function coverageFrom(passed: readonly Mask[]): Int {
  if (passed.length === 1) return passed[0];
  return passed.reduce((bits, mask, at) => bits.or(mask.and(1 << at)), int(0));
}

/** The lanes whose coverage bits include a sample. */
export function coverageOf(bits: Int, sample: number): Mask {
  return bits.shl(31 - sample).shr(31);
}
