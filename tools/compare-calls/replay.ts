/** Plays a list of calls on any WebGL context, and records what each one gave. */

export type Argument =
  | (number | boolean | string | null)
  | readonly number[]
  | { readonly object: string }
  | { readonly array: string; readonly values: readonly number[] };

export interface Call {
  /** A method of the context, or of an extension that has been enabled. */
  readonly name: string;
  readonly args: readonly Argument[];
  /** The name by which later calls know the result. */
  readonly as?: string;
}

export interface Outcome {
  readonly result: string;
  readonly errors: number[];
  /** What `readPixels` wrote. */
  readonly pixels: number[] | null;
}

/** It travels to the browser as text, so it uses nothing outside itself. */
export function replay(gl: WebGLRenderingContext, calls: readonly Call[]): Outcome[] {
  type Callable = Record<string, (...args: unknown[]) => unknown>;
  const objects = new Map<string, unknown>();
  const receivers = [gl as unknown as Callable];

  function decode(argument: Argument): unknown {
    if (typeof argument !== 'object' || argument === null) return argument;
    if ('object' in argument) return objects.get(argument.object) ?? null;
    if ('array' in argument) return Reflect.get(globalThis, argument.array).from(argument.values);
    return argument;
  }

  function describe(value: unknown): string {
    if (typeof value !== 'object' || value === null) return String(value);
    const known = [...objects].find(([, object]) => object === value);
    const kind = Object.prototype.toString.call(value);
    if (Symbol.iterator in value) return kind + Array.from(value as Iterable<unknown>, describe);
    return known?.[0] ?? 'an object';
  }

  return calls.map((call) => {
    const args = call.args.map(decode);
    let result: string;
    try {
      const value = receivers.find((receiver) => call.name in receiver)?.[call.name](...args);
      if (call.as) objects.set(call.as, value);
      if (call.name === 'getExtension' && value) receivers.push(value as Callable);
      result = describe(value);
    } catch (thrown) {
      result = `threw ${(thrown as Error).name}`;
    }
    const errors: number[] = [];
    for (let error = gl.getError(); error; error = gl.getError()) errors.push(error);
    const read = call.name === 'readPixels' && errors.length === 0 && args[6];
    return { result, errors, pixels: read ? Array.from(read as Uint8Array) : null };
  });
}
