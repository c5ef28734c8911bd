import { prune } from './prune.ts';
import { rewrite, variablesInMemory } from './rewrite.ts';
import type { OutputName, Shader } from './types.ts';

/** Gives a shader that computes the same `wanted` outputs with less work, and no others. */
export function optimize(shader: Shader, wanted?: (name: OutputName) => boolean): Shader {
  const outputs = new Map([...shader.outputs].filter(([name]) => wanted?.(name) ?? true));
  const once = prune(rewrite({ ...shader, outputs }));
  // Unrolling makes indices constant, and a second round then takes those arrays out of memory.
  const hadIndexing = variablesInMemory(shader).size > variablesInMemory(once).size;
  return hadIndexing ? prune(rewrite(once)) : once;
}
