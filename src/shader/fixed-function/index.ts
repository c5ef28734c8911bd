/** The shader generator that Direct3D 9 and OpenGL 1.1 share. */
import { DescriptionCache } from './cache.ts';
import { type FixedFunctionProgram, generate } from './generate.ts';
import type { Pipeline } from './types.ts';

export { interner } from './cache.ts';
export * from './matrix.ts';
export * from './types.ts';

const CACHED_PROGRAMS = 256;

const programs = new DescriptionCache(CACHED_PROGRAMS, generate);

/** Equal pipelines give the same object, so that the renderer compiles each once. */
export function fixedFunctionProgram(pipeline: Pipeline): FixedFunctionProgram {
  return programs.get(pipeline);
}
