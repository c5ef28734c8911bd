/**
 * Shares a phase's work between the calling thread and workers. The caller takes tickets like any
 * worker and never waits for one to start, so workers can only help; and a tile is drawn in its
 * thread's own scratch, so the caller can do again whatever a dead worker left unfinished.
 */
import { FAULT, GLOBAL, JOB, JOB_STATE, PHASE, SCRATCH, THREAD_STATE, TILE } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';
import type { Routine, RoutineCache } from '../routines/cache.ts';
import type { EarlyRead } from './early-read.ts';
import { idleCores, spawn, type Thread, type ThreadPolicy } from './spawn.ts';
import { DISMISSED, SPINS_BEFORE_SLEEP, WORKER_SOURCE } from './worker-source.ts';

/** Estimated nanoseconds of work that pay for waking a worker, and for starting one. */
const WORTH_WAKING = 100_000;
const WORTH_STARTING = 20_000_000;
/** One phase this long cannot wait to learn which cores are idle. */
const WORTH_GUESSING = 200_000_000;
/** Looking for idle cores takes time, so while there are none it is done ever more rarely. */
const LONGEST_BETWEEN_LOOKS = 400_000_000;
/** Beside this much work, a start costs little even if no core is idle. */
const DWARFS_STARTING = 8_000_000_000;
/** Small jobs are claimed several at a time, but in enough claims to share them out evenly. */
const CLAIMS_PER_THREAD = 64;
/** The shares of the tiles that are left each time that finished rows are read. */
const LEFT_AT_READS = [0.66, 0.33, 0.16, 0.08, 0.03];
const POLL_MILLISECONDS = 50;
/** Longer than the loop budget lets a live worker go without a sign. */
const SILENT_POLLS_OF_THE_DEAD = 100;
/** Enough for a worker that has only just been started. */
const END_MILLISECONDS = 500;
const FAILURES_TOLERATED = 3;
const MOST_WORKERS = 63;

export interface Assignment {
  readonly threads: ThreadPolicy;
  readonly routines: Iterable<Routine>;
  /** False if its shaders write to buffers or textures, so that none may run twice. */
  readonly isRepeatable: boolean;
}

interface Helper {
  readonly thread: Thread;
  readonly scratch: number;
  /** The routine that it has at each slot. */
  readonly routines: Routine[];
}

export class ThreadPool {
  private readonly scratch: number;
  private readonly helpers: (Helper | null)[] = [];
  private failures = 0;
  /** Work that more workers could have shared, since one was last started. */
  private unsharedTime = 0;
  private nextLook = WORTH_STARTING;
  private looks = 0;
  private ticket = 0;

  constructor(
    private readonly heap: Heap,
    private readonly routines: RoutineCache,
  ) {
    this.scratch = this.allocateScratch();
  }

  /** A number that changes whenever a worker does some work. */
  get workerPulse(): number {
    const pulseOf = ({ scratch }: Helper): number => this.heap.ints[(scratch + SCRATCH.pulse) / 4];
    return this.helpers.reduce((sum, helper) => sum + (helper ? pulseOf(helper) : 0), 0);
  }

  /**
   * Does items `first` to `first + count` of a phase. `time` is an estimate in nanoseconds. Give
   * `read` only with a batch's last tiles.
   */
  run(
    phase: number,
    first: number,
    count: number,
    time: number,
    assignment: Assignment,
    read?: EarlyRead,
  ): void {
    const { threads, routines, isRepeatable } = assignment;
    this.heap.ints[GLOBAL.phase >> 2] = phase;
    const wanted = time < WORTH_WAKING ? 0 : Math.min(threads.most - 1, count - 1, MOST_WORKERS);
    try {
      if (wanted > 0) this.recruit(wanted, time, threads);
      if (this.equip(wanted, routines)) {
        if (this.runShared(phase, first, count, wanted, read)) return;
        this.failures++;
        this.dismissAll();
        if (isRepeatable || phase === PHASE.geometry) this.takeOver(phase, first, count);
        else this.heap.ints[GLOBAL.fault >> 2] = FAULT.lostWorker;
        return;
      }
      for (let index = first; index < first + count; index++) {
        this.routines.runtime.runOne(this.scratch, index);
      }
    } catch (error) {
      // The caller's stack can run out in mid-phase. Leave nothing behind for the next one.
      this.dismissAll();
      this.heap.bytes.fill(0, this.scratch, this.scratch + SCRATCH.touchedTiles);
      throw error;
    }
  }

