/** A window or a worker's global scope while it is open, and all that was changed to equip it. */
import { type Interceptor, intercept } from '../canvas/patch.ts';
import type { Scope } from '../dom/canvases.ts';
import { scheduleSoon } from '../platform.ts';

export class Page {
  /** The global object, and the DOM's own window too where a runner has only copied its names. */
  readonly #scopes: ReadonlySet<Scope>;
  readonly #endings = new Set<() => void>();
  #isOpen = true;

  constructor(
    readonly scope: Scope,
    /** The folder of the package's entries. */
    readonly home: string,
    readonly window: Scope = scope,
  ) {
    this.#scopes = new Set([scope, window]);
  }

  /** The function that it gives back cancels the ending. */
  onClose(ending: () => void): () => void {
    this.#endings.add(ending);
    return () => this.#endings.delete(ending);
  }

  close(): void {
    this.#isOpen = false;
    const endings = [...this.#endings].reverse();
    this.#endings.clear();
    for (const ending of endings) ending();
  }

  /** Runs a task soon, whether timers are real or fake, unless the page has closed by then. */
  later(task: () => void): void {
    scheduleSoon(() => this.#isOpen && task());
  }

  nextTask(): Promise<void> {
    return new Promise((resolve) => this.later(resolve));
  }

  warn(message: string): void {
    if (this.#isOpen) console.warn(`cpugl: ${message}`);
  }

  define(name: string, value: unknown): void {
    for (const scope of this.#scopes) this.set(scope, name, value);
  }

  /** Defines a global, or a member of `owners`, whose value is made when it is first read. */
  defineLazily(name: string, make: () => unknown, owners: Iterable<object> = this.#scopes): void {
    let made: { value: unknown } | undefined;
    const get = () => {
      made ??= { value: make() };
      return made.value;
    };
    const set = (value: unknown) => {
      made = { value };
    };
    for (const owner of owners) this.describe(owner, name, { get, set });
  }

  /** Whether a global of images is there, and is not happy-dom's, which holds no pixels. */
  hasWorking(name: string): boolean {
    return Reflect.get(this.scope, name) !== undefined && !('happyDOM' in this.scope);
  }

  /** Defines a global, unless there is one. */
  provide(name: string, make: () => unknown): void {
    if (Reflect.get(this.scope, name) === undefined) this.defineLazily(name, make);
  }

  set(owner: object, name: PropertyKey, value: unknown): void {
    this.describe(owner, name, { value, writable: true });
  }

  describe(owner: object, name: PropertyKey, property: PropertyDescriptor): void {
    this.#restoreAtClose(owner, name);
    Reflect.defineProperty(owner, name, { ...property, configurable: true });
  }

  intercept<Self extends object>(
    owner: Self,
    name: string,
    interceptor: Interceptor<Self>,
    only?: 'get',
  ): void {
    this.#restoreAtClose(owner, name);
    intercept(owner, name, interceptor, only);
  }

  /** happy-dom's classes outlive its windows, and so may Node's global object. */
  #restoreAtClose(owner: object, name: PropertyKey): void {
    const earlier = Object.getOwnPropertyDescriptor(owner, name);
    this.onClose(() => {
      if (earlier) Reflect.defineProperty(owner, name, earlier);
      else Reflect.deleteProperty(owner, name);
    });
  }
}
