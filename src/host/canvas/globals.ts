/** The global classes that WebGL gives a window or a worker. */
import { WEBGL_CLASSES } from '../../webgl/index.ts';

export type ContextEventClass = new (
  type: string,
  init?: WebGLContextEventInit,
) => WebGLContextEvent;

const subclasses = new WeakMap<typeof Event, ContextEventClass>();

/** A canvas dispatches only events of its own realm, so each `Event` gets its own subclass. */
export function contextEventFrom(BaseEvent: typeof Event): ContextEventClass {
  const subclass = subclasses.get(BaseEvent) ?? defineContextEvent(BaseEvent);
  subclasses.set(BaseEvent, subclass);
  return subclass;
}

function defineContextEvent(BaseEvent: typeof Event): ContextEventClass {
  class ContextEvent extends BaseEvent {
    readonly #statusMessage: string;

    constructor(...args: [type: string, init?: WebGLContextEventInit]) {
      super(...args);
      const { statusMessage = '' } = args[1] ?? {};
      this.#statusMessage = `${statusMessage}`;
    }

    get statusMessage(): string {
      return this.#statusMessage;
    }
  }
  const name = { value: 'WebGLContextEvent', configurable: true };
  Object.defineProperty(ContextEvent, 'name', name);
  Object.defineProperty(ContextEvent.prototype, Symbol.toStringTag, name);
  Object.defineProperty(ContextEvent.prototype, 'statusMessage', { enumerable: true });
  return ContextEvent;
}

/** Defines the classes on `scope` as Web IDL does: writable, and hidden from enumeration. */
export function installGlobals(scope: object, WebGLContextEvent: ContextEventClass): void {
  for (const [name, value] of Object.entries({ ...WEBGL_CLASSES, WebGLContextEvent })) {
    Object.defineProperty(scope, name, {
      value,
      writable: true,
      enumerable: false,
      configurable: true,
    });
  }
}
