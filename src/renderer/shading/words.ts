/** Loads and stores a few adjacent words for each lane, with as few instructions as their spacing allows. */
import type { Spacing } from '../../shader/ir/spacing.ts';
import {
  broadcast,
  byPart,
  choose,
  EACH_LANE,
  forRange,
  gather,
  gatherVectors,
  type Int,
  int,
  ints,
  LANES,
  lane,
  type Mask,
  type Reader,
  store,
  transpose,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';

/** An address, and a constant that goes into the instruction. */
export type Address = readonly [Word, number];

/** Each lane's place in memory: the word `index` from `base`, and then `offset` more bytes. */
export interface Places {
  readonly base: Word;
  readonly index: Int;
  readonly offset: number;
  readonly spacing: Spacing | null;
  /** The place of the first lane of a part. */
  first(part: number): Address;
}

export function addressesOf({ base, index }: Places): Int {
  return index.shl(2).add(int(base));
}

/** Whether any lane is not where its spacing says. */
function strays({ index }: Places, { step, exact }: Spacing): Int {
  if (exact) return int(0);
  const ramp = step === 0 ? int(0) : ints(...EACH_LANE.map((at) => at * step));
  return index.sub(broadcast(index, 0)).xor(ramp);
}

const upTo = (count: number): number[] => EACH_LANE.slice(0, count);

/** It may load up to a vector past the last word. */
export function loadWords(reader: Reader, places: Places, count: number): Int[] {
  const { spacing, offset, index } = places;
  const { length: parts } = index.parts;
  const scattered = (): Int[] =>
    count === 1
      ? [gather(reader, addressesOf(places), offset)]
      : gatherVectors(reader, addressesOf(places), offset).slice(0, count);
  if (!spacing || spacing.step < 0 || (!spacing.exact && spacing.step > 1)) return scattered();

  const { step } = spacing;
  const each = (read: (address: Word, offset: number) => Int, word: number): Int =>
    byPart(parts, (part) => {
      const [address, first] = places.first(part);
      return read(address, first + word * WORD_BYTES);
    });
  const vectorAt = (word: number): Int => each((address, at) => reader.ints(address, at), word);
  const even = (): Int[] => {
    if (step === 0)
      return upTo(count).map((word) => each((from, at) => reader.int(from, at), word));
    if (step === 1) return upTo(count).map(vectorAt);
    return transpose(EACH_LANE.map((at) => vectorAt(at * step))).slice(0, count);
  };
  if (spacing.exact) return even();
  const blanks = upTo(count).map(() => int(0).widen(parts));
  return choose(strays(places, spacing).any(), blanks, scattered, even);
}

/** Where lanes meet, the last one wins. Those that are not `active` write to `sink`. */
export function storeWords(places: Places, values: readonly Int[], active: Mask, sink: Word): void {
  const { spacing, index, offset } = places;
  const parts = Math.max(...[index, active, ...values].map((value) => value.parts.length));
  const byLane = (placeOf: (part: number, at: number) => Address): void => {
    const whole = values.length === LANES ? transpose(values) : null;
    for (let part = 0; part < parts; part++) {
      for (const at of EACH_LANE) {
        const [address, first] = placeOf(part, at);
        if (whole) store.vector(address, first, whole[at].part(part));
        for (const [word, value] of whole ? [] : values.entries()) {
          store.lane(address, first + word * WORD_BYTES, value.part(part), at);
        }
      }
    }
  };
  const scattered = (): void => {
    const addresses = addressesOf(places).add(offset).where(active, int(sink));
    byLane((part, at) => [lane(addresses.part(part), at), 0]);
  };
  const isDense = spacing?.step === 1 && values.length === 1;
  const isKnown = spacing?.exact && spacing.step > 0 && active.constantBits === -1;
  if (!spacing || !(isDense || isKnown)) {
    scattered();
    return;
  }

  const even = (): void => {
    for (let part = 0; isDense && part < parts; part++) {
      store.vector(...places.first(part), values[0].part(part));
    }
    if (isDense) return;
    byLane((part, at) => {
      const [address, first] = places.first(part);
      return [address, first + at * spacing.step * WORD_BYTES];
    });
  };
  if (isKnown) even();
  else when(strays(places, spacing).or(active.not()).any(), scattered, even);
}

/** Up to here, stores one after another beat a loop of them. */
const MOST_UNROLLED_BYTES = 32 * VECTOR_BYTES;
/** And up to here, a loop beats the engine's call to `memset`. */
const MOST_LOOPED_BYTES = 4096;
const BYTES_PER_ROUND = 8 * VECTOR_BYTES;

/** `bytes` is a whole number of vectors. */
export function storeZeros(address: Word, bytes: number): void {
  if (bytes > MOST_LOOPED_BYTES) {
    store.zero(address, bytes);
    return;
  }
  const looped = bytes > MOST_UNROLLED_BYTES ? bytes - (bytes % BYTES_PER_ROUND) : 0;
  const zeros = (length: number): Int => int(0).widen(length / VECTOR_BYTES);
  if (looped > 0) {
    forRange(address, address.add(looped), BYTES_PER_ROUND, (at) =>
      store.vector(at, 0, zeros(BYTES_PER_ROUND)),
    );
  }
  if (bytes > looped) store.vector(address, looped, zeros(bytes - looped));
}
