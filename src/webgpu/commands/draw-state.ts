/** What has been set for the next draw, and the rules that it must meet by then. */
import type { VertexArray } from '../../renderer/index.ts';
import { invalid } from '../errors.ts';
import type { RenderState } from '../pipeline/render-pipeline.ts';
import type { BufferRange } from '../resources/buffer.ts';
import { BindingState, type Bindings } from './binding-state.ts';

export interface IndexRange extends BufferRange {
  readonly format: GPUIndexFormat;
  readonly bytes: 2 | 4;
}

/** A pipeline with its resources, as the renderer takes them. */
export interface Bound extends Bindings {
  readonly pipeline: RenderState;
  readonly inputs: readonly (VertexArray | null)[];
  /** How many vertices, and how many instances, the vertex buffers hold. */
  readonly room: Readonly<Record<GPUVertexStepMode, number>>;
}

export class DrawState extends BindingState<RenderState, Bound> {
  indices: IndexRange | null = null;
  private readonly vertexBuffers: (BufferRange | null)[] = [];

  setVertexBuffer(slot: number, range: BufferRange | null): void {
    this.vertexBuffers[slot] = range;
    this.bound = null;
  }

  requireIndices({ topology, stripIndexFormat, name }: RenderState): IndexRange {
    const indices = this.indices ?? invalid('no index buffer is set');
    if (topology.endsWith('strip') && stripIndexFormat !== indices.format) {
      invalid(
        `the indices are ${indices.format}, but the stripIndexFormat of ${name} is ${stripIndexFormat}`,
      );
    }
    return indices;
  }

  protected complete(pipeline: RenderState, { buffers, immediates, textures }: Bindings): Bound {
    const { inputs, room } = this.vertexInputs(pipeline);
    return { pipeline, buffers, immediates, textures, inputs, room };
  }

  private vertexInputs({ vertexBuffers, name }: RenderState): Pick<Bound, 'inputs' | 'room'> {
    const inputs: (VertexArray | null)[] = [];
    const room = { vertex: Number.POSITIVE_INFINITY, instance: Number.POSITIVE_INFINITY };
    for (const [slot, layout] of vertexBuffers.entries()) {
      if (!layout) continue;
      const { arrayStride: stride, stepMode, attributes } = layout;
      const { buffer, offset, size } =
        this.vertexBuffers[slot] ?? invalid(`${name} needs a vertex buffer in slot ${slot}`);
      const last = Math.max(0, ...attributes.map((one) => one.offset + one.format.bytes));
      const held = size < last ? 0 : Math.floor((size - last) / stride) + 1;
      if (stride > 0 || size < last) room[stepMode] = Math.min(room[stepMode], held);
      const divisor = Number(stepMode === 'instance');
      for (const { format, shaderLocation, offset: within } of attributes) {
        while (inputs.length < shaderLocation) inputs.push(null);
        inputs[shaderLocation] = {
          buffer: buffer.data,
          format,
          offset: offset + within,
          stride,
          divisor,
          end: offset + size,
        };
      }
    }
    return { inputs, room };
  }
}
