/** The queue: commands for one target, recorded in the heap until someone needs their result. */
import { alignToVector } from '../../wasm/index.ts';
import type { Draw, Rect, RenderTarget, TextureBinding } from '../commands.ts';
import { FORMATS, type FormatName, wordsPerPixel } from '../formats.ts';
import {
  COMMAND,
  COMMAND_BYTES,
  DEPTH_PLANE,
  FAULT,
  GLOBAL,
  JOB,
  MAX_JOBS,
  PLANE,
  PLANE_COUNT,
  TILE_SIZE,
  WRITES_COUNTER,
} from '../layouts.ts';
import { type Heap, OutOfMemoryError } from '../memory/heap.ts';
import { type PendingWork, Residency, type Storage } from '../memory/residency.ts';
import type { Surface } from '../resources.ts';
import { ROUTINE_SLOTS, type Routine, type RoutineCache } from '../routines/cache.ts';
import type { Pipeline } from '../routines/pipeline.ts';
import { LOOP_BUDGET } from '../shading/budget.ts';
import type { EarlyRead } from '../threads/early-read.ts';
import type { ThreadPolicy } from '../threads/spawn.ts';
import { defineCopyRoutine, needsCopyRoutine } from '../tile/copy.ts';
import { defineResolve } from '../tile/resolve.ts';
import { noteNewRoutine } from '../warmth.ts';
import type { Executor, Work } from './executor.ts';
import { PatchWatch } from './patch-watch.ts';

export interface Client {
  readonly threads: ThreadPolicy;
  readonly onFault: ((reason: string) => void) | undefined;
}

/** Its target is forgotten with the batch, so that this keeps no context alive. */
interface LastDraw {
  program: Draw['program'] | null;
  output: Draw['output'] | null;
  target: RenderTarget | null;
  pipeline: Pipeline | null;
}

/** Runs some tasks of the dispatch that has been recorded. `time` is an estimate in nanoseconds. */
export type RunTasks = (first: number, count: number, time: number) => void;

const FAULT_REASONS = {
  [FAULT.endlessLoop]: `a shader invocation looped past the budget of ${LOOP_BUDGET} operations`,
  [FAULT.lostWorker]: 'a worker thread died in a shader that writes to a buffer or a texture',
};

/** A command is begun only below this mark, so any one of them may be as large as the rest. */
const COMMANDS_HIGH_WATER = GLOBAL.commands + COMMAND_BYTES / 2;

/** Resources can outlive an engine, so the numbers that they note must not come round again. */
let batches = 0;

export function planeOf(target: RenderTarget, plane: number): Surface | null {
  if (plane < DEPTH_PLANE) return target.colors[plane] ?? null;
  return plane === DEPTH_PLANE ? target.depth : target.stencil;
}

export class Batch implements PendingWork {
  serial = ++batches;
  readonly residency: Residency;
  /** Where the description of each texture already is. */
  readonly textures = new Map<TextureBinding, number>();
  /** The pixels that the command being recorded may touch. */
  readonly clip = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly lastDraw: LastDraw = { program: null, output: null, target: null, pipeline: null };
  private readonly routines = new Set<Routine>();
  private readonly patches: PatchWatch;
  private readonly faults: (() => void)[] = [];
  private client: Client | null = null;
  private target: RenderTarget | null = null;
  private attachedPlanes = 0;
  private writtenPlanes = 0;
  private commandsEnd = GLOBAL.commands;
  private jobCount = 0;
  private readyJobs = 0;
  private geometryTime = 0;
  private counts = false;
  private isRepeatable = true;

  constructor(
    private readonly heap: Heap,
    private readonly executor: Executor,
    private readonly cache: RoutineCache,
  ) {
    this.residency = new Residency(heap, this);
    this.patches = new PatchWatch(heap, cache, this);
  }

  /** Whether it may use more routines. */
  get hasSlots(): boolean {
    return this.routines.size < ROUTINE_SLOTS / 2;
  }

