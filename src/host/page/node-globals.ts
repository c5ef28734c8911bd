/** The parts of the web that Node has, for a window that a runner has cut off from them. */
import { runInThisContext } from 'node:vm';
import type { Scope } from '../dom/canvases.ts';
import { classOf } from '../images/pixels.ts';
import type { Page } from './page.ts';
import { mapGraph } from './workers/graph.ts';

/** Jest runs this code in the window's realm, whose global object is not Node's. */
export const nodeGlobal = (): Scope => runInThisContext('globalThis');

const BORROWED = [
  ...['Headers', 'Response', 'TextDecoder', 'TextEncoder', 'MessagePort'],
  ...['ReadableStream', 'WritableStream', 'TransformStream'],
  ...['CompressionStream', 'DecompressionStream'],
];

export function installNodeGlobals(page: Page): void {
  // Libraries take the page for plain Node without this.
  if (!('browser' in process)) page.set(process, 'browser', true);
  if (page.scope === nodeGlobal()) return;
  for (const name of BORROWED) page.provide(name, () => Reflect.get(nodeGlobal(), name));
  page.provide('MessageChannel', quietChannel);
  page.provide('structuredClone', () => cloneIntoThisRealm);
  knowForeignBuffers(page);
}

function cloneIntoThisRealm(value: unknown, options?: StructuredSerializeOptions): unknown {
  return mapGraph(nodeGlobal().structuredClone(value, options), () => undefined);
}

/** React's scheduler listens on a channel for good, and Node's would keep the process alive. */
function quietChannel(): typeof MessageChannel {
  return new Proxy(nodeGlobal().MessageChannel, {
    construct(NodeChannel) {
      const channel = new NodeChannel();
      for (const port of [channel.port1, channel.port2]) Object.assign(port, { ref() {} });
      return channel;
    },
  });
}

/** Responses, streams and encoders give buffers of Node's realm, and loaders use `instanceof`. */
function knowForeignBuffers(page: Page): void {
  const ordinary = Function.prototype[Symbol.hasInstance];
  for (const type of [ArrayBuffer, Uint8Array]) {
    page.set(type, Symbol.hasInstance, function (this: unknown, value: unknown) {
      return ordinary.call(this, value) || (this === type && classOf(value) === type.name);
    });
  }
}
