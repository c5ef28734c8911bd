/** What every interface shares: its reference count, and the way that its methods fail. */
import { OutOfMemoryError } from '../renderer/index.ts';
import { D3DERR_OUTOFVIDEOMEMORY } from './constants.ts';
import { D3DError, Failure, invalidCall, nameOf, notImplemented } from './errors.ts';

type Method = (this: Unknown, ...args: unknown[]) => unknown;

function guarded(name: string, method: Method): Method {
  return function (...args) {
    try {
      this.checkLive();
      return method.apply(this, args);
    } catch (error) {
      const failure =
        error instanceof OutOfMemoryError
          ? new Failure(D3DERR_OUTOFVIDEOMEMORY, error.message)
          : error;
      if (!(failure instanceof Failure)) throw error;
      const { hresult, reason } = failure;
      throw new D3DError(hresult, `${name}: ${reason} (${nameOf('D3DERR_', hresult)})`);
    }
  };
}

/**
 * Makes the class's Direct3D methods, those with a capital letter, turn failures into errors that
 * name them. `missing` lists, by feature, the interface's other methods, which all fail.
 * @internal
 */
export function publish(prototype: Unknown, missing: Record<string, string> = {}): void {
  const define = (name: string, method: Method) =>
    Object.defineProperty(prototype, name, {
      value: guarded(name, method),
      writable: true,
      configurable: true,
    });
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (/^[A-Z]/.test(name)) define(name, Reflect.get(prototype, name));
  }
  for (const [feature, names] of Object.entries(missing)) {
    for (const name of names.split(' ')) {
      define(name, () => {
        throw notImplemented(feature);
      });
    }
  }
}

/** Releasing is optional, since the garbage collector frees whatever nothing refers to. */
export class Unknown {
  private references = 1;

  AddRef(): number {
    return ++this.references;
  }

  /** Once the count is zero the object can no longer be used, though a device may still draw it. */
  Release(): number {
    return --this.references;
  }

  /** For handing the object out again. @internal */
  retained(): this {
    this.references++;
    return this;
  }

  /** @internal */
  checkLive(): void {
    if (this.references === 0) throw invalidCall('the object has been released');
  }
}

publish(Unknown.prototype, { 'casts between interfaces': 'QueryInterface' });