  /** Ends the workers for good. Gives false if one may still be at work in the memory. */
  close(): boolean {
    const { ints } = this.heap;
    let allGone = this.failures === 0;
    this.failures = FAILURES_TOLERATED;
    Atomics.store(ints, GLOBAL.helpers >> 2, DISMISSED);
    // A new limit wakes them, and leaves no ticket to take.
    this.ticket = (this.ticket + 1) | 0;
    Atomics.store(ints, GLOBAL.nextTicket >> 2, this.ticket);
    Atomics.store(ints, GLOBAL.ticketLimit >> 2, this.ticket);
    Atomics.notify(ints, GLOBAL.ticketLimit >> 2);
    for (const helper of this.helpers) allGone &&= !helper || this.awaitEnd(helper);
    this.dismissAll();
    return allGone;
  }

  private awaitEnd(helper: Helper): boolean {
    const state = (helper.scratch + SCRATCH.state) / 4;
    for (let waited = 0; waited < END_MILLISECONDS; waited++) {
      const seen = this.stateOf(helper);
      if (seen === THREAD_STATE.gone) return true;
      Atomics.wait(this.heap.ints, state, seen, 1);
    }
    return false;
  }

  /** Gives false if a worker has left some undone. */
  private runShared(
    phase: number,
    first: number,
    count: number,
    helpers: number,
    read?: EarlyRead,
  ): boolean {
    const { ints } = this.heap;
    const limit = (this.ticket + count) | 0;
    const perClaim = phase === PHASE.tiles ? 1 : count / (CLAIMS_PER_THREAD * (helpers + 1));
    ints[GLOBAL.ticketToIndex >> 2] = first - this.ticket;
    ints[GLOBAL.ticketsPerClaim >> 2] = Math.ceil(perClaim);
    ints[GLOBAL.helpers >> 2] = helpers;
    Atomics.store(ints, GLOBAL.finishedTickets >> 2, this.ticket);
    this.ticket = limit;
    Atomics.store(ints, GLOBAL.ticketLimit >> 2, limit);
    Atomics.notify(ints, GLOBAL.ticketLimit >> 2);
    if (read) this.workAndRead(read, limit, count);
    this.routines.runtime.work(this.scratch, limit, 0);
    return this.awaitWorkers(limit);
  }

  private workAndRead(read: EarlyRead, limit: number, count: number): void {
    for (const left of LEFT_AT_READS) {
      this.routines.runtime.work(this.scratch, (limit - Math.ceil(count * left)) | 0, 0);
      read.takeFinished(this.heap);
    }
  }

  /** Starts workers for the first `wanted` ranks, once enough work has gone without them. */
  private recruit(wanted: number, time: number, { sparesBusyCores }: ThreadPolicy): void {
    let vacancies = 0;
    for (let rank = 0; rank < wanted; rank++) {
      const helper = this.helpers[rank];
      if (helper && this.stateOf(helper) === THREAD_STATE.gone) this.dismiss(rank, true);
      if (!this.helpers[rank]) vacancies++;
    }
    if (vacancies === 0 || this.failures >= FAILURES_TOLERATED) return;
    this.unsharedTime += time;
    if (this.unsharedTime < this.nextLook) return;

    const regardless = Math.floor(this.unsharedTime / DWARFS_STARTING);
    let allowed = sparesBusyCores
      ? Math.max(Math.round(idleCores(time >= WORTH_GUESSING)), regardless)
      : vacancies;
    if (allowed > 0) this.unsharedTime = 0;
    // Looks come in close pairs: a long interval may span a time when this thread did not draw.
    const pause = this.looks++ % 2 ? Math.min(this.unsharedTime / 2, LONGEST_BETWEEN_LOOKS) : 0;
    this.nextLook = this.unsharedTime + WORTH_STARTING + pause;
    for (let rank = 0; rank < wanted && allowed > 0; rank++) {
      if (this.helpers[rank]) continue;
      this.helpers[rank] = this.start(rank);
      allowed--;
    }
  }

