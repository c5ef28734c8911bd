/**
 * Random sequences of calls. They ask only what the specification fixes: no limits or bit depths,
 * and every draw is a whole rectangle, so that no pixel depends on how an edge is rounded.
 */
import { Random } from './random.ts';
import type { Call } from './replay.ts';
import { webgl1 } from './webgl1/index.ts';
import { webgl2 } from './webgl2/index.ts';

const STEPS = 250;

export type Version = 1 | 2;

export interface Sequence {
  readonly version: Version;
  readonly attributes: WebGLContextAttributes;
  /** False if its pixels are the implementation's choice, as with formats of open precision. */
  readonly exactPixels: boolean;
  readonly calls: Call[];
}

export function sequenceFor(seed: number, version: Version): Sequence {
  const random = new Random(seed);
  const exactPixels = random.chance(0.7);
  const attributes = { alpha: random.chance(0.8), depth: true, stencil: true, antialias: false };
  const [prelude, makers] = (version === 1 ? webgl1 : webgl2)(random, exactPixels);
  const calls = [...prelude, ...random.list(STEPS, () => random.pick(...makers)()).flat()];
  return { version, attributes, exactPixels, calls };
}
