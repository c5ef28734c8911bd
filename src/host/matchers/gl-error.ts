import { inspect } from '../../webgl/debug/inspect.ts';
import { enumName } from '../../webgl/enum-names.ts';
import type { Outcome } from './outcome.ts';

export function toHaveNoGLError(gl: unknown): Outcome {
  const errors = inspect('toHaveNoGLError', gl).state.errors.pending.splice(0);
  const lines = errors.map(({ flag, message }) => `\n  ${enumName(flag)}: ${message}`);
  const pass = errors.length === 0;
  return {
    pass,
    message: () => `The context has ${pass ? 'no GL error' : `GL errors:${lines.join('')}`}`,
  };
}
