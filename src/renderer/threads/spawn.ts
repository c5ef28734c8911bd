/** All that the renderer asks of Node. A build for browsers has none of it, and so one thread. */
import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';

/** Past this, the serial part of a frame leaves little for more threads to gain. */
const MOST_THREADS_BY_DEFAULT = 8;

export interface Thread {
  send(message: unknown): void;
  stop(): void;
}

export function canSpawn(): boolean {
  const onNode = typeof process !== 'undefined' && Boolean(process.versions?.node);
  return (
    onNode && typeof SharedArrayBuffer !== 'undefined' && typeof availableParallelism === 'function'
  );
}

let cores = 0;

export function defaultThreadCount(): number {
  if (!canSpawn()) return 1;
  const setting = process.env.CPUGL_THREADS;
  if (setting) {
    if (/^[1-9]\d*$/.test(setting.trim())) return Number(setting);
    throw new RangeError(`CPUGL_THREADS must be a whole number from 1 up, but is "${setting}"`);
  }
  cores ||= availableParallelism();
  return Math.min(cores, MOST_THREADS_BY_DEFAULT);
}

/** The thread finds `data` and a `port` in its `workerData`, and never keeps the process alive. */
export function spawn(source: string, data: object, onFailure: () => void): Thread {
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(source, {
    eval: true,
    workerData: { ...data, port },
    transferList: [port],
    // The user's preloads and loaders have nothing to do there.
    execArgv: [],
    env: {},
  });
  worker.on('error', onFailure);
  worker.unref();
  return {
    send: (message) => port1.postMessage(message),
    stop() {
      port1.close();
      void worker.terminate();
    },
  };
}
