/** Atomic operations, which the active lanes do one after another. */
import type { Atomic } from '../../shader/ir/types.ts';
import {
  atomic,
  byPart,
  forRange,
  type Int,
  int,
  jump,
  LANES,
  load,
  loop,
  type Mask,
  store,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { MAX_PARTS, PENDING_SUM, PENDING_SUMS, SCRATCH } from '../layouts.ts';
import { pulse } from './budget.ts';

/** Who else may be at the word: nobody, other threads, or others that only add and never look. */
export type Company = 'none' | 'threads' | 'adders';

const LIST_BYTES = MAX_PARTS * VECTOR_BYTES;
const listAt = (index: number): number => SCRATCH.atomics + index * LIST_BYTES;

/** What the word becomes. */
function changed({ operator, type }: Atomic, old: Word, [value, next]: readonly Word[]): Word {
  const isLess = (): Word => (type === 'i32' ? value.lt(old) : value.below(old));
  const results: Record<Atomic['operator'], () => Word> = {
    load: () => old,
    exchange: () => value,
    compareExchange: () => old.eq(value).select(next, old),
    add: () => old.add(value),
    sub: () => old.sub(value),
    min: () => isLess().select(value, old),
    max: () => isLess().select(old, value),
    and: () => old.and(value),
    or: () => old.or(value),
    xor: () => old.xor(value),
  };
  return results[operator]();
}

function amongThreads(source: Atomic, address: Word, operands: readonly Word[]): Word {
  const { operator } = source;
  if (operator === 'load') return atomic.load(address);
  if (operator === 'compareExchange') return atomic[operator](address, operands[0], operands[1]);
  if (operator !== 'min' && operator !== 'max') return atomic[operator](address, operands[0]);
  const seen = new Variable(atomic.load(address));
  loop((again) => {
    const old = seen.value;
    const next = changed(source, old, operands);
    when(next.ne(old), () => {
      seen.value = atomic.compareExchange(address, old, next);
      jump(again, seen.value.ne(old));
    });
  });
  return seen.value;
}

/**
 * A histogram's threads would spend their time taking its cache lines from each other. So each
 * thread adds up its own sums, and hands one over only when another word needs its place.
 */
function addLater(scratch: Word, address: Word, value: Word): void {
  const slot = address.shrUnsigned(2).and(PENDING_SUMS - 1);
  const entry = scratch.add(slot.mul(PENDING_SUM.bytes));
  when(load.word(entry, SCRATCH.pendingSums + PENDING_SUM.address).ne(address), () => {
    handOver(entry);
    store.word(entry, SCRATCH.pendingSums + PENDING_SUM.address, address);
  });
  const sum = SCRATCH.pendingSums + PENDING_SUM.sum;
  store.word(entry, sum, load.word(entry, sum).add(value));
}

function handOver(entry: Word): void {
  const address = load.word(entry, SCRATCH.pendingSums + PENDING_SUM.address);
  when(address, () => {
    atomic.add(address, load.word(entry, SCRATCH.pendingSums + PENDING_SUM.sum));
    store.vector(entry, SCRATCH.pendingSums, int(0));
  });
}

/** A routine that has `adders` begins with this, since a fault may have left sums behind. */
export function startSums(scratch: Word): void {
  store.zero(scratch.add(SCRATCH.pendingSums), PENDING_SUMS * PENDING_SUM.bytes);
}

export function finishSums(scratch: Word): void {
  forRange(scratch, scratch.add(PENDING_SUMS * PENDING_SUM.bytes), PENDING_SUM.bytes, handOver);
}

/** Gives what each lane found, or zero if it is not active. */
export function runAtomic(
  source: Atomic,
  company: Company,
  { scratch, parts }: { scratch: Word; parts: number },
  addresses: Int,
  operands: readonly Int[],
  active: Mask,
): Int {
  for (const [at, list] of [addresses, ...operands].entries()) {
    store.vector(scratch, listAt(at), list.widen(parts));
  }
  // Threads that fight over a word can take longer than the loop budget suggests.
  if (company === 'threads') pulse(scratch);
  const bits = Array.from({ length: parts }, (_, part) =>
    active
      .part(part)
      .signBits()
      .shl(LANES * part),
  );
  const left = new Variable(bits.reduce((a, b) => a.or(b)));
  when(left.value, () =>
    loop((again) => {
      const lanes = left.value;
      const own = scratch.add(lanes.lowestBit().mul(WORD_BYTES));
      const [address, ...values] = [addresses, ...operands].map((_, at) =>
        load.word(own, listAt(at)),
      );
      if (company === 'adders') {
        addLater(scratch, address, values[0]);
      } else if (company === 'threads') {
        store.word(own, listAt(0), amongThreads(source, address, values));
      } else {
        const old = load.word(address);
        store.word(address, 0, changed(source, old, values));
        store.word(own, listAt(0), old);
      }
      left.value = lanes.and(lanes.sub(1));
      jump(again, left.value);
    }),
  );
  return byPart(parts, (part) => load.ints(scratch, listAt(0) + part * VECTOR_BYTES)).and(active);
}
