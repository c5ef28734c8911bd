/** Draws a clipped triangle as the lines round it, which keep its facing and its depth bias. */
import {
  assign,
  broadcast,
  type Call,
  type Float,
  fixed,
  float,
  forRange,
  load,
  type ModuleBuilder,
  maths,
  returnIf,
  store,
  Variable,
  VECTOR_BYTES,
  valuesOf,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { DRAW, SCRATCH } from '../layouts.ts';
import { depthBiasOf, slopesOf } from '../raster/setup.ts';
import { doubleArea } from './cull.ts';

export function defineAddOutline(module: ModuleBuilder, addLine: Call): Call {
  return module.define('addOutline', (scratch, draw, first, count, provoking) => {
    const stride = fixed.word(draw, DRAW.vertexBytes);
    const end = first.add(count.mul(stride));
    const [area, ...corners] = largestTriangle(first, end, stride);
    // A triangle that is seen edge on has edges, but no slope, and faces away.
    const isFlat = area.eq(0);
    const [stepX, stepY] = slopesOf(corners, area).steps.map((step) =>
      float(0).where(isFlat, step),
    );
    const bias = depthBiasOf(draw, corners, stepX, stepY);
    const winding = fixed.float(draw, DRAW.frontSign).neg().where(isFlat, area);
    forRange(first, end, stride, (vertex) =>
      store.vector(vertex, 0, load.floats(vertex).add(bias)),
    );

    const start = load.word(scratch, SCRATCH.assembledEnd);
    forRange(first, end, stride, (vertex) => {
      const next = vertex.add(stride);
      addLine(scratch, draw, vertex, next.eq(end).select(first, next), provoking);
      returnIf(load.word(scratch, SCRATCH.outOfRoom));
    });
    // With the original's winding, the lines' triangles are culled and face as it would.
    forRange(start, load.word(scratch, SCRATCH.assembledEnd), VECTOR_BYTES, (triangle) => {
      const vertices = [0, 1, 2].map((corner) => load.word(triangle, corner * WORD_BYTES));
      const own = areaOf(vertices.map((vertex) => load.floats(vertex)));
      when(own.lt(0).xor(winding.lt(0)).any(), () => {
        store.word(triangle, 0, vertices[1]);
        store.word(triangle, WORD_BYTES, vertices[0]);
      });
    });
  });
}

function areaOf(corners: readonly Float[]): Float {
  const [xs, ys] = [0, 1].map((axis) =>
    corners.map((corner) => maths.nearestInt(broadcast(corner, axis))),
  );
  return doubleArea(xs, ys);
}

/** Of the fan that fills a polygon, the area and corners of the part that rounding has hurt least. */
function largestTriangle(first: Word, end: Word, stride: Word): Float[] {
  const origin = load.floats(first);
  const best = [float(0), origin, origin, origin].map((value) => new Variable(value));
  forRange(first.add(stride.mul(2)), end, stride, (last) => {
    const corners = [origin, load.floats(last.sub(stride)), load.floats(last)];
    const area = areaOf(corners);
    when(area.abs().ge(best[0].value.abs()).any(), () => assign(best, [area, ...corners]));
  });
  return valuesOf(best);
}
