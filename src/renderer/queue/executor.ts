/** Runs a list of jobs: their geometry first, then every tile that it reached. */
import { GLOBAL, JOB, JOB_STATE, PHASE } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';
import type { Routine, RoutineCache } from '../routines/cache.ts';
import type { ThreadPool } from '../threads/pool.ts';
import type { ThreadPolicy } from '../threads/spawn.ts';

/** Vertices and bins live in the arena. When it fills, the tiles are drawn and it is used again. */
const ARENA_BYTES = 12 << 20;

/** The arena's segments are copied, in the order of their tiles, to the space after it. */
const withSortingSpace = (arenaBytes: number): number => 2 * arenaBytes;

export class Executor {
  private arena: number;
  private arenaBytes = ARENA_BYTES;

  constructor(
    private readonly heap: Heap,
    private readonly routines: RoutineCache,
    private readonly pool: ThreadPool,
  ) {
    this.arena = heap.allocate(withSortingSpace(ARENA_BYTES));
  }

  /** `geometryTime` is an estimate in nanoseconds. Gives false if a shader has faulted. */
  run(
    jobCount: number,
    geometryTime: number,
    threads: ThreadPolicy,
    used: Iterable<Routine>,
  ): boolean {
    const { heap, pool } = this;
    let alone = false;
    for (let next = 0; next < jobCount && !this.faulted(); ) {
      const count = alone ? 1 : jobCount - next;
      for (let job = next; job < next + count; job++) {
        heap.ints[(GLOBAL.jobs + job * JOB.bytes + JOB.state) >> 2] = JOB_STATE.waiting;
      }
      heap.ints[GLOBAL.arenaNext >> 2] = this.arena;
      heap.ints[GLOBAL.arenaEnd >> 2] = this.arena + this.arenaBytes;
      pool.run(PHASE.geometry, next, count, (geometryTime * count) / jobCount, threads, used);

      this.routines.runtime.link(next, next + count);
      const linked = heap.ints[GLOBAL.linkedJobs >> 2];
      const tiles = heap.ints[GLOBAL.tileCount >> 2];
      pool.run(PHASE.tiles, 0, tiles, heap.floats[GLOBAL.tileTime >> 2], threads, used);

      // The first job may have lost its room to later ones. If it fails alone, it needs more.
      if (linked === next && alone && !this.faulted()) this.growArena();
      alone = linked === next;
      next = linked;
    }
    return !this.faulted();
  }

  private faulted(): boolean {
    return this.heap.ints[GLOBAL.fault >> 2] !== 0;
  }

  private growArena(): void {
    const larger = this.heap.allocate(withSortingSpace(this.arenaBytes * 2));
    this.heap.free(this.arena, withSortingSpace(this.arenaBytes));
    this.arena = larger;
    this.arenaBytes *= 2;
  }
}
