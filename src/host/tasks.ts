/** Later tasks, which run even while a test has faked the timers. */
import { setImmediate, setTimeout } from 'node:timers';

/** Taken now, since fake timers replace even these. */
const [setRealTimeout, setRealImmediate] = [setTimeout, setImmediate];

export function schedule(task: () => void): void {
  setRealTimeout(task, 0);
}

/** Runs the task from the event loop, or when a test advances its fake timers, if that is sooner. */
export function scheduleSoon(task: () => void): void {
  const { setTimeout: setTimer, clearTimeout: clearTimer } = globalThis;
  let isDue = true;
  const run = () => {
    if (!isDue) return;
    isDue = false;
    clearTimer(timer);
    task();
  };
  const timer = setTimer(run, 0);
  setRealImmediate(run);
}
