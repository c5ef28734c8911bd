/** What all renderers of a process share: the memory, the compiled code, the queue and the threads. */
import { GLOBAL } from './layouts.ts';
import { Heap } from './memory/heap.ts';
import { srgbDecodeTable } from './pixels/srgb.ts';
import { Batch } from './queue/batch.ts';
import { Executor } from './queue/executor.ts';
import { RoutineCache } from './routines/cache.ts';
import { ThreadPool } from './threads/pool.ts';
import { canSpawn } from './threads/spawn.ts';

export interface Engine {
  readonly heap: Heap;
  readonly routines: RoutineCache;
  readonly pool: ThreadPool;
  readonly batch: Batch;
}

let engine: Engine | null = null;

export function sharedEngine(): Engine {
  engine ??= createEngine();
  return engine;
}

function createEngine(): Engine {
  const shared = canSpawn();
  const heap = createHeap(shared);
  heap.floats.set(srgbDecodeTable(), GLOBAL.srgbToLinear / 4);
  const routines = new RoutineCache(heap.memory, shared);
  const pool = new ThreadPool(heap, routines);
  const batch = new Batch(heap, new Executor(heap, routines, pool), routines);
  return { heap, routines, pool, batch };
}

function createHeap(shared: boolean): Heap {
  if (typeof WebAssembly === 'undefined') {
    throw new Error(
      'cpugl needs WebAssembly, which this process does not have. Run Node without --jitless.',
    );
  }
  try {
    return new Heap(GLOBAL.bytes, shared);
  } catch (cause) {
    throw new RangeError(
      'cpugl could not reserve its WebAssembly memory. If virtual memory is limited (ulimit -v), ' +
        'lift the limit or run Node with --disable-wasm-trap-handler.',
      { cause },
    );
  }
}
