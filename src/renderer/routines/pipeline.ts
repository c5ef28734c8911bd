/** Finds the routines of a draw. While its state stays the same, that builds no key. */
import type { Program } from '../../shader/ir/types.ts';
import type { Draw, OutputState, RenderTarget, VertexFormat, VertexInput } from '../commands.ts';
import { definePixelRoutine, type Patches } from '../fragment/pixel-routine.ts';
import type { InputKind } from '../geometry/vertex-fetch.ts';
import { defineVertexRoutine } from '../geometry/vertex-routine.ts';
import { definePatchRasterizer } from '../raster/patches.ts';
import { defineRasterizer, type RasterVariant } from '../raster/rasterizer.ts';
import { kindAt, type TextureKind } from '../sampler/kind.ts';
import type { Stage } from '../shading/stage.ts';
import type { Routine, RoutineCache } from './cache.ts';
import { memoized } from './memoized.ts';
import { type OutputPlan, planOutput } from './output-plan.ts';
import { Patching } from './patching.ts';
import { PreparedProgram } from './program.ts';

const outputKey = memoized((output: OutputState) => JSON.stringify(output));
const targetKey = memoized(({ samples, colors, depth, stencil }: RenderTarget) =>
  [samples, Boolean(depth), Boolean(stencil), ...colors.map((surface) => surface?.format)].join(),
);

type RasterJob = Pick<RasterVariant, 'tests' | 'shades' | 'counts' | 'occluder'>;

const OCCLUDER: RasterJob = {
  tests: { depth: { compare: 'less', write: true }, stencil: null },
  shades: false,
  counts: null,
  occluder: true,
};

/** With this many pixels, a routine is all but sure to run long enough to be optimised. */
const LARGE_TARGET = 128 * 128;

/** The last few pipelines of each program. */
const PIPELINES_KEPT = 8;
/** By the number of words that are captured. */
const programs = memoized((_: Program): { prepared: PreparedProgram; recent: Pipeline[] }[] => []);

export function pipelineFor(draw: Draw): Pipeline {
  const versions = programs(draw.program);
  const words = capturedWords(draw);
  versions[words] ??= { prepared: new PreparedProgram(draw.program, words), recent: [] };
  const { prepared, recent } = versions[words];
  const output = outputKey(draw.output);
  const target = targetKey(draw.target);
  for (const pipeline of recent) if (pipeline.suits(draw, output, target)) return pipeline;
  const pipeline = new Pipeline(prepared, draw, output, target);
  if (recent.unshift(pipeline) > PIPELINES_KEPT) recent.pop();
  return pipeline;
}

function capturedWords({ captures }: Draw): number {
  return captures?.reduce((most, { first, words }) => Math.max(most, first + words), 0) ?? 0;
}

/** An outline has its bias before it reaches the rasterizer. */
function hasDepthBias({ raster: { depthBias, outlines } }: Draw): boolean {
  return (depthBias.slope !== 0 || depthBias.units !== 0) && !outlines;
}

function inputKindOf(input: VertexInput | null | undefined): InputKind {
  return input?.buffer ? { format: input.format, perInstance: input.divisor !== 0 } : null;
}

function sameFormat(a: VertexFormat, b: VertexFormat): boolean {
  return (
    a.type === b.type &&
    a.components === b.components &&
    a.normalized === b.normalized &&
    a.bgra === b.bgra
  );
}

/** It refers to no resource, so keeping it keeps no context alive. */
export class Pipeline {
  readonly plan: OutputPlan;
  /** Null if its pixels can never be shaded in patches. */
  readonly patching: Patching | null;
  private readonly points: boolean;
  private readonly depthBias: boolean;
  private readonly samples: number;
  private readonly hasLargeTarget: boolean;
  private readonly inputs: InputKind[] = [];
  private readonly textures: (TextureKind | null)[] = [];
  private vertex: Routine | null = null;
  private raster: Routine | null = null;
  private occluder: Routine | null = null;
  private pixel: Routine | null = null;
  private patchRaster: Routine | null = null;
  private patchPixel: Routine | null = null;

  constructor(
    readonly program: PreparedProgram,
    draw: Draw,
    private readonly outputKey: string,
    private readonly targetKey: string,
  ) {
    this.plan = planOutput(program.fragment, draw);
    this.points = draw.topology === 'points';
    const { shades, counts } = this.plan;
    this.patching = shades && !counts && !this.points ? new Patching(program, this.textures) : null;
    this.depthBias = hasDepthBias(draw);
    this.samples = draw.target.samples;
    this.hasLargeTarget = draw.target.width * draw.target.height >= LARGE_TARGET;
    for (const at of program.inputs) this.inputs[at] = inputKindOf(draw.inputs[at]);
    for (const at of program.textures) this.textures[at] = kindAt(draw.textures, at);
  }

