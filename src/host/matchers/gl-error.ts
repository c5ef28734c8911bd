import { toolsOf } from '../../webgl/debug/inspect.ts';
import type { Outcome } from './outcome.ts';

export function toHaveNoGLError(gl: unknown): Outcome {
  const errors = toolsOf('toHaveNoGLError', gl).takeErrors();
  const lines = errors.map((error) => `\n  ${error}`);
  const pass = errors.length === 0;
  return {
    pass,
    message: () => `The context has ${pass ? 'no GL error' : `GL errors:${lines.join('')}`}`,
  };
}