  /** Sets `clip` to the part of a rectangle that is on the target, and tells if there is any. */
  clipTo({ width, height }: RenderTarget, rect: Rect): boolean {
    const { clip } = this;
    clip.left = 0;
    clip.top = 0;
    clip.right = width;
    clip.bottom = height;
    return this.narrowClip(rect);
  }

  /** Keeps the pixels whose centres are in the rectangle. */
  narrowClip({ x, y, width, height }: Rect): boolean {
    const { clip } = this;
    clip.left = Math.max(clip.left, Math.ceil(x - 0.5));
    clip.top = Math.max(clip.top, Math.ceil(y - 0.5));
    clip.right = Math.min(clip.right, Math.ceil(x + width - 0.5));
    clip.bottom = Math.min(clip.bottom, Math.ceil(y + height - 0.5));
    return clip.left < clip.right && clip.top < clip.bottom;
  }

  /** Runs the queue if a command that writes these planes cannot join it. */
  makeRoom(client: Client, target: RenderTarget, writes: number): void {
    if (!this.target) return;
    const fits =
      this.commandsEnd < COMMANDS_HIGH_WATER && this.jobCount < MAX_JOBS && this.hasSlots;
    const same = target === this.target && client === this.client;
    if (!same || !fits || this.residency.crowded || this.overwritesInput(target, writes)) {
      this.run();
    }
  }

  /** Starts a command. Nothing may flush from here until its jobs are added. */
  begin(client: Client, target: RenderTarget, planes: number, writes: number): void {
    if (!this.target) this.open(client, target);
    const newlyUsed = planes & ~this.attachedPlanes;
    const newlyWritten = writes & ~this.writtenPlanes;
    for (let plane = 0; (newlyUsed | newlyWritten) >> plane; plane++) {
      const surface = planeOf(target, plane);
      if (!surface) continue;
      const resolve = target.resolves?.[plane];
      if ((newlyUsed >> plane) & 1) this.attach(plane, surface, resolve);
      if ((newlyWritten >> plane) & 1) {
        surface.storage.writtenIn = this.serial;
        if (resolve) resolve.storage.writtenIn = this.serial;
      }
    }
    this.attachedPlanes |= planes;
    this.writtenPlanes |= writes;
  }

  /** Gives the address of a new command of `bytes`. The fields that all have are set, or zero. */
  addCommand(bytes: number, planes: number, writes: number): number {
    const address = this.reserve(bytes);
    const { ints } = this.heap;
    const clip = (address + COMMAND.clip) >> 2;
    ints[clip] = this.clip.left;
    ints[clip + 1] = this.clip.top;
    ints[clip + 2] = this.clip.right;
    ints[clip + 3] = this.clip.bottom;
    ints[(address + COMMAND.planes) >> 2] = planes;
    ints[(address + COMMAND.writes) >> 2] = writes;
    ints[(address + COMMAND.vertexSlot) >> 2] = 0;
    ints[(address + COMMAND.rasterSlot) >> 2] = 0;
    ints[(address + COMMAND.occluderSlot) >> 2] = 0;
    ints[(address + COMMAND.patchRasterSlot) >> 2] = 0;
    ints[(address + COMMAND.replaces) >> 2] = 0;
    ints[(address + COMMAND.counter) >> 2] = 0;
    return address;
  }

  /** Has the samples of a command added to the first word of `counter`. */
  countSamples(command: number, counter: Storage): void {
    const address = this.output(counter);
    this.heap.ints[(command + COMMAND.counter) >> 2] = address;
    this.heap.ints[(command + COMMAND.writes) >> 2] |= WRITES_COUNTER;
    this.counts = true;
  }

  reserve(bytes: number): number {
    const address = this.commandsEnd;
    if (address + bytes > GLOBAL.commands + COMMAND_BYTES) {
      throw new OutOfMemoryError(`a draw's uniforms and textures need ${bytes} bytes to describe`);
    }
    this.commandsEnd += alignToVector(bytes);
    return address;
  }

  /** Gives the address of something that the command reads. */
  input(storage: Storage): number {
    storage.readIn = this.serial;
    return this.residency.pin(storage);
  }

