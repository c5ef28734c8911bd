/**
 * A line becomes two triangles. With one sample it is widened along its minor axis, which gives one
 * pixel in each column or row, as the diamond rule does; with four it is a true rectangle.
 */
import {
  broadcast,
  type Call,
  type Float,
  fixed,
  floats,
  forRange,
  type ModuleBuilder,
  store,
  swizzle,
  VECTOR_BYTES,
} from '../../wasm/index.ts';
import { DRAW, GLOBAL, VERTEX } from '../layouts.ts';
import type { Allocate } from './arena.ts';
import { addAssembled } from './assembled.ts';

export function defineAddLine(module: ModuleBuilder, allocate: Allocate): Call {
  return module.define('addLine', (scratch, draw, from, to, provoking) => {
    const [start, end] = [from, to].map((vertex) => fixed.floats(vertex));
    const delta = end.sub(start);
    const radius = fixed.float(draw, DRAW.lineRadius);
    const multisampled = fixed.int(GLOBAL.samples).gt(1);
    const xMajor = broadcast(delta, 0).abs().ge(broadcast(delta, 1).abs());
    const [xAxis, yAxis] = [floats(1, 0, 0, 0), floats(0, 1, 0, 0)];
    const side = unitNormal(delta)
      .where(multisampled, yAxis.where(xMajor, xAxis))
      .mul(radius)
      .round();
    // The fill rule includes the lower end. A line includes its start, so one going down moves up.
    const nudge = xAxis.where(xMajor, yAxis).where(delta.lt(0).andNot(multisampled), 0);

    const smoothBytes = fixed.word(draw, DRAW.smoothBytes);
    const stride = smoothBytes.add(VERTEX.bytes);
    const first = allocate(scratch, stride.mul(4));
    const [a, b, c, d] = [0, 1, 2, 3].map((n) => first.add(stride.mul(n)));
    store.vector(a, 0, start.add(nudge).sub(side));
    store.vector(b, 0, start.add(nudge).add(side));
    store.vector(c, 0, end.add(nudge).sub(side));
    store.vector(d, 0, end.add(nudge).add(side));
    forRange(0, smoothBytes, VECTOR_BYTES, (offset) => {
      for (const [n, corner] of [a, b, c, d].entries()) {
        const varyings = fixed.floats((n < 2 ? from : to).add(offset), VERTEX.bytes);
        store.vector(corner.add(offset), VERTEX.bytes, varyings);
      }
    });
    addAssembled(scratch, a, b, c, provoking);
    addAssembled(scratch, c, b, d, provoking);
  });
}

/** (-y, x, 0, 0) over the length, or zero for a line of no length. */
function unitNormal(delta: Float): Float {
  const squares = delta.mul(delta);
  const length = broadcast(squares, 0).add(broadcast(squares, 1)).sqrt().max(1);
  return swizzle(delta, 1, 0, 0, 0)
    .mul(floats(-1, 1, 0, 0))
    .div(length);
}
