/** Gives draws their routines for patches: as they are recorded, or once their geometry is known. */
import { DRAW, GLOBAL, JOB } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';
import type { Routine, RoutineCache } from '../routines/cache.ts';
import type { Pipeline } from '../routines/pipeline.ts';

export class PatchWatch {
  private readonly watched: { pipeline: Pipeline; command: number; job: number }[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly cache: RoutineCache,
    private readonly batch: { use(routine: Routine): number; readonly hasSlots: boolean },
  ) {}

  /** For a draw of triangles, whose first job will have the number `job`. */
  add(pipeline: Pipeline, command: number, job: number): void {
    const { patching } = pipeline;
    if (patching?.patches) this.equip(pipeline, command);
    else if (patching?.watches()) this.watched.push({ pipeline, command, job });
  }

  /** Looks at the draws whose first jobs are below `end`, before their tiles are drawn. */
  review(end: number): void {
    const { watched, heap } = this;
    const later = watched.findIndex(({ job }) => job >= end);
    const due = watched.splice(0, later < 0 ? watched.length : later);
    for (const { pipeline, job } of due) {
      pipeline.patching?.observe(heap, GLOBAL.jobs + job * JOB.bytes);
    }
    for (const { pipeline, command } of due) if (this.batch.hasSlots) this.equip(pipeline, command);
  }

  clear(): void {
    this.watched.length = 0;
  }

  private equip(pipeline: Pipeline, command: number): void {
    const { cache, batch } = this;
    const patches = pipeline.patching?.patches;
    if (!patches) return;
    const raster = batch.use(pipeline.patchRasterRoutine(cache, patches));
    const pixel = batch.use(pipeline.patchPixelRoutine(cache, patches));
    this.heap.ints[(command + DRAW.patchRasterSlot) >> 2] = raster;
    this.heap.ints[(command + DRAW.patchPixelSlot) >> 2] = pixel;
  }
}
