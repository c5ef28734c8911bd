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
  when,
} from '../../wasm/index.ts';
import { defineGeometryJob } from '../geometry/job.ts';
import { GLOBAL, JOB, PHASE, TILE } from '../layouts.ts';
import { pulse } from '../shading/budget.ts';
import { defineTileJob } from '../tile/job.ts';
import { defineLink } from '../tile/link.ts';

export interface Runtime {
  /** Takes tickets and does their work until there are none below `limit`. */
  work(scratch: number, limit: number): void;
  /** Does one job or tile of the current phase. */
  runOne(scratch: number, index: number): void;
  /** Writes out the finished tile that a scratch holds. */
  storeTile(scratch: number, tile: number): void;
  /** Joins the segments of finished jobs into a list for each tile. */
  link(firstJob: number, endJob: number): void;
  call(slot: number, a: number, b: number, c: number): void;
}

export function defineRuntime(module: ModuleBuilder): void {
  const callSlot = module.importTable();
  module.define('call', (slot, a, b, c) => callSlot(slot, a, b, c));
  defineLink(module);
  const geometry = defineGeometryJob(module, callSlot);
  const tile = defineTileJob(module, callSlot);

  const runOne = module.define('runOne', (scratch, index) => {
    pulse(scratch);
    when(
      load.word(GLOBAL.phase).eq(PHASE.geometry),
      () => geometry(scratch, index.mul(JOB.bytes).add(GLOBAL.jobs)),
      () => tile(scratch, index.mul(TILE.bytes).add(GLOBAL.tiles)),
    );
  });
  defineWork(module, runOne);
}

function defineWork(module: ModuleBuilder, runOne: Call): void {
  module.define('work', (scratch, limit) => {
    loop((again) => {
      const ticket = atomic.load(GLOBAL.nextTicket);
      const left = limit.sub(ticket);
      returnIf(left.le(0));
      const count = left.min(load.word(GLOBAL.ticketsPerClaim));
      jump(again, atomic.compareExchange(GLOBAL.nextTicket, ticket, ticket.add(count)).ne(ticket));
      const first = ticket.add(load.word(GLOBAL.ticketToIndex));
      forRange(first, first.add(count), 1, (index) => runOne(scratch, index));
      atomic.add(GLOBAL.finishedTickets, count);
      jump(again);
    });
  });
}
