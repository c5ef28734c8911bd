/** The entry of a worker's thread: it equips the global scope, and then runs the script. */
import { format } from 'node:util';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { registerScope } from '../../dom/window.ts';
import { installFetch } from '../network/fetch.ts';
import type { Resource } from '../network/resource.ts';
import { installXhr } from '../network/xhr.ts';
import { Page } from '../page.ts';
import { installPictures } from '../pictures/index.ts';
import { installWebGpu } from '../webgpu.ts';
import { installWorkerGlobals } from './globals.ts';
import { Courier, type Parcel } from './messages.ts';
import { Owner } from './owner.ts';
import type { Start } from './protocol.ts';
import { Scripts } from './scripts.ts';
import { faultOf, installWorker } from './worker.ts';

/** How often an element gets the picture of a canvas that draws without posting any message. */
const FRAME_INTERVAL = 50;

const node = process;
const start: Start = workerData;
const page = new Page(globalThis, __dirname);
const owner = new Owner(page, parentPort as MessagePort, start);
const courier = new Courier(page);
const scripts = new Scripts(owner);

/** The messages that came before the script had run. */
let backlog: Parcel[] | null = [];

function sendFrames(): void {
  for (const frame of courier.mirrors.newFrames()) owner.tell({ kind: 'frame', frame });
}

function deliver(parcel: Parcel): void {
  dispatchEvent(courier.eventOf(parcel));
  sendFrames();
}

/** Each in a task of its own, as if it had just come. */
function openQueue(): void {
  const next = backlog?.shift();
  if (next) {
    setImmediate(openQueue);
    deliver(next);
  } else backlog = null;
}

async function run(script: Resource): Promise<void> {
  if (start.type === 'module') return scripts.runModule(script, () => setImmediate(openQueue));
  try {
    scripts.runClassic(script);
  } finally {
    setImmediate(openQueue);
  }
}

/** As in a browser, the worker hears of it first, then its owner, and it goes on running. */
function report(error: unknown): void {
  const fault = faultOf(error, start.url);
  const event = new ErrorEvent('error', { ...fault, error, cancelable: true });
  try {
    if (globalThis.onerror?.(fault.message, fault.filename, 0, 0, error as Error) === true) return;
  } catch {
    // The first error is the one to report.
  }
  if (isReporting || dispatchReport(event)) owner.tell({ kind: 'fault', fault });
}

/** An error in a listener for errors comes back a tick later, and must not go round for ever. */
let isReporting = false;

function dispatchReport(event: Event): boolean {
  isReporting = true;
  setImmediate(() => {
    isReporting = false;
  });
  return dispatchEvent(event);
}

function forwardConsole(): void {
  const methods = { log: 'log', info: 'log', debug: 'log', warn: 'warn', error: 'error' } as const;
  for (const [name, method] of Object.entries(methods)) {
    const log = (...args: unknown[]) => owner.tell({ kind: 'log', method, text: format(...args) });
    page.set(console, name, log);
  }
}

installWorkerGlobals(page, start);
registerScope(globalThis);
installFetch(page, owner);
installXhr(page, owner);
installPictures(page);
installWebGpu(page);
installWorker(page, owner);
forwardConsole();

page.define('postMessage', (message: unknown, options: unknown) => {
  sendFrames();
  courier.send(message, options, (parcel, transfer) =>
    owner.tell({ kind: 'message', parcel }, transfer),
  );
});
page.define('importScripts', (...urls: unknown[]) => {
  if (start.type === 'module') throw new TypeError('A module worker has no importScripts');
  for (const url of urls) scripts.runClassic(owner.loadNow({ url: owner.resolve(`${url}`) }));
});
page.define('close', () => void setImmediate(() => node.exit()));

setInterval(sendFrames, FRAME_INTERVAL).unref();
node.on('uncaughtException', report);
node.on('unhandledRejection', (reason) => console.error('Uncaught (in promise)', reason));
owner.listen(node, (said) => {
  if (said.kind === 'script') run(said.script).catch(report);
  else if (backlog) backlog.push(said.parcel);
  else deliver(said.parcel);
});
