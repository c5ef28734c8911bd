/** What a context needs of Node: later tasks, the pixels of images, and the debugging tools. */
import * as timers from 'node:timers';
import '../webgl/debug/tools.ts';

export { decodeImage } from './images/sources.ts';

/** Taken now, since fake timers replace even these. */
const { setTimeout: setRealTimeout, setImmediate: setRealImmediate } = timers;

export function schedule(task: () => void): void {
  setRealTimeout(task, 0);
}

/** Runs the task from the event loop, or when a test advances its fake timers, if that is sooner. */
export function scheduleSoon(task: () => void): void {
  const { setTimeout, clearTimeout } = globalThis;
  let isDue = true;
  const run = () => {
    if (!isDue) return;
    isDue = false;
    clearTimeout(timer);
    task();
  };
  const timer = setTimeout(run, 0);
  setRealImmediate(run);
}
