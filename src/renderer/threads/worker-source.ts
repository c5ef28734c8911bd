import { GLOBAL, SCRATCH, THREAD_STATE } from '../layouts.ts';
import { ROUTINE_SLOTS } from '../routines/cache.ts';

/** An idle worker ends, so that a copy of the package that is no longer used can be collected. */
const IDLE_MILLISECONDS = 2000;
/** Enough to bridge the gap between two phases without going to sleep. */
export const SPINS_BEFORE_SLEEP = 4000;

/** As the number of helpers, it tells every worker to end. */
export const DISMISSED = -1;

/** A worker's whole program. As text, it needs no file of its own and survives any bundler. */
export const WORKER_SOURCE = `
const { memory, runtimeModule, scratch, rank, port } = workerData;
const words = new Int32Array(memory.buffer);
const state = (scratch + ${SCRATCH.state}) / 4;
const LIMIT = ${GLOBAL.ticketLimit / 4};
try {
  const table = new WebAssembly.Table({ element: 'anyfunc', initial: ${ROUTINE_SLOTS} });
  const { work, call } = new WebAssembly.Instance(runtimeModule, { env: { memory, table } }).exports;
  Atomics.store(words, state, ${THREAD_STATE.running});
  for (;;) {
    // The routines for these tickets were sent before the limit was raised.
    const limit = Atomics.load(words, LIMIT);
    for (let mail; (mail = receiveMessageOnPort(port)); ) {
      const { slot, module } = mail.message;
      table.set(slot, new WebAssembly.Instance(module, { env: { memory, call } }).exports.main);
    }
    const helpers = Atomics.load(words, ${GLOBAL.helpers / 4});
    if (helpers === ${DISMISSED}) break;
    if (rank < helpers) {
      work(scratch, limit, rank + 1);
      Atomics.notify(words, ${GLOBAL.finishedTickets / 4});
    }
    for (let spin = 0; spin < ${SPINS_BEFORE_SLEEP} && Atomics.load(words, LIMIT) === limit; ) spin++;
    if (Atomics.wait(words, LIMIT, limit, ${IDLE_MILLISECONDS}) === 'timed-out') break;
  }
} finally {
  Atomics.store(words, state, ${THREAD_STATE.gone});
  Atomics.notify(words, ${GLOBAL.finishedTickets / 4});
}
`;