  /** The same for vertices and indices, which only the command's geometry reads. */
  geometryInput(storage: Storage): number {
    storage.fetchedIn = this.serial;
    return this.residency.pin(storage);
  }

  /** The same for what it writes in place, not through a tile. */
  output(storage: Storage): number {
    const address = this.residency.pin(storage);
    storage.writtenIn = this.serial;
    return address;
  }

  use(routine: Routine): number {
    if (routine.usedIn !== this.serial) {
      if (routine.usedIn < 0) noteNewRoutine();
      routine.usedIn = this.serial;
      this.routines.add(routine);
    }
    return routine.slot;
  }

  /** Lets a draw of triangles be shaded in patches. Its jobs must come next. */
  offerPatches(pipeline: Pipeline, command: number): void {
    this.patches.add(pipeline, command, this.jobCount);
  }

  /** `time` is an estimate in nanoseconds. Gives false once a fault has made more jobs pointless. */
  addJob(
    command: number,
    firstPrimitive: number,
    primitives: number,
    firstInstance: number,
    instances: number,
    time: number,
  ): boolean {
    // One draw may have any number of jobs, so they run without ending the batch.
    if (this.jobCount === MAX_JOBS && !this.runJobs()) return false;
    const { ints } = this.heap;
    const job = GLOBAL.jobs + this.jobCount++ * JOB.bytes;
    ints[(job + JOB.command) >> 2] = command;
    ints[(job + JOB.firstPrimitive) >> 2] = firstPrimitive;
    ints[(job + JOB.primitives) >> 2] = primitives;
    ints[(job + JOB.firstInstance) >> 2] = firstInstance;
    ints[(job + JOB.instances) >> 2] = instances;
    this.geometryTime += time;
    return true;
  }

  flush(read?: EarlyRead): void {
    this.finish(() => this.runJobs(read));
    this.reportFaults();
  }

  finishGeometry(): void {
    this.runGeometry();
    this.reportFaults();
  }

  /** Does at least all that reads or captures vertices. Like `run`, it calls no one back. */
  runGeometry(): void {
    if (this.client && this.executor.runGeometry(this.work(this.client))) {
      this.readyJobs = this.jobCount;
      this.geometryTime = 0;
    } else {
      this.run();
    }
  }

  /** Runs the queue and calls no one back, so it is safe while a command is being prepared. */
  run(): void {
    this.finish(() => this.runJobs());
  }

  /**
   * Has a command that changes buffers or textures recorded and run as a batch of its own, so that
   * nothing else needs to know what it changes. It cannot be done again if a worker dies.
   */
  runAlone(client: Client, command: (runTasks: RunTasks) => void): void {
    this.run();
    this.client = client;
    this.isRepeatable = false;
    this.finish(() => {
      command((first, count, time) =>
        this.executor.runTasks(this.work(client), first, count, time),
      );
      this.runJobs();
    });
  }

  /** Makes a fault of the error that a shader gives when it is more than can be compiled. */
  failIfTooLarge(client: Client, error: unknown): void {
    const tooLarge = error instanceof RangeError || error instanceof WebAssembly.CompileError;
    if (!tooLarge || error instanceof OutOfMemoryError || !client.onFault) throw error;
    this.fail(client, `a shader is too large to run: ${error.message}`);
  }

  fail(client: Client, reason: string): void {
    this.faults.push(() => client.onFault?.(reason));
  }

  reportFaults(): void {
    while (this.faults.length > 0) this.faults.shift()?.();
  }

  abandon(client: Client): void {
    if (this.client === client) this.reset();
  }

  forgetAddress(storage: Storage): void {
    if (storage.describedIn === this.serial) this.textures.clear();
    // A surface of the target may have been destroyed, so the next command starts afresh.
    if (this.target && this.lostAttachment(this.target)) this.commandsEnd = COMMANDS_HIGH_WATER;
  }

  private lostAttachment(target: RenderTarget): boolean {
    for (let plane = 0; this.attachedPlanes >> plane; plane++) {
      if (!((this.attachedPlanes >> plane) & 1)) continue;
      if (planeOf(target, plane)?.storage.pinnedIn !== this.serial) return true;
    }
    return false;
  }

