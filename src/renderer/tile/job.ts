/** Runs one tile's commands in order, on a copy of its pixels that stays in the thread's cache. */
import {
  atomic,
  type Call,
  fixed,
  load,
  type ModuleBuilder,
  repeatWhile,
  returnIf,
  store,
  Variable,
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import type { CallSlot } from '../geometry/job.ts';
import { COMMAND, GLOBAL, JOB_STATE, SCRATCH, SEGMENT, TILE } from '../layouts.ts';
import { pulse } from '../shading/budget.ts';
import { defineClear } from './clear.ts';
import { defineTransfers, tileBounds } from './transfer.ts';

export function defineTileJob(module: ModuleBuilder, callSlot: CallSlot): Call {
  const { loadPlanes, storeTile } = defineTransfers(module, callSlot);
  const clear = defineClear(module);

  return module.define('tile', (scratch, tile) => {
    returnIf(load.word(GLOBAL.fault));
    const index = fixed.word(tile, TILE.index);
    const bounds = tileBounds(index);
    const loaded = new Variable(word(0));
    const dirty = new Variable(word(0));
    const next = new Variable(fixed.word(tile, TILE.first));
    repeatWhile(
      () => next.value,
      () => {
        const segment = next.value;
        const command = fixed.word(segment, SEGMENT.command);
        const planes = fixed.word(command, COMMAND.planes);
        const missing = planes.and(loaded.value.xor(-1));
        when(missing, () => {
          const replaced = covers(command, bounds).select(fixed.word(command, COMMAND.replaces), 0);
          loadPlanes(scratch, index, missing.and(replaced.xor(-1)));
        });
        loaded.value = loaded.value.or(planes);
        dirty.value = dirty.value.or(fixed.word(command, COMMAND.writes));

        const rasterSlot = fixed.word(command, COMMAND.rasterSlot);
        when(
          rasterSlot,
          () => callSlot(rasterSlot, scratch, segment, bounds[0], bounds[1]),
          () => clear(scratch, command, bounds[0], bounds[1]),
        );
        pulse(scratch);
        next.value = fixed.word(segment, SEGMENT.next);
      },
    );
    store.word(scratch, SCRATCH.dirtyPlanes, dirty.value);
    atomic.store(tile.add(TILE.state), scratch);
    storeTile(scratch, tile);
    atomic.store(tile.add(TILE.state), JOB_STATE.done);
  });
}

function covers(command: Word, bounds: readonly Word[]): Word {
  return bounds
    .map((bound, at) => {
      const clip = fixed.word(command, COMMAND.clip + at * WORD_BYTES);
      return at < 2 ? clip.le(bound) : clip.ge(bound);
    })
    .reduce((a, b) => a.and(b));
}
