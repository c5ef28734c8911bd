/**
 * Clips a triangle or a line in homogeneous space, one plane after another. Corners carry only
 * their position and their weights in the original; varyings are mixed once, for those that remain.
 */
import {
  broadcast,
  type Call,
  EACH_LANE,
  type Float,
  fixed,
  float,
  floats,
  forRange,
  ints,
  load,
  type ModuleBuilder,
  maths,
  returnIf,
  store,
  transpose,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { RENDERER_LIMITS } from '../commands.ts';
import { DRAW, POLYGON_CORNER, POLYGON_CORNERS, SCRATCH, VERTEX } from '../layouts.ts';
import type { Allocate } from './arena.ts';
import { addAssembled, vertexAt } from './assembled.ts';
import { distancesOf } from './distances.ts';
import { defineAddOutline } from './outlines.ts';
import { CLIP_DISTANCES, DISTANCE_SHIFT, GUARD_LOW, OUTCODE, toWindow } from './project.ts';

const CORNER_BYTES = POLYGON_CORNER.bytes;
const CORNER_SHIFT = Math.log2(CORNER_BYTES);
const { guardLeft, guardTop, near, guardRight, guardBottom, far } = OUTCODE;
const CLIPPING_PLANES = guardLeft | guardTop | near | guardRight | guardBottom | far;
const PLANE_BITS = 8;
/** As a plane, it stands for the distance that each corner has in the first lane of its weights. */
const OWN_DISTANCE = PLANE_BITS;

export function defineClip(module: ModuleBuilder, allocate: Allocate, addLine: Call): Call {
  const cut = defineCut(module);
  const addOutline = defineAddOutline(module, addLine);
  return module.define('clip', (scratch, draw, corners, provoking, outcodes) => {
    const cornerCount = fixed.word(draw, DRAW.corners);
    const isLine = cornerCount.eq(2);
    const offsets = [0, WORD_BYTES, cornerCount.sub(1).mul(WORD_BYTES)];
    const slots = offsets.map((offset) => fixed.word(corners.add(offset)));
    const polygon = scratch.add(SCRATCH.polygon);
    for (const [n, slot] of slots.entries()) {
      const position = fixed.floats(scratch.add(slot.mul(VECTOR_BYTES)), SCRATCH.clipPositions);
      const weights = floats(0, Number(n === 1), Number(n === 2), 0);
      storeCorner(polygon.add(n * CORNER_BYTES), [position, weights]);
    }
    store.word(scratch, SCRATCH.polygonEnd, polygon.add(cornerCount.mul(CORNER_BYTES)));

    const originals = slots.map((slot) => vertexAt(scratch, draw, slot));
    when(outcodes.and(CLIP_DISTANCES), () =>
      forRange(0, RENDERER_LIMITS.clipDistances, 1, (index) =>
        when(outcodes.shr(index.add(DISTANCE_SHIFT)).and(1), () => {
          noteDistances(scratch, distancesOf(draw, [...originals, originals[0]], index));
          cut(scratch, draw, OWN_DISTANCE);
        }),
      ),
    );
    const planes = fixed.word(draw, DRAW.outcodeMask).and(CLIPPING_PLANES);
    forRange(0, PLANE_BITS, 1, (plane) =>
      when(planes.shr(plane).and(1), () => cut(scratch, draw, plane)),
    );
    const end = load.word(scratch, SCRATCH.polygonEnd);
    const count = end.sub(polygon).shr(CORNER_SHIFT);
    returnIf(count.lt(cornerCount));

    const stride = fixed.word(draw, DRAW.vertexBytes);
    const first = allocate(scratch, count.mul(stride));
    forRange(0, count, 1, (n) =>
      makeVertex(first.add(n.mul(stride)), polygon.add(n.mul(CORNER_BYTES)), originals, draw),
    );
    const outlines = fixed.word(draw, DRAW.outlines);
    when(outlines, () => addOutline(scratch, draw, first, count, provoking));
    returnIf(outlines);
    when(
      isLine,
      () => addLine(scratch, draw, first, first.add(stride), provoking),
      () =>
        forRange(2, count, 1, (n) => {
          const last = first.add(n.mul(stride));
          addAssembled(scratch, first, last.sub(stride), last, provoking);
        }),
    );
  });
}

/** Gives each corner of the polygon its `OWN_DISTANCE`, from those of the original's three. */
function noteDistances(scratch: Word, distances: Float): void {
  const end = load.word(scratch, SCRATCH.polygonEnd);
  forRange(scratch.add(SCRATCH.polygon), end, CORNER_BYTES, (corner) => {
    const [, weights] = loadCorner(corner);
    const [second, third] = [1, 2].map((at) => broadcast(weights, at));
    // In this form it is exact at the original's corners, which its neighbours share.
    const terms = [float(1).sub(second).sub(third), second, third].map((weight, at) =>
      weight.mul(broadcast(distances, at)),
    );
    store.lane(corner, POLYGON_CORNER.weights, terms[0].add(terms[1]).add(terms[2]));
  });
}

function loadCorner(address: Word): Float[] {
  return [POLYGON_CORNER.position, POLYGON_CORNER.weights].map((at) => load.floats(address, at));
}

function storeCorner(address: Word, [position, weights]: readonly Float[]): void {
  store.vector(address, POLYGON_CORNER.position, position);
  store.vector(address, POLYGON_CORNER.weights, weights);
}

/** Cuts the polygon, or the open line, by one plane. */
function defineCut(module: ModuleBuilder): Call {
  return module.define('cut', (scratch, draw, plane) => {
    const start = scratch.add(SCRATCH.polygon);
    const end = load.word(scratch, SCRATCH.polygonEnd);
    const result = scratch.add(SCRATCH.clipped);
    const out = new Variable(result);
    const keep = (corner: readonly Float[]): void => {
      storeCorner(out.value, corner);
      out.value = out.value.add(CORNER_BYTES);
    };
    const nearPlane = fixed.float(draw, DRAW.nearPlane);
    const low = nearPlane.where(ints(0, 0, -1, 0), GUARD_LOW);
    const distance = ([position, weights]: readonly Float[]): Float => {
      const w = broadcast(position, 3);
      const high = fixed.float(draw, DRAW.guardHigh).where(ints(-1, -1, 0, 0), floats(0, 0, 1, 0));
      store.vector(scratch, SCRATCH.distances, position.sub(low.mul(w)));
      store.vector(scratch, SCRATCH.distances + VECTOR_BYTES, high.mul(w).sub(position));
      store.lane(scratch, SCRATCH.distances + OWN_DISTANCE * WORD_BYTES, weights);
      return load.float(scratch.add(plane.shl(2)), SCRATCH.distances);
    };

    forRange(start, end, CORNER_BYTES, (at) => {
      const isLast = at.add(CORNER_BYTES).eq(end);
      const closing = fixed.word(draw, DRAW.corners).eq(2).select(at, start);
      const ends = [at, isLast.select(closing, at.add(CORNER_BYTES))].map(loadCorner);
      const [here, there] = ends.map(distance);
      const inside = here.ge(0);
      when(inside.any(), () => keep(ends[0]));
      when(inside.xor(there.ge(0)).any(), () => {
        // Always from the inner end, so that both triangles of a shared edge get the same corner.
        const inner = here.where(inside, there);
        const amount = inner.div(inner.sub(there.where(inside, here)));
        const [a, b] = ends;
        keep(
          a.map((_, n) => maths.mix(a[n].where(inside, b[n]), b[n].where(inside, a[n]), amount)),
        );
      });
    });
    // Rounding can make a flat polygon cross a plane many times; there is nothing in it to draw.
    const bytes = out.value.sub(result);
    const kept = bytes.le(POLYGON_CORNERS * CORNER_BYTES).select(bytes, 0);
    store.copy(start, result, kept);
    store.word(scratch, SCRATCH.polygonEnd, start.add(kept));
  });
}

function makeVertex(vertex: Word, corner: Word, originals: readonly Word[], draw: Word): void {
  const [position, weights] = loadCorner(corner);
  const clip = EACH_LANE.map((axis) => broadcast(position, axis));
  // Only a primitive that passes through the eye has such a corner, and it is seen edge on.
  returnIf(clip[3].gt(0).any().not());
  store.vector(vertex, 0, transpose(toWindow(clip, draw))[0]);
  forRange(0, fixed.word(draw, DRAW.smoothBytes), VECTOR_BYTES, (offset) => {
    const [a, b, c] = originals.map((original) => fixed.floats(original.add(offset), VERTEX.bytes));
    const mixed = maths.mix(a, b, broadcast(weights, 1)).add(c.sub(a).mul(broadcast(weights, 2)));
    store.vector(vertex.add(offset), VERTEX.bytes, mixed);
  });
}
