/** What WGL or GLX would provide. */
import { State, setCurrentState } from './context.ts';
import type { Context, ContextOptions, Window } from './types.ts';
import { Drawable } from './window.ts';

export function createWindow(width: number, height: number): Window {
  return new Drawable(width, height);
}

export function createContext(options: ContextOptions = {}): Context {
  return new State(options);
}

/** Sends the `gl…` functions to `context`, which draws in `window`. Two nulls release both. */
export function makeCurrent(window: Window | null, context: Context | null): void {
  if (window === null && context === null) {
    setCurrentState(null);
    return;
  }
  if (!(window instanceof Drawable && context instanceof State)) {
    throw new TypeError(
      'makeCurrent: give a window from createWindow and a context from createContext, or two nulls',
    );
  }
  context.attach(window);
  setCurrentState(context);
}
