/** Gives classes the shape that Web IDL gives interfaces. */

export type Class = (abstract new (...args: never) => object) & { readonly prototype: object };

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The prototypes that users may find in a chain. The others are mixins. */
const exposed = new WeakSet<object>([
  Object.prototype,
  DOMException.prototype,
  Event.prototype,
  EventTarget.prototype,
]);

function hide(owner: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(owner, key, { value, writable: true, configurable: true });
}

/** Gives the prototype its own enumerable copy of what it has from classes that are not exposed. */
function includeMixins(prototype: object): void {
  const members = new Map<PropertyKey, PropertyDescriptor>();
  let owner = prototype;
  for (; !exposed.has(owner); owner = Object.getPrototypeOf(owner)) {
    for (const key of Reflect.ownKeys(owner)) {
      const enumerable = typeof key === 'string' && key !== 'constructor';
      const member = { ...Object.getOwnPropertyDescriptor(owner, key), enumerable };
      if (!members.has(key)) members.set(key, member);
    }
  }
  Object.setPrototypeOf(prototype, owner);
  for (const [key, member] of members) Object.defineProperty(prototype, key, member);
}

/** Node would print an object that has nothing but getters as empty. */
function printAttributes(name: string, prototype: object): void {
  const Shown = Object.defineProperty(class {}, 'name', { value: name });
  hide(prototype, INSPECT, function (this: object) {
    const shown = new Shown();
    if (this === prototype) return shown;
    for (const key in this) {
      const value: unknown = Reflect.get(this, key);
      if (typeof value !== 'function') Reflect.set(shown, key, value);
    }
    return Symbol.iterator in this ? new Set(this as Iterable<unknown>) : shown;
  });
}

function illegalConstructor(name: string, { prototype }: Class): Class {
  function refuse(): never {
    throw new TypeError(`Illegal constructor: only WebGPU itself makes a ${name}`);
  }
  Object.defineProperty(refuse, 'prototype', { value: prototype, writable: false });
  hide(prototype, 'constructor', refuse);
  return refuse as unknown as Class;
}

/** Gives the class that users see. A parent must be defined before its children. */
export function defineInterface(name: string, type: Class, isConstructible: boolean): Class {
  const { prototype } = type;
  includeMixins(prototype);
  exposed.add(prototype);
  const face = isConstructible ? type : illegalConstructor(name, type);
  const parent = Object.getPrototypeOf(prototype);
  if (!isConstructible && parent !== Object.prototype) {
    Object.setPrototypeOf(face, parent.constructor);
  }
  Object.defineProperty(face, 'name', { value: name });
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  if (parent === Object.prototype) printAttributes(name, prototype);
  return face;
}

/** `readonly setlike<DOMString>` */
export abstract class SetLike implements ReadonlySet<string> {
  readonly #items: ReadonlySet<string>;

  constructor(items: Iterable<string>) {
    this.#items = new Set(items);
  }

  get size(): number {
    return this.#items.size;
  }

  has(value: string): boolean {
    return this.#items.has(`${value}`);
  }

  entries(): SetIterator<[string, string]> {
    return this.#items.entries();
  }

  keys(): SetIterator<string> {
    return this.#items.keys();
  }

  values(): SetIterator<string> {
    return this.#items.values();
  }

  forEach(visit: (value: string, key: string, set: this) => void, self?: unknown): void {
    for (const item of this.#items) visit.call(self, item, item, this);
  }

  [Symbol.iterator](): SetIterator<string> {
    return this.#items.values();
  }
}
