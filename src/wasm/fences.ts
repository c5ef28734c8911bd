/**
 * Makes V8 compute values in about the order they are written. Left alone, its optimiser starts all
 * independent work as early as it can, and most of that then waits on the stack. A fence is an exit
 * that is never taken but needs every value that is in use, so those must be ready by then. If a
 * later exit left one out, V8 would give the first exit a copy of its computation, and put it off.
 */
import type { ByteWriter } from './bytes.ts';
import { emit, type Node } from './graph.ts';
import { control, stores, V128, v128 } from './instructions.ts';
import type { Word } from './word.ts';

const ADDRESS_ZERO = [0x41, 0];
const NO_ALIGNMENT_OR_OFFSET = [0, 0];

/** `never` must be zero, in a way that the engine cannot know. */
export function fence(never: Word): void {
  emit(control.fence, [never.node]);
}

/**
 * A fence that also needs the function's constants. V8 moves no work out of a loop that has an
 * early exit, so without one of these before it, each round would build its constants anew.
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
  code: ByteWriter,
  marker: Node,
  earlier: readonly Node[],
  all: readonly Node[],
  write: (value: Node) => void,
): Node[] {
  const held = earlier
    .filter(
      ({ instruction, lastUse }) =>
        instruction.result === V128 && instruction.effect === 'none' && lastUse > marker.position,
    )
    .slice(-MOST_HELD);
  const needed = held.filter(({ scope }) => scope?.loop === marker.scope?.loop);
  if (marker.instruction === control.fenceWithConstants) needed.push(...constantsOf(all));
  if (needed.length > 0) {
    code.bytes(ADDRESS_ZERO);
    for (const [at, value] of needed.entries()) {
      write(value);
      if (at > 0) code.bytes(v128.or.opcode);
    }
    code.bytes([...stores.vector.opcode, ...NO_ALIGNMENT_OR_OFFSET]);
  }
  code.bytes([...control.return.opcode, ...control.end.opcode]);
  return held;
}

/** The distinct vector constants that the code uses. */
function constantsOf(code: readonly Node[]): Node[] {
  const found = new Map<number | string, Node>();
  for (const { operands, uses, instruction } of code) {
    if (uses === 0 && instruction.effect !== 'write') continue;
    for (const operand of operands) {
      if (operand.instruction !== v128.const || operand.scope || operand.bits === 0) continue;
      found.set(operand.bits ?? operand.immediate.join(), operand);
    }
  }
  return [...found.values()].slice(0, MOST_HELD);
}
