/**
 * Makes V8 compute values in about the order they are written. Left alone, its optimiser starts all
 * independent work as early as it can, and most of that then waits on the stack. A fence is an exit
 * that is never taken but needs every value that is in use, so those must be ready by then. If a
 * later exit left one out, V8 would give the first exit a copy of its computation, and put it off.
 */
import type { ByteWriter } from './bytes.ts';
import { emit, type Node } from './graph.ts';
import { control, LOCAL_GET, stores, V128, v128 } from './instructions.ts';
import type { Word } from './word.ts';

const ADDRESS_ZERO = [0x41, 0];
const NO_ALIGNMENT_OR_OFFSET = [0, 0];

/** `never` must be zero, in a way that the engine cannot know. */
export function fence(never: Word): void {
  emit(control.fence, [never.node]);
}

/** Keeps the code linear in size. More values than this are on the stack whatever their order. */
const MOST_HELD = 128;

/**
 * Writes the rest of a fence, given what the last one held and the statements since. Gives what the
 * next must consider.
 */
export function encodeFence(code: ByteWriter, marker: Node, earlier: readonly Node[]): Node[] {
  const held = earlier
    .filter(
      ({ instruction, lastUse }) =>
        instruction.result === V128 && instruction.effect === 'none' && lastUse > marker.position,
    )
    .slice(-MOST_HELD);
  const needed = held.filter(({ scope }) => scope?.loop === marker.scope?.loop);
  if (needed.length > 0) {
    code.bytes(ADDRESS_ZERO);
    for (const [at, { local }] of needed.entries()) {
      code.byte(LOCAL_GET);
      code.unsigned(local);
      if (at > 0) code.bytes(v128.or.opcode);
    }
    code.bytes([...stores.vector.opcode, ...NO_ALIGNMENT_OR_OFFSET]);
  }
  code.bytes([...control.return.opcode, ...control.end.opcode]);
  return held;
}
