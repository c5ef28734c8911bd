/** Plays a list of calls on any WebGL context, and records what each one gave. */

export type Argument =
  | (number | boolean | string | null)
  | readonly (number | string)[]
  | { readonly object: string }
  | { readonly array: string; readonly values: readonly number[] };

export interface Call {
  /** A method of the context, or of an extension that has been enabled. */
  readonly name: string;
  readonly args: readonly Argument[];
  /** The name by which later calls know the result. */
  readonly as?: string;
  /** The result is the implementation's choice, as a uniform's index is. */
  readonly isOpen?: boolean;
  /** The call is made again in later tasks, for as long as it gives this. */
  readonly pending?: number | boolean;
}

export interface Outcome {
  readonly result: string;
  readonly errors: number[];
  /** What `readPixels` or `getBufferSubData` wrote. */
  readonly written: number[] | null;
}

/** It travels to the browser as text, so it uses nothing outside itself. */
export async function replay(
  gl: WebGLRenderingContext,
  calls: readonly Call[],
): Promise<Outcome[]> {
  type Callable = Record<string, (...args: unknown[]) => unknown>;
  const MOST_TASKS = 500;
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
    if ('name' in value && 'size' in value && 'type' in value) {
      return `${value.name}, ${value.size} of ${value.type}`;
    }
    return known?.[0] ?? 'an object';
  }

  function invoke(call: Call, args: unknown[]): string {
    try {
      const value = receivers.find((receiver) => call.name in receiver)?.[call.name](...args);
      if (call.as) objects.set(call.as, value);
      if (call.name === 'getExtension' && value) receivers.push(value as Callable);
      return call.isOpen ? typeof value : describe(value);
    } catch (thrown) {
      return `threw ${(thrown as Error).name}`;
    }
  }

  const outcomes: Outcome[] = [];
  for (const call of calls) {
    const args = call.args.map(decode);
    let result = invoke(call, args);
    for (let task = 0; 'pending' in call && result === `${call.pending}`; task++) {
      if (task === MOST_TASKS) break;
      gl.flush();
      await new Promise((resolve) => setTimeout(resolve));
      result = invoke(call, args);
    }
    const errors: number[] = [];
    for (let error = gl.getError(); error; error = gl.getError()) errors.push(error);
    const writes = /^(readPixels|getBufferSubData)$/.test(call.name) && errors.length === 0;
    const array = writes && args.find(ArrayBuffer.isView);
    outcomes.push({ result, errors, written: array ? Array.from(array as Uint8Array) : null });
  }
  return outcomes;
}
