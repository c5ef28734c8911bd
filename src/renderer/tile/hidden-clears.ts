/** Drops the clears of a tile that later ones paint over, before any draw could see them. */
import {
  anyLane,
  type Call,
  fixed,
  forRange,
  type Int,
  int,
  ints,
  join,
  type ModuleBuilder,
  store,
  Variable,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { COMMAND, SCRATCH, SEGMENT } from '../layouts.ts';
import { clearedBounds } from './clear.ts';

/** A cell is two pixels wide and eight high, so a row of cells has the bits of one lane. */
const [CELL_WIDTH_SHIFT, CELL_HEIGHT_SHIFT] = [1, 3];

/**
 * It leaves the segments of those clears empty, and sets `SCRATCH.paintedOver` to the planes that the
 * first clears of the list replace between them.
 */
export function defineDropHiddenClears(module: ModuleBuilder): Call {
  return module.define('dropHiddenClears', (scratch, start, end, tileLeft, tileTop) => {
    const painted = new Variable(int(0).widen(2));
    const paintedPlanes = new Variable(word(0));
    forRange(0, end.sub(start), SEGMENT.bytes, (back) => {
      const segment = end.sub(back).sub(SEGMENT.bytes);
      const command = fixed.word(segment, SEGMENT.command);
      const field = (offset: number): Word => fixed.word(command, offset);
      const planes = field(COMMAND.rasterSlot).select(0, field(COMMAND.writes));
      const later = painted.value.and(int(planes).eq(int(paintedPlanes.value)));
      paintedPlanes.value = planes;
      when(planes, () => {
        const bounds = clearedBounds(command, tileLeft, tileTop);
        const shows = anyLane(cellsOf(bounds, 'touched').andNot(later)).any();
        const [first, last] = [SEGMENT.start, SEGMENT.end].map((at) => fixed.word(segment, at));
        store.word(segment, SEGMENT.start, shows.select(first, last));
        const hides = int(field(COMMAND.replaces)).eq(int(planes));
        painted.value = later.or(cellsOf(bounds, 'filled').and(hides));
      });
    });
    const gaps = anyLane(painted.value.not()).any();
    store.word(scratch, SCRATCH.paintedOver, gaps.select(0, paintedPlanes.value));
  });
}

function cellsOf(bounds: readonly Word[], which: 'touched' | 'filled'): Int {
  const [left, top, right, bottom] = bounds.map((pixel, at) => {
    const shift = at % 2 ? CELL_HEIGHT_SHIFT : CELL_WIDTH_SHIFT;
    const roundsUp = at < 2 === (which === 'filled');
    return pixel.add(roundsUp ? (1 << shift) - 1 : 0).shr(shift);
  });
  const bitsBelow = (count: Word): Word =>
    word(1)
      .shl(count)
      .sub(1)
      .or(word(0).sub(count.shr(5)));
  const columns = bitsBelow(right).and(bitsBelow(left).xor(-1));
  const rows = join([ints(0, 1, 2, 3), ints(4, 5, 6, 7)]);
  return int(columns).and(rows.lt(int(bottom)).andNot(rows.lt(int(top))));
}
