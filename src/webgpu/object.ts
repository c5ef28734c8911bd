import type { Core } from './core.ts';
import { invalid } from './errors.ts';
import { classOf, wellFormed } from './idl.ts';

/** How messages name an object: "the buffer 'lights'", or "the buffer" if it has no label. */
export function describe(kind: string, label: string): string {
  return label ? `the ${kind} '${label}'` : `the ${kind}`;
}

/**
 * What the user holds. Its state is hidden, and is null if the call that made it failed: such an
 * object can still be passed around, and makes each use of it fail in turn.
 */
export abstract class DeviceObject<State> implements GPUObjectBase {
  readonly #core: Core;
  readonly #state: State | null;
  #label: string;

  constructor(core: Core, label: string, state: State | null) {
    this.#core = core;
    this.#label = label;
    this.#state = state;
  }

  get label(): string {
    return this.#label;
  }

  set label(label: string) {
    this.#label = wellFormed(`${label}`, 'label');
  }

  /** The state of an object that is valid to use with this device. */
  static stateOf<State>(core: Core, object: DeviceObject<State>): State {
    const state = object.#state;
    if (state !== null && object.#core === core) return state;
    const name = describe(classOf(object), object.label);
    return invalid(`${name} ${state === null ? 'is invalid' : 'belongs to another device'}`);
  }

  /** For an object's own methods. */
  static inside<State>(object: DeviceObject<State>): { core: Core; state: State | null } {
    return { core: object.#core, state: object.#state };
  }
}

export const { stateOf, inside } = DeviceObject;
