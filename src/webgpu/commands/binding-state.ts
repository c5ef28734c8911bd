/** The pipeline and bind groups that are set, and the rules that they meet by a draw or dispatch. */
import type { BufferBinding, Sampler, TextureBinding } from '../../renderer/index.ts';
import type { Resource } from '../../shader/wgsl/index.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import type { PipelineState } from '../pipeline/pipeline.ts';
import type { TextureSlot } from '../pipeline/program.ts';
import { nameOf } from '../pipeline/shader-layout.ts';
import { NO_SAMPLER } from '../resources/sampler.ts';
import { imagesOfView, type ViewState } from '../resources/view.ts';
import { Immediates } from './immediates.ts';
import { offsetOf, requireNoAliases, type SetGroup } from './usage.ts';

/** A pipeline's resources, as the renderer takes them. */
export interface Bindings {
  /** Null stands for the immediate data. */
  readonly buffers: readonly (BufferBinding | null)[];
  readonly immediates: Uint8Array | null;
  readonly textures: readonly TextureBinding[];
}

/** The renderer knows a binding by its identity, so each pair keeps one. */
const textureBindings = new WeakMap<ViewState, WeakMap<Sampler, TextureBinding>>();

function textureBinding(view: ViewState, sampler: Sampler): TextureBinding {
  const bySampler = textureBindings.get(view) ?? new WeakMap<Sampler, TextureBinding>();
  const known = bySampler.get(sampler);
  if (known) return known;
  const binding = { levels: imagesOfView(view, view.planes[0]), sampler };
  textureBindings.set(view, bySampler.set(sampler, binding));
  return binding;
}

function entryAt<T extends { binding: number }>(all: readonly T[] | undefined, at: Resource): T {
  return (
    all?.find(({ binding }) => binding === at.binding) ?? invalid(`${nameOf(at)} is not bound`)
  );
}

export abstract class BindingState<State extends PipelineState, Bound> {
  private pipeline: State | null = null;
  private readonly groups: (SetGroup | null)[] = [];
  private immediates: Immediates | null = null;
  /** Commands share this until something changes. */
  protected bound: Bound | null = null;

  setPipeline(pipeline: State): void {
    this.pipeline = pipeline;
    this.bound = null;
  }

  setGroup(index: number, group: SetGroup | null): void {
    this.groups[index] = group;
    this.bound = null;
  }

  setImmediates(core: Core, offset: number, bytes: Uint8Array): void {
    this.immediates ??= new Immediates(core);
    this.immediates.set(offset, bytes);
    this.bound = null;
  }

  bind(): Bound {
    if (this.bound) return this.bound;
    const pipeline = this.pipeline ?? invalid('no pipeline is set');
    const used = this.groupsFor(pipeline);
    requireNoAliases(used);
    // The renderer trusts that no binding is shorter than its type.
    for (const resource of pipeline.buffersNamed) this.bufferFor(resource);
    const buffers = pipeline.slots.buffers.map((resource) =>
      resource.space === 'immediate' ? null : this.bufferFor(resource),
    );
    const textures = pipeline.slots.textures.map((slot) => this.textureFor(slot));
    const immediates = this.immediatesFor(pipeline);
    this.bound = this.complete(pipeline, { buffers, immediates, textures }, used);
    return this.bound;
  }

  /** Adds what only this kind of pass has. `used` are the groups in the pipeline's layout. */
  protected abstract complete(
    pipeline: State,
    bindings: Bindings,
    used: readonly SetGroup[],
  ): Bound;

  private groupsFor({ groups, name }: State): SetGroup[] {
    const used: SetGroup[] = [];
    for (const [index, wanted] of groups.entries()) {
      if (wanted.entries.size === 0) continue;
      const set = this.groups[index] ?? invalid(`${name} needs a bind group at index ${index}`);
      const { key, owner } = set.group.layout;
      if (key !== wanted.key || owner !== wanted.owner) {
        const hint = owner || wanted.owner ? " (an 'auto' layout fits its own pipeline alone)" : '';
        invalid(
          `${set.group.name} at index ${index} does not have the layout that ${name} needs${hint}`,
        );
      }
      used.push(set);
    }
    return used;
  }

  private immediatesFor(pipeline: State): Uint8Array | null {
    if (pipeline.immediateWords.length === 0) return null;
    const set =
      this.immediates ?? invalid(`${pipeline.name} reads immediate data, but none is set`);
    return set.copyFor(pipeline);
  }

  private bufferFor(resource: Resource): BufferBinding {
    const set = this.groups[resource.group] ?? invalid(`${nameOf(resource)} is not bound`);
    const bound = entryAt(set.group.buffers, resource);
    const { size } = bound;
    if (size < resource.type.size) {
      invalid(`${nameOf(resource)} needs ${resource.type.size} bytes, but ${size} are bound`);
    }
    return { buffer: bound.buffer.data, offset: offsetOf(bound, set), size };
  }

  private textureFor({ texture, sampler }: TextureSlot): TextureBinding {
    const { view } = entryAt(this.groups[texture.group]?.group.views, texture);
    const chosen = sampler && entryAt(this.groups[sampler.group]?.group.samplers, sampler);
    return textureBinding(view, chosen?.sampler ?? NO_SAMPLER);
  }
}
