import { checkInternal, tooFewArguments } from '../idl.ts';
import type { Lifecycle } from '../lifecycle.ts';
import { defineIdentity } from '../objects/identity.ts';
import type { State } from '../state/state.ts';

export let enter: (extension: Extension, call: string, given: number, required: number) => State;
export let lifecycleBehind: (extension: Extension) => Lifecycle;

/** An extension object belongs to one life of its context: after a loss, its calls do nothing. */
export class Extension {
  readonly #lifecycle: Lifecycle;
  readonly #state: State;

  constructor(key: symbol, lifecycle: Lifecycle) {
    checkInternal(key);
    this.#lifecycle = lifecycle;
    this.#state = lifecycle.state;
  }

  static {
    lifecycleBehind = (extension) => extension.#lifecycle;
    enter = (extension, call, given, required) => {
      const state = extension.#state;
      if (given < required) throw tooFewArguments(call, given, required);
      state.errors.call = call;
      return state;
    };
  }
}

defineIdentity(Extension, (extension) => [extension]);
