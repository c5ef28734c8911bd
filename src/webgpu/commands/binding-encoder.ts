/** The commands that compute passes, render passes and render bundles share. */
import { BindGroup, type GroupState } from '../binding/bind-group.ts';
import { invalid, requireMultiple } from '../errors.ts';
import { classOf, instance, mistyped, nullable, sequence, u32, u64 } from '../idl.ts';
import { stateOf } from '../object.ts';
import type { PipelineState } from '../pipeline/pipeline.ts';
import { requireRange, sliceOf } from '../resources/buffer.ts';
import type { BindingState } from './binding-state.ts';
import { Encoder, Recording } from './recording.ts';

const asGroup = nullable(instance(BindGroup));
const asOffsets = sequence(u32);
const NO_OFFSETS: readonly number[] = [];

export abstract class BindingRecording extends Recording {
  abstract readonly current: BindingState<PipelineState, unknown>;

  /** Notes a group that is set, whether or not a pipeline will use it. */
  abstract use(group: GroupState): void;
}

function dynamicOffsets(data: unknown, start: unknown, length: unknown): readonly number[] {
  const name = 'setBindGroup: dynamicOffsets';
  if (start === undefined && length === undefined)
    return data === undefined ? NO_OFFSETS : asOffsets(data, name);
  if (classOf(data) !== 'Uint32Array') mistyped(name, 'a Uint32Array', data);
  const all = data as Uint32Array;
  const first = u64(start, `${name}DataStart`);
  const end = first + u32(length, `${name}DataLength`);
  if (end > all.length) throw new RangeError(`${name}Data has ${all.length} items, not ${end}`);
  return [...all.subarray(first, end)];
}

export abstract class BindingEncoder extends Encoder implements GPUBindingCommandsMixin {
  readonly #recording: BindingRecording;

  constructor(recording: BindingRecording, label: string) {
    super(recording, label);
    this.#recording = recording;
  }

  setBindGroup(
    index: number,
    bindGroup: GPUBindGroup | null | undefined,
    data?: Iterable<number>,
    start?: number,
    length?: number,
  ): undefined {
    const at = u32(index, 'setBindGroup: index');
    const given = asGroup(bindGroup, 'setBindGroup: bindGroup');
    const offsets = dynamicOffsets(data, start, length);
    const recording = this.#recording;
    const { core } = recording;
    recording.record('setBindGroup', () => {
      core.requireWithin('maxBindGroups', 'index + 1', at + 1);
      const group = given && stateOf(core, given);
      const dynamic = group?.dynamic ?? [];
      if (offsets.length !== dynamic.length) {
        invalid(
          `there are ${offsets.length} dynamic offsets, but the group takes ${dynamic.length}`,
        );
      }
      for (const { buffer, offset, size, alignment, dynamicIndex } of dynamic) {
        requireMultiple('a dynamic offset', offsets[dynamicIndex], alignment);
        requireRange(buffer, offset + offsets[dynamicIndex], size);
      }
      if (group) recording.use(group);
      recording.current.setGroup(at, group && { group, offsets });
    });
  }

  setImmediates(
    rangeOffset: number,
    data: GPUAllowSharedBufferSource,
    dataOffset = 0,
    dataSize?: number,
  ): undefined {
    const offset = u32(rangeOffset, 'setImmediates: rangeOffset');
    const bytes = sliceOf('setImmediates', data, dataOffset, dataSize);
    const { core, current } = this.#recording;
    this.#recording.record('setImmediates', () => {
      core.requireWithin('maxImmediateSize', 'the end of the data', offset + bytes.length);
      current.setImmediates(core, offset, bytes);
    });
  }
}
