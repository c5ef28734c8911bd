/** Gives WebGL to a window of an emulated DOM, such as jsdom or happy-dom, and to its frames. */
import { contextEventFrom, installGlobals } from '../canvas/globals.ts';
import { intercept } from '../canvas/patch.ts';
import { equipCanvasClass, type Scope } from './canvases.ts';

const FRAME_CLASSES = ['HTMLIFrameElement', 'HTMLFrameElement'] as const;

/** Windows, and the prototypes of their frames, which windows may share. */
const seen = new WeakSet<object>();

function isNew(object: object): boolean {
  return !seen.has(object) && Boolean(seen.add(object));
}

/** Gives a window WebGL's classes, and gives WebGL to its canvases and to those of its frames. */
export function registerWindow(window: object): void {
  if (!Object(window).document?.createElement) {
    throw new TypeError('registerWindow takes a window that has a document, such as dom.window');
  }
  registerScope(window as Scope);
}

/** A scope is a window, or a global object that has only some of a window's names, or none. */
export function registerScope(scope: Scope): void {
  const windows = [scope.document?.defaultView, scope.window, scope] as (Scope | undefined)[];
  const scopes = new Set(windows.filter((each) => typeof each === 'object' && each !== null));
  const [home] = scopes;
  for (const each of scopes) {
    installGlobals(each, contextEventFrom(home.Event ?? Event));
    for (const type of [each.HTMLCanvasElement, each.OffscreenCanvas]) {
      if (type?.prototype) equipCanvasClass(type.prototype, home);
    }
    if (isNew(each)) followFrames(each);
  }
}

function registerFrame({ contentWindow }: { contentWindow: Window | null }): void {
  // A frame of another origin has a window that throws, or that has no document.
  if (!contentWindow || seen.has(contentWindow) || !('document' in contentWindow)) return;
  registerScope(contentWindow as unknown as Scope);
}

/** jsdom makes new classes for each frame, and gives them out in several ways. */
function followFrames(scope: Scope): void {
  for (const name of FRAME_CLASSES) {
    const prototype = scope[name]?.prototype;
    if (!prototype || !isNew(prototype)) continue;
    const windowOf = Object.getOwnPropertyDescriptor(prototype, 'contentWindow')?.get;
    for (const getter of ['contentWindow', 'contentDocument']) {
      intercept(prototype, getter, (frame, args, original) => {
        registerFrame({ contentWindow: windowOf?.call(frame) });
        return original.apply(frame, args);
      });
    }
  }
  const { document } = scope;
  if (!document?.getElementsByTagName || !isNew(document)) return;
  const registerAll = (): void => {
    // A first selector would cost jsdom 10 ms, in every test file.
    for (const frame of Array.from(document.getElementsByTagName('iframe'))) registerFrame(frame);
  };
  registerAll();
  // An empty frame loads as it is inserted, so it is ready before `frames[0]` can be read.
  document.addEventListener('load', ({ target }) => registerFrame(Object(target)), true);
}
