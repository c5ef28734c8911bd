/** Generates the routine that does one task of a dispatch: some workgroups, one after another. */
import type { SystemInput } from '../../shader/ir/types.ts';
import {
  fixed,
  forRange,
  type Int,
  int,
  load,
  type Mask,
  type ModuleBuilder,
  returnIf,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { DISPATCH, GLOBAL, SCRATCH } from '../layouts.ts';
import type { TextureKind } from '../sampler/kind.ts';
import { finishSums, startSums } from '../shading/atomics.ts';
import { pulse } from '../shading/budget.ts';
import { ShaderCode } from '../shading/shader-code.ts';
import { VARIABLE_BYTES } from '../shading/stage.ts';
import { storeZeros } from '../shading/words.ts';
import type { Kernel } from './kernel.ts';
import { WorkgroupCode } from './workgroup-code.ts';

export function fitsInScratch({ room }: Kernel): boolean {
  return room.bytes <= VARIABLE_BYTES;
}

export function defineComputeRoutine(
  module: ModuleBuilder,
  kernel: Kernel,
  textures: readonly (TextureKind | null)[],
): void {
  const { stage, bindings, spacingOf, summed, lanes } = kernel;
  module.define('main', (scratch, dispatch, task) => {
    const field = (offset: number): Word => fixed.word(dispatch, offset);
    const room = fitsInScratch(kernel) ? scratch.add(SCRATCH.variables) : field(DISPATCH.room);
    const environment = { scratch, draw: dispatch, bindings, textures, spacingOf, summed };
    const code = new ShaderCode(stage, { ...environment, workgroupMemory: room });
    const counts = [0, 1, 2].map((axis) => field(DISPATCH.workgroups + axis * WORD_BYTES));
    const [perRow, perTask] = [DISPATCH.runsPerRow, DISPATCH.runsPerTask].map(field);
    const first = task.mul(perTask);

    if (summed.size > 0) startSums(scratch);
    forRange(first, first.add(perTask).min(field(DISPATCH.runs)), 1, (run) => {
      returnIf(load.word(GLOBAL.fault));
      pulse(scratch);
      const row = run.divUnsigned(perRow);
      const slice = row.divUnsigned(counts[1]);
      const id = [
        run.sub(row.mul(perRow)).mul(lanes.together),
        row.sub(slice.mul(counts[1])),
        slice,
      ];
      const common = (name: SystemInput): Int => {
        const axis = Number(name.at(-1));
        if (name.startsWith('workgroupId')) return int(id[axis]);
        return int(name.startsWith('workgroups') ? counts[axis] : 0);
      };
      const exists = (numbers: Int): Mask => {
        if (lanes.together === 1)
          return lanes.used % lanes.groupSize ? numbers.lt(lanes.used) : int(-1);
        const workgroups = counts[0].sub(id[0]).min(lanes.together);
        return numbers.lt(int(workgroups.mul(lanes.used / lanes.together)));
      };
      if (kernel.room.records > 0) storeZeros(room, kernel.room.records);
      const ids = field(DISPATCH.ids);
      new WorkgroupCode(kernel, code, { scratch, ids, room, common, exists }).run();
    });
    if (summed.size > 0) finishSums(scratch);
  });
}
