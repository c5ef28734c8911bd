/** Gives WebGL to a canvas class that someone else defined: a browser's, jsdom's or happy-dom's. */
import type { CanvasContexts, CanvasLike } from './contexts.ts';

type Method<Self> = (this: Self, ...args: unknown[]) => unknown;

/** Gets the receiver, the arguments and the function that it stands in for. */
export type Interceptor<Self> = (self: Self, args: unknown[], original: Method<Self>) => unknown;

function findProperty(owner: object | null, name: string): PropertyDescriptor | undefined {
  if (!owner) return undefined;
  const own = Object.getOwnPropertyDescriptor(owner, name);
  return own ?? findProperty(Object.getPrototypeOf(owner), name);
}

/** Replaces a method or a setter, if there is one. It keeps its name, length and attributes. */
export function intercept<Self extends object>(
  owner: Self,
  name: string,
  interceptor: Interceptor<Self>,
): void {
  const property = findProperty(owner, name);
  const slot = property?.set ? 'set' : 'value';
  const original: Method<Self> | undefined = property?.[slot];
  if (typeof original !== 'function') return;
  const apply = (target: Method<Self>, self: Self, args: unknown[]) =>
    interceptor(self, args, target);
  Object.defineProperty(owner, name, { ...property, [slot]: new Proxy(original, { apply }) });
}

const RESIZERS = ['width', 'height', 'setAttribute', 'removeAttribute'];

/** Routes `getContext` and every change of size through `contexts`. */
export function patchCanvasClass<Canvas extends CanvasLike>(
  prototype: Canvas,
  contexts: CanvasContexts<Canvas>,
): void {
  intercept(prototype, 'getContext', (canvas, args, original) => {
    const other = () => original.apply(canvas, args);
    return args.length ? contexts.getContext(canvas, `${args[0]}`, args[1], other) : other();
  });
  for (const name of RESIZERS) {
    intercept(prototype, name, (canvas, args, original) => {
      original.apply(canvas, args);
      contexts.resize(canvas);
    });
  }
}