  /** Gives the first `wanted` workers the routines, and tells whether there are any to help. */
  private equip(wanted: number, used: Iterable<Routine>): boolean {
    let any = false;
    for (let rank = 0; rank < wanted; rank++) {
      const helper = this.helpers[rank];
      if (!helper) continue;
      any = true;
      for (const routine of used) {
        if (helper.routines[routine.slot] === routine) continue;
        helper.routines[routine.slot] = routine;
        helper.thread.send({ slot: routine.slot, module: routine.module });
      }
    }
    return any;
  }

  private start(rank: number): Helper | null {
    try {
      const scratch = this.allocateScratch();
      const data = { memory: this.heap.memory, runtimeModule: this.routines.runtimeModule };
      const thread = spawn(WORKER_SOURCE, { ...data, scratch, rank }, () => this.failures++);
      return { thread, scratch, routines: [] };
    } catch {
      this.failures++;
      return null;
    }
  }

  /** Gives false if the workers have stopped making progress. */
  private awaitWorkers(limit: number): boolean {
    const { ints } = this.heap;
    const finished = GLOBAL.finishedTickets >> 2;
    for (let spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) {
      if (Atomics.load(ints, finished) === limit) return true;
    }
    let pulse = this.workerPulse;
    for (let silent = 0; silent < SILENT_POLLS_OF_THE_DEAD; ) {
      const anyAlive = this.helpers.some((one) => one && this.stateOf(one) !== THREAD_STATE.gone);
      const seen = Atomics.load(ints, finished);
      if (seen === limit) return true;
      if (!anyAlive) break;
      if (Atomics.wait(ints, finished, seen, POLL_MILLISECONDS) === 'timed-out') silent++;
      if (pulse !== this.workerPulse) silent = 0;
      pulse = this.workerPulse;
    }
    return false;
  }

  private takeOver(phase: number, first: number, count: number): void {
    const { runtime } = this.routines;
    for (let index = first; index < first + count; index++) {
      const tile = GLOBAL.tiles + index * TILE.bytes;
      const job = GLOBAL.jobs + index * JOB.bytes;
      const stateAddress = phase === PHASE.tiles ? tile + TILE.state : job + JOB.state;
      const state = this.heap.ints[stateAddress >> 2];
      if (state === JOB_STATE.waiting || state === JOB_STATE.claimed)
        runtime.runOne(this.scratch, index);
      else if (phase === PHASE.tiles && state !== JOB_STATE.done) runtime.storeTile(state, tile);
    }
  }

  private dismissAll(): void {
    Atomics.store(this.heap.ints, GLOBAL.nextTicket >> 2, this.ticket);
    // A worker may not stop at once, so its scratch is never given to anything else.
    for (const rank of this.helpers.keys()) this.dismiss(rank, false);
  }

  private dismiss(rank: number, freeScratch: boolean): void {
    const helper = this.helpers[rank];
    if (!helper) return;
    helper.thread.stop();
    if (freeScratch) this.heap.free(helper.scratch, SCRATCH.bytes);
    this.helpers[rank] = null;
  }

  private stateOf({ scratch }: Helper): number {
    return Atomics.load(this.heap.ints, (scratch + SCRATCH.state) / 4);
  }

  private allocateScratch(): number {
    return this.heap.allocate(SCRATCH.bytes, SCRATCH.touchedTiles);
  }
}
