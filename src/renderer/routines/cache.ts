/** Compiled routines by key, each at a slot of the table through which the runtime calls them. */
import { encodeModule, type ModuleBuilder } from '../../wasm/index.ts';
import type { Runtime } from './runtime.ts';
import { runtimeCode } from './runtime-code.ts';

/** A batch uses about half of these at most, so the oldest routine is never one that it needs. */
export const ROUTINE_SLOTS = 512;

/** The optimiser is done with a smaller routine almost as soon as that starts to run. */
const WORTH_HURRYING = 10_000;
/** V8 optimises a function once calls have passed about this many bytes of it, or fewer. */
const BYTES_TILL_OPTIMISED = 8_000_000;

export interface Routine {
  readonly key: string;
  readonly module: WebAssembly.Module;
  /** Zero once it has been dropped from the cache. */
  slot: number;
  /** The last batch that used it. */
  usedIn: number;
}

type Main = (scratch: number) => void;

/**
 * V8's first code for a routine is four times as slow as its second, which it makes on another
 * thread. Calls that skip the body count as work, and so start that while the draw is still queued.
 */
function hurry(main: Main, bytes: number): void {
  for (let passed = 0; passed < BYTES_TILL_OPTIMISED; passed += bytes) main(0);
}

export class RoutineCache {
  readonly runtimeModule: WebAssembly.Module;
  readonly runtime: Runtime;
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: ROUTINE_SLOTS });
  private readonly byKey = new Map<string, Routine>();

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly shared: boolean,
  ) {
    this.runtimeModule = new WebAssembly.Module(runtimeCode(shared));
    const imports = { env: { memory, table: this.table } };
    const { exports } = new WebAssembly.Instance(this.runtimeModule, imports);
    this.runtime = exports as WebAssembly.Exports & Runtime;
  }

  /**
   * `define` adds a function named `main`, and the key's first word names the routine. Use the
   * routine in the batch before getting another. If it `isUrgent`, `main` must be skippable.
   */
  get(key: string, define: (module: ModuleBuilder) => void, isUrgent = false): Routine {
    const known = this.byKey.get(key);
    if (known) return known;
    const label = key.slice(0, key.indexOf(' '));
    const code = encodeModule(label, this.shared, define);
    const module = new WebAssembly.Module(code);
    // A table keeps alive every instance that imports it, so routines call through the runtime.
    const imports = { env: { memory: this.memory, call: this.runtime.call } };
    const { exports } = new WebAssembly.Instance(module, imports);
    if (isUrgent && code.length >= WORTH_HURRYING) hurry(exports.main as Main, code.length);
    const routine = { key, module, slot: this.freeSlot(), usedIn: -1 };
    this.table.set(routine.slot, exports.main);
    this.byKey.set(key, routine);
    return routine;
  }

  clear(): void {
    for (const routine of this.byKey.values()) routine.slot = 0;
    this.byKey.clear();
  }

  private freeSlot(): number {
    if (this.byKey.size + 1 < ROUTINE_SLOTS) return this.byKey.size + 1;
    const oldest = [...this.byKey.values()].reduce((a, b) => (b.usedIn < a.usedIn ? b : a));
    const { slot } = oldest;
    oldest.slot = 0;
    this.byKey.delete(oldest.key);
    return slot;
  }
}
