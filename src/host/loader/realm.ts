/** Jest and Vitest's `vm` pools run each test file in a realm of its own, with its own classes. */
import { type Context, isContext, Script } from 'node:vm';

/** Runs a script whose value is a function. */
export type Runner = (script: Script) => (...args: unknown[]) => void;

/** What runs scripts in the realm of this code, or null if that realm cannot be reached. */
export function realmRunner(): Runner | null {
  try {
    const probe = new Script('({})');
    const isOurs = (value: unknown) => Object.getPrototypeOf(value) === Object.getPrototypeOf({});
    if (isOurs(probe.runInThisContext())) return (script) => script.runInThisContext();
    const context = ownContext();
    if (isOurs(probe.runInContext(context))) return (script) => script.runInContext(context);
  } catch {
    // Whoever made the realm has `require` for it.
  }
  return null;
}

/** Node keeps a realm's globals on the object that `vm` knows it by, so a getter there sees that. */
function ownContext(): Context {
  if (isContext(globalThis)) return globalThis;
  const key = 'cpuglContext';
  let context: Context = globalThis;
  Object.defineProperty(globalThis, key, {
    configurable: true,
    get() {
      context = this;
    },
  });
  Reflect.get(globalThis, key);
  Reflect.deleteProperty(globalThis, key);
  return context;
}
