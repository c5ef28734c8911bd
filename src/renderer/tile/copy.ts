/** Generates the copies of one sample of a plane, between a surface's rows and a tile's quads. */
import {
  EACH_LANE,
  fixed,
  forRange,
  highHalves,
  type Int,
  load,
  lowHalves,
  type ModuleBuilder,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { bytesPerPixel, type Format, wordsPerPixel } from '../formats.ts';
import {
  CACHE_LINE_BYTES,
  GLOBAL,
  LAYER_BYTES,
  TILE_ROW_BYTES,
  TILE_SHIFT,
  TILE_SIZE,
} from '../layouts.ts';
import {
  fromLanes,
  loadFour,
  loadRun,
  loadVectors,
  narrow,
  storeOne,
  storeRun,
  storeVectors,
  toLanes,
  widen,
} from '../pixels/stored.ts';

/** The tile's pixels that are on the target: left, top, right and bottom. */
export function tileBounds(index: Word): Word[] {
  const tilesPerRow = fixed.word(GLOBAL.tilesPerRow);
  const row = index.divUnsigned(tilesPerRow);
  const [left, top] = [index.sub(row.mul(tilesPerRow)), row].map((tiles) => tiles.shl(TILE_SHIFT));
  const right = left.add(TILE_SIZE).min(fixed.word(GLOBAL.width));
  return [left, top, right, top.add(TILE_SIZE).min(fixed.word(GLOBAL.height))];
}

/** Pixels of a word are copied a cache line of each row at a time. */
const LINE_PIXELS = CACHE_LINE_BYTES / WORD_BYTES;

/** One direction of the copy. It takes quads by the starts of their two rows, or by their pixels. */
export interface Direction {
  lines(quads: Word, upper: Word, lower: Word): void;
  /** For pixels of up to a word. */
  twoQuads(format: Format, quad: Word, upper: Word, lower: Word): void;
  oneQuad(format: Format, quad: Word, upper: Word, lower: Word): void;
  edgeQuad(format: Format, quad: Word, pixels: readonly Word[]): void;
}

function storeQuad(format: Format, quad: Word, offset: number, stored: readonly Int[]): void {
  for (const [at, word] of widen(format, stored).entries()) {
    store.vector(quad, offset + at * LAYER_BYTES, word);
  }
}

function loadQuad(format: Format, quad: Word, offset: number): Int[] {
  const length = wordsPerPixel(format);
  return narrow(
    format,
    Array.from({ length }, (_, at) => load.ints(quad, offset + at * LAYER_BYTES)),
  );
}

export const IN: Direction = {
  lines(quads, upper, lower) {
    const [above, below] = [upper, lower].map((row) => loadVectors(load, row, CACHE_LINE_BYTES));
    storeVectors(
      quads,
      above.flatMap((a, at) => [lowHalves(a, below[at]), highHalves(a, below[at])]),
    );
  },
  twoQuads(format, quad, upper, lower) {
    const [a, b] = [upper, lower].flatMap((row) => loadRun(load, format, row));
    storeQuad(format, quad, 0, [lowHalves(a, b)]);
    storeQuad(format, quad, VECTOR_BYTES, [highHalves(a, b)]);
  },
  oneQuad(format, quad, upper, lower) {
    const bytes = 2 * bytesPerPixel(format);
    const vectors = [upper, lower].flatMap((row) => loadVectors(load, row, bytes));
    storeQuad(format, quad, 0, toLanes(vectors));
  },
  edgeQuad: (format, quad, pixels) =>
    storeQuad(format, quad, 0, loadFour(load, bytesPerPixel(format), pixels)),
};

// Past an odd edge, a pixel's address is that of its neighbour, which is written after it.
export const OUT: Direction = {
  lines(quads, upper, lower) {
    const all = loadVectors(load, quads, 2 * CACHE_LINE_BYTES);
    const row = (halves: typeof lowHalves): Int[] =>
      EACH_LANE.map((at) => halves(all[2 * at], all[2 * at + 1]));
    storeVectors(lower, row(highHalves));
    storeVectors(upper, row(lowHalves));
  },
  twoQuads(format, quad, upper, lower) {
    const [a, b] = [0, VECTOR_BYTES].flatMap((offset) => loadQuad(format, quad, offset));
    storeRun(format, lower, [highHalves(a, b)]);
    storeRun(format, upper, [lowHalves(a, b)]);
  },
  oneQuad(format, quad, upper, lower) {
    const vectors = fromLanes(loadQuad(format, quad, 0));
    storeVectors(lower, vectors.slice(vectors.length / 2));
    storeVectors(upper, vectors.slice(0, vectors.length / 2));
  },
  edgeQuad(format, quad, pixels) {
    const stored = loadQuad(format, quad, 0);
    for (const lane of [3, 2, 1, 0]) storeOne(format, pixels[lane], stored, lane);
  },
};

/** A tile's number and its first layer, and a surface's address and pitch. */
type Places = readonly [index: Word, layer: Word, surface: Word, pitch: Word];

export function copyTile(format: Format, direction: Direction, places: Places): void {
  const [index, layer, surface, pitch] = places;
  const [left, top, right, bottom] = tileBounds(index);
  const size = bytesPerPixel(format);
  const [step, copy] = size > WORD_BYTES ? [2, direction.oneQuad] : [4, direction.twoQuads];
  const width = right.sub(left);
  const evenWidth = width.and(-step);
  const linesEnd = needsCopyRoutine(format) ? 0 : width.and(-LINE_PIXELS);
  forRange(top, bottom, 2, (y) => {
    const upper = surface.add(y.mul(pitch)).add(left.mul(size));
    const lower = y.add(1).lt(bottom).select(upper.add(pitch), upper);
    const quads = layer.add(y.sub(top).mul(TILE_ROW_BYTES / 2));
    const quadAt = (x: Word): Word => quads.add(x.mul(VECTOR_BYTES / 2));
    if (!needsCopyRoutine(format)) {
      forRange(0, linesEnd, LINE_PIXELS, (x) =>
        direction.lines(quadAt(x), upper.add(x.mul(size)), lower.add(x.mul(size))),
      );
    }
    forRange(linesEnd, evenWidth, step, (x) =>
      copy(format, quadAt(x), upper.add(x.mul(size)), lower.add(x.mul(size))),
    );
    forRange(evenWidth, width, 2, (x) => {
      const columns = [x, x.add(1).min(width.sub(1))].map((column) => column.mul(size));
      const pixels = [upper, lower].flatMap((row) => columns.map((column) => row.add(column)));
      direction.edgeQuad(format, quadAt(x), pixels);
    });
  });
}

/** The runtime itself copies pixels that are one word in both places. Others have a routine. */
export function needsCopyRoutine(format: Format): boolean {
  return bytesPerPixel(format) !== WORD_BYTES || wordsPerPixel(format) !== 1;
}

export function defineCopyRoutine(module: ModuleBuilder, format: Format): void {
  module.define('main', (index, layer, surface, pitch, goesOut) =>
    when(
      goesOut,
      () => copyTile(format, OUT, [index, layer, surface, pitch]),
      () => copyTile(format, IN, [index, layer, surface, pitch]),
    ),
  );
}
