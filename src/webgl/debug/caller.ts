import { BOUND_SOURCE } from '../bound-methods.ts';
import { WebGLRenderingContext } from '../context.ts';
import { EXTENSION_CLASSES } from '../extensions/methods.ts';

/**
 * The lines of the stack from the caller of a WebGL method outwards. There are none if that method
 * is not running.
 */
export function callerFrames(call: string): string[] {
  const method = [WebGLRenderingContext, ...Object.values(EXTENSION_CLASSES)]
    .map(({ prototype }) => Reflect.get(prototype, call))
    .find((candidate) => typeof candidate === 'function');
  if (!method) return [];
  const trace = new Error();
  Error.captureStackTrace(trace, method);
  return `${trace.stack}`.split('\n').filter((line, at) => at > 0 && !line.includes(BOUND_SOURCE));
}
