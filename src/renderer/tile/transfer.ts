/** Copies a tile between the rows of its surfaces and the quads of a thread's scratch. */
import {
  type Call,
  EACH_LANE,
  fixed,
  forRange,
  highHalves,
  load,
  lowHalves,
  type ModuleBuilder,
  store,
  transpose,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import type { CallSlot } from '../geometry/job.ts';
import {
  GLOBAL,
  LAYER_BYTES,
  PLANE,
  PLANE_BYTES,
  PLANE_COUNT,
  SCRATCH,
  TILE,
  TILE_ROW_BYTES,
  TILE_SHIFT,
  TILE_SIZE,
} from '../layouts.ts';

/** The tile's pixels that are on the target: left, top, right and bottom. */
export function tileBounds(index: Word): Word[] {
  const tilesPerRow = fixed.word(GLOBAL.tilesPerRow);
  const row = index.divUnsigned(tilesPerRow);
  const [left, top] = [index.sub(row.mul(tilesPerRow)), row].map((tiles) => tiles.shl(TILE_SHIFT));
  const right = left.add(TILE_SIZE).min(fixed.word(GLOBAL.width));
  return [left, top, right, top.add(TILE_SIZE).min(fixed.word(GLOBAL.height))];
}

/** Visits each plane whose bit is set, with its `PLANE` record and its first layer. */
export function forEachPlane(
  scratch: Word,
  planes: Word,
  visit: (record: Word, layers: Word, plane: Word) => void,
): void {
  forRange(0, PLANE_COUNT, 1, (plane) =>
    when(planes.shr(plane).and(1), () => {
      const layers = scratch.add(plane.mul(PLANE_BYTES)).add(SCRATCH.planes);
      visit(plane.mul(PLANE.bytes).add(GLOBAL.planes), layers, plane);
    }),
  );
}

/** One direction of the copy. `pixels` are the addresses of a quad's four pixels. */
interface Direction {
  /** Two quads of one-word pixels, from the start of their two rows. */
  twoQuads(quad: Word, upper: Word, lower: Word): void;
  narrowQuad(quad: Word, pixels: readonly Word[]): void;
  wideQuad(quad: Word, pixels: readonly Word[]): void;
}

const IN: Direction = {
  twoQuads(quad, upper, lower) {
    const [a, b] = [load.ints(upper), load.ints(lower)];
    store.vector(quad, 0, lowHalves(a, b));
    store.vector(quad, VECTOR_BYTES, highHalves(a, b));
  },
  narrowQuad: (quad, pixels) => store.vector(quad, 0, load.gather(pixels)),
  wideQuad(quad, pixels) {
    const channels = transpose(pixels.map((pixel) => load.ints(pixel)));
    for (const [at, channel] of channels.entries()) store.vector(quad, at * LAYER_BYTES, channel);
  },
};

// Past an odd edge, a pixel's address is that of its neighbour, which is written after it.
const LAST_LANE_FIRST = [3, 2, 1, 0];

const OUT: Direction = {
  twoQuads(quad, upper, lower) {
    const [a, b] = [load.ints(quad), load.ints(quad, VECTOR_BYTES)];
    store.vector(lower, 0, highHalves(a, b));
    store.vector(upper, 0, lowHalves(a, b));
  },
  narrowQuad(quad, pixels) {
    const values = load.ints(quad);
    for (const at of LAST_LANE_FIRST) store.lane(pixels[at], 0, values, at);
  },
  wideQuad(quad, pixels) {
    const values = transpose(EACH_LANE.map((channel) => load.ints(quad, channel * LAYER_BYTES)));
    for (const at of LAST_LANE_FIRST) store.vector(pixels[at], 0, values[at]);
  },
};

/** Copies one sample of one plane. */
function defineCopy(module: ModuleBuilder, name: string, direction: Direction): Call {
  return module.define(name, (index, layer, surface, pitch, words) => {
    const [left, top, right, bottom] = tileBounds(index);
    const pixelBytes = words.mul(WORD_BYTES);
    const width = right.sub(left);
    const isNarrow = words.eq(1);
    const evenWidth = width.and(isNarrow.select(-4, -2));
    forRange(top, bottom, 2, (y) => {
      const upper = surface.add(y.mul(pitch)).add(left.mul(pixelBytes));
      const lower = y.add(1).lt(bottom).select(upper.add(pitch), upper);
      const quads = layer.add(y.sub(top).mul(TILE_ROW_BYTES / 2));
      const rowBytes = evenWidth.mul(pixelBytes);
      when(
        isNarrow,
        () =>
          forRange(0, rowBytes, VECTOR_BYTES, (offset) =>
            direction.twoQuads(quads.add(offset.shl(1)), upper.add(offset), lower.add(offset)),
          ),
        () =>
          forRange(0, rowBytes, 2 * VECTOR_BYTES, (offset) => {
            const pixels = [upper, lower].flatMap((row) => [
              row.add(offset),
              row.add(offset).add(VECTOR_BYTES),
            ]);
            direction.wideQuad(quads.add(offset.shr(1)), pixels);
          }),
      );
      forRange(evenWidth, width, 2, (x) => {
        const columns = [x, x.add(1).min(width.sub(1))].map((column) => column.mul(pixelBytes));
        const pixels = [upper, lower].flatMap((row) => columns.map((column) => row.add(column)));
        const quad = quads.add(x.mul(VECTOR_BYTES / 2));
        when(
          isNarrow,
          () => direction.narrowQuad(quad, pixels),
          () => direction.wideQuad(quad, pixels),
        );
      });
    });
  });
}

export function defineTransfers(
  module: ModuleBuilder,
  callSlot: CallSlot,
): { loadPlanes: Call; storeTile: Call } {
  const copyIn = defineCopy(module, 'copyIn', IN);
  const copyOut = defineCopy(module, 'copyOut', OUT);
  const copyPlane = (copy: Call, index: Word, record: Word, layers: Word): void => {
    const words = fixed.word(record, PLANE.wordsPerPixel);
    forRange(0, fixed.word(GLOBAL.samples), 1, (sample) => {
      const layer = layers.add(sample.mul(words).mul(LAYER_BYTES));
      const offset = sample.mul(fixed.word(record, PLANE.sampleBytes));
      const surface = fixed.word(record, PLANE.address).add(offset);
      copy(index, layer, surface, fixed.word(record, PLANE.pitch), words);
    });
  };

  const loadPlanes = module.define('loadPlanes', (scratch, index, planes) =>
    forEachPlane(scratch, planes, (record, layers) => copyPlane(copyIn, index, record, layers)),
  );
  const storeTile = module.define('storeTile', (scratch, tile) => {
    const index = fixed.word(tile, TILE.index);
    forEachPlane(scratch, fixed.word(scratch, SCRATCH.dirtyPlanes), (record, layers) => {
      copyPlane(copyOut, index, record, layers);
      const field = (offset: number): Word => fixed.word(record, offset);
      when(field(PLANE.resolveSlot), () => {
        const resolved = scratch.add(SCRATCH.resolved);
        callSlot(field(PLANE.resolveSlot), layers, resolved);
        const surface = [PLANE.resolveAddress, PLANE.resolvePitch, PLANE.wordsPerPixel].map(field);
        copyOut(index, resolved, ...surface);
      });
    });
  });
  return { loadPlanes, storeTile };
}
