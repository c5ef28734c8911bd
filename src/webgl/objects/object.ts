/** What all GL objects share: an owner, deletion, and the rules for passing one to a call. */
import { INTERNAL, wrongType } from '../idl.ts';
import type { State } from '../state/state.ts';
import { recordOf, type WebGLObject } from './handles.ts';

export abstract class GLObject {
  /** Null if it was made while the context was lost. A restored context has a new `State`. */
  readonly owner: State | null;
  readonly handle: WebGLObject;
  label = '';
  deleted = false;
  /** An object that can be bound does not count as existing until it has been. */
  everBound = false;
  /** The containers that keep it alive past its deletion. */
  holders = 0;

  constructor(state: State, Handle: typeof WebGLObject) {
    this.owner = state.lost ? null : state;
    this.handle = new Handle(INTERNAL, this);
  }

  /** Deleted, and let go by all that held it. */
  get gone(): boolean {
    return this.deleted && this.holders === 0;
  }

  hold(): void {
    this.holders++;
  }

  release(): void {
    this.holders--;
    if (this.gone) this.free();
  }

  /** Call it after the context's own bindings have let go. */
  delete(): void {
    this.deleted = true;
    if (this.gone) this.free();
  }

  /** Frees its storage, and releases what it holds. */
  protected abstract free(): void;

  /** For messages: `the WebGLTexture "shadow map"`. */
  toString(): string {
    const { name } = Object.getPrototypeOf(this.handle).constructor;
    return this.label ? `the ${name} "${this.label}"` : `the ${name}`;
  }
}

interface Kind<T extends GLObject> {
  new (state: State, ...rest: never[]): T;
  readonly interfaceName: string;
}

/** Web IDL's conversion to an interface type. */
export function required<T extends GLObject>(state: State, kind: Kind<T>, value: unknown): T {
  const record = recordOf(value);
  if (record instanceof kind) return record;
  throw wrongType(state.errors.call, value, `a ${kind.interfaceName}`);
}

export function nullable<T extends GLObject>(
  state: State,
  kind: Kind<T>,
  value: unknown,
): T | null {
  return value === null || value === undefined ? null : required(state, kind, value);
}

function isOwned(state: State, object: GLObject): boolean {
  if (object.owner === state) return true;
  state.errors.invalidOperation(`${object} is from another context, or from before a context loss`);
  return false;
}

/** The rule for binding or attaching: null, or a live object of this context. */
export function mayBind(state: State, object: GLObject | null): boolean {
  if (object === null) return true;
  if (!isOwned(state, object)) return false;
  if (object.deleted) state.errors.invalidOperation(`${object} has been deleted`);
  return !object.deleted;
}

/** The rule for programs and shaders, which stay usable for as long as something holds them. */
export function mayUse(state: State, object: GLObject): boolean {
  if (!isOwned(state, object)) return false;
  if (object.gone) state.errors.invalidValue(`${object} has been deleted`);
  return !object.gone;
}

export function mayDelete<T extends GLObject>(state: State, object: T | null): object is T {
  return object !== null && isOwned(state, object) && !object.deleted;
}

export function usable<T extends GLObject>(state: State, object: T): T | undefined {
  return mayUse(state, object) ? object : undefined;
}

/** `deleteProgram` and `deleteShader`, which unbind nothing. */
export function deleteOnceUnused(state: State, object: GLObject | null): void {
  if (mayDelete(state, object)) object.delete();
}

/** `isBuffer` and its kin. */
export function exists(state: State, object: GLObject | null): boolean {
  return object?.owner === state && !state.lost && object.everBound && !object.deleted;
}

/** `isProgram` and `isShader`. */
export function lingers(state: State, object: GLObject | null): boolean {
  return object?.owner === state && !object.gone;
}

/** Moves a container's hold from one object to another, and gives the new one. */
export function swapHold<T extends GLObject | null>(old: GLObject | null, next: T): T {
  next?.hold();
  old?.release();
  return next;
}
