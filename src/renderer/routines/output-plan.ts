/** Decides which planes a draw touches, and which tests can run before its fragment shader. */
import { ALL_CHANNELS, type Draw } from '../commands.ts';
import { FORMATS } from '../formats.ts';
import type { ColorOutput } from '../fragment/blend.ts';
import { DEPTH_PLANE, STENCIL_PLANE } from '../layouts.ts';
import { type DepthStencilState, writesStencil } from '../raster/depth-stencil.ts';
import type { Stage } from '../shading/stage.ts';

export interface OutputPlan {
  readonly colors: readonly ColorOutput[];
  readonly early: DepthStencilState;
  readonly late: DepthStencilState;
  readonly alphaToCoverage: boolean;
  /** With which of those tests the samples that pass are counted, if they are. */
  readonly counts: 'early' | 'late' | null;
  /** Whether its pixels have any effect. */
  readonly rasterizes: boolean;
  /** Whether the fragment shader has to run at all. */
  readonly shades: boolean;
  readonly planes: number;
  readonly writes: number;
  /** The planes in which a covered pixel's old value cannot matter. */
  readonly replaces: number;
  /** Whether it hides what is behind it, and is dear enough to shade for that to be worth using. */
  readonly occludes: boolean;
}

/** The shader cost from which rasterizing twice is cheaper than shading a few pixels in vain. */
const WORTH_HIDING = 400;

const NO_TESTS: DepthStencilState = { depth: null, stencil: null };

export function planOutput(fragment: Stage, { target, output, occlusion }: Draw): OutputPlan {
  const { outputs } = fragment.shader;
  const colors = output.colors.flatMap((state, plane): ColorOutput[] => {
    const surface = target.colors[plane];
    if (!surface || !state) return [];
    const format = FORMATS[surface.format];
    return state.writeMask & ((1 << format.channels) - 1) ? [{ ...state, plane, format }] : [];
  });
  const tests = { depth: target.depth && output.depth, stencil: target.stencil && output.stencil };
  const alphaToCoverage = output.alphaToCoverage && target.samples > 1;
  const dropsSamples = fragment.discards || alphaToCoverage || outputs.has('sampleMask');
  const movesDepth = outputs.has('depth') && tests.depth !== null;
  const updates = Boolean(tests.depth?.write) || writesStencil(tests);
  // A shader that writes to memory runs even for the samples that then fail.
  const runsForAll = movesDepth || fragment.writes;
  const waits = runsForAll || (dropsSamples && updates);

  const counts = occlusion ? (waits || dropsSamples ? 'late' : 'early') : null;

  const colorPlanes = planesOf(colors);
  const keepsAll = !dropsSamples && !tests.depth && !tests.stencil && target.samples === 1;
  const opaque = colors.filter(({ blend, writeMask }) => !blend && writeMask === ALL_CHANNELS);
  const solid = !waits && !tests.stencil && opaque.length === colors.length && colors.length > 0;
  const nearestWins = tests.depth?.write === true && tests.depth.compare.startsWith('less');
  const bits = (depth: unknown, stencil: unknown): number =>
    colorPlanes | (depth ? 1 << DEPTH_PLANE : 0) | (stencil ? 1 << STENCIL_PLANE : 0);
  return {
    colors,
    early: waits ? (runsForAll ? NO_TESTS : earlyRejection(tests)) : tests,
    late: waits ? tests : NO_TESTS,
    alphaToCoverage,
    counts,
    rasterizes: colors.length > 0 || updates || counts !== null || fragment.writes,
    shades: waits || colors.length > 0 || counts === 'late',
    planes: bits(tests.depth, tests.stencil),
    writes: bits(tests.depth?.write, writesStencil(tests)),
    // Samples that are covered later still count.
    occludes: solid && nearestWins && !counts && fragment.cost >= WORTH_HIDING,
    replaces: keepsAll ? planesOf(opaque) : 0,
  };
}

function planesOf(colors: readonly ColorOutput[]): number {
  return colors.reduce((planes, { plane }) => planes | (1 << plane), 0);
}

/** Under an ordering test, depth only moves one way, so what fails now would fail later too. */
function earlyRejection({ depth, stencil }: DepthStencilState): DepthStencilState {
  const ordered = depth && /^(less|greater)/.test(depth.compare);
  return ordered && !stencil
    ? { depth: { compare: depth.compare, write: false }, stencil }
    : NO_TESTS;
}
