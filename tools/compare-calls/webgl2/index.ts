import type { Maker } from '../calls.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { stateCalls } from '../webgl1/state.ts';
import { attributeCalls, bufferCalls } from './buffers.ts';
import { compressedCalls } from './compressed.ts';
import { drawCalls } from './draws.ts';
import { feedbackCalls, queryCalls } from './feedback.ts';
import { pickFormats } from './formats.ts';
import { framebufferCalls } from './framebuffers.ts';
import { objectCalls } from './objects.ts';
import { programCalls } from './programs.ts';
import { samplerCalls } from './samplers.ts';
import { prelude } from './setup.ts';
import { RECIPES } from './shaders.ts';
import { addedStateCalls } from './state.ts';
import { textureCalls } from './textures.ts';

/** The calls that begin a sequence, and what its steps are picked from. */
export function webgl2(r: Random, exact: boolean): [Call[], Maker[]] {
  const recipes = r.list(3, () => r.pick(...RECIPES));
  const plan = { exact, recipes, formats: pickFormats(r, exact) };
  // With every subject at once, some call would nearly always have spoilt the next draw.
  const subjects = [
    stateCalls(r),
    addedStateCalls(r),
    textureCalls(r, plan),
    compressedCalls(r),
    samplerCalls(r),
    framebufferCalls(r, plan),
    bufferCalls(r, plan),
    attributeCalls(r),
    feedbackCalls(r, plan),
    queryCalls(r),
    objectCalls(r),
  ].filter(() => r.chance());
  return [prelude(r, plan), [...subjects.flat(), ...programCalls(r, plan), ...drawCalls(r, plan)]];
}
