/**
 * What the faces of all subjects share. Each method of a face counts its arguments, converts them
 * as Web IDL says, and passes them to the module that has the rule. Nothing is decided in a face.
 */
import { tooFewArguments, wrongType } from './idl.ts';
import type { State } from './state/state.ts';

/** The key of a hidden property. A private field would not be found through a `Proxy`. */
export const LIFECYCLE = Symbol('lifecycle');

/** Some of a context's methods. No face is ever made: its methods are copied to the context's class. */
export abstract class Face {
  declare readonly [LIFECYCLE]: { readonly state: State };
}

export function illegalInvocation(gl: unknown): TypeError {
  return wrongType('Illegal invocation', gl, 'a WebGL context as "this"');
}

/** V8 inlines whole calls into a caller's loop if this is short. A `?.` here costs a fifth more. */
export function enter(gl: Face, call: string, given: number, needed: number): State {
  if (given < needed || gl === undefined || gl[LIFECYCLE] === undefined) {
    refuse(gl, call, given, needed);
  }
  const { state } = gl[LIFECYCLE];
  state.errors.call = call;
  return state;
}

function refuse(gl: Face | undefined, call: string, given: number, needed: number): never {
  throw gl?.[LIFECYCLE] ? tooFewArguments(call, given, needed) : illegalInvocation(gl);
}
