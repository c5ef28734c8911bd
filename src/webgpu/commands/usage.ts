import type { GroupState } from '../binding/bind-group.ts';
import { invalid } from '../errors.ts';
import type { BufferState } from '../resources/buffer.ts';
import { overlap, type ViewState } from '../resources/view.ts';
import type { Attached } from './attachments.ts';

/** All that a pass or a bundle binds. Within one pass, what is written cannot also be read. */
export class UsageScope {
  /** Whether each is bound as writable. */
  readonly buffers = new Map<BufferState, boolean>();
  readonly views = new Set<ViewState>();

  addBuffer(buffer: BufferState, writable = false): void {
    if (this.buffers.get(buffer) === !writable)
      invalid(`${buffer.name} is both writable and read in one pass`);
    this.buffers.set(buffer, writable);
  }

  addGroup({ buffers, views }: GroupState): void {
    for (const { buffer, writable } of buffers.values()) this.addBuffer(buffer, writable);
    for (const view of views.values()) this.views.add(view);
  }

  addScope({ buffers, views }: UsageScope): void {
    for (const [buffer, writable] of buffers) this.addBuffer(buffer, writable);
    for (const view of views) this.views.add(view);
  }

  requireApartFrom({ view: attached, plane, store }: Attached): void {
    if (!store) return;
    for (const { texture, planes, levels, layers, name } of this.views) {
      const shares = texture === attached.texture && planes[0].aspect === plane.aspect;
      if (shares && overlap(levels, attached.levels) && overlap(layers, attached.layers)) {
        invalid(`${name} is both an attachment and in a bind group in one pass`);
      }
    }
  }
}
