/** Gives WebGL to a canvas class that someone else defined: a browser's, jsdom's or happy-dom's. */
import type { CanvasContexts, CanvasLike } from './contexts.ts';
import { serverFor } from './mocks.ts';

type Method<Self> = (this: Self, ...args: unknown[]) => unknown;

/**
 * Gets the receiver, the arguments and the function that it stands in for. A result that it gives
 * without that function goes through `instead`, for the sake of mocks.
 */
export type Interceptor<Self> = (
  self: Self,
  args: unknown[],
  original: Method<Self>,
  instead: (serve: () => unknown) => unknown,
) => unknown;

export function findProperty(owner: object | null, name: string): PropertyDescriptor | undefined {
  if (!owner) return undefined;
  const own = Object.getOwnPropertyDescriptor(owner, name);
  return own ?? findProperty(Object.getPrototypeOf(owner), name);
}

/**
 * Replaces a method, a setter or a lone getter, if there is one, or with `only` any getter. It keeps
 * its name, length and attributes.
 */
export function intercept<Self extends object>(
  owner: Self,
  name: string,
  interceptor: Interceptor<Self>,
  only?: 'get',
): void {
  const property = findProperty(owner, name);
  const slot = only ?? (property?.set ? 'set' : property?.get ? 'get' : 'value');
  const original: Method<Self> | undefined = property?.[slot];
  if (typeof original !== 'function') return;
  const server = serverFor(original);
  const apply = (target: Method<Self>, self: Self, args: unknown[]) =>
    interceptor(self, args, target, (serve) => server(self, args, serve));
  Object.defineProperty(owner, name, { ...property, [slot]: new Proxy(original, { apply }) });
}

const RESIZERS = [
  ...['width', 'height', 'toggleAttribute'],
  ...['setAttribute', 'setAttributeNS', 'setAttributeNode', 'setAttributeNodeNS'],
  ...['removeAttribute', 'removeAttributeNS', 'removeAttributeNode'],
];

/**
 * Routes `getContext` and the usual changes of size through `contexts`. `isForeign` picks canvases
 * whose `getContext` is to stay as it was.
 */
export function patchCanvasClass<Canvas extends CanvasLike>(
  prototype: Canvas,
  contexts: CanvasContexts<Canvas>,
  isForeign?: (canvas: Canvas) => boolean,
): void {
  intercept(prototype, 'getContext', (canvas, args, original, instead) => {
    const other = () => original.apply(canvas, args);
    if (args.length === 0 || isForeign?.(canvas)) return other();
    const type = `${args[0]}`;
    const serve = () => contexts.getContext(canvas, type, args[1], other);
    return contexts.serves(type) || contexts.hasContext(canvas) ? instead(serve) : serve();
  });
  for (const name of RESIZERS) {
    intercept(prototype, name, (canvas, args, original) => {
      const result = original.apply(canvas, args);
      const side = name.endsWith('Attribute') ? args[0] : name;
      if (side === 'width' || side === 'height') contexts.setSize(canvas);
      else contexts.resize(canvas);
      return result;
    });
  }
}
