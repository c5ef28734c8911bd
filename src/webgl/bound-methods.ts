/**
 * Gives an object methods of its own that work away from it, as in `const { clear } = gl`. The
 * package `gl` has those. Each calls what the prototype has at that moment, so a spy there hears it.
 */

/** What the stack shows as the file of those methods. */
export const BOUND_SOURCE = 'cpugl-bound-methods';

type Method = (...args: unknown[]) => unknown;
type Methods = Record<string, Method>;

const isConstantName = (name: string): boolean => name[0] < 'a';

/** A method acts on its own object, unless it is called on another that has been bound. */
export function methodBinder<Instance extends object>(type: {
  prototype: Instance;
}): (instance: Instance) => void {
  const prototype = type.prototype as Methods;
  const methods: { name: string; length: number }[] = [];
  for (const name of Object.keys(prototype)) {
    if (isConstantName(name)) continue;
    const value: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value;
    if (typeof value === 'function') methods.push({ name, length: value.length });
  }
  const instances = new WeakSet<object>();
  let bind: ((instance: Instance) => void) | undefined;
  return (instance) => {
    bind ??= generateBinder(prototype, methods, instances);
    instances.add(instance);
    bind(instance);
  };
}

/**
 * Closures of one function share what V8 learns about them, which would make each call several
 * times slower. So every method gets code of its own.
 */
function generateBinder(
  prototype: Methods,
  methods: readonly { name: string; length: number }[],
  instances: WeakSet<object>,
): (instance: object) => void {
  const lines = methods.map(({ name, length }) => {
    const parameters = Array.from({ length }, (_, at) => `p${at}`);
    return `self.${name} = mirror(function ${name}(${parameters}) {
      return prototype.${name}.apply(this === self ? this : choose(this, self), arguments);
    });`;
  });
  const source = `'use strict'; return (self) => { ${lines.join('\n')} };
//# sourceURL=${BOUND_SOURCE}`;
  try {
    const make = new Function('prototype', 'choose', 'mirror', source);
    const choose = (receiver: object, self: object) => (instances.has(receiver) ? receiver : self);
    return make(prototype, choose, mirrorOf(prototype));
  } catch {
    // Node was told to compile no strings. Methods then miss the spies that come after them.
    return (self) => {
      for (const { name } of methods) Reflect.set(self, name, prototype[name].bind(self));
    };
  }
}

/** Makes a method show the properties of the prototype's, so `expect(gl.clear)` finds a spy. */
function mirrorOf(prototype: Methods): (method: Method) => Method {
  const parent = new Proxy(Function.prototype, {
    get: (plain, key, method: Method) =>
      key in plain ? Reflect.get(plain, key, method) : Object(prototype[method.name])[key],
    // Vitest asks this first, and the trap is not told of which method.
    has: (plain, key) => key === '_isMockFunction' || key in plain,
    getPrototypeOf: (plain) => plain,
  });
  return (method) => Object.setPrototypeOf(method, parent);
}
