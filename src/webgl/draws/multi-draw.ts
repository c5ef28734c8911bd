/** Many draws in one call. All are checked before any is sent. */
import { numberList, unsignedLongLong } from '../idl.ts';
import type { State } from '../state/state.ts';
import { capturedVertices, checkRoom } from '../transform-feedback/capture.ts';
import { checkCounts, checkReads, indexBytesOf, prepare, send, warnOfTraps } from './draw.ts';

/** A list of integers, and where in it the first draw's is. */
export interface Column {
  readonly list: ArrayLike<number>;
  readonly offset: number;
}

export function column(state: State, list: unknown, offset: number): Column {
  return { list: numberList(state.errors.call, list), offset: unsignedLongLong(offset) };
}

const valueAt = (values: Column | null, draw: number) =>
  values ? values.list[values.offset + draw] | 0 : 1;

/** `type` is null for draws without indices, and `instances` for those that are not instanced. */
export function multiDraw(
  state: State,
  mode: number,
  type: number | null,
  starts: Column,
  counts: Column,
  instances: Column | null,
  draws: number,
): undefined {
  const { errors } = state;
  if (draws < 0) return errors.invalidValue(`the draw count ${draws} is negative`);
  for (const { list, offset } of instances ? [starts, counts, instances] : [starts, counts]) {
    if (offset + draws > list.length) {
      return errors.invalidOperation(
        `${draws} draws from offset ${offset} pass the end of a list of ${list.length}`,
      );
    }
  }
  const indexBytes = type === null ? 0 : indexBytesOf(state, type);
  const executable =
    indexBytes !== undefined && prepare(state, mode, type !== null, instances !== null);
  if (!executable) return;
  try {
    let vertices = 0;
    for (let draw = 0; draw < draws; draw++) {
      const start = valueAt(starts, draw);
      const count = valueAt(counts, draw);
      const copies = valueAt(instances, draw);
      if (!checkCounts(state, start, count, copies)) return;
      if (!checkReads(state, executable, indexBytes, start, count, copies)) return;
      vertices += capturedVertices(state, count, copies);
    }
    if (state.feedback.captures && !checkRoom(state, executable, vertices)) return;
    for (let draw = 0; draw < draws; draw++) {
      const start = valueAt(starts, draw);
      send(
        state,
        executable,
        indexBytes,
        start,
        valueAt(counts, draw),
        valueAt(instances, draw),
        draw,
      );
    }
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
  if (errors.listening) warnOfTraps(state, executable);
}
