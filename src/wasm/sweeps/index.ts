/**
 * A loop that is run in sweeps: the first part of its body for a batch of rounds, then the next
 * part for the same batch, and so on.
 *
 * A shader is mostly long chains in which each step waits for the one before. A CPU looks only a
 * hundred or two instructions ahead, so it cannot fill those waits with the next round's work. In a
 * short sweep it sees several rounds at once.
 */
import { enclose, jump, type Label, Variable, when } from '../control.ts';
import { emit, recording, Scope } from '../graph.ts';
import { control, i32 } from '../instructions.ts';
import { VECTOR_BYTES } from '../vector.ts';
import { Word, type WordLike, word } from '../word.ts';
import { chooseSweeps } from './cuts.ts';
import { pullUsesForward } from './order.ts';
import { Round } from './round.ts';
import { layOutRecord, SweepWriter } from './writer.ts';

/** Memory of the loop's own, for what one sweep leaves to the next. */
export interface Room {
  readonly address: Word;
  readonly bytes: number;
}

/**
 * Up to the first call of `inOrder`, a round may run before earlier ones have finished, so it must
 * not depend on them. `inOrder` gives the label that ends the round.
 */
export type RoundBuilder = (at: Word, inOrder: () => Label) => void;

/** A batch's records should stay in the first-level cache. */
const BATCH_BYTES = 12_288;

/** Counts as `forRange` does. For `pullsUses`, see `order.ts`. */
export function forRangeInSweeps(
  start: WordLike,
  end: Word,
  step: number,
  room: Room,
  build: RoundBuilder,
  pullsUses = false,
): void {
  when(word(start).below(end), () => {
    const batchScope = new Scope(recording().scope, true);
    const sweepScope = new Scope(batchScope, true);
    const { round, latestCut } = recordRound(new Scope(sweepScope, false), build, pullsUses);
    const starts = chooseSweeps(round, latestCut, room.bytes / VECTOR_BYTES);
    const sweeps = starts.map((first, at) => round.steps.slice(first, starts[at + 1]));
    const recordBytes = layOutRecord(sweeps);
    const batchRounds = Math.floor(Math.min(BATCH_BYTES, room.bytes) / recordBytes) || 1;

    const counter = new Variable(word(start));
    enclose(control.loop, batchScope, () => {
      const first = counter.value;
      const batchEnd = recordBytes === 0 ? end : first.add(end.sub(first).min(batchRounds * step));
      for (const steps of sweeps) {
        counter.value = first;
        const records = new Variable(room.address);
        enclose(control.loop, sweepScope, () => {
          const [at, record] = [counter.value, records.value];
          enclose(control.block, round.scope, () =>
            new SweepWriter(round, steps, at, record).write(),
          );
          records.value = record.add(recordBytes);
          counter.value = at.add(step);
          jump(sweepScope, counter.value.below(batchEnd));
        });
      }
      jump(batchScope, batchEnd.below(end));
    });
  });
}

/** Builds one round, and takes it out of the function again. */
function recordRound(
  scope: Scope,
  build: RoundBuilder,
  pullsUses: boolean,
): { round: Round; latestCut: number } {
  const current = recording();
  const { code, scope: outer } = current;
  current.scope = scope;
  const counter = emit(i32.get);
  let ordered = Infinity;
  build(new Word(counter), () => {
    ordered = Math.min(ordered, code.length);
    return scope;
  });
  current.scope = outer;
  const nodes = code.splice(counter.position);
  const round = new Round(pullsUses ? pullUsesForward(nodes) : nodes, scope);
  return { round, latestCut: round.steps.filter(({ node }) => node.position < ordered).length };
}
