/** What a fragment shader can know of a group of quads: varyings, position and facing. */
import { ACROSS, DOWN } from '../../shader/ir/separable.ts';
import type { Input, SystemInput } from '../../shader/ir/types.ts';
import {
  byPart,
  type Float,
  fixed,
  float,
  type Int,
  int,
  ints,
  join,
  LANES,
  type Mask,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  word,
} from '../../wasm/index.ts';
import {
  DRAW,
  PATCH,
  PATCH_QUADS,
  QUAD,
  SETUP,
  SETUP_VARYING_BYTES,
  STENCIL_VALUES,
  SUBPIXELS,
  samplePositions,
  VERTEX,
} from '../layouts.ts';
import { depthAt, type Facing, unclampedDepthAt } from '../raster/depth-stencil.ts';
import type { Slopes } from '../raster/patches.ts';
import type { VaryingLayout } from '../routines/program.ts';

/** What a routine knows of all its groups. */
export interface GroupShape {
  readonly parts: number;
  readonly varyings: VaryingLayout;
  readonly perspective: boolean;
  readonly samples: number;
  /** If not null, each group is a patch. */
  readonly slopes: Slopes | null;
}

/** Nothing here costs anything unless its result is used. */
export class QuadGroup {
  readonly coverage: Int;
  private readonly x: Float;
  private readonly y: Float;
  private readonly setups: Word[];

  constructor(
    private readonly shape: GroupShape,
    private readonly first: Word,
    private readonly draw: Word,
    /** The one sample that is being shaded, if the shader runs for each. */
    private readonly sample: Word | null,
  ) {
    const { parts, slopes } = shape;
    const vectors = (field: number, step: number): Int =>
      byPart(parts, (part) => fixed.ints(first, part * step + field));
    if (slopes) {
      this.coverage = vectors(PATCH.coverage, VECTOR_BYTES);
      this.x = fixed.floats(first, PATCH.x).along('columns');
      this.y = fixed.floats(first, PATCH.y).along('rows');
      this.setups = [fixed.word(first, PATCH.setup)];
      return;
    }
    this.coverage = vectors(QUAD.coverage, QUAD.bytes).and(sample ? int(word(1).shl(sample)) : -1);
    this.x = vectors(QUAD.x, QUAD.bytes).asFloat();
    this.y = vectors(QUAD.y, QUAD.bytes).asFloat();
    this.setups = Array.from({ length: parts }, (_, part) =>
      fixed.word(first, part * QUAD.bytes + QUAD.setup),
    );
  }

  pixels(part: number): Word {
    if (this.shape.slopes) return fixed.word(this.first, PATCH.pixels).add(PATCH_QUADS[part]);
    return fixed.word(this.first, part * QUAD.bytes + QUAD.pixels);
  }

  input(input: Input): Int {
    const name = `varying.${input.slot}` as const;
    const offset = this.shape.varyings.words.indexOf(name) * WORD_BYTES;
    const smoothOffset = offset - VERTEX.bytes;
    if (smoothOffset >= this.shape.varyings.smoothBytes) {
      return join(
        this.setups.map((setup) => fixed.int(fixed.word(setup, SETUP.provoking), offset)),
      );
    }
    const vector = Math.floor(smoothOffset / VECTOR_BYTES);
    const field = SETUP.bytes + vector * SETUP_VARYING_BYTES + (smoothOffset % VECTOR_BYTES);
    const [origin, stepX, stepY] = [0, 1, 2].map((at) => this.field(field + at * VECTOR_BYTES));
    const [x, y] = this.placeOf(input);
    const inverseW = this.shape.perspective ? this.inverseW(x, y) : float(1);
    const w = float(1).div(inverseW);
    const directions = this.shape.slopes?.[smoothOffset / WORD_BYTES] ?? ACROSS | DOWN;
    const term = (direction: number, place: Float, step: Float): Float =>
      directions & direction ? place.mul(w).mul(step) : float(0);
    const value = term(ACROSS, x, stepX)
      .add(term(DOWN, y, stepY))
      .add(origin);
    return (this.shape.varyings.linear.includes(name) ? value.mul(inverseW) : value).bits();
  }

