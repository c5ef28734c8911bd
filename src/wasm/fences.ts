/**
 * Makes V8 compute values in about the order they are written. Left alone, its optimiser starts all
 * independent work as early as it can, and most of that then waits on the stack. A fence is an exit
 * that is never taken but needs the values made since the last one, so those must be ready by then.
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

/** Writes the rest of a fence, given the statements since the last one. */
export function encodeFence(code: ByteWriter, marker: Node, recent: readonly Node[]): void {
  const needed = recent.filter(
    ({ instruction, scope, lastUse }) =>
      instruction.result === V128 &&
      instruction.effect === 'none' &&
      scope === marker.scope &&
      lastUse > marker.position,
  );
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
}
