/** Runs a list of jobs: their geometry first, then every tile that it reached. */
import { GLOBAL, JOB, JOB_STATE, PHASE } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';
import type { RoutineCache } from '../routines/cache.ts';
import type { EarlyRead } from '../threads/early-read.ts';
import type { Assignment, ThreadPool } from '../threads/pool.ts';
import type { PatchWatch } from './patch-watch.ts';

/** Vertices and bins live in the arena. When it fills, the tiles are drawn and it is used again. */
const ARENA_BYTES = 12 << 20;

/** The arena's segments are copied, in the order of their tiles, to the space after it. */
const withSortingSpace = (arenaBytes: number): number => 2 * arenaBytes;

const stateIndex = (job: number): number => (GLOBAL.jobs + job * JOB.bytes + JOB.state) >> 2;

export interface Work extends Assignment {
  /** The number of jobs, and how many at the front have their geometry in the arena already. */
  readonly count: number;
  readonly ready: number;
  /** An estimate in nanoseconds, for the geometry of the others. */
  readonly geometryTime: number;
  /** Whether any command counts its samples. */
  readonly counts: boolean;
  readonly patches: PatchWatch;
}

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

  /** Runs the jobs' geometry and leaves it in the arena. Gives false if not all of it is done. */
  runGeometry(work: Work): boolean {
    const { ready, count } = work;
    if (ready === 0) this.emptyArena();
    this.shade(work, ready, count);
    for (let job = ready; job < count; job++) {
      if (this.heap.ints[stateIndex(job)] !== JOB_STATE.done) return false;
    }
    return !this.faulted();
  }

  /** Gives false if a shader has faulted. */
  run(work: Work, read?: EarlyRead): boolean {
    const { heap, pool } = this;
    let alone = false;
    for (let next = 0; next < work.count && !this.faulted(); ) {
      const end = alone ? next + 1 : work.count;
      if (next >= work.ready) this.emptyArena();
      this.shade(work, Math.max(next, work.ready), end);

      this.routines.runtime.link(next, end);
      const linked = heap.ints[GLOBAL.linkedJobs >> 2];
      work.patches.review(linked);
      const tiles = heap.ints[GLOBAL.tileCount >> 2];
      const time = heap.floats[GLOBAL.tileTime >> 2];
      pool.run(PHASE.tiles, 0, tiles, time, work, linked === work.count ? read : undefined);
      if (work.counts && !this.faulted()) this.routines.runtime.tally();

      // The first job may have lost its room to later ones. If it fails alone, it needs more.
      if (linked === next && alone && !this.faulted()) this.growArena();
      alone = linked === next;
      next = linked;
    }
    return !this.faulted();
  }

  runTasks(work: Work, first: number, count: number, time: number): void {
    this.pool.run(PHASE.workgroups, first, count, time, work);
  }

  private shade(work: Work, first: number, end: number): void {
    if (first === end) return;
    for (let job = first; job < end; job++) this.heap.ints[stateIndex(job)] = JOB_STATE.waiting;
    const time = (work.geometryTime * (end - first)) / (work.count - work.ready);
    this.pool.run(PHASE.geometry, first, end - first, time, work);
  }

  private emptyArena(): void {
    this.heap.ints[GLOBAL.arenaNext >> 2] = this.arena;
    this.heap.ints[GLOBAL.arenaEnd >> 2] = this.arena + this.arenaBytes;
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
