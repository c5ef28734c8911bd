/**
 * How the debugging tools reach a context. It may be behind a wrapper, or be of another copy of the
 * package, even of another release: so each copy answers for its own, through `Tools`.
 */
import type { AnyContext } from '../host.ts';
import { FIND_CONTEXT, REAL_CONTEXT } from '../stand-ins.ts';
import type { PixelWatch, StateRecord, WatchOptions } from './types.ts';

export const TOOLS: unique symbol = Symbol.for('cpugl.tools');

export interface Tools {
  getState(): StateRecord;
  watchPixel(x: number, y: number, options?: WatchOptions): PixelWatch;
  /** Clears the error flags, and gives the name and the message of each. */
  takeErrors(): string[];
}

/** The context that a value is, or stands in for. */
export function realContextOf(value: unknown): object | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  let found: unknown = Reflect.get(value, REAL_CONTEXT);
  const ask: unknown = Reflect.get(value, 'isContextLost');
  if (!found && typeof ask === 'function') {
    ask.call(value, {
      [FIND_CONTEXT](context: object) {
        found = context;
      },
    });
  }
  return typeof found === 'object' && found !== null ? found : undefined;
}

export function toolsOf(caller: string, gl: unknown): Tools {
  const tools: Tools | undefined = Object(realContextOf(gl))[TOOLS];
  if (tools) return tools;
  const given = Object.prototype.toString.call(gl);
  throw new TypeError(`${caller} takes a cpugl WebGL context, not ${given}`);
}

/** The context's state, with names for enums. Reading it changes nothing and sets no error. */
export function getState(gl: AnyContext): StateRecord {
  return toolsOf('getState', gl).getState();
}

/** Records what each clear and draw does to one pixel, until the watch is stopped. */
export function watchPixel(
  gl: AnyContext,
  x: number,
  y: number,
  options?: WatchOptions,
): PixelWatch {
  return toolsOf('watchPixel', gl).watchPixel(x, y, options);
}
