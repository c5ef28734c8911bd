import {
  type Call,
  fixed,
  forRange,
  type Int,
  int,
  ints,
  load,
  type Mask,
  type ModuleBuilder,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import {
  CLEAR,
  CLEAR_PLANE,
  GLOBAL,
  LAYER_BYTES,
  PLANE,
  TILE_ROW_BYTES,
  TILE_SIZE,
} from '../layouts.ts';
import { forEachPlane } from './transfer.ts';

/** The pixels that a clear reaches, counted from the tile's corner: left, top, right and bottom. */
export function clearedBounds(command: Word, tileLeft: Word, tileTop: Word): Word[] {
  return [tileLeft, tileTop, tileLeft, tileTop].map((origin, at) =>
    fixed
      .word(command, CLEAR.clip + at * WORD_BYTES)
      .sub(origin)
      .max(0)
      .min(TILE_SIZE),
  );
}

export function defineClear(module: ModuleBuilder): Call {
  const fill = defineFill(module);
  return module.define('clear', (scratch, command, tileLeft, tileTop) => {
    const bounds = clearedBounds(command, tileLeft, tileTop);
    forEachPlane(scratch, fixed.word(command, CLEAR.planes), (record, layers, plane) => {
      const words = fixed.word(record, PLANE.wordsPerPixel);
      const values = command.add(plane.mul(CLEAR_PLANE.bytes)).add(CLEAR.values);
      forRange(0, words.mul(fixed.word(GLOBAL.samples)), 1, (layer) => {
        const channel = values.add(layer.and(words.sub(1)).mul(WORD_BYTES));
        when(fixed.word(channel, CLEAR_PLANE.mask), () =>
          fill(layers.add(layer.mul(LAYER_BYTES)), channel, ...bounds),
        );
      });
    });
  });
}

function within(pixels: Int, start: Word, end: Word): Mask {
  return pixels.lt(int(end)).andNot(pixels.lt(int(start)));
}

/** Fills a rectangle of one layer. Only the quads on its border need reading first. */
function defineFill(module: ModuleBuilder): Call {
  return module.define('fill', (layer, channel, left, top, right, bottom) => {
    const value = fixed.int(channel, CLEAR_PLANE.value);
    const bits = fixed.int(channel, CLEAR_PLANE.mask);
    const merge = (quad: Word, mask: Int): void =>
      store.vector(quad, 0, value.where(mask, load.ints(quad)));
    const columns = [left.and(-2), right.sub(1).and(-2)];
    const [firstMask, lastMask] = columns.map((x) =>
      within(int(x).add(ints(0, 1, 0, 1)), left, right),
    );
    forRange(top.and(-2), bottom, 2, (y) => {
      const mask = bits.and(within(int(y).add(ints(0, 0, 1, 1)), top, bottom));
      const row = layer.add(y.mul(TILE_ROW_BYTES / 2));
      const [first, last] = columns.map((x) => row.add(x.mul(VECTOR_BYTES / 2)));
      const inner = first.add(VECTOR_BYTES);
      merge(first, mask.and(firstMask));
      merge(last, mask.and(lastMask));
      when(
        mask.not().any(),
        () => forRange(inner, last, VECTOR_BYTES, (quad) => merge(quad, mask)),
        () => {
          const step = 4 * VECTOR_BYTES;
          const unrolledEnd = inner.add(last.sub(inner).max(0).and(-step));
          forRange(inner, unrolledEnd, step, (quad) => store.vector(quad, 0, value.widen(4)));
          forRange(unrolledEnd, last, VECTOR_BYTES, (quad) => store.vector(quad, 0, value));
        },
      );
    });
  });
}
