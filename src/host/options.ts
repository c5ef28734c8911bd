import { callerFrames } from '../webgl/debug/caller.ts';
import type { Report } from '../webgl/host.ts';
import type { CanvasOptions } from './canvas/contexts.ts';

/** Throw at the faulty call, or tell a function. */
export type Reporting = 'throw' | ((report: Report) => void);

/** What cpugl takes besides WebGL's own context attributes. */
export interface Options {
  /** The most threads that render at once, the caller's included. Pixels do not depend on it. */
  threads?: number | undefined;
  /** The most bytes that the context's buffers, textures and drawing buffer may take. */
  maxMemory?: number | undefined;
  /** What a GL error does besides setting its flag. */
  onError?: Reporting | undefined;
  /** What a legal but suspect call does, such as a draw with an incomplete texture. */
  onWarning?: Reporting | undefined;
  /** With false, `getContext('webgl2')` gives `null`, so that libraries fall back to WebGL 1. */
  webgl2?: boolean | undefined;
}

const COUNT = {
  wanted: 'a whole number of 1 or more',
  fits: (value: unknown) => Number.isInteger(value) && Number(value) >= 1,
};
const REPORTING = {
  wanted: "'throw' or a function",
  fits: (value: unknown) => value === 'throw' || typeof value === 'function',
};
const FLAG = { wanted: 'true or false', fits: (value: unknown) => typeof value === 'boolean' };
const RULES = Object.entries({
  threads: COUNT,
  maxMemory: COUNT,
  onError: REPORTING,
  onWarning: REPORTING,
  webgl2: FLAG,
});

let defaults: Options = {};

/**
 * Sets the options of the contexts made from now on, even those that a library makes through a
 * canvas. Each call replaces the last.
 */
export function configure(options: Options): void {
  defaults = optionsIn(options);
}

/** The options that are set in an object, which may hold context attributes too. */
export function optionsIn(source: unknown): Options {
  const options: Record<string, unknown> = {};
  for (const [name, { wanted, fits }] of RULES) {
    const value: unknown = Object(source)[name];
    if (value === undefined) continue;
    if (!fits(value)) throw new TypeError(`The option ${name} must be ${wanted}, not ${value}`);
    options[name] = value;
  }
  return options;
}

/** Later sources win over earlier ones, and all over the defaults. */
export function contextOptions(...sources: unknown[]): CanvasOptions {
  const options: Options = Object.assign({}, defaults, ...sources.map(optionsIn));
  const { threads, maxMemory, onError, onWarning, webgl2 } = options;
  if (!onError && !onWarning) return { threads, maxMemory, webgl2 };
  const report = (found: Report) => {
    const reporting = found.severity === 'error' ? onError : onWarning;
    if (reporting === 'throw') throw errorFor(found);
    reporting?.(found);
  };
  return { threads, maxMemory, webgl2, report };
}

function errorFor({ error, call, message }: Report): Error {
  const thrown = new Error(error ? `${error}: ${message}` : message);
  thrown.name = 'WebGLError';
  const frames = callerFrames(call);
  if (frames.length > 0) thrown.stack = [`${thrown}`, ...frames].join('\n');
  return Object.assign(thrown, { code: error, call });
}
