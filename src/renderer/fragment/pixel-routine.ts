/** Generates the routine that shades a list of quads, and tests and blends the results. */
import type { OutputName, Value } from '../../shader/ir/types.ts';
import {
  fixed,
  float,
  forRange,
  type Int,
  int,
  jump,
  load,
  type Mask,
  type ModuleBuilder,
  store,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { DRAW, PATCH, QUAD, SCRATCH, samplePositions } from '../layouts.ts';
import { clampDepth, type DepthStencilState, testDepthStencil } from '../raster/depth-stencil.ts';
import type { Slopes } from '../raster/patches.ts';
import { coverageOf } from '../raster/walk.ts';
import type { PreparedProgram } from '../routines/program.ts';
import type { TextureKind } from '../sampler/kind.ts';
import { ShaderCode } from '../shading/shader-code.ts';
import type { Stage } from '../shading/stage.ts';
import { countSamples } from '../tile/count.ts';
import { type ColorOutput, writeColor } from './blend.ts';
import { ALPHA, CHANNELS, type Color, isFixedPoint } from './color.ts';
import { QuadGroup } from './interpolation.ts';

export interface PixelVariant {
  readonly program: PreparedProgram;
  readonly points: boolean;
  readonly samples: number;
  readonly textures: readonly (TextureKind | null)[];
  readonly colors: readonly ColorOutput[];
  /** The tests that must wait for the shader. */
  readonly tests: DepthStencilState;
  readonly alphaToCoverage: boolean;
  /** Whether it counts the samples that pass. */
  readonly counts: boolean;
  readonly patches?: Patches | undefined;
}

/** For shading patches: how their varyings run, and the fragment stage for that many lanes. */
export interface Patches {
  readonly slopes: Slopes;
  readonly stage: Stage;
}

type Outputs = ReadonlyMap<OutputName, Int>;

export function definePixelRoutine(module: ModuleBuilder, variant: PixelVariant): void {
  const { program, points, samples, textures, patches } = variant;
  const { bindings } = program;
  const stage = patches?.stage ?? program.fragment;
  const { parts } = stage;
  const shape = {
    parts,
    samples,
    varyings: program.varyings(points),
    perspective: program.perspective && !points && !patches,
    slopes: patches?.slopes ?? null,
  };
  const groupBytes = patches ? PATCH.bytes : parts * QUAD.bytes;

  module.defineSkippable('main', (scratch, draw, end) => {
    if (!patches) padLastGroup(end, parts);
    const code = new ShaderCode(stage, { scratch, draw, bindings, textures });
    const shadeAll = (sample: Word | null): void =>
      code.forEachGroup(scratch.add(SCRATCH.quads), end, groupBytes, (first, inOrder) => {
        const quads = new QuadGroup(shape, first, draw, sample);
        const alive = stage.discards ? new Variable(quads.coverage) : null;
        const outputs = code.run({
          // Uncovered pixels have to run only if their neighbours take derivatives.
          active: stage.derivatives ? int(-1) : sampleLanes(variant, quads.coverage),
          input: (input) => quads.input(input),
          system: (name) => quads.system(name),
          alive: () => sampleLanes(variant, alive?.value ?? quads.coverage),
          discard(lanes) {
            if (!alive) return;
            const nextGroup = inOrder();
            alive.value = alive.value.andNot(lanes);
            jump(nextGroup, alive.value.any().not());
          },
        });
        inOrder();
        merge(variant, scratch, draw, quads, outputs, alive?.value ?? quads.coverage);
      });
    if (stage.shader.perSample && samples > 1) forRange(0, samples, 1, shadeAll);
    else shadeAll(null);
  });
}

function sampleLanes({ samples }: PixelVariant, coverage: Int): Mask {
  return samples === 1 ? coverage : coverage.gt(0);
}

/** The spare quads repeat the last one, with no coverage. */
function padLastGroup(end: Word, parts: number): void {
  for (let spare = 0; spare < parts - 1; spare++) {
    for (let offset = 0; offset < QUAD.bytes; offset += VECTOR_BYTES) {
      const value = offset === QUAD.coverage ? int(0) : load.ints(end.sub(QUAD.bytes), offset);
      store.vector(end, spare * QUAD.bytes + offset, value);
    }
  }
}

function merge(
  variant: PixelVariant,
  scratch: Word,
  draw: Word,
  quads: QuadGroup,
  outputs: Outputs,
  covered: Int,
): void {
  const { samples, tests, colors } = variant;
  const coverage = samples === 1 ? covered : covered.and(shaderCoverage(variant, outputs));
  const alive =
    samples === 1 ? coverage.and(coverageOf(outputs.get('sampleMask') ?? int(-1), 0)) : coverage;
  const writtenDepth = outputs.get('depth')?.asFloat();
  const sources = colors.map((output) => sourceColor(variant, output, outputs));
  const constants = colors.map(({ format }) =>
    CHANNELS.map((channel) => {
      const value = fixed.float(draw, DRAW.blendConstant + channel * WORD_BYTES);
      return isFixedPoint(format) ? value.clamp(0, 1) : value;
    }),
  );

  // Quads of one group may be on the same pixels, so each is finished before the next is begun.
  for (let part = 0; part < covered.parts.length; part++) {
    const pixels = quads.pixels(part);
    for (const [sample, [dx, dy]] of samplePositions(samples).entries()) {
      const lanes = samples === 1 ? alive.part(part) : coverageOf(alive.part(part), sample);
      const depth = writtenDepth ? clampDepth(writtenDepth, draw) : quads.depth(dx, dy);
      const passed = testDepthStencil(
        tests,
        pixels,
        sample,
        lanes,
        depth.part(part),
        quads.facing(part),
      );
      if (variant.counts) countSamples(scratch, [passed]);
      for (const [at, output] of colors.entries()) {
        const source = sources[at].map((channel) => channel.part(part));
        writeColor(output, pixels, sample, passed, source, constants[at]);
      }
    }
  }
}

/** The sample bits that the shader's own mask and its alpha leave. */
function shaderCoverage({ alphaToCoverage, samples }: PixelVariant, outputs: Outputs): Int {
  const mask = outputs.get('sampleMask') ?? int(-1);
  const alpha = outputs.get(`color.0.${ALPHA}`)?.asFloat();
  if (!alphaToCoverage || !alpha) return mask;
  const reached = Array.from({ length: samples }, (_, at) =>
    alpha.ge((at + 0.5) / samples).and(1 << at),
  );
  return mask.and(reached.reduce((a, b) => a.or(b)));
}

function sourceColor(
  variant: PixelVariant,
  { plane, format }: ColorOutput,
  outputs: Outputs,
): Color {
  return CHANNELS.map((channel) => {
    const name: OutputName = `color.${plane}.${channel}`;
    const value = outputs.get(name)?.asFloat() ?? float(0);
    const inRange = isUnit(variant.program.fragment.shader.outputs.get(name), variant, 0);
    return isFixedPoint(format) && !inRange ? value.clamp(0, 1) : value;
  });
}

const LONGEST_PRODUCT = 3;

/** Whether a value is surely within 0 to 1, to a rounding error: bytes and products of bytes are. */
function isUnit(value: Value | undefined, variant: PixelVariant, depth: number): boolean {
  if (value?.kind === 'constant') return value.value >= 0 && value.value <= 1;
  if (value?.kind === 'channel') {
    const texture = variant.textures[value.sample.binding];
    return texture?.format.layout === 'bytes' && !texture.hasBorder;
  }
  if (value?.kind !== 'operation' || value.operator !== 'mul' || depth > LONGEST_PRODUCT)
    return false;
  return value.operands.every((operand) => isUnit(operand, variant, depth + 1));
}
