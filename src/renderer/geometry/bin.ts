/** A counting sort of a job's primitives into one segment for each tile that they reach. */
import {
  type Call,
  fixed,
  float,
  forRange,
  int,
  load,
  type ModuleBuilder,
  store,
  Variable,
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { GLOBAL, JOB, PRIMITIVE, SCRATCH, SEGMENT, TILE_SHIFT } from '../layouts.ts';
import type { Allocate } from './arena.ts';

/** Left, top, right and bottom. */
export function boundsOf(primitive: Word): Word[] {
  return [PRIMITIVE.start, PRIMITIVE.end].flatMap((field) =>
    [0, 2].map((half) => fixed.narrow('uint16', primitive, field + half)),
  );
}

function forEachTile(primitive: Word, visit: (tile: Word) => void): void {
  const [left, top, right, bottom] = boundsOf(primitive);
  const [firstColumn, firstRow] = [left, top].map((start) => start.shr(TILE_SHIFT));
  const [lastColumn, lastRow] = [right, bottom].map((end) => end.sub(1).shr(TILE_SHIFT));
  const tilesPerRow = fixed.word(GLOBAL.tilesPerRow);
  when(
    firstColumn.eq(lastColumn).and(firstRow.eq(lastRow)),
    () => visit(firstRow.mul(tilesPerRow).add(firstColumn)),
    () =>
      forRange(firstRow, lastRow.add(1), 1, (row) => {
        const rowStart = row.mul(tilesPerRow);
        forRange(rowStart.add(firstColumn), rowStart.add(lastColumn).add(1), 1, visit);
      }),
  );
}

export function defineBin(module: ModuleBuilder, allocate: Allocate): Call {
  const counterOf = (scratch: Word, tile: Word): Word => scratch.add(tile.shl(2));

  // The counters become write positions. It is apart from `bin` so that `bin` always resets them.
  const scatter = module.define('scatter', (scratch, job, command, touchedEnd, entryCount) => {
    const start = scratch.add(SCRATCH.primitives);
    const bytes = fixed.word(scratch, SCRATCH.primitivesEnd).sub(start);
    const touched = scratch.add(SCRATCH.touchedTiles);
    const segmentBytes = touchedEnd.sub(touched).mul(SEGMENT.bytes / WORD_BYTES);
    const primitives = allocate(scratch, bytes.add(segmentBytes).add(entryCount.shl(2)));
    const segment = new Variable(primitives.add(bytes));
    const entries = new Variable(segment.value.add(segmentBytes));
    store.word(job, JOB.segments, segment.value);
    store.word(job, JOB.segmentsEnd, entries.value);

    forRange(touched, touchedEnd, WORD_BYTES, (at) => {
      const tile = load.word(at);
      const counter = counterOf(scratch, tile);
      const first = entries.value;
      const end = first.add(load.word(counter, SCRATCH.tileCounts).shl(2));
      const record = segment.value;
      store.word(record, SEGMENT.tile, tile);
      store.word(record, SEGMENT.command, command);
      store.word(record, SEGMENT.start, first);
      store.word(record, SEGMENT.end, end);
      store.word(counter, SCRATCH.tileCounts, first);
      entries.value = end;
      segment.value = record.add(SEGMENT.bytes);
    });
    forRange(0, bytes, PRIMITIVE.bytes, (offset) => {
      const [from, to] = [start.add(offset), primitives.add(offset)];
      for (const half of [PRIMITIVE.vertices, PRIMITIVE.start]) {
        store.vector(to, half, fixed.ints(from, half));
      }
      forEachTile(from, (tile) => {
        const counter = counterOf(scratch, tile);
        const entry = load.word(counter, SCRATCH.tileCounts);
        store.word(entry, 0, to);
        store.word(counter, SCRATCH.tileCounts, entry.add(WORD_BYTES));
      });
    });
  });

  return module.define('bin', (scratch, job, command) => {
    const touched = scratch.add(SCRATCH.touchedTiles);
    const touchedEnd = new Variable(touched);
    const entryCount = new Variable(word(0));
    const pixels = new Variable(float(0));
    const end = fixed.word(scratch, SCRATCH.primitivesEnd);
    forRange(scratch.add(SCRATCH.primitives), end, PRIMITIVE.bytes, (primitive) => {
      const [left, top, right, bottom] = boundsOf(primitive);
      // Even the smallest primitive costs about a quad's worth more each way.
      const area = right.sub(left).add(2).mul(bottom.sub(top).add(2));
      pixels.value = pixels.value.add(int(area).toFloat());
      forEachTile(primitive, (tile) => {
        const counter = counterOf(scratch, tile);
        const count = load.word(counter, SCRATCH.tileCounts);
        store.word(counter, SCRATCH.tileCounts, count.add(1));
        store.word(touchedEnd.value, 0, tile);
        touchedEnd.value = touchedEnd.value.add(count.not().shl(2));
        entryCount.value = entryCount.value.add(1);
      });
    });
    store.lane(job, JOB.pixels, pixels.value);
    scatter(scratch, job, command, touchedEnd.value, entryCount.value);
    forRange(touched, touchedEnd.value, WORD_BYTES, (at) =>
      store.word(counterOf(scratch, load.word(at)), SCRATCH.tileCounts, 0),
    );
  });
}
