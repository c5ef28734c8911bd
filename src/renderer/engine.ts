/** What all renderers of a process share: the memory, the compiled code, the queue and the threads. */
import { GLOBAL } from './layouts.ts';
import { Heap } from './memory/heap.ts';
import { type Legacy, succeed } from './memory/succession.ts';
import { Batch } from './queue/batch.ts';
import { Executor } from './queue/executor.ts';
import { RoutineCache } from './routines/cache.ts';
import { SRGB_TO_LINEAR } from './tables.ts';
import { ThreadPool } from './threads/pool.ts';
import { canSpawn } from './threads/spawn.ts';

export interface Engine {
  readonly heap: Heap;
  readonly routines: RoutineCache;
  readonly pool: ThreadPool;
  readonly batch: Batch;
}

let engine: Engine | null = null;
/** A copy takes part in the succession once, so two that are both in use do not take turns. */
let hasHadEngine = false;

/** Ask again for each call: after the memory has been given up, there is a new one. */
export function sharedEngine(): Engine {
  engine ??= createEngine();
  return engine;
}

function createEngine(): Engine {
  const shared = canSpawn();
  const legacy = shared && !hasHadEngine ? succeed(giveUpMemory) : null;
  const heap = createHeap(shared, legacy);
  hasHadEngine = true;
  heap.ints.fill(0, 0, legacy ? GLOBAL.commands / 4 : 0);
  heap.floats.set(SRGB_TO_LINEAR, GLOBAL.srgbToLinear / 4);
  const routines = new RoutineCache(heap.memory, shared);
  const pool = new ThreadPool(heap, routines);
  const batch = new Batch(heap, new Executor(heap, routines, pool), routines);
  return { heap, routines, pool, batch };
}

/** Contexts keep their contents outside the heap, and carry on in a new one if they are used. */
function giveUpMemory(): Legacy | null {
  if (!engine?.pool.close()) return null;
  const { heap, batch, routines } = engine;
  batch.flush();
  batch.residency.evictDownTo(0);
  routines.clear();
  engine = null;
  return heap.legacy;
}

function createHeap(shared: boolean, legacy: Legacy | null): Heap {
  if (typeof WebAssembly === 'undefined') {
    throw new Error(
      'cpugl needs WebAssembly, which this process does not have. Run Node without --jitless.',
    );
  }
  try {
    return new Heap(GLOBAL.bytes, shared, legacy);
  } catch (cause) {
    throw new RangeError(
      'cpugl could not reserve its WebAssembly memory. If virtual memory is limited (ulimit -v), ' +
        'lift the limit or run Node with --disable-wasm-trap-handler.',
      { cause },
    );
  }
}
