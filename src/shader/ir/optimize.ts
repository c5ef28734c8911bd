import { prune } from './prune.ts';
import { rewrite } from './rewrite.ts';
import { chooseStorage } from './storage.ts';
import type { OutputName, Shader } from './types.ts';

/** Gives a shader that computes the same `wanted` outputs with less work, and no others. */
export function optimize(shader: Shader, wanted?: (name: OutputName) => boolean): Shader {
  const outputs = new Map([...shader.outputs].filter(([name]) => wanted?.(name) ?? true));
  const storage = chooseStorage(shader);
  const once = prune(rewrite({ ...shader, outputs }, storage));
  if (storage.arrays.size === 0) return once;
  // Unrolling makes indices constant, and a second round then takes those arrays out of memory.
  const next = chooseStorage(once);
  return next.arrays.size < storage.arrays.size ? prune(rewrite(once, next)) : once;
}
