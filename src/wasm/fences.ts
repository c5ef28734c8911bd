/**
 * Makes V8 compute values in about the order they are written. Left alone, its optimiser starts all
 * independent work as early as it can, and most of that then waits on the stack. A fence is an exit
 * that is never taken but needs every value that is in use, so those must be ready by then. If a
 * later exit left one out, V8 would give the first exit a copy of its computation, and put it off.
 */
import { emit, type Node } from './graph.ts';
import { control, stores, V128, v128 } from './instructions.ts';
import type { Word } from './word.ts';

const ADDRESS_ZERO = [0x41, 0];
const NO_ALIGNMENT_OR_OFFSET = [0, 0];
const STORE = [...stores.vector.opcode, ...NO_ALIGNMENT_OR_OFFSET];
const RETURN_AND_END = [...control.return.opcode, ...control.end.opcode];

/** `never` must be zero, in a way that the engine cannot know. */
export function fence(never: Word): void {
  emit(control.fence, [never.node]);
}

/**
 * A fence that also makes the function's constants, from `never`, and so once. V8 would build a plain
 * constant anew in each round of a loop, or at each use. All that follows must be in its block.
 */
export function fenceWithConstants(never: Word): void {
  emit(control.fenceWithConstants, [never.node]);
}

export function isFence({ instruction }: Node): boolean {
  return instruction === control.fence || instruction === control.fenceWithConstants;
}

/** Keeps the code linear in size. More values than this are on the stack whatever their order. */
const MOST_HELD = 128;

/**
 * Writes the rest of a fence, given what the last one held and the statements since. Gives what the
 * next must consider.
 */
export function encodeFence(
  code: number[],
  marker: Node,
  earlier: readonly Node[],
  constants: readonly Node[],
  write: (value: Node) => void,
): Node[] {
  const held = earlier
    .filter(
      ({ instruction, lastUse }) =>
        instruction.result === V128 && instruction.effect === 'none' && lastUse > marker.position,
    )
    .slice(-MOST_HELD);
  const needed = held.filter(({ scope }) => scope?.loop === marker.scope?.loop);
  needed.push(...constants);
  if (needed.length > 0) {
    code.push(...ADDRESS_ZERO);
    for (let at = 0; at < needed.length; at++) {
      write(needed[at]);
      if (at > 0) code.push(...v128.or.opcode);
    }
    code.push(...STORE);
  }
  code.push(...RETURN_AND_END);
  return held;
}

/** Of the constants that the code uses, last first, those that a fence should make. */
export function chooseConstants(used: readonly Node[]): Node[] {
  const found = new Map<number | null, Node>();
  for (let at = used.length - 1; at >= 0; at--) found.set(used[at].bits, used[at]);
  return [...found.values()].slice(0, MOST_HELD);
}
