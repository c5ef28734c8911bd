/** The clip and cull distances that a shader gives its vertices. */
import {
  type Call,
  EACH_LANE,
  type Float,
  fixed,
  forRange,
  int,
  LANES,
  load,
  type ModuleBuilder,
  store,
  WORD_BYTES,
  type Word,
  word,
} from '../../wasm/index.ts';
import { DRAW, SCRATCH } from '../layouts.ts';
import { vertexAt } from './assembled.ts';
import { DISTANCE_SHIFT } from './project.ts';

/** Far enough for any plane, and near enough that differences stay finite. */
const FARTHEST = 1e37;

export function distanceCount(draw: Word): Word {
  return fixed.word(draw, DRAW.distanceBytes).divUnsigned(WORD_BYTES);
}

/** One of the distances of each of four vertices. NaN is outside. */
export function distancesOf(draw: Word, vertices: readonly Word[], index: Word): Float {
  const offset = fixed.word(draw, DRAW.distances).add(index.mul(WORD_BYTES));
  return fixed
    .gather(vertices.map((vertex) => vertex.add(offset)))
    .asFloat()
    .clamp(-FARTHEST, FARTHEST);
}

/** Adds to each vertex's outcode the distances that are negative. */
export function defineMarkDistances(module: ModuleBuilder): Call {
  return module.define('markDistances', (scratch, draw, count) =>
    forRange(0, distanceCount(draw), 1, (index) => {
      const bit = word(1 << DISTANCE_SHIFT)
        .shl(index)
        .and(fixed.word(draw, DRAW.outcodeMask));
      forRange(0, count, LANES, (slot) => {
        const vertices = EACH_LANE.map((at) => vertexAt(scratch, draw, slot.add(at)));
        const outside = distancesOf(draw, vertices, index).lt(0).and(int(bit));
        const outcodes = scratch.add(slot.mul(WORD_BYTES));
        store.vector(outcodes, SCRATCH.outcodes, load.ints(outcodes, SCRATCH.outcodes).or(outside));
      });
    }),
  );
}
