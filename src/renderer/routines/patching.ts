/**
 * Decides when a pipeline gets routines for patches (`raster/patches.ts`). They are more code to
 * compile, and only shaded vertices tell how its varyings run. So it waits until the pipeline has
 * much to shade, and takes one of its triangles as the pattern for all.
 */
import { ACROSS, DOWN, separableCost } from '../../shader/ir/separable.ts';
import type { Input } from '../../shader/ir/types.ts';
import { VECTOR_BYTES, WORD_BYTES } from '../../wasm/index.ts';
import { bytesPerPixel } from '../formats.ts';
import type { Patches } from '../fragment/pixel-routine.ts';
import { DRAW, JOB, JOB_STATE, MAX_PARTS, PRIMITIVE, SEGMENT, VERTEX } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';
import { type Slopes, SMALLEST_PATCHED } from '../raster/patches.ts';
import type { TextureKind } from '../sampler/kind.ts';
import { roundsOf, Stage } from '../shading/stage.ts';
import type { PreparedProgram } from './program.ts';

/** Estimated nanoseconds of shading that pay for the routines: a part for each, and for its size. */
const WORTH_PATCHING = { base: 12_000_000, perOperation: 20_000 };
/** With four parts, more than this would take too long to compile. */
const LARGEST_PATCHED = 2500;
/** Patches also spare about this much of each quad's rasterizing and interpolation. */
const SPARED_ANYWAY = 10;
/** The share of a lookup that goes into its addresses and weights. */
const SPARED_OF_LOOKUP = 0.4;
const LEAST_SHARE_SPARED = 0.12;
/** After a triangle that is no pattern, this many draws are not watched. */
const DRAWS_SKIPPED = 500;

const VERTEX_WORDS = VERTEX.bytes / WORD_BYTES;

export class Patching {
  /** Null until it is decided. */
  patches: Patches | null = null;
  private readonly price: number;
  private time = 0;
  private skipped = 0;

  constructor(
    private readonly program: PreparedProgram,
    private readonly textures: readonly (TextureKind | null)[],
  ) {
    const { shader, writes, variableWords, parts, size } = program.fragment;
    const isPlain = !writes && !shader.perSample && !program.centroids;
    const fits = size <= LARGEST_PATCHED && (variableWords === 0 || parts > 1);
    const { base, perOperation } = WORTH_PATCHING;
    this.price = isPlain && fits ? base + size * perOperation : Number.POSITIVE_INFINITY;
  }

  /** Whether `observe` should be shown the first job of the next draw. */
  watches(): boolean {
    return this.price < Number.POSITIVE_INFINITY && this.skipped-- <= 0;
  }

  observe(heap: Heap, job: number): void {
    const { ints, floats } = heap;
    if (this.patches || this.skipped > 0 || ints[(job + JOB.state) >> 2] !== JOB_STATE.done) return;
    const [draw, segment] = [JOB.command, JOB.segments].map((field) => ints[(job + field) >> 2]);
    if (segment === ints[(job + JOB.segmentsEnd) >> 2]) return;
    this.time += floats[(job + JOB.pixels) >> 2] * floats[(draw + DRAW.pixelTime) >> 2];
    if (this.time < this.price) return;

    const slopes = this.slopesOf(heap, ints[ints[(segment + SEGMENT.start) >> 2] >> 2]);
    const lanes = { parts: MAX_PARTS, varies: () => true };
    if (slopes && this.pays(slopes))
      this.patches = { slopes, stage: new Stage(this.program.fragment.shader, lanes) };
    else this.skipped = DRAWS_SKIPPED;
  }

  private pays(slopes: Slopes): boolean {
    const { shader, uniformity, cost, parts } = this.program.fragment;
    const { words } = this.program.varyings(false);
    const directionsOf = ({ slot }: Input): number =>
      slopes[words.indexOf(`varying.${slot}`) - VERTEX_WORDS] ?? 0;
    // Four parts of the widest texels fill every register, which costs more than that.
    const shareOfLookup = (binding: number): number => {
      const kind = this.textures[binding];
      const spills = kind && parts < MAX_PARTS && bytesPerPixel(kind.format) === VECTOR_BYTES;
      return spills ? -SPARED_OF_LOOKUP : SPARED_OF_LOOKUP;
    };
    const spared =
      SPARED_ANYWAY + separableCost(shader, uniformity, directionsOf, shareOfLookup, roundsOf);
    return spared >= cost * LEAST_SHARE_SPARED;
  }

  /** It is null unless the triangle is large, and half of an upright rectangle that faces the eye. */
  private slopesOf({ ints, floats }: Heap, primitive: number): Slopes | null {
    const { program } = this;
    const [start, end] = [PRIMITIVE.start, PRIMITIVE.end].map((at) => ints[(primitive + at) >> 2]);
    if (Math.min((end - start) & 0xffff, (end - start) >> 16) < SMALLEST_PATCHED) return null;
    const corners = [0, 1, 2].map((at) => ints[((primitive + PRIMITIVE.vertices) >> 2) + at]);
    const field = (corner: number, offset: number): number => floats[(corner + offset) >> 2];
    if (program.perspective && corners.some((one) => field(one, VERTEX.inverseW) !== 1))
      return null;

    const sides = corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]);
    const differ = ([a, b]: number[], offset: number): boolean =>
      field(a, offset) !== field(b, offset);
    const [level, upright] = [VERTEX.y, VERTEX.x].map((offset) =>
      sides.find((side) => !differ(side, offset)),
    );
    if (!level || !upright) return null;
    const { words, smoothBytes } = program.varyings(false);
    return words.slice(VERTEX_WORDS, VERTEX_WORDS + smoothBytes / WORD_BYTES).map((name, at) => {
      const offset = VERTEX.bytes + at * WORD_BYTES;
      if (!name) return ACROSS | DOWN;
      return (differ(level, offset) ? ACROSS : 0) | (differ(upright, offset) ? DOWN : 0);
    });
  }
}
