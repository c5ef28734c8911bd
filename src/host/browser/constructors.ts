/** Stands in for one of the browser's constructors. Classes may still extend it. */

export type Construct<Instance> = (args: unknown[]) => Instance;

/** Does nothing where the global `name` does not exist. */
export function interceptConstructor<Instance extends object>(
  name: string,
  interceptor: (args: unknown[], construct: Construct<Instance>) => Instance,
): void {
  const Original: (new (...args: unknown[]) => Instance) | undefined = Reflect.get(
    globalThis,
    name,
  );
  if (!Original) return;
  const Replacement = new Proxy(Original, {
    construct: (target, args, subclass) =>
      interceptor(args, (finalArgs) => Reflect.construct(target, finalArgs, subclass)),
  });
  Original.prototype.constructor = Replacement;
  Reflect.set(globalThis, name, Replacement);
}