  system(name: SystemInput): Int {
    const pixel = (offset: Float, field: number): Float =>
      offset.add(this.field(SETUP.origin + field)).mul(1 / SUBPIXELS);
    const values: Partial<Record<SystemInput, () => Float>> = {
      'fragCoord.0': () => pixel(this.x, VERTEX.x),
      'fragCoord.1': () => pixel(this.y, VERTEX.y),
      'fragCoord.2': () => this.shownDepth(),
      'fragCoord.3': () => this.inverseW(this.x, this.y),
      'pointCoord.0': () => this.x.mul(this.field(SETUP.stepX + VERTEX.x)).add(0.5),
      'pointCoord.1': () => this.y.mul(this.field(SETUP.stepY + VERTEX.y)).add(0.5),
      frontFacing: () => this.field(SETUP.front),
      sampleIndex: () => int(this.sample ?? 0).asFloat(),
      coverage: () => this.samplesInside().asFloat(),
    };
    return (values[name]?.() ?? float(0)).bits();
  }

  /** At a sample that is this many subpixels from the centre. */
  depth(dx: number, dy: number): Float {
    const [origin, stepX, stepY] = this.plane(VERTEX.z);
    return depthAt({ origin, stepX, stepY }, this.x.add(dx), this.y.add(dy), this.draw);
  }

  facing(part: number): Facing {
    const field = (offset: number): Int => fixed.int(this.setups[part] ?? this.setups[0], offset);
    return {
      front: field(SETUP.front),
      reference: field(SETUP.stencil + STENCIL_VALUES.reference),
      readMask: field(SETUP.stencil + STENCIL_VALUES.readMask),
      writeMask: field(SETUP.stencil + STENCIL_VALUES.writeMask),
    };
  }

  private shownDepth(): Float {
    const [origin, stepX, stepY] = this.plane(VERTEX.z);
    const unclamped = unclampedDepthAt({ origin, stepX, stepY }, this.x, this.y);
    return unclamped.where(fixed.int(this.draw, DRAW.showsUnclamped), this.depth(0, 0));
  }

  private placeOf({ centroid, atSample }: Input): Float[] {
    const { sample, x, y } = this;
    const { samples } = this.shape;
    if (centroid && samples > 1) return this.centroid();
    if (!atSample || !sample) return [x, y];
    return [x, y].map((centre, axis) => {
      const offsets = samplePositions(samples).map((position) => word(position[axis]));
      const offset = offsets.reduce((other, own, at) => sample.eq(at).select(own, other));
      return centre.add(int(offset).toFloat());
    });
  }

  /** A bit for each sample that is in the primitive and that the draw may write. */
  private samplesInside(): Int {
    if (this.shape.samples === 1) return int(1);
    const bits = this.outside().map((mask, sample) => int(1 << sample).andNot(mask));
    return bits.reduce((a, b) => a.or(b)).and(fixed.int(this.draw, DRAW.sampleMask));
  }

  /** For each sample, the lanes in which it is not in the primitive. */
  private outside(): Mask[] {
    const bits = byPart(this.shape.parts, (part) =>
      fixed.int(this.first, part * QUAD.bytes + QUAD.inside),
    );
    return samplePositions(this.shape.samples).map(
      (_, sample): Mask =>
        bits
          .shrUnsigned(LANES * sample)
          .and(ints(1, 2, 4, 8))
          .eq(0),
    );
  }

  /** The first sample that is in the primitive; or the centre, where all are or none is. */
  private centroid(): Float[] {
    const [positions, outside] = [samplePositions(this.shape.samples), this.outside()];
    const partly = outside.reduce((a, b) => a.or(b));
    return [this.x, this.y].map((centre, axis) => {
      const offset = positions.reduceRight(
        (later, position, sample) => later.where(outside[sample], position[axis]),
        float(0),
      );
      return centre.add(offset.where(partly, 0));
    });
  }

  private inverseW(x: Float, y: Float): Float {
    const [origin, stepX, stepY] = this.plane(VERTEX.inverseW);
    return x.mul(stepX).add(y.mul(stepY)).add(origin);
  }

  private plane(field: number): Float[] {
    return [SETUP.origin, SETUP.stepX, SETUP.stepY].map((vector) => this.field(vector + field));
  }

  private field(offset: number): Float {
    return join(this.setups.map((setup) => fixed.float(setup, offset)));
  }
}
