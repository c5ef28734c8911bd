/** What may be bound together: the rules of usage scopes, and of bindings that alias. */
import type { BoundBuffer, BoundView, GroupState } from '../binding/bind-group.ts';
import { invalid } from '../errors.ts';
import type { BufferState, Resource } from '../resources/buffer.ts';
import { decodeBlocks, type TextureState } from '../resources/texture.ts';
import { overlap, type ViewState } from '../resources/view.ts';
import type { Attached } from './attachments.ts';

function shareImages(a: ViewState, b: ViewState): boolean {
  return a.texture === b.texture && overlap(a.levels, b.levels) && overlap(a.layers, b.layers);
}

/** All that a render pass, a bundle or one dispatch binds. What it writes, it cannot also read. */
export class UsageScope {
  /** Whether each is bound as writable. */
  private readonly buffers = new Map<BufferState, boolean>();
  private readonly textures = new Map<TextureState, Record<'read' | 'written', Set<ViewState>>>();

  /** `extent` is 'pass' or 'dispatch', for messages. */
  constructor(private readonly extent: string) {}

  addBuffer(buffer: BufferState, writable = false): void {
    if (this.buffers.get(buffer) === !writable) this.refuse(buffer);
    this.buffers.set(buffer, writable);
  }

  addGroup({ buffers, views }: GroupState): void {
    for (const { buffer, writable } of buffers) this.addBuffer(buffer, writable);
    for (const { view, writable } of views) this.addView(view, writable);
  }

  addScope({ buffers, textures }: UsageScope): void {
    for (const [buffer, writable] of buffers) this.addBuffer(buffer, writable);
    for (const { read, written } of textures.values()) {
      for (const view of read) this.addView(view, false);
      for (const view of written) this.addView(view, true);
    }
  }

  requireApartFrom({ view: attached, plane, store }: Attached): void {
    const bound = this.textures.get(attached.texture);
    if (!store || !bound) return;
    for (const view of [...bound.read, ...bound.written]) {
      if (view.planes[0].aspect === plane.aspect && shareImages(view, attached)) {
        invalid(`${view.name} is both an attachment and in a bind group in one pass`);
      }
    }
  }

  resources(): Resource[] {
    return [...this.buffers.keys(), ...this.textures.keys()];
  }

  /** To be called before the commands of the scope run. */
  prepare(): void {
    for (const texture of this.textures.keys()) decodeBlocks(texture);
  }

  private addView(view: ViewState, writable: boolean): void {
    const bound = this.textures.get(view.texture) ?? { read: new Set(), written: new Set() };
    const [same, others] = writable ? [bound.written, bound.read] : [bound.read, bound.written];
    if (same.has(view)) return;
    for (const other of others) if (shareImages(view, other)) this.refuse(view);
    same.add(view);
    this.textures.set(view.texture, bound);
  }

  private refuse({ name }: { name: string }): never {
    return invalid(`${name} is both writable and read in one ${this.extent}`);
  }
}

/** A bind group as it is set. */
export interface SetGroup {
  readonly group: GroupState;
  readonly offsets: readonly number[];
}

export function offsetOf({ offset, dynamicIndex }: BoundBuffer, { offsets }: SetGroup): number {
  return dynamicIndex < 0 ? offset : offset + offsets[dynamicIndex];
}

/** A scope lets a resource be writable twice, but no stage may see the same part of it twice. */
export function requireNoAliases(groups: readonly SetGroup[]): void {
  const ranges: { bound: BoundBuffer; first: number; count: number }[] = [];
  const images: BoundView[] = [];
  for (const set of groups) {
    for (const bound of set.group.buffers) {
      if (!bound.writable) continue;
      const range = { bound, first: offsetOf(bound, set), count: bound.size };
      for (const other of ranges) {
        const isSame = other.bound.buffer === bound.buffer;
        if (isSame && other.bound.visibility & bound.visibility && overlap(range, other)) {
          invalid(`two writable bindings overlap in ${bound.buffer.name}`);
        }
      }
      ranges.push(range);
    }
    for (const bound of set.group.views) {
      if (!bound.writable) continue;
      for (const { view, visibility } of images) {
        if (visibility & bound.visibility && shareImages(view, bound.view)) {
          invalid(`two writable bindings overlap in ${view.texture.name}`);
        }
      }
      images.push(bound);
    }
  }
}
