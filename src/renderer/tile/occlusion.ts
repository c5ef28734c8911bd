/**
 * Spares dear shaders the pixels that a later solid draw will cover.
 *
 * Before a run of such draws is shaded, each is rasterized for depth alone, and writes the next
 * float past its true depth. In the real pass the nearest surface still passes, under `less` as
 * under `less-equal`, with ties settled as always, and all that is behind it fails. So the picture
 * and the depth buffer end up exactly as they would have.
 */
import {
  block,
  fixed,
  forRange,
  jump,
  Variable,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import type { CallSlot } from '../geometry/job.ts';
import { COMMAND, SEGMENT } from '../layouts.ts';

/** So few primitives are most likely the halves of one rectangle, and hide nothing. */
const TOO_FEW_PRIMITIVES = 2;

/** Does the run that starts at the segment `first`, and gives its end. */
export function layDownDepth(
  callSlot: CallSlot,
  scratch: Word,
  first: Word,
  listEnd: Word,
  [left, top]: readonly Word[],
): Word {
  const field = (segment: Word, offset: number): Word =>
    fixed.word(fixed.word(segment, SEGMENT.command), offset);
  const runEnd = new Variable(first);
  block((stop) =>
    forRange(first, listEnd, SEGMENT.bytes, (segment) => {
      jump(stop, field(segment, COMMAND.occluderSlot).not());
      jump(stop, field(segment, COMMAND.writes).ne(field(first, COMMAND.writes)));
      runEnd.value = segment.add(SEGMENT.bytes);
    }),
  );
  const end = runEnd.value;
  const entryBytes = fixed.word(first, SEGMENT.end).sub(fixed.word(first, SEGMENT.start));
  when(
    end
      .sub(first)
      .gt(SEGMENT.bytes)
      .or(entryBytes.gt(TOO_FEW_PRIMITIVES * WORD_BYTES)),
    () =>
      forRange(first, end, SEGMENT.bytes, (segment) =>
        callSlot(field(segment, COMMAND.occluderSlot), scratch, segment, left, top),
      ),
  );
  return end;
}
