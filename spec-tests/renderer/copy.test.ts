import { expect, test } from 'vitest';
import { copyBytes, fillWords } from '../../src/renderer/memory/copy.ts';

const LENGTHS = [0, 3, 21, 2047, 2048, 5001];

/** Runs on `length` shared bytes at an odd address, and gives them with one more at each end. */
function between(length, work) {
  const bytes = new Uint8Array(new SharedArrayBuffer(length + 2)).fill(0xee);
  work(bytes.subarray(1, length + 1));
  return [...bytes];
}

test.each(LENGTHS)('a copy of %i bytes touches no others', (length) => {
  const source = Uint8Array.from({ length }, (_, at) => at % 251);
  expect(between(length, (bytes) => copyBytes(bytes, source))).toEqual([0xee, ...source, 0xee]);
});

test.each(LENGTHS)('a fill of %i bytes repeats its words', (length) => {
  const repeated = Array.from({ length }, (_, at) => at % 8);
  const filled = between(length, (bytes) => fillWords(bytes, [0x0302_0100, 0x0706_0504]));
  expect(filled).toEqual([0xee, ...repeated, 0xee]);
});
