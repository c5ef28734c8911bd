// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods of the extensions that draw. */
import { drawArrays, drawElements } from '../draws/draw.ts';
import { column, multiDraw } from '../draws/multi-draw.ts';
import { longLong } from '../idl.ts';
import { vertexAttribDivisor } from '../vertices/vertex-arrays.ts';
import { Extension, enter } from './extension.ts';

type List = Int32Array | Iterable<number>;

export class InstancedArrays extends Extension {
  drawArraysInstancedANGLE(mode: number, first: number, count: number, instances: number): void {
    const state = enter(this, 'drawArraysInstancedANGLE', arguments.length, 4);
    drawArrays(state, mode >>> 0, first | 0, count | 0, instances | 0);
  }

  drawElementsInstancedANGLE(
    mode: number,
    count: number,
    type: number,
    offset: number,
    instances: number,
  ): void {
    const state = enter(this, 'drawElementsInstancedANGLE', arguments.length, 5);
    drawElements(state, mode >>> 0, count | 0, type >>> 0, longLong(offset), instances | 0);
  }

  vertexAttribDivisorANGLE(index: number, divisor: number): void {
    const state = enter(this, 'vertexAttribDivisorANGLE', arguments.length, 2);
    vertexAttribDivisor(state, index >>> 0, divisor >>> 0);
  }
}

export class MultiDraw extends Extension {
  multiDrawArraysWEBGL(
    mode: number,
    firsts: List,
    firstsAt: number,
    counts: List,
    countsAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawArraysWEBGL', arguments.length, 6);
    const starts = column(state, firsts, firstsAt);
    multiDraw(state, mode >>> 0, null, starts, column(state, counts, countsAt), null, draws | 0);
  }

  multiDrawElementsWEBGL(
    mode: number,
    counts: List,
    countsAt: number,
    type: number,
    offsets: List,
    offsetsAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawElementsWEBGL', arguments.length, 7);
    const sizes = column(state, counts, countsAt);
    const starts = column(state, offsets, offsetsAt);
    multiDraw(state, mode >>> 0, type >>> 0, starts, sizes, null, draws | 0);
  }

  multiDrawArraysInstancedWEBGL(
    mode: number,
    firsts: List,
    firstsAt: number,
    counts: List,
    countsAt: number,
    instances: List,
    instancesAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawArraysInstancedWEBGL', arguments.length, 8);
    const starts = column(state, firsts, firstsAt);
    const sizes = column(state, counts, countsAt);
    const copies = column(state, instances, instancesAt);
    multiDraw(state, mode >>> 0, null, starts, sizes, copies, draws | 0);
  }

  multiDrawElementsInstancedWEBGL(
    mode: number,
    counts: List,
    countsAt: number,
    type: number,
    offsets: List,
    offsetsAt: number,
    instances: List,
    instancesAt: number,
    draws: number,
  ): void {
    const state = enter(this, 'multiDrawElementsInstancedWEBGL', arguments.length, 9);
    const sizes = column(state, counts, countsAt);
    const starts = column(state, offsets, offsetsAt);
    const copies = column(state, instances, instancesAt);
    multiDraw(state, mode >>> 0, type >>> 0, starts, sizes, copies, draws | 0);
  }
}
