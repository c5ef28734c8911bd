/** What transform feedback does to a draw. */
import type { Capture, DataBuffer } from '../../renderer/index.ts';
import { checkSingleUse } from '../buffers/bindings.ts';
import { type BufferRange, bytesIn } from '../buffers/buffer.ts';
import * as GL from '../constants.ts';
import type { Executable } from '../programs/executable.ts';
import type { State } from '../state/state.ts';

const WORD_BYTES = 4;

export const PRIMITIVES = new Map<number, { name: string; vertices: number }>([
  [GL.POINTS, { name: 'POINTS', vertices: 1 }],
  [GL.LINES, { name: 'LINES', vertices: 2 }],
  [GL.TRIANGLES, { name: 'TRIANGLES', vertices: 3 }],
]);

/** The part of a captured vertex that goes to each buffer. */
export function streamsOf({
  linked,
  capturesApart,
}: Executable): readonly Pick<Capture, 'first' | 'words'>[] {
  const { captured } = linked;
  if (capturesApart || captured.length === 0) return captured;
  return [{ first: captured[0].first, words: captured.reduce((sum, { words }) => sum + words, 0) }];
}

export function checkBuffersBound(state: State, executable: Executable): boolean {
  const missing = streamsOf(executable).findIndex((_, index) => !state.feedback.ranges[index]);
  if (missing < 0) return true;
  return state.errors.refuse(`no buffer is bound to index ${missing} of TRANSFORM_FEEDBACK_BUFFER`);
}

/** For a draw while transform feedback is active. A paused one still holds its buffers. */
export function checkCapture(
  state: State,
  executable: Executable,
  mode: number,
  indexed: boolean,
): boolean {
  const { errors, feedback } = state;
  const isFree = (range: BufferRange | null) => !range || checkSingleUse(state, range.buffer);
  if (!feedback.ranges.every(isFree)) return false;
  if (feedback.paused) return true;
  if (indexed) return errors.refuse('transform feedback records no draws with indices');
  if (mode !== feedback.mode) {
    return errors.refuse(
      `transform feedback began with ${PRIMITIVES.get(feedback.mode)?.name}, and records no other mode`,
    );
  }
  return checkBuffersBound(state, executable);
}

const verticesEach = ({ feedback }: State) => PRIMITIVES.get(feedback.mode)?.vertices ?? 1;

/** The vertices of a draw's whole primitives. */
export function capturedVertices(state: State, count: number, instances: number): number {
  return (count - (count % verticesEach(state))) * instances;
}

export function checkRoom(state: State, executable: Executable, vertices: number): boolean {
  const { ranges, written } = state.feedback;
  return streamsOf(executable).every(({ words }, index) => {
    const range = ranges[index] as BufferRange;
    const needed = (written + vertices) * words * WORD_BYTES;
    if (vertices === 0 || needed <= bytesIn(range)) return true;
    return state.errors.refuse(
      `transform feedback needs ${needed} bytes of ${range.buffer}, but has ${bytesIn(range)}`,
    );
  });
}

/** Where the next vertices go. */
export function capturesOf({ feedback }: State, executable: Executable): Capture[] {
  return streamsOf(executable).map(({ first, words }, index) => {
    const { buffer, offset } = feedback.ranges[index] as BufferRange;
    const start = offset + feedback.written * words * WORD_BYTES;
    return { buffer: buffer.data as DataBuffer, offset: start, first, words };
  });
}

export function countCaptured(state: State, vertices: number): void {
  const query = state.queries.primitives;
  state.feedback.written += vertices;
  if (query) query.primitives += vertices / verticesEach(state);
}
