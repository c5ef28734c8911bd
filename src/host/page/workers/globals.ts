/** Makes the global object of a thread look like that of a worker in a browser. */
import { addHandlers, tagged } from '../idl.ts';
import { GETTERS, METHODS } from '../network/xhr.ts';
import type { Page } from '../page.ts';
import type { Start } from './protocol.ts';

const FRAME_MILLISECONDS = 1000 / 60;

/** An event class whose own members have these defaults. */
function eventClass(name: string, defaults: object) {
  class Detailed extends Event {
    constructor(type: string, init: EventInit = {}) {
      super(type, init);
      for (const [key, value] of Object.entries(defaults)) {
        Reflect.set(this, key, Reflect.get(init, key) ?? value);
      }
    }
  }
  return tagged(name, Detailed);
}

/** Has the members that `installXhr` takes over once a request is open. */
function requestClass() {
  class Request extends EventTarget {
    responseType = '';
    withCredentials = false;
    timeout = 0;
    readonly upload = new EventTarget();
  }
  const { prototype } = Request;
  const states = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 };
  const unopened = () => {
    throw new DOMException('XMLHttpRequest: it is not open', 'InvalidStateError');
  };
  for (const name of ['open', ...METHODS]) Reflect.set(prototype, name, unopened);
  for (const name of GETTERS) {
    const get = () => (name === 'readyState' || name === 'status' ? 0 : '');
    Object.defineProperty(prototype, name, { get, configurable: true });
  }
  const events = 'readystatechange loadstart progress load error abort timeout loadend';
  addHandlers(Object.assign(prototype, states), events.split(' '));
  return Object.assign(tagged('XMLHttpRequest', Request), states);
}

/** The global object cannot be one of Node's event targets, so it lends the methods of one. */
function installEvents(page: Page): void {
  const { scope } = page;
  const target = new EventTarget();
  const bound = new WeakMap<object, EventListener>();
  const withScope = (listener: EventListenerOrEventListenerObject | null) => {
    if (typeof listener !== 'function') return listener;
    if (!bound.has(listener)) bound.set(listener, listener.bind(scope));
    return bound.get(listener) ?? null;
  };
  for (const name of ['addEventListener', 'removeEventListener'] as const) {
    page.define(name, (...[type, listener, options]: Parameters<EventTarget[typeof name]>) =>
      target[name](type, withScope(listener), options),
    );
  }
  page.define('dispatchEvent', (event: Event) => target.dispatchEvent(event));
  addHandlers(scope, ['message', 'messageerror']);
}

export function installWorkerGlobals(page: Page, start: Start): void {
  const { scope } = page;
  const node = process;
  const scopeClass = (name: string) =>
    Object.defineProperty(tagged(name, class {}), Symbol.hasInstance, {
      value: (value: unknown) => value === scope,
    });
  const globals = {
    self: scope,
    name: start.name,
    location: new URL(start.url),
    navigator: start.navigator,
    onerror: null,
    WorkerGlobalScope: scopeClass('WorkerGlobalScope'),
    DedicatedWorkerGlobalScope: scopeClass('DedicatedWorkerGlobalScope'),
    ErrorEvent: eventClass('ErrorEvent', { message: '', filename: '', error: undefined }),
    ProgressEvent: eventClass('ProgressEvent', { lengthComputable: false, loaded: 0, total: 0 }),
    XMLHttpRequest: requestClass(),
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      Number(setTimeout(() => callback(performance.now()), FRAME_MILLISECONDS)),
    cancelAnimationFrame: clearTimeout,
    // Code that finds Node's version here goes on to `require`, which a worker does not have.
    process: new Proxy(node, {
      get: (_, key) => (key === 'versions' ? {} : key === 'browser' || Reflect.get(node, key)),
    }),
  };
  for (const [name, value] of Object.entries(globals)) page.define(name, value);
  installEvents(page);
}
