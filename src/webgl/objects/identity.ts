/**
 * What makes two of WebGL's objects the same one, for a test runner's deep comparisons: a list
 * whose items are all identical. Every copy of the package shares the key.
 */
export const IDENTITY: unique symbol = Symbol.for('cpugl.identity');

export function defineIdentity<Instance extends object>(
  { prototype }: { prototype: Instance },
  partsOf: (instance: Instance) => readonly unknown[] | false | undefined,
): void {
  Object.defineProperty(prototype, IDENTITY, {
    get(this: Instance) {
      return partsOf(this);
    },
  });
}
