import * as D from './constants.ts';

/** Thrown where C would return a failure. */
export class D3DError extends Error {
  override readonly name = 'D3DError';

  constructor(
    readonly hresult: number,
    message: string,
  ) {
    super(message);
  }
}

/** Ends a method. It becomes a `D3DError` at the method's edge, where the name is known. */
export class Failure {
  constructor(
    readonly hresult: number,
    readonly reason: string,
  ) {}
}

export const invalidCall = (reason: string) => new Failure(D.D3DERR_INVALIDCALL, reason);

/** Valid Direct3D that cpugl lacks. */
export const notImplemented = (feature: string) =>
  new Failure(D.D3DERR_NOTAVAILABLE, `cpugl/d3d9 does not implement ${feature}`);

/** The constant with that prefix and value, if there is one. */
function constantName(prefix: string, value: number): string | undefined {
  return Object.entries(D).find(
    ([name, number]) => number === value && name.startsWith(prefix),
  )?.[0];
}

export function nameOf(prefix: string, value: number): string {
  return constantName(prefix, value) ?? String(value);
}

/** The meanings of one enumeration's constants. Those without a meaning are not implemented. */
export class Enumeration<T> {
  private readonly meanings: ReadonlyMap<number, T>;

  constructor(
    private readonly prefix: string,
    entries: Iterable<readonly [number, T]>,
  ) {
    this.meanings = new Map(entries);
  }

  has(value: number): boolean {
    return this.meanings.has(value);
  }

  get(value: number): T {
    const meaning = this.meanings.get(value);
    if (meaning !== undefined) return meaning;
    const name = constantName(this.prefix, value);
    throw name ? notImplemented(name) : invalidCall(`${value} is not a ${this.prefix}* value`);
  }

  /** A capability mask, in which constant n has bit n - 1. */
  capabilities(): number {
    return [...this.meanings.keys()].reduce((mask, value) => mask | (1 << (value - 1)), 0);
  }
}

/** An enumeration whose constants mean themselves. */
export function choices(prefix: string, ...values: number[]): Enumeration<number> {
  return new Enumeration(
    prefix,
    values.map((value) => [value, value]),
  );
}

export function checkInteger(what: string, value: number, min: number, max = 0xffff_ffff): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalidCall(`${what} is ${value}, but must be an integer from ${min} to ${max}`);
}
