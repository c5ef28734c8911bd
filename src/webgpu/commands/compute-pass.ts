import type { GroupState } from '../binding/bind-group.ts';
import type { Core } from '../core.ts';
import { requireMultiple } from '../errors.ts';
import { BufferUsage, requireUsage } from '../flags.ts';
import { type Converted, dictionary, instance, LABELLED, u32, u64 } from '../idl.ts';
import { stateOf } from '../object.ts';
import { ComputePipeline, type ComputeState } from '../pipeline/compute-pipeline.ts';
import { COPY_ALIGNMENT, DeviceBuffer, requireRange, wordsOf } from '../resources/buffer.ts';
import { refuseTimestamps, timestampWrites } from '../resources/query-set.ts';
import { BindingEncoder, BindingRecording } from './binding-encoder.ts';
import { BindingState, type Bindings } from './binding-state.ts';
import type { CommandRecording } from './command-recording.ts';
import { withImmediates } from './immediates.ts';
import { type SetGroup, UsageScope } from './usage.ts';

const INDIRECT_BYTES = 12;

const asPipeline = instance(ComputePipeline);
const asBuffer = instance(DeviceBuffer);

export const computePassDescriptor = dictionary({ ...LABELLED, timestampWrites });

interface Bound extends Bindings {
  readonly pipeline: ComputeState;
  /** Each dispatch is a scope of its own. */
  readonly usage: UsageScope;
}

class DispatchState extends BindingState<ComputeState, Bound> {
  protected complete(
    pipeline: ComputeState,
    { buffers, immediates, textures }: Bindings,
    used: readonly SetGroup[],
  ): Bound {
    const usage = new UsageScope('dispatch');
    for (const { group } of used) usage.addGroup(group);
    return { pipeline, buffers, immediates, textures, usage };
  }
}

class ComputeRecording extends BindingRecording {
  readonly current = new DispatchState();

  constructor(readonly parent: CommandRecording) {
    super(parent.core);
  }

  use({ resources }: GroupState): void {
    this.parent.need(resources);
  }
}

function dispatch(core: Core, bound: Bound, x: number, y: number, z: number): void {
  if (x * y * z === 0) return;
  const { pipeline, textures, usage } = bound;
  usage.prepare();
  const buffers = withImmediates(core, bound.buffers, bound.immediates);
  core.renderer.dispatch({ shader: pipeline.shader, buffers, textures, workgroups: [x, y, z] });
}

export class ComputePassEncoder extends BindingEncoder implements GPUComputePassEncoder {
  declare readonly __brand: 'GPUComputePassEncoder';
  readonly #recording: ComputeRecording;

  constructor(parent: CommandRecording, descriptor: Converted<typeof computePassDescriptor>) {
    const recording = new ComputeRecording(parent);
    super(recording, descriptor.label);
    this.#recording = recording;
    parent.beginPass('beginComputePass', recording, () => refuseTimestamps(descriptor));
  }

  setPipeline(pipeline: GPUComputePipeline): undefined {
    const given = asPipeline(pipeline, 'setPipeline: pipeline');
    const recording = this.#recording;
    recording.record('setPipeline', () =>
      recording.current.setPipeline(stateOf(recording.core, given)),
    );
  }

  dispatchWorkgroups(workgroupCountX: number, workgroupCountY = 1, workgroupCountZ = 1): undefined {
    const x = u32(workgroupCountX, 'dispatchWorkgroups: workgroupCountX');
    const y = u32(workgroupCountY, 'dispatchWorkgroups: workgroupCountY');
    const z = u32(workgroupCountZ, 'dispatchWorkgroups: workgroupCountZ');
    const { core, current, parent } = this.#recording;
    this.#recording.record('dispatchWorkgroups', () => {
      const bound = current.bind();
      core.requireWithin('maxComputeWorkgroupsPerDimension', 'a count', Math.max(x, y, z));
      parent.commands.push(() => dispatch(core, bound, x, y, z));
    });
  }

  /** Counts that are past the limit dispatch nothing. */
  dispatchWorkgroupsIndirect(indirectBuffer: GPUBuffer, indirectOffset: number): undefined {
    const given = asBuffer(indirectBuffer, 'dispatchWorkgroupsIndirect: indirectBuffer');
    const offset = u64(indirectOffset, 'dispatchWorkgroupsIndirect: indirectOffset');
    const { core, current, parent } = this.#recording;
    this.#recording.record('dispatchWorkgroupsIndirect', () => {
      const buffer = stateOf(core, given);
      requireUsage(buffer, BufferUsage, 'INDIRECT');
      requireMultiple('the offset', offset, COPY_ALIGNMENT);
      const size = requireRange(buffer, offset, INDIRECT_BYTES);
      const bound = current.bind();
      const usage = new UsageScope('dispatch');
      usage.addScope(bound.usage);
      usage.addBuffer(buffer);
      parent.add([buffer], () => {
        const [x, y, z] = wordsOf({ buffer, offset, size });
        const fits = Math.max(x, y, z) <= core.limits.maxComputeWorkgroupsPerDimension;
        if (fits && !core.loss) dispatch(core, bound, x, y, z);
      });
    });
  }

  end(): undefined {
    const recording = this.#recording;
    recording.parent.endPass('compute pass', this.label, recording);
  }
}