  private finish(run: () => void): void {
    const { client } = this;
    try {
      run();
      const fault = this.heap.ints[GLOBAL.fault >> 2];
      if (fault !== 0 && client) this.fail(client, FAULT_REASONS[fault]);
    } finally {
      this.reset();
    }
  }

  private runJobs(read?: EarlyRead): boolean {
    if (!this.client) return true;
    const work = this.work(this.client);
    this.forgetJobs();
    const isSound = this.executor.run(work, read);
    this.patches.clear();
    return isSound;
  }

  private work({ threads }: Client): Work {
    const {
      jobCount: count,
      readyJobs: ready,
      geometryTime,
      counts,
      routines,
      isRepeatable,
      patches,
    } = this;
    return { count, ready, geometryTime, counts, threads, routines, isRepeatable, patches };
  }

  private forgetJobs(): void {
    this.jobCount = 0;
    this.readyJobs = 0;
    this.geometryTime = 0;
  }

  private reset(): void {
    this.serial = ++batches;
    this.client = null;
    this.target = null;
    this.attachedPlanes = 0;
    this.writtenPlanes = 0;
    this.counts = false;
    this.isRepeatable = true;
    this.commandsEnd = GLOBAL.commands;
    this.forgetJobs();
    this.heap.ints[GLOBAL.fault >> 2] = 0;
    this.patches.clear();
    this.lastDraw.target = null;
    this.textures.clear();
    this.routines.clear();
    this.residency.batchEnded();
  }

  private overwritesInput(target: RenderTarget, writes: number): boolean {
    const newlyWritten = writes & ~this.writtenPlanes;
    for (let plane = 0; newlyWritten >> plane && plane < PLANE_COUNT; plane++) {
      if (planeOf(target, plane)?.storage.readIn === this.serial) return true;
      if (target.resolves?.[plane]?.storage.readIn === this.serial) return true;
    }
    return false;
  }

  private open(client: Client, target: RenderTarget): void {
    this.client = client;
    this.target = target;
    const { ints } = this.heap;
    ints[GLOBAL.width >> 2] = target.width;
    ints[GLOBAL.height >> 2] = target.height;
    ints[GLOBAL.samples >> 2] = target.samples;
    ints[GLOBAL.tilesPerRow >> 2] = Math.ceil(target.width / TILE_SIZE);
    ints[GLOBAL.tileRows >> 2] = Math.ceil(target.height / TILE_SIZE);
  }

  private attach(plane: number, surface: Surface, resolve: Surface | null | undefined): void {
    const address = this.residency.pin(surface.storage) + surface.offset;
    const resolveAddress = resolve ? this.residency.pin(resolve.storage) + resolve.offset : 0;
    const { ints } = this.heap;
    const record = GLOBAL.planes + plane * PLANE.bytes;
    ints[(record + PLANE.address) >> 2] = address;
    ints[(record + PLANE.pitch) >> 2] = surface.pitch;
    ints[(record + PLANE.sampleBytes) >> 2] = surface.pitch * surface.height;
    ints[(record + PLANE.wordsPerPixel) >> 2] = wordsPerPixel(FORMATS[surface.format]);
    ints[(record + PLANE.copySlot) >> 2] = this.copier(surface.format);
    ints[(record + PLANE.resolveSlot) >> 2] = resolve ? this.resolver(surface.format) : 0;
    ints[(record + PLANE.resolveAddress) >> 2] = resolveAddress;
    ints[(record + PLANE.resolvePitch) >> 2] = resolve?.pitch ?? 0;
  }

  private copier(name: FormatName): number {
    const format = FORMATS[name];
    if (!needsCopyRoutine(format)) return 0;
    return this.use(this.cache.get(`copy ${name}`, (module) => defineCopyRoutine(module, format)));
  }

  private resolver(format: FormatName): number {
    return this.use(this.cache.get(`resolve ${format}`, (module) => defineResolve(module, format)));
  }
}
