/** Gives out locals or globals, and gives each out again once its value is no longer used. */
import type { Node } from './graph.ts';
import { I32, V128, type ValueType } from './instructions.ts';

export class Slots {
  readonly types: ValueType[] = [];
  private readonly free: Record<ValueType, number[]> = { [I32]: [], [V128]: [] };
  private readonly endingAt = new Map<number, number[]>();

  /** `position` is that of the first node that it may be asked about. */
  constructor(
    private readonly first: number,
    private position = 0,
  ) {}

  /** A new one, which is shared only if `assign` gives it out. */
  add(type: ValueType): number {
    return this.first + this.types.push(type) - 1;
  }

  assign(node: Node, type: ValueType): void {
    for (; this.position <= node.position; this.position++) {
      const ended = this.endingAt.get(this.position);
      if (ended) for (const slot of ended) this.free[this.types[slot - this.first]].push(slot);
    }
    node.slot = this.free[type].pop() ?? this.add(type);
    const end = Math.max(node.lastUse, this.position);
    const others = this.endingAt.get(end);
    if (others) others.push(node.slot);
    else this.endingAt.set(end, [node.slot]);
  }
}
