import type { Loop } from '../../shader/ir/types.ts';
import { totalCost } from '../../shader/ir/walk.ts';
import { load, returnIf, store, Variable, type Word, when, word } from '../../wasm/index.ts';
import { FAULT, GLOBAL, SCRATCH } from '../layouts.ts';

/** The operations that one shader invocation may spend in loops before it counts as endless. */
export const LOOP_BUDGET = 1 << 28;

/** What one that is discarded may spend on the derivatives of its neighbours, before it is let go. */
export const HELPER_BUDGET = 1 << 20;

/** What a round of even an empty loop is charged, for its tests and jumps. */
const ROUND_COST = 8;

/** What is left of the budget. */
export class Fuel extends Variable<Word> {
  constructor() {
    super(word(LOOP_BUDGET));
  }

  /** Pays for one round, and ends the routine with a fault if it cannot. */
  spendOn({ body }: Loop): void {
    this.value = this.value.sub(ROUND_COST + totalCost(body, () => 0));
    const spent = this.value.lt(0);
    when(spent, () => {
      store.word(GLOBAL.fault, 0, FAULT.endlessLoop);
      returnIf(spent);
    });
  }
}

/** Shows the calling thread that this one is alive. */
export function pulse(scratch: Word): void {
  store.word(scratch, SCRATCH.pulse, load.word(scratch, SCRATCH.pulse).add(1));
}
