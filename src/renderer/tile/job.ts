/** Runs one tile's commands in order, on a copy of its pixels that stays in the thread's cache. */
import {
  atomic,
  type Call,
  fixed,
  forRange,
  jump,
  load,
  loop,
  type ModuleBuilder,
  returnIf,
  store,
  Variable,
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { boundsOf } from '../geometry/bin.ts';
import type { CallSlot } from '../geometry/job.ts';
import { COMMAND, GLOBAL, JOB_STATE, SCRATCH, SEGMENT, TILE } from '../layouts.ts';
import { classify, setUpEdges } from '../raster/edges.ts';
import { pulse } from '../shading/budget.ts';
import { defineClear } from './clear.ts';
import { tileBounds } from './copy.ts';
import { defineGather } from './gather.ts';
import { defineDropHiddenClears } from './hidden-clears.ts';
import { layDownDepth } from './occlusion.ts';
import { defineTransfers } from './transfer.ts';

export function defineTileJob(module: ModuleBuilder, callSlot: CallSlot): Call {
  const { loadPlanes, storeTile } = defineTransfers(module, callSlot);
  const clear = defineClear(module);
  const gather = defineGather(module);
  const dropHiddenClears = defineDropHiddenClears(module);

  return module.define('tile', (scratch, tile) => {
    returnIf(load.word(GLOBAL.fault));
    const index = fixed.word(tile, TILE.index);
    const bounds = tileBounds(index);
    const loaded = new Variable(word(0));
    const dirty = new Variable(word(0));
    const preparePlanes = (segment: Word, command: Word): void => {
      const planes = fixed.word(command, COMMAND.planes);
      const missing = planes.and(loaded.value.xor(-1));
      when(missing, () => {
        const replaced = replacedPlanes(segment, command, bounds);
        loadPlanes(scratch, index, missing.and(replaced.xor(-1)));
      });
      loaded.value = loaded.value.or(planes);
      dirty.value = dirty.value.or(fixed.word(command, COMMAND.writes));
    };

    const listEnd = fixed.word(tile, TILE.end);
    store.word(scratch, SCRATCH.ungathered, firstThatShows(tile, bounds));
    loop((again) => {
      gather(scratch, load.word(scratch, SCRATCH.ungathered), listEnd);
      const end = load.word(scratch, SCRATCH.gatheredEnd);
      const start = scratch.add(SCRATCH.segments);
      dropHiddenClears(scratch, start, end, bounds[0], bounds[1]);
      loaded.value = loaded.value.or(load.word(scratch, SCRATCH.paintedOver));
      const occludedEnd = new Variable(word(0));
      forEachSegment(start, end, (segment, command) => {
        preparePlanes(segment, command);
        when(fixed.word(command, COMMAND.occluderSlot), () =>
          when(segment.below(occludedEnd.value).not(), () => {
            occludedEnd.value = layDownDepth(callSlot, scratch, segment, end, bounds);
          }),
        );
        when(
          fixed.word(command, COMMAND.rasterSlot),
          () => rasterize(callSlot, scratch, segment, bounds),
          () => when(hasEntries(segment), () => clear(scratch, command, bounds[0], bounds[1])),
        );
        pulse(scratch);
      });
      jump(again, load.word(scratch, SCRATCH.ungathered).below(listEnd));
    });
    store.word(scratch, SCRATCH.dirtyPlanes, dirty.value);
    atomic.store(tile.add(TILE.state), scratch);
    storeTile(scratch, tile);
    atomic.store(tile.add(TILE.state), JOB_STATE.done);
  });
}

function rasterize(callSlot: CallSlot, scratch: Word, segment: Word, [left, top]: Word[]): void {
  const command = fixed.word(segment, SEGMENT.command);
  const [inQuads, inPatches] = [COMMAND.rasterSlot, COMMAND.patchRasterSlot].map((field) =>
    fixed.word(command, field),
  );
  when(inPatches, () => callSlot(inPatches, scratch, segment, left, top));
  const rest = inPatches.select(scratch.add(SCRATCH.unpatched), segment);
  when(hasEntries(rest), () => callSlot(inQuads, scratch, rest, left, top));
}

function hasEntries(segment: Word): Word {
  return load.word(segment, SEGMENT.start).below(load.word(segment, SEGMENT.end));
}

function forEachSegment(
  start: Word,
  end: Word,
  visit: (segment: Word, command: Word) => void,
): void {
  forRange(start, end, SEGMENT.bytes, (segment) =>
    visit(segment, fixed.word(segment, SEGMENT.command)),
  );
}

/**
 * Where the tile's list may start: at the last clear that wipes out all that came before it. So
 * frames that nobody reads are never shaded.
 */
function firstThatShows(tile: Word, bounds: readonly Word[]): Word {
  const [start, end] = [TILE.start, TILE.end].map((field) => fixed.word(tile, field));
  const first = new Variable(start);
  const written = new Variable(word(0));
  forEachSegment(start, end, (segment, command) => {
    const field = (offset: number): Word => fixed.word(command, offset);
    const survivors = written.value.and(field(COMMAND.replaces).xor(-1));
    when(survivors.or(field(COMMAND.rasterSlot)).not(), () => {
      const clip = bounds.map((_, at) => field(COMMAND.clip + at * WORD_BYTES));
      first.value = contains(clip, bounds).select(segment, first.value);
    });
    written.value = written.value.or(field(COMMAND.writes));
  });
  return first.value;
}

/** Both are left, top, right and bottom. */
function contains(outer: readonly Word[], inner: readonly Word[]): Word {
  return outer
    .map((edge, at) => (at < 2 ? edge.le(inner[at]) : edge.ge(inner[at])))
    .reduce((a, b) => a.and(b));
}

function forEachPrimitive(segment: Word, visit: (primitive: Word) => void): void {
  const [start, end] = [SEGMENT.start, SEGMENT.end].map((field) => fixed.word(segment, field));
  forRange(start, end, WORD_BYTES, (entry) => visit(fixed.word(entry)));
}

/** The planes whose old pixels do not matter, because the segment paints over the whole tile. */
function replacedPlanes(segment: Word, command: Word, bounds: readonly Word[]): Word {
  const [left, top, right, bottom] = bounds;
  const replaces = fixed.word(command, COMMAND.replaces);
  const covered = new Variable(word(0));
  when(replaces, () =>
    forEachPrimitive(segment, (primitive) => {
      when(contains(boundsOf(primitive), bounds), () =>
        when(
          fixed.word(command, COMMAND.rasterSlot),
          () => {
            const { inside } = classify(
              setUpEdges(primitive, left, top, 1),
              right.sub(left),
              bottom.sub(top),
            );
            covered.value = covered.value.or(inside);
          },
          () => {
            covered.value = word(1);
          },
        ),
      );
    }),
  );
  return covered.value.select(replaces, 0);
}
