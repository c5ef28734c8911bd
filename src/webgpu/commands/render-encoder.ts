/** The commands that render passes and render bundles share. */
import type { GroupState } from '../binding/bind-group.ts';
import { invalid, requireAtMost, requireMultiple } from '../errors.ts';
import { BufferUsage, requireUsage } from '../flags.ts';
import { i32, instance, optional, u32, u64 } from '../idl.ts';
import { stateOf } from '../object.ts';
import { indexFormat } from '../pipeline/descriptor.ts';
import { RenderPipeline } from '../pipeline/render-pipeline.ts';
import {
  type BufferRange,
  COPY_ALIGNMENT,
  DeviceBuffer,
  requireRange,
} from '../resources/buffer.ts';
import type { PassShape } from './attachments.ts';
import { BindingEncoder, BindingRecording } from './binding-encoder.ts';
import { DrawState } from './draw-state.ts';
import type { Counts, Step } from './playback.ts';
import { UsageScope } from './usage.ts';

const INDEX_BYTES = { uint16: 2, uint32: 4 } as const;
const INDIRECT_BYTES = { drawIndirect: 16, drawIndexedIndirect: 20 } as const;

const asPipeline = instance(RenderPipeline);
const asBuffer = instance(DeviceBuffer);
const asSize = optional(u64);

export class RenderRecording extends BindingRecording {
  shape: PassShape = { passLayout: '', depthReadOnly: true, stencilReadOnly: true };
  current = new DrawState();
  readonly usage = new UsageScope('pass');
  readonly steps: Step[] = [];
  draws = 0;

  use(group: GroupState): void {
    this.usage.addGroup(group);
  }

  /** For a pipeline or a bundle that is to be used here. */
  requireFit(name: string, passLayout: string, writesDepth: boolean, writesStencil: boolean): void {
    const { shape } = this;
    if (passLayout !== shape.passLayout)
      invalid(`${name} is for ${passLayout}, but here are ${shape.passLayout}`);
    if (writesDepth && shape.depthReadOnly)
      invalid(`${name} writes depth, which is read-only here`);
    if (writesStencil && shape.stencilReadOnly)
      invalid(`${name} writes stencil, which is read-only here`);
  }
}

export abstract class RenderEncoder extends BindingEncoder implements GPURenderCommandsMixin {
  readonly #recording: RenderRecording;

  constructor(recording: RenderRecording, label: string) {
    super(recording, label);
    this.#recording = recording;
  }

  setPipeline(pipeline: GPURenderPipeline): undefined {
    const given = asPipeline(pipeline, 'setPipeline: pipeline');
    const recording = this.#recording;
    recording.record('setPipeline', () => {
      const state = stateOf(recording.core, given);
      recording.requireFit(state.name, state.passLayout, state.writesDepth, state.writesStencil);
      recording.current.setPipeline(state);
    });
  }

  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat, offset = 0, size?: number): undefined {
    const chosen = indexFormat(format, 'setIndexBuffer: indexFormat');
    const bytes = INDEX_BYTES[chosen];
    this.#withRange('setIndexBuffer', buffer, offset, size, 'INDEX', bytes, (range) => {
      this.#recording.current.indices = { ...range, format: chosen, bytes };
    });
  }

  setVertexBuffer(
    slot: number,
    buffer: GPUBuffer | null | undefined,
    offset = 0,
    size?: number,
  ): undefined {
    const at = u32(slot, 'setVertexBuffer: slot');
    const { core, current } = this.#recording;
    const set = (range: BufferRange | null) => {
      core.requireWithin('maxVertexBuffers', 'slot + 1', at + 1);
      if (!range && (offset || size))
        invalid('with no buffer, the offset and the size must be zero');
      current.setVertexBuffer(at, range);
    };
    if (buffer === null || buffer === undefined)
      this.#recording.record('setVertexBuffer', () => set(null));
    else this.#withRange('setVertexBuffer', buffer, offset, size, 'VERTEX', COPY_ALIGNMENT, set);
  }

  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): undefined {
    this.#draw('draw', {
      count: u32(vertexCount, 'draw: vertexCount'),
      instanceCount: u32(instanceCount, 'draw: instanceCount'),
      first: u32(firstVertex, 'draw: firstVertex'),
      baseVertex: 0,
      firstInstance: u32(firstInstance, 'draw: firstInstance'),
    });
  }

  drawIndexed(
    indexCount: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): undefined {
    this.#draw('drawIndexed', {
      count: u32(indexCount, 'drawIndexed: indexCount'),
      instanceCount: u32(instanceCount, 'drawIndexed: instanceCount'),
      first: u32(firstIndex, 'drawIndexed: firstIndex'),
      baseVertex: i32(baseVertex, 'drawIndexed: baseVertex'),
      firstInstance: u32(firstInstance, 'drawIndexed: firstInstance'),
    });
  }

  drawIndirect(indirectBuffer: GPUBuffer, indirectOffset: number): undefined {
    this.#drawIndirect('drawIndirect', indirectBuffer, indirectOffset);
  }

  drawIndexedIndirect(indirectBuffer: GPUBuffer, indirectOffset: number): undefined {
    this.#drawIndirect('drawIndexedIndirect', indirectBuffer, indirectOffset);
  }

  /** Records a call that reads a range of a buffer. */
  #withRange(
    call: string,
    buffer: unknown,
    offset: unknown,
    size: unknown,
    usage: keyof typeof BufferUsage,
    alignment: number,
    use: (range: BufferRange) => void,
  ): void {
    const given = asBuffer(buffer, `${call}: buffer`);
    const start = u64(offset, `${call}: offset`);
    const length = asSize(size, `${call}: size`);
    const recording = this.#recording;
    recording.record(call, () => {
      const state = stateOf(recording.core, given);
      requireUsage(state, BufferUsage, usage);
      requireMultiple('the offset', start, alignment);
      recording.usage.addBuffer(state);
      use({ buffer: state, offset: start, size: requireRange(state, start, length) });
    });
  }

  #draw(call: 'draw' | 'drawIndexed', counts: Counts): void {
    const recording = this.#recording;
    recording.record(call, () => {
      const bound = recording.current.bind();
      const indices =
        call === 'drawIndexed' ? recording.current.requireIndices(bound.pipeline) : null;
      const end = counts.first + counts.count;
      if (indices)
        requireAtMost('firstIndex + indexCount', end, Math.floor(indices.size / indices.bytes));
      else requireAtMost('firstVertex + vertexCount', end, bound.room.vertex);
      requireAtMost(
        'firstInstance + instanceCount',
        counts.firstInstance + counts.instanceCount,
        bound.room.instance,
      );
      recording.draws++;
      recording.steps.push((playback) => playback.draw(bound, indices, counts));
    });
  }

  #drawIndirect(call: keyof typeof INDIRECT_BYTES, buffer: GPUBuffer, offset: number): void {
    const recording = this.#recording;
    this.#withRange(
      call,
      buffer,
      offset,
      INDIRECT_BYTES[call],
      'INDIRECT',
      COPY_ALIGNMENT,
      (range) => {
        const bound = recording.current.bind();
        const indices =
          call === 'drawIndirect' ? null : recording.current.requireIndices(bound.pipeline);
        recording.draws++;
        recording.steps.push((playback) => playback.drawIndirect(bound, indices, range));
      },
    );
  }
}
