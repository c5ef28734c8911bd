import type { DataBuffer } from '../../renderer/index.ts';
import { checkSingleUse } from '../buffers/bindings.ts';
import { bytesIn } from '../buffers/buffer.ts';
import type { Executable } from '../programs/executable.ts';
import type { State } from '../state/state.ts';

/** Finds the buffer that each block reads in a draw, and checks that it has all of the block. */
export function fillBlocks(state: State, { linked, blockBindings, buffers }: Executable): boolean {
  for (let index = 0; index < linked.blocks.length; index++) {
    const { name, bytes } = linked.blocks[index];
    const range = state.uniformRanges[blockBindings[index]];
    if (!range || bytesIn(range) < bytes) {
      const has = range ? `${bytesIn(range)} of ${range.buffer}` : 'no buffer';
      return state.errors.refuse(
        `the uniform block ${name} needs ${bytes} bytes, ` +
          `but index ${blockBindings[index]} of UNIFORM_BUFFER has ${has}`,
      );
    }
    if (!checkSingleUse(state, range.buffer)) return false;
    const buffer = range.buffer.data as DataBuffer;
    buffers[index] ??= { buffer, offset: 0, size: bytes };
    buffers[index].buffer = buffer;
    buffers[index].offset = range.offset;
  }
  return true;
}
