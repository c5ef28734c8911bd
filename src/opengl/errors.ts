import * as C from './constants.ts';

/** Ends a command with a GL error. It is caught at the command's edge, so it needs no stack. */
export class Failure {
  constructor(
    readonly code: number,
    readonly reason: string,
  ) {}
}

export const invalidEnum = (what: string, value: number) =>
  new Failure(C.GL_INVALID_ENUM, `${nameOf(value)} is not ${what}`);
export const invalidValue = (reason: string) => new Failure(C.GL_INVALID_VALUE, reason);
export const invalidOperation = (reason: string) => new Failure(C.GL_INVALID_OPERATION, reason);

/** Valid OpenGL that cpugl lacks. No GL error means that, so the caller gets an exception. */
export function notImplemented(call: string, feature: string): Error {
  return new Error(`${call}: cpugl/opengl does not implement ${feature}`);
}

export function nameOf(value: number): string {
  if (typeof value !== 'number') return String(value);
  // Small numbers have several names, and masks are never what was meant.
  const named = Object.entries(C).find(
    ([name, number]) => number === value && value >= 0x100 && !name.endsWith('_BIT'),
  );
  return named?.[0] ?? `0x${value.toString(16)}`;
}

export function lookUp<T>(table: ReadonlyMap<number, T>, value: number, what: string): T {
  const entry = table.get(value);
  if (entry === undefined) throw invalidEnum(what, value);
  return entry;
}

export function oneOf(allowed: readonly number[], value: number, what: string): number {
  if (!allowed.includes(value)) throw invalidEnum(what, value);
  return value;
}

/** The position of `value` among `count` enums that begin at `first`. */
export function indexFrom(first: number, count: number, value: number, what: string): number {
  const index = value - first;
  if (!Number.isInteger(index) || index < 0 || index >= count) throw invalidEnum(what, value);
  return index;
}

export function checkRange(what: string, value: number, min: number, max = Infinity): number {
  if (value >= min && value <= max) return value;
  const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
  throw invalidValue(`${what} is ${value}, but must be ${range}`);
}

export function checkSize(width: number, height: number): void {
  if (width < 0 || height < 0) throw invalidValue(`the size ${width}x${height} is negative`);
}
