import type { Maker } from '../calls.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { drawCalls } from './draws.ts';
import { framebufferCalls } from './framebuffers.ts';
import { objectCalls } from './objects.ts';
import { prelude } from './setup.ts';
import { stateCalls } from './state.ts';
import { textureCalls } from './textures.ts';

/** The calls that begin a sequence, and what its steps are picked from. */
export function webgl1(random: Random, exactPixels: boolean): [Call[], Maker[]] {
  const makers = [
    ...stateCalls(random),
    ...textureCalls(random, exactPixels),
    ...framebufferCalls(random),
    ...objectCalls(random),
    ...drawCalls(random),
  ];
  return [prelude(random), makers];
}
