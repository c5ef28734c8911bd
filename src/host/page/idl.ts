/** The little of Web IDL that the page's own classes need. */

/** Gives a class its name in `Object.prototype.toString`, by which other realms know it. */
export function tagged<Class extends { readonly prototype: object }>(name: string, type: Class) {
  Object.defineProperty(type, 'name', { value: name });
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name, configurable: true });
  return type;
}

export function enumValue<Value extends string>(
  what: string,
  given: unknown,
  values: readonly Value[],
): Value {
  const value = given === undefined ? values[0] : values.find((each) => each === `${given}`);
  if (value === undefined) {
    throw new TypeError(`${what} must be one of ${values.join(', ')}, not ${given}`);
  }
  return value;
}

/** An unsigned number with `[EnforceRange]`. */
export function countOf(what: string, given: unknown): number {
  const count = Math.trunc(Number(given));
  if (count >= 0 && count < 2 ** 32) return count + 0;
  throw new TypeError(`${what} must be a number of 0 or more, not ${given}`);
}

type Handler = (this: EventTarget, event: Event) => unknown;

/** Adds `onmessage` and its like. */
export function addHandlers(owner: EventTarget, types: readonly string[]): void {
  for (const type of types) {
    const handlers = new WeakMap<EventTarget, Handler | null>();
    Object.defineProperty(owner, `on${type}`, {
      configurable: true,
      enumerable: true,
      get(this: EventTarget) {
        return handlers.get(this) ?? null;
      },
      set(this: EventTarget, handler: unknown) {
        if (!handlers.has(this)) {
          this.addEventListener(type, (event) => void handlers.get(this)?.call(this, event));
        }
        handlers.set(this, typeof handler === 'function' ? (handler as Handler) : null);
      },
    });
  }
}
