import { IDENTITY } from '../../webgl/objects/identity.ts';

function identityOf(value: unknown): readonly unknown[] | undefined {
  if (typeof value !== 'object' || value === null || !(IDENTITY in value)) return undefined;
  // A prototype has the key too, and a mock may answer to any key.
  const identity = Object.hasOwn(value, IDENTITY) ? undefined : value[IDENTITY];
  return Array.isArray(identity) ? identity : undefined;
}

/**
 * WebGL's objects have no properties of their own, so a runner would find all textures equal.
 * Undefined leaves any other pair to the runner.
 */
export function sameWebGLObject(a: unknown, b: unknown): boolean | undefined {
  const [one, other] = [identityOf(a), identityOf(b)];
  if (!one || !other) return undefined;
  return one.length === other.length && one.every((part, at) => part === other[at]);
}
