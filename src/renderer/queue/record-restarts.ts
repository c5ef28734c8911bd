/**
 * A job finds its primitives by their numbers, which restarts would make depend on all the indices
 * before. So a draw that has any is given a plain list of its primitives instead.
 */
import { WORD_BYTES } from '../../wasm/index.ts';
import type { Draw, Topology } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { LISTS, TOPOLOGIES, TOPOLOGY_NAMES } from '../geometry/topology.ts';
import { DRAW, GLOBAL } from '../layouts.ts';
import { Storage } from '../memory/residency.ts';

/** Rewrites a recorded draw, and gives its number of primitives; or null if it has no restart. */
export function splitAtRestarts(
  engine: Engine,
  command: number,
  { topology }: Draw,
): number | null {
  const elements = engine.heap.ints[(command + DRAW.elementCount) >> 2];
  if (endOfRun(engine, command, 0) === elements) return null;
  return listPrimitives(engine, command, topology, elements);
}

function endOfRun({ heap, routines }: Engine, command: number, first: number): number {
  routines.runtime.findRestart(command, first);
  return heap.ints[GLOBAL.restart >> 2];
}

function listPrimitives(
  engine: Engine,
  command: number,
  topology: Topology,
  elements: number,
): number {
  const { batch, heap, routines } = engine;
  const rule = TOPOLOGIES[topology];
  const forEachRun = (visit: (first: number, length: number, primitives: number) => void): void => {
    for (let first = 0; first < elements; ) {
      const length = endOfRun(engine, command, first) - first;
      const primitives = rule.primitives(length);
      if (primitives > 0) visit(first, length, primitives);
      first += length + 1;
    }
  };
  let total = 0;
  forEachRun((_first, _length, primitives) => {
    total += primitives;
  });

  const primitiveBytes = rule.corners * WORD_BYTES;
  const list = new Storage(batch, total * primitiveBytes, null, total * primitiveBytes);
  const address = batch.geometryInput(list);
  let next = address;
  forEachRun((first, length, primitives) => {
    routines.runtime.listIndices(next, command, first, length, 0, primitives);
    next += primitives * primitiveBytes;
  });
  // Its bytes last until the batch has run.
  batch.residency.release(list);

  const { ints } = heap;
  ints[(command + DRAW.topology) >> 2] = TOPOLOGY_NAMES.indexOf(LISTS[rule.corners - 1]);
  ints[(command + DRAW.indices) >> 2] = address;
  ints[(command + DRAW.indexBytes) >> 2] = WORD_BYTES;
  return total;
}
