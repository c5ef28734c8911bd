/** `cpugl/webgpu`, shaped like the npm package `webgpu`. */
import { createGpu, GLOBALS } from './api.ts';

/** The names that `globals` has. */
type GlobalName = Extract<keyof typeof globalThis, `GPU${string}` | 'WGSLLanguageFeatures'>;

/** The classes and the flag constants, for `Object.assign(globalThis, globals)`. */
export const globals = GLOBALS as unknown as Pick<typeof globalThis, GlobalName>;

function numberOption(options: readonly string[], name: string): number | undefined {
  const value = options.findLast((option) => option.startsWith(`${name}=`))?.slice(name.length + 1);
  if (value === undefined) return undefined;
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new TypeError(`create: ${name} must be a positive integer, not '${value}'`);
}

/**
 * What a browser has as `navigator.gpu`.
 *
 * @param options `'threads=N'` and `'max-memory=BYTES'` apply to each device. Others are ignored,
 * so that options meant for Dawn do no harm.
 */
export function create(options: readonly string[] = []): GPU {
  if (typeof options !== 'object' || !options?.[Symbol.iterator]) {
    throw new TypeError(`create: options must be an array, not ${options}`);
  }
  const given = Array.from(options, String);
  const threads = numberOption(given, 'threads');
  const maxMemory = numberOption(given, 'max-memory');
  return createGpu(() => ({ threads, maxMemory }));
}
