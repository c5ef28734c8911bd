import { load, store, type Word } from '../../wasm/index.ts';
import { SCRATCH } from '../layouts.ts';

/** The operations that one shader invocation may spend in loops before it counts as endless. */
export const LOOP_BUDGET = 1 << 28;

/** What one that is discarded may spend on the derivatives of its neighbours, before it is let go. */
export const HELPER_BUDGET = 1 << 20;

/** Shows the calling thread that this one is alive. */
export function pulse(scratch: Word): void {
  store.word(scratch, SCRATCH.pulse, load.word(scratch, SCRATCH.pulse).add(1));
}
