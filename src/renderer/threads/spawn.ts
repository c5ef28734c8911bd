/** All that the renderer asks of Node. A build for browsers has none of it, and so one thread. */
import { Buffer } from 'node:buffer';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MessageChannel, Worker } from 'node:worker_threads';

/** Past this, the serial part of a frame leaves little for more threads to gain. */
const MOST_THREADS_BY_DEFAULT = 8;

export interface ThreadPolicy {
  /** The calling thread counts as one. */
  readonly most: number;
  /** Start workers only for cores that are idle. A test runner's processes may have them all. */
  readonly sparesBusyCores: boolean;
}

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

/** Jest gives each test file its own globals and modules, but not its own copy of Node's. */
export function processWideObject(): object {
  return availableParallelism;
}

/** Runs a full collection if the engine allows it, and leaves `--expose-gc` as it was. */
export function collectGarbage(): void {
  const exposed = (): (() => void) | undefined => runInNewContext('globalThis.gc');
  try {
    let collect = exposed();
    if (!collect) {
      setFlagsFromString('--expose-gc');
      collect = exposed();
      setFlagsFromString('--no-expose-gc');
    }
    collect?.();
  } catch {
    // An engine without V8's flags keeps to its own schedule.
  }
}

/**
 * Repeats `pattern` through `bytes` with `memcpy`, and tells whether it could. On shared memory,
 * JavaScript's own `set` and `fill` take from three to thirty times as long.
 */
export function fillNatively(bytes: Uint8Array, pattern: Uint8Array): boolean {
  if (typeof Buffer !== 'function') return false;
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).fill(pattern);
  return true;
}

let cores = 0;

export function threadPolicy(requested: number | undefined): ThreadPolicy {
  if (!canSpawn()) return { most: 1, sparesBusyCores: false };
  const most = requested ?? countFromEnvironment();
  if (most !== undefined) return { most, sparesBusyCores: false };
  cores ||= availableParallelism();
  return { most: Math.min(cores, MOST_THREADS_BY_DEFAULT), sparesBusyCores: true };
}

function countFromEnvironment(): number | undefined {
  const setting = process.env.CPUGL_THREADS?.trim();
  if (!setting) return undefined;
  if (/^[1-9]\d*$/.test(setting)) return Number(setting);
  throw new RangeError(`CPUGL_THREADS must be a whole number from 1 up, but is "${setting}"`);
}

let lastLook = { idle: 0, total: 0 };

/**
 * How many cores had nothing to do since the last call. The first call has only the load average,
 * which is slow to notice a test runner's processes, so it gives zero unless it `mayGuess`.
 */
export function idleCores(mayGuess: boolean): number {
  const times = cpus().map(({ times }) => times);
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const before = lastLook;
  const now = {
    idle: sum(times.map(({ idle }) => idle)),
    total: sum(times.flatMap(Object.values)),
  };
  // Some sandboxes list no cores, or count no time.
  if (now.total === 0) return Number.POSITIVE_INFINITY;
  if (now.total === before.total) return 0;
  lastLook = now;
  if (before.total === 0) return mayGuess ? times.length - Math.max(loadavg()[0], 1) : 0;
  return (times.length * (now.idle - before.idle)) / (now.total - before.total);
}

const PRELUDE = `const { workerData, receiveMessageOnPort } = require('node:worker_threads');`;

/**
 * The source may use `receiveMessageOnPort`, and finds `data` and a `port` in `workerData`. The
 * thread never keeps the process alive.
 */
export function spawn(source: string, data: object, onFailure: () => void): Thread {
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(PRELUDE + source, {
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
