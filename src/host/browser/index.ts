/** `cpugl/browser`: a classic script that gives a page, or a worker, WebGL from cpugl. */
import type { Report } from '../../webgl/host.ts';
import { CanvasContexts } from '../canvas/contexts.ts';
import { contextEventFrom, installGlobals } from '../canvas/globals.ts';
import { patchCanvasClass } from '../canvas/patch.ts';
import { Compositor } from './compositor.ts';
import { type Canvas, exposeContexts } from './drawing-buffer.ts';
import { redirectReaders } from './readers.ts';
import { decodeImage } from './sources/decode.ts';
import { reachWorkers, restoreWorkerLocation } from './workers.ts';

/** A page may define the global `cpuglOptions` before this script runs. */
interface PageOptions {
  /** False leaves the `Worker` constructor alone. */
  readonly workers?: boolean;
  /** False makes `getContext('webgl2')` give `null`. */
  readonly webgl2?: boolean;
}

const INSTALLED = Symbol.for('cpugl.browser');
const MOST_REPORTS = 32;

/** As browsers do, tells the console of a context's first errors and then falls silent. */
function consoleReporter(): (report: Report) => void {
  let count = 0;
  return ({ error, message }) => {
    if (++count <= MOST_REPORTS) console.warn(`WebGL: ${error ? `${error}: ` : ''}${message}`);
    if (count === MOST_REPORTS) console.warn('WebGL: no more is reported for this context');
  };
}

function install(options: PageOptions): void {
  const ContextEvent = contextEventFrom(Event);
  const compositor = new Compositor();
  // Taken now, so that a page's fake timers do not hold back context events.
  const schedule = setTimeout.bind(globalThis);
  // An attribute can change in more ways than `patchCanvasClass` sees, such as through its node.
  const attributeWatcher =
    globalThis.MutationObserver &&
    new MutationObserver((records) => {
      for (const { target } of records) contexts.resize(target as HTMLCanvasElement);
    });

  const contexts: CanvasContexts<Canvas> = new CanvasContexts<Canvas>({
    contextEventOf: () => ContextEvent,
    decodeImage,
    schedule,
    options: () => ({ threads: 1, report: consoleReporter(), webgl2: options.webgl2 }),
    changed: (canvas) => compositor.invalidate(canvas),
    claim(canvas) {
      if ('style' in canvas) {
        attributeWatcher.observe(canvas, { attributeFilter: ['width', 'height'] });
      }
      return compositor.claim(canvas);
    },
  });

  for (const CanvasClass of [globalThis.HTMLCanvasElement, globalThis.OffscreenCanvas]) {
    if (!CanvasClass) continue;
    patchCanvasClass<Canvas>(CanvasClass.prototype, contexts);
    exposeContexts(CanvasClass.prototype, contexts);
  }
  installGlobals(globalThis, ContextEvent);
  redirectReaders();
  restoreWorkerLocation();
  if (options.workers !== false) reachWorkers();
}

if (!(INSTALLED in globalThis)) {
  Object.defineProperty(globalThis, INSTALLED, { value: true });
  install(Reflect.get(globalThis, 'cpuglOptions') ?? {});
}
