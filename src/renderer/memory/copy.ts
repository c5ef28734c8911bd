/** Bulk copies and fills, which may be of the heap. */
import { fillNatively } from '../threads/spawn.ts';

/** Below this, leaving JavaScript costs more than it saves. */
const WORTH_A_NATIVE_CALL = 2048;

/** The two have one length, and do not overlap. */
export function copyBytes(to: Uint8Array, from: Uint8Array): void {
  if (to.length < WORTH_A_NATIVE_CALL || !fillNatively(to, from)) to.set(from);
}

const WORDS_WORTH_A_CALL = 64;

export function copyWords(to: Int32Array, at: number, from: Int32Array): void {
  const { length } = from;
  if (length >= WORDS_WORTH_A_CALL) to.set(from, at);
  else for (let word = 0; word < length; word++) to[at + word] = from[word];
}

const ZERO = new Uint8Array(1);

export function fillZeros(bytes: Uint8Array): void {
  if (bytes.length < WORTH_A_NATIVE_CALL || !fillNatively(bytes, ZERO)) bytes.fill(0);
}

/** Repeats the words through `bytes`. The last repeat may be cut short. */
export function fillWords(bytes: Uint8Array, words: readonly number[]): void {
  const pattern = new Uint8Array(Int32Array.from(words).buffer);
  if (bytes.length >= WORTH_A_NATIVE_CALL && fillNatively(bytes, pattern)) return;
  bytes.set(pattern.subarray(0, bytes.length));
  for (let done = pattern.length; done < bytes.length; done *= 2) bytes.copyWithin(done, 0, done);
}
