/** Gives out locals or globals, and gives each out again once its value is no longer used. */
import type { Node } from './graph.ts';
import { I32, type ValueType } from './instructions.ts';

const NONE = 0;

export class Slots {
  readonly types: ValueType[] = [];
  private readonly freeWords: number[] = [];
  private readonly freeVectors: number[] = [];
  /** For each position, a chain of the slots that are last used there. Slots count from one. */
  private readonly endingAt: Int32Array;
  private readonly nextEnding: number[] = [NONE];
  private passed = 0;

  /** It is asked only about nodes from the position `start` to just before `end`. */
  constructor(
    private readonly first: number,
    private readonly start: number,
    end: number,
  ) {
    this.endingAt = new Int32Array(end - start);
  }

  /** A new one, which is shared only if `assign` gives it out. */
  add(type: ValueType): number {
    this.nextEnding.push(NONE);
    return this.first + this.types.push(type) - 1;
  }

  assign(node: Node, type: ValueType): void {
    const { first, start, endingAt, nextEnding } = this;
    const after = node.position - start + 1;
    for (let at = this.passed; at < after; at++) {
      for (let ended = endingAt[at]; ended !== NONE; ended = nextEnding[ended]) {
        (this.types[ended - 1] === I32 ? this.freeWords : this.freeVectors).push(first + ended - 1);
      }
    }
    this.passed = after;
    const slot = (type === I32 ? this.freeWords : this.freeVectors).pop() ?? this.add(type);
    node.slot = slot;
    const end = Math.max(node.lastUse - start, after);
    if (end >= endingAt.length) return;
    nextEnding[slot - first + 1] = endingAt[end];
    endingAt[end] = slot - first + 1;
  }
}
