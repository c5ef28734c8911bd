/** Records a dispatch as a batch of its own, and runs it. */
import type { Shader } from '../../shader/ir/types.ts';
import { type Dispatch, RENDERER_LIMITS } from '../commands.ts';
import { Kernel } from '../compute/kernel.ts';
import { defineComputeRoutine, fitsInScratch } from '../compute/routine.ts';
import type { Engine } from '../engine.ts';
import { DISPATCH, GLOBAL } from '../layouts.ts';
import { Storage } from '../memory/residency.ts';
import type { Routine, RoutineCache } from '../routines/cache.ts';
import { memoized } from '../routines/memoized.ts';
import { kindAt, type TextureKind } from '../sampler/kind.ts';
import type { Client, RunTasks } from './batch.ts';
import { recordResources } from './record-bindings.ts';

/** Rough costs in nanoseconds, which only decide how the work is shared out. */
const TIME = { run: 20, operation: 0.05, task: 20_000 };
const TASKS = { least: 64, most: 4096 };
/** Loops make the estimate worthless, so one in this many tasks is timed before the rest begin. */
const TRIAL_SHARE = 32;
/** A run takes about as long as this many invocations, however few it has. */
const SMALLEST_RUN = 16;
const ONE_THREAD = { most: 1, sparesBusyCores: false };

interface Prepared {
  readonly kernel: Kernel;
  last: { routine: Routine; textures: readonly (TextureKind | null)[] } | null;
}

const prepare = memoized(
  (shader: Shader): Prepared => ({ kernel: new Kernel(shader), last: null }),
);

function routineFor(cache: RoutineCache, prepared: Prepared, dispatch: Dispatch): Routine {
  const { kernel, last } = prepared;
  const { stage } = kernel;
  const suits = (at: number): boolean => last?.textures[at] === kindAt(dispatch.textures, at);
  if (last?.routine.slot && stage.textures.every(suits)) return last.routine;
  const textures: (TextureKind | null)[] = [];
  for (const at of stage.textures) textures[at] = kindAt(dispatch.textures, at);
  const key = `compute ${stage.key} ${textures.map((kind) => kind?.key).join(' ')}`;
  const routine = cache.get(key, (module) => defineComputeRoutine(module, kernel, textures));
  prepared.last = { routine, textures };
  return routine;
}

export function runDispatch(engine: Engine, client: Client, dispatch: Dispatch): void {
  const { batch, routines } = engine;
  const [width, height, depth] = dispatch.workgroups;
  if (width * height * depth === 0) return;
  try {
    const prepared = prepare(dispatch.shader);
    const { kernel } = prepared;
    if (!kernel.stage.writes && !kernel.stage.loops) return;
    const runs = Math.ceil(width / kernel.lanes.together) * height * depth;
    const invocations = runs * Math.max(kernel.lanes.used, SMALLEST_RUN);
    if (invocations > RENDERER_LIMITS.invocations) {
      const limit = `the limit of ${RENDERER_LIMITS.invocations} invocations`;
      batch.fail(client, `a dispatch of ${width}x${height}x${depth} workgroups is past ${limit}`);
      return;
    }
    const threads = fitsInScratch(kernel) ? client.threads : ONE_THREAD;
    batch.runAlone({ ...client, threads }, (runTasks) => {
      const slot = batch.use(routineFor(routines, prepared, dispatch));
      const at = record(engine, kernel, dispatch, slot, runs);
      shareOut(engine, kernel, at, runs, runTasks);
    });
  } catch (error) {
    batch.failIfTooLarge(client, error);
  }
}

function record(
  engine: Engine,
  kernel: Kernel,
  dispatch: Dispatch,
  slot: number,
  runs: number,
): number {
  const { batch, heap } = engine;
  const { stage, bindings, lanes } = kernel;
  const at = batch.reserve(bindings.uniforms);
  const ids = batch.reserve(lanes.table.byteLength);
  recordResources(engine, at, dispatch, stage, bindings);
  let room = 0;
  if (!fitsInScratch(kernel)) {
    const storage = new Storage(batch, kernel.room.bytes, null, kernel.room.bytes);
    room = batch.output(storage);
    // Its bytes last until the batch has run.
    batch.residency.release(storage);
  }
  const { ints } = heap;
  ints.set(lanes.table, ids >> 2);
  ints.set(dispatch.workgroups, (at + DISPATCH.workgroups) >> 2);
  ints[(at + DISPATCH.slot) >> 2] = slot;
  ints[(at + DISPATCH.runsPerRow) >> 2] = Math.ceil(dispatch.workgroups[0] / lanes.together);
  ints[(at + DISPATCH.runs) >> 2] = runs;
  ints[(at + DISPATCH.ids) >> 2] = ids;
  ints[(at + DISPATCH.room) >> 2] = room;
  ints[GLOBAL.dispatch >> 2] = at;
  return at;
}

function shareOut(
  { heap }: Engine,
  kernel: Kernel,
  at: number,
  runs: number,
  runTasks: RunTasks,
): void {
  const { stage, lanes, lastTime } = kernel;
  const estimate = TIME.run + lanes.used * stage.cost * TIME.operation;
  const timePerRun = (): number => Math.max(estimate, kernel.lastTime ?? 0);
  const wanted = Math.max((runs * timePerRun()) / TIME.task, stage.loops ? TASKS.least : 1);
  const runsPerTask = Math.ceil(runs / Math.min(wanted, TASKS.most));
  const tasks = Math.ceil(runs / runsPerTask);
  heap.ints[(at + DISPATCH.runsPerTask) >> 2] = runsPerTask;

  const trial = stage.loops && lastTime === null ? Math.floor(tasks / TRIAL_SHARE) : 0;
  for (const [first, count] of [
    [0, trial],
    [trial, tasks - trial],
  ]) {
    if (count === 0) continue;
    const start = performance.now();
    runTasks(first, count, count * runsPerTask * timePerRun());
    kernel.lastTime = ((performance.now() - start) * 1e6) / (count * runsPerTask);
  }
}
