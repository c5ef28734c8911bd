import { lifecycleOf } from '../context.ts';
import type { Lifecycle } from '../lifecycle.ts';

/** What is behind a context that a user gave to `caller`. */
export function inspect(caller: string, gl: unknown): Lifecycle {
  const lifecycle = lifecycleOf(gl);
  if (lifecycle) return lifecycle;
  const given = Object.prototype.toString.call(gl);
  throw new TypeError(`${caller} takes a cpugl WebGL context, not ${given}`);
}
