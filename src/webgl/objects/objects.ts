/** The rules for passing an object to a call. */
import { wrongType } from '../idl.ts';
import type { State } from '../state/state.ts';
import { recordOf } from './handles.ts';
import type { GLObject, Owner } from './object.ts';

interface Kind<T extends GLObject> {
  new (owner: Owner, ...rest: never[]): T;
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

export function isOwned(state: State, object: GLObject): boolean {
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
