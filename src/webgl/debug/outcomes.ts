/**
 * Finds what stops a draw at one pixel by drawing it again: first with nothing that could stop it,
 * then with each stage of the pipeline put back in turn. The renderer needs no debugging path.
 */
import {
  ALL_CHANNELS,
  type Clear,
  type Draw,
  type Rect,
  type Renderer,
} from '../../renderer/index.ts';
import type { Constant, OutputName, Program, Shader } from '../../shader/ir/types.ts';
import type { Scratch } from './scratch.ts';
import type { PixelOutcome, PixelValues } from './types.ts';

export type Result = PixelValues & { outcome: PixelOutcome };

/** Puts one part of the real draw back into the probe. */
type Stage = (probe: Draw, real: Draw) => Partial<Draw>;

const STAGES: readonly (readonly [PixelOutcome, Stage])[] = [
  [
    'clipped',
    ({ raster }, { raster: { depthClamp, clipDistances } }) => ({
      raster: { ...raster, depthClamp, clipDistances },
    }),
  ],
  ['culled', ({ raster }, real) => ({ raster: { ...raster, cull: real.raster.cull } })],
  ['scissor', ({ clip }, real) => ({ clip: within(clip, real.clip) })],
  ['discard', (_, real) => ({ program: markersOf(real.program).shaded })],
  [
    'coverage',
    ({ output }, { raster, output: { alphaToCoverage } }) => ({
      raster,
      output: { ...output, alphaToCoverage },
    }),
  ],
  ['stencil', ({ output }, real) => ({ output: { ...output, stencil: real.output.stencil } })],
  ['depth', ({ output }, real) => ({ output: { ...output, depth: real.output.depth } })],
];

/** Null if the draw's geometry misses the pixel. */
export function resultOfDraw(renderer: Renderer, scratch: Scratch, real: Draw): Result | null {
  // A probe must neither record vertices nor count samples.
  const draw = { ...real, captures: [], occlusion: null };
  const arrives = (probe: Draw) => {
    renderer.draw({ ...probe, target: scratch.blank() });
    return scratch.isMarked;
  };
  let probe = unstoppable(draw, scratch.clip);
  if (!arrives(probe)) return null;
  const [stopper] =
    STAGES.find(([, restore]) => {
      probe = { ...probe, ...restore(probe, draw) };
      return !arrives(probe);
    }) ?? [];

  renderer.draw({ ...draw, target: scratch.copy(), clip: within(scratch.clip, draw.clip) });
  const isMasked = draw.target.colors[0] && !draw.output.colors[0]?.writeMask;
  return { outcome: stopper ?? (isMasked ? 'color-mask' : 'written'), ...scratch.values() };
}

export function resultOfClear(renderer: Renderer, scratch: Scratch, clear: Clear): Result {
  const clip = within(scratch.clip, clear.clip);
  const [color = null] = clear.colors;
  renderer.clear({ ...clear, target: scratch.copy(), clip, colors: [color] });
  const unscissored = color?.writeMask === 0 ? 'color-mask' : 'written';
  return { outcome: clip.width === 0 ? 'scissor' : unscissored, ...scratch.values() };
}

/** A blit has already run. Null if its destination misses the pixel. */
export function resultOfBlit(scratch: Scratch, area: Rect, clip: Rect): Result | null {
  if (within(scratch.clip, area).width === 0) return null;
  scratch.copy();
  return {
    outcome: within(scratch.clip, clip).width === 0 ? 'scissor' : 'written',
    ...scratch.values(),
  };
}

function unstoppable(draw: Draw, clip: Rect): Draw {
  return {
    ...draw,
    clip,
    program: markersOf(draw.program).bare,
    raster: {
      ...draw.raster,
      depthClamp: true,
      clipDistances: 0,
      cull: 'none',
      sampleMask: 0b1111,
    },
    output: {
      colors: [{ blend: null, writeMask: ALL_CHANNELS }],
      depth: null,
      stencil: null,
      alphaToCoverage: false,
    },
  };
}

/** The pixel's rectangle, or an empty one if it lies outside the box. */
function within(pixel: Rect, { x, y, width, height }: Rect): Rect {
  const isInside = pixel.x >= x && pixel.x < x + width && pixel.y >= y && pixel.y < y + height;
  return isInside ? pixel : { ...pixel, width: 0, height: 0 };
}

const RED: readonly [OutputName, Constant] = [
  'color.0.0',
  { kind: 'constant', type: 'f32', value: 1 },
];
const markers = new WeakMap<Program, { bare: Program; shaded: Program }>();

/** The program, made to write red: with no fragment shader, and with its own. */
function markersOf(program: Program) {
  const { vertex, fragment } = program;
  const marking = ({ body, outputs }: Omit<Shader, 'stage'>): Program => ({
    vertex,
    fragment: { stage: 'fragment', body, outputs: new Map([...outputs, RED]) },
  });
  const pair = markers.get(program) ?? {
    bare: marking({ body: [], outputs: new Map() }),
    shaded: marking(fragment),
  };
  markers.set(program, pair);
  return pair;
}
