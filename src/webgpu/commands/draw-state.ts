/** What has been set for the next draw, and the rules that it must meet by then. */
import type { BufferBinding, Sampler, TextureBinding, VertexArray } from '../../renderer/index.ts';
import type { Resource } from '../../shader/wgsl/index.ts';
import type { GroupState } from '../binding/bind-group.ts';
import { invalid } from '../errors.ts';
import type { PipelineState } from '../pipeline/render-pipeline.ts';
import { nameOf } from '../pipeline/shader-layout.ts';
import type { BufferState } from '../resources/buffer.ts';
import { NO_SAMPLER } from '../resources/sampler.ts';
import { imagesOfView, type ViewState } from '../resources/view.ts';

export interface BufferRange {
  readonly buffer: BufferState;
  readonly offset: number;
  readonly size: number;
}

export interface IndexRange extends BufferRange {
  readonly format: GPUIndexFormat;
  readonly bytes: 2 | 4;
}

/** A pipeline with its resources, as the renderer takes them. Draws share one until state changes. */
export interface Bound {
  readonly pipeline: PipelineState;
  readonly buffers: readonly BufferBinding[];
  readonly textures: readonly (TextureBinding | null)[];
  readonly inputs: readonly (VertexArray | null)[];
  /** How many vertices, and how many instances, the vertex buffers hold. */
  readonly room: Readonly<Record<GPUVertexStepMode, number>>;
}

/** The renderer knows a binding by its identity, so each pair keeps one. */
const textureBindings = new WeakMap<ViewState, WeakMap<Sampler, TextureBinding>>();

function textureBinding(view: ViewState, sampler: Sampler): TextureBinding {
  const bySampler = textureBindings.get(view) ?? new WeakMap<Sampler, TextureBinding>();
  const binding = bySampler.get(sampler) ?? { levels: imagesOfView(view, view.planes[0]), sampler };
  textureBindings.set(view, bySampler.set(sampler, binding));
  return binding;
}

export class DrawState {
  pipeline: PipelineState | null = null;
  readonly groups: ({ group: GroupState; offsets: readonly number[] } | null)[] = [];
  readonly vertexBuffers: (BufferRange | null)[] = [];
  indices: IndexRange | null = null;
  /** Whoever changes the pipeline, a group or a vertex buffer sets this to null. */
  bound: Bound | null = null;

  bind(): Bound {
    if (this.bound) return this.bound;
    const pipeline = this.pipeline ?? invalid('no pipeline is set');
    this.checkGroups(pipeline);
    for (const resource of pipeline.buffersNamed) this.bufferFor(resource);
    const buffers = pipeline.slots.buffers.map((resource) => this.bufferFor(resource));
    const textures = pipeline.slots.textures.map(({ texture, sampler }) => {
      const view = this.groups[texture.group]?.group.views.get(texture.binding);
      const chosen = sampler && this.groups[sampler.group]?.group.samplers.get(sampler.binding);
      return view ? textureBinding(view, chosen ?? NO_SAMPLER) : null;
    });
    this.bound = { pipeline, buffers, textures, ...this.vertexInputs(pipeline) };
    return this.bound;
  }

  requireIndices({ topology, stripIndexFormat, name }: PipelineState): IndexRange {
    const indices = this.indices ?? invalid('no index buffer is set');
    if (topology.endsWith('strip') && stripIndexFormat !== indices.format) {
      invalid(
        `the indices are ${indices.format}, but the stripIndexFormat of ${name} is ${stripIndexFormat}`,
      );
    }
    return indices;
  }

  private checkGroups({ groups, name }: PipelineState): void {
    for (const [index, wanted] of groups.entries()) {
      if (wanted.entries.size === 0) continue;
      const { group } =
        this.groups[index] ?? invalid(`${name} needs a bind group at index ${index}`);
      if (group.layout.key !== wanted.key || group.layout.owner !== wanted.owner) {
        const hint =
          group.layout.owner || wanted.owner
            ? " (an 'auto' layout fits its own pipeline alone)"
            : '';
        invalid(
          `${group.name} at index ${index} does not have the layout that ${name} needs${hint}`,
        );
      }
    }
  }

  private bufferFor(resource: Resource): BufferBinding {
    const set = this.groups[resource.group];
    const bound = set?.group.buffers.get(resource.binding);
    if (!set || !bound || bound.size < resource.type.size) {
      invalid(
        `${nameOf(resource)} needs ${resource.type.size} bytes, but ${bound?.size} are bound`,
      );
    }
    const shift = set.offsets[set.group.dynamic.indexOf(bound)] ?? 0;
    return { buffer: bound.buffer.data, offset: bound.offset + shift, size: bound.size };
  }

  private vertexInputs({ vertexBuffers, name }: PipelineState): Pick<Bound, 'inputs' | 'room'> {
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
