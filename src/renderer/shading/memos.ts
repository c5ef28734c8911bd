/**
 * Remembers the results of each plateau (`ir/plateaus.ts`) for the last pixel that computed them.
 * While every lane has that pixel's keys, they are loaded and not computed.
 */
import type { Plateau } from '../../shader/ir/plateaus.ts';
import type { Loop } from '../../shader/ir/types.ts';
import { walk } from '../../shader/ir/walk.ts';
import {
  anyLane,
  assign,
  block,
  forRange,
  type Int,
  int,
  LANES,
  load,
  store,
  Variable,
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { MEMO_BYTES, SCRATCH } from '../layouts.ts';
import type { Stage } from './stage.ts';

/** In a loop, each time round has a memo of its own, as each octave of a noise has its own cells. */
const MEMOS_IN_LOOP = 32;

/** A memo is a word that is set while it is empty, then the keys, then the results. */
interface Site {
  readonly offset: number;
  readonly bytes: number;
  /** Which of its memos is next; null if it has only one. */
  turn: Variable<Word> | null;
}

export class Memos {
  private readonly sites = new Map<Plateau, Site>();

  /** It empties them all, since another draw may have had other uniforms. */
  constructor(
    private readonly stage: Stage,
    private readonly scratch: Word,
  ) {
    let offset = SCRATCH.memos;
    for (const plateau of stage.plateaus.values()) {
      const bytes = (1 + plateau.keys.length + plateau.results.length) * WORD_BYTES;
      const [start, end] = [offset, offset + bytes * (plateau.isInLoop ? MEMOS_IN_LOOP : 1)];
      if (end > SCRATCH.memos + MEMO_BYTES) break;
      if (plateau.isInLoop) forRange(start, end, bytes, (at) => store.word(scratch.add(at), 0, 1));
      else store.word(scratch, start, 1);
      this.sites.set(plateau, { offset, bytes, turn: null });
      offset = end;
    }
  }

  has(plateau: Plateau): boolean {
    return this.sites.has(plateau);
  }

  /** Call it before each outermost loop. */
  restartIn({ body }: Loop): void {
    if (this.sites.size === 0) return;
    walk(body, (statement) => {
      const plateau = this.stage.plateaus.get(statement);
      const site = plateau && this.sites.get(plateau);
      if (site) site.turn = new Variable(word(0));
    });
  }

  recall(plateau: Plateau, keys: readonly Int[], compute: () => Int[]): Int[] {
    const { parts } = this.stage;
    const { offset = 0, bytes = 0, turn } = this.sites.get(plateau) ?? {};
    const memo = this.scratch.add(turn?.value.and(MEMOS_IN_LOOP - 1).mul(bytes) ?? 0);
    if (turn) turn.value = turn.value.add(1);
    const placeOf = (index: number): number => offset + (1 + index) * WORD_BYTES;
    const results = plateau.results.map(() => new Variable(int(0).widen(parts)));
    let values: Int[] = [];
    const renew = (): void => {
      values = compute();
      assign(results, values);
      store.word(memo, offset, 0);
      for (const [at, value] of [...keys, ...values].entries()) {
        store.lane(memo, placeOf(at), value.part(parts - 1), LANES - 1);
      }
    };
    const reuse = (): void =>
      assign(
        results,
        results.map((_, at) => load.int(memo, placeOf(keys.length + at))),
      );
    // No sweep ends inside a block, so no other group renews the memo between the test and the loads.
    block(() => {
      const changes = keys.map((key, at) => key.xor(load.int(memo, placeOf(at))));
      when(anyLane(load.int(memo, offset), ...changes).any(), renew, reuse);
    });
    // A constant must stay one, since that decides how a texel's scale is rounded.
    return values.map((value, at) => (value.constantBits === null ? results[at].value : value));
  }
}
