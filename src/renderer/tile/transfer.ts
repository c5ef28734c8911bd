/** Copies a tile between the rows of its surfaces and the quads of a thread's scratch. */
import {
  type Call,
  fixed,
  forRange,
  type ModuleBuilder,
  type Word,
  when,
} from '../../wasm/index.ts';
import { FORMATS } from '../formats.ts';
import type { CallSlot } from '../geometry/job.ts';
import { GLOBAL, LAYER_BYTES, PLANE, PLANE_BYTES, PLANE_COUNT, SCRATCH, TILE } from '../layouts.ts';
import { copyTile, type Direction, IN, OUT } from './copy.ts';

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

/** Copies one sample of the plane that `record` describes. */
function defineCopy(module: ModuleBuilder, callSlot: CallSlot, direction: Direction): Call {
  const goesOut = direction === OUT;
  return module.define(goesOut ? 'copyOut' : 'copyIn', (record, index, layer, surface, pitch) => {
    const slot = fixed.word(record, PLANE.copySlot);
    when(
      slot,
      () => callSlot(slot, index, layer, surface, pitch, Number(goesOut)),
      () => copyTile(FORMATS.rgba8, direction, [index, layer, surface, pitch]),
    );
  });
}

export function defineTransfers(
  module: ModuleBuilder,
  callSlot: CallSlot,
): { loadPlanes: Call; storeTile: Call } {
  const copyIn = defineCopy(module, callSlot, IN);
  const copyOut = defineCopy(module, callSlot, OUT);
  const copyPlane = (copy: Call, index: Word, record: Word, layers: Word): void => {
    const words = fixed.word(record, PLANE.wordsPerPixel);
    forRange(0, fixed.word(GLOBAL.samples), 1, (sample) => {
      const layer = layers.add(sample.mul(words).mul(LAYER_BYTES));
      const offset = sample.mul(fixed.word(record, PLANE.sampleBytes));
      const surface = fixed.word(record, PLANE.address).add(offset);
      copy(record, index, layer, surface, fixed.word(record, PLANE.pitch));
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
        copyOut(record, index, resolved, field(PLANE.resolveAddress), field(PLANE.resolvePitch));
      });
    });
  });
  return { loadPlanes, storeTile };
}
