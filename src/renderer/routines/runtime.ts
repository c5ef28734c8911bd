/** The module that every thread runs: it hands out work, and holds the stages that never vary. */
import {
  atomic,
  type Call,
  forRange,
  jump,
  load,
  loop,
  type ModuleBuilder,
  returnIf,
  Variable,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { defineFindRestart } from '../geometry/indices.ts';
import { defineGeometryJob } from '../geometry/job.ts';
import { DISPATCH, GLOBAL, JOB, JOB_STATE, PHASE, TILE } from '../layouts.ts';
import { pulse } from '../shading/budget.ts';
import { defineTally } from '../tile/count.ts';
import { defineTileJob } from '../tile/job.ts';
import { defineLink } from '../tile/link.ts';

export interface Runtime {
  /** Takes tickets and does their work until there are none below `limit`. Threads count from 0. */
  work(scratch: number, limit: number, thread: number): void;
  /** Does one job, tile or task of the current phase. */
  runOne(scratch: number, index: number): void;
  /** Writes out the finished tile that a scratch holds. */
  storeTile(scratch: number, tile: number): void;
  /** Sorts the segments of finished jobs into a list for each tile. */
  link(firstJob: number, endJob: number): void;
  /** Adds what the finished tiles have counted to the counters of their commands. */
  tally(): void;
  /** Sets `GLOBAL.restart` to a draw's next element that restarts, or else to their number. */
  findRestart(draw: number, firstElement: number): void;
  /** Lists the index at each corner of some of the primitives that a run of elements makes. */
  listIndices(
    list: number,
    draw: number,
    firstElement: number,
    elements: number,
    firstPrimitive: number,
    primitives: number,
  ): void;
  call(slot: number, a: number, b: number, c: number): void;
}

export function defineRuntime(module: ModuleBuilder): void {
  const callSlot = module.importTable();
  module.define('call', (slot, a, b, c) => callSlot(slot, a, b, c));
  defineLink(module);
  defineTally(module);
  defineFindRestart(module);
  const geometry = defineGeometryJob(module, callSlot);
  const tile = defineTileJob(module, callSlot);

  const runOne = module.define('runOne', (scratch, index) => {
    pulse(scratch);
    const [phase, dispatch] = [load.word(GLOBAL.phase), load.word(GLOBAL.dispatch)];
    when(phase.eq(PHASE.geometry), () => geometry(scratch, index.mul(JOB.bytes).add(GLOBAL.jobs)));
    when(phase.eq(PHASE.tiles), () => tile(scratch, index.mul(TILE.bytes).add(GLOBAL.tiles)));
    when(phase.eq(PHASE.workgroups), () =>
      callSlot(load.word(dispatch, DISPATCH.slot), scratch, dispatch, index),
    );
  });
  defineWork(module, runOne);
}

function defineWork(module: ModuleBuilder, runOne: Call): void {
  module.define('work', (scratch, limit, share) => {
    const nextTile = new Variable(word(-1));
    loop((again) => {
      const ticket = atomic.load(GLOBAL.nextTicket);
      const left = limit.sub(ticket);
      returnIf(left.le(0));
      const count = left.min(load.word(GLOBAL.ticketsPerClaim));
      jump(again, atomic.compareExchange(GLOBAL.nextTicket, ticket, ticket.add(count)).ne(ticket));
      const first = ticket.add(load.word(GLOBAL.ticketToIndex));
      when(
        load.word(GLOBAL.phase).ne(PHASE.tiles),
        () => forRange(first, first.add(count), 1, (index) => runOne(scratch, index)),
        () => runOne(scratch, claimTile(nextTile, share)),
      );
      atomic.add(GLOBAL.finishedTickets, count);
      jump(again);
    });
  });
}

/**
 * A ticket is good for any tile. Each thread starts in its own share of the picture, so from pass to
 * pass it finds those pixels in its own cache, and goes on into the others' when that is done.
 */
function claimTile(next: Variable<Word>, share: Word): Word {
  const count = load.word(GLOBAL.tileCount);
  const start = count.mul(share).divUnsigned(load.word(GLOBAL.helpers).add(1));
  next.value = next.value.lt(0).select(start, next.value);
  loop((again) => {
    const index = next.value.lt(count).select(next.value, 0);
    const state = index.mul(TILE.bytes).add(GLOBAL.tiles + TILE.state);
    next.value = index.add(1);
    jump(again, load.word(state).ne(JOB_STATE.waiting));
    jump(
      again,
      atomic.compareExchange(state, JOB_STATE.waiting, JOB_STATE.claimed).ne(JOB_STATE.waiting),
    );
  });
  return next.value.sub(1);
}
