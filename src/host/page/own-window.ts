/** Makes a window for a script that has none, and lends its names to Node's global object. */
import type { Scope } from '../dom/canvases.ts';
import { followerOf } from './network/fetch.ts';
import { DEFAULT_URL } from './network/site.ts';
import { Page } from './page.ts';
import { loadPeer } from './peers.ts';

interface Jsdom {
  readonly JSDOM: new (html: string, options: object) => { readonly window: Scope };
}

/** Node has these too, but the DOM takes only its own. */
const REPLACED = new Set(['Event', 'EventTarget', 'CustomEvent', 'MessageEvent', 'navigator']);
const SELVES = ['window', 'self', 'top', 'parent'];

export function openOwnWindow(home: string): Page {
  const jsdom = loadPeer<Jsdom>('jsdom', home);
  if (!jsdom) throw new Error('setUpPage found no DOM: install the package jsdom');
  const options = { url: DEFAULT_URL, pretendToBeVisual: true };
  const { window } = new jsdom.JSDOM('<!doctype html>', options);
  const page = new Page(globalThis, home, window);
  page.onClose(window.close.bind(window));

  const methods = ['addEventListener', 'removeEventListener', 'dispatchEvent'];
  for (const name of [...Object.getOwnPropertyNames(window), ...methods]) {
    if (name.startsWith('_') || (name in globalThis && !REPLACED.has(name))) continue;
    page.describe(globalThis, name, lent(window, name));
  }
  for (const name of SELVES) page.set(globalThis, name, globalThis);
  takeNodeSignals(page, window);
  return page;
}

function lent(window: Scope, name: string): PropertyDescriptor {
  const { value, get } = Object.getOwnPropertyDescriptor(window, name) ?? {};
  if (get || (typeof value !== 'function' && value !== undefined)) {
    return { get: () => Reflect.get(window, name), set: (next) => Reflect.set(window, name, next) };
  }
  if (/^[A-Z]/.test(name)) return { value, writable: true };
  const method = (...args: unknown[]) => Reflect.apply(Reflect.get(window, name), window, args);
  return { value: value?.bind(window) ?? method, writable: true };
}

function takeNodeSignals(page: Page, window: Scope): void {
  page.intercept(window.EventTarget.prototype, 'addEventListener', (target, args, original) => {
    const [type, listener, options] = args;
    const { signal } = Object(options);
    if (!signal) return original.apply(target, args);
    const follower = followerOf(signal, new window.AbortController());
    return original.call(target, type, listener, { ...Object(options), signal: follower });
  });
}