  suits(draw: Draw, output: string, target: string): boolean {
    return output === this.outputKey && target === this.targetKey && this.suitsInputs(draw);
  }

  /** All but the program, the output state and the target. */
  suitsInputs(draw: Draw): boolean {
    if (Boolean(draw.occlusion) !== (this.plan.counts !== null)) return false;
    if ((draw.topology === 'points') !== this.points || hasDepthBias(draw) !== this.depthBias)
      return false;
    for (const at of this.program.inputs) {
      const kind = this.inputs[at];
      const input = draw.inputs[at];
      if (!kind || !input?.buffer) {
        if (kind || input?.buffer) return false;
      } else if (
        kind.perInstance !== (input.divisor !== 0) ||
        !sameFormat(kind.format, input.format)
      ) {
        return false;
      }
    }
    for (const at of this.program.textures)
      if (kindAt(draw.textures, at) !== this.textures[at]) return false;
    return true;
  }

  vertexRoutine(cache: RoutineCache): Routine {
    if (this.vertex?.slot) return this.vertex;
    const { program, points, inputs, textures } = this;
    const key = `vertex ${this.stageKey(program.vertex)} ${JSON.stringify(inputs)}`;
    this.vertex = cache.get(key, (module) =>
      defineVertexRoutine(module, { program, points, inputs, textures }),
    );
    return this.vertex;
  }

  rasterRoutine(cache: RoutineCache): Routine {
    if (this.raster?.slot) return this.raster;
    const { early: tests, shades, counts } = this.plan;
    this.raster = this.rasterizer(cache, { tests, shades, counts, occluder: false });
    return this.raster;
  }

  occluderRoutine(cache: RoutineCache): Routine {
    if (this.occluder?.slot) return this.occluder;
    this.occluder = this.rasterizer(cache, OCCLUDER);
    return this.occluder;
  }

  pixelRoutine(cache: RoutineCache): Routine {
    if (!this.pixel?.slot) this.pixel = this.shader(cache);
    return this.pixel;
  }

  patchPixelRoutine(cache: RoutineCache, patches: Patches): Routine {
    if (!this.patchPixel?.slot) this.patchPixel = this.shader(cache, patches);
    return this.patchPixel;
  }

  patchRasterRoutine(cache: RoutineCache, { slopes }: Patches): Routine {
    if (this.patchRaster?.slot) return this.patchRaster;
    const { samples, depthBias, plan, program } = this;
    const job = { tests: plan.early, shades: true, occluder: false };
    const variant = { ...job, samples, depthBias, slopes, perspective: program.perspective };
    this.patchRaster = cache.get(`patchRaster ${JSON.stringify(variant)}`, (module) =>
      definePatchRasterizer(module, variant),
    );
    return this.patchRaster;
  }

  private shader(cache: RoutineCache, patches?: Patches): Routine {
    const { program, points, samples, textures } = this;
    const { colors, late: tests, alphaToCoverage, counts } = this.plan;
    const state = { samples, colors, tests, alphaToCoverage, counts: counts === 'late' };
    const name = patches ? `patchPixel ${JSON.stringify(patches.slopes)}` : 'pixel';
    const key = `${name} ${this.stageKey(program.fragment)} ${JSON.stringify(state)}`;
    const variant = { ...state, program, points, textures, patches };
    return cache.get(key, (module) => definePixelRoutine(module, variant), this.hasLargeTarget);
  }

  private rasterizer(cache: RoutineCache, job: RasterJob): Routine {
    const { points, samples, depthBias } = this;
    const variant = {
      ...job,
      points,
      samples,
      depthBias,
      perspective: job.shades && this.program.perspective,
      centroids: job.shades && samples > 1 && this.program.centroids,
    };
    return cache.get(`raster ${JSON.stringify(variant)}`, (module) =>
      defineRasterizer(module, variant),
    );
  }

  /** All that a routine takes from the program, so that other programs can use it too. */
  private stageKey({ key, textures }: Stage): string {
    const { program, points } = this;
    const kinds = textures.map((at) => this.textures[at]?.key);
    const { perspective, bindings } = program;
    return `${key} ${JSON.stringify([points, perspective, bindings, program.varyings(points), kinds])}`;
  }
}
