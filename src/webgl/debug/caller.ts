import { BOUND_SOURCE } from '../bound-methods.ts';
import { WebGL2RenderingContext } from '../context.ts';
import { EXTENSION_CLASSES } from '../extensions/face.ts';

/**
 * The lines of the stack from the caller of a WebGL method outwards. There are none if that method
 * is not running.
 */
export function callerFrames(call: string): string[] {
  // WebGL 1 has some of the very same functions.
  const method = [WebGL2RenderingContext, ...Object.values(EXTENSION_CLASSES)]
    .map(({ prototype }) => Reflect.get(prototype, call))
    .find((candidate) => typeof candidate === 'function');
  if (!method) return [];
  const trace = new Error();
  Error.captureStackTrace(trace, method);
  return `${trace.stack}`.split('\n').filter((line, at) => at > 0 && !line.includes(BOUND_SOURCE));
}
