/**
 * Generates the loads and stores of a surface's pixels, one to a lane.
 *
 * A pixel as it is *stored* is one, two or four words; one of less than a word lies at the bottom of
 * its lane, under bits that mean nothing. `widen` makes of that the words of the format's layout.
 */
import {
  byPart,
  EACH_LANE,
  fromHalves,
  gather,
  gatherVectors,
  type Int,
  LANES,
  lanesOf,
  packElements,
  type Reader,
  shuffle,
  spreadElements,
  store,
  toHalves,
  transpose,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { bytesPerPixel, type Format, wordsPerPixel } from '../formats.ts';

const isStoredWide = ({ layout, channelBytes }: Format): boolean =>
  layout === 'bytes' || channelBytes === WORD_BYTES;

/** The bytes of channels that the format lacks mean nothing. */
export function widen(format: Format, stored: readonly Int[]): Int[] {
  if (isStoredWide(format)) return [...stored];
  const bits = 8 * format.channelBytes;
  const channelsOf = (word: Int): Int[] => {
    if (format.half) return fromHalves(word).map((value) => value.bits());
    return EACH_LANE.slice(0, 32 / bits).map((at) => {
      const atTop = word.shl(32 - bits * (at + 1));
      return format.integer?.signed ? atTop.shr(32 - bits) : atTop.shrUnsigned(32 - bits);
    });
  };
  return stored.flatMap(channelsOf).slice(0, wordsPerPixel(format));
}

/** The words must have been rounded to the format, as `encodeColor` does. */
export function narrow(format: Format, words: readonly Int[]): Int[] {
  if (isStoredWide(format)) return [...words];
  const bits = 8 * format.channelBytes;
  const perWord = 32 / bits;
  return Array.from({ length: Math.ceil(words.length / perWord) }, (_, at) => {
    const channels = words.slice(at * perWord, (at + 1) * perWord);
    if (format.half)
      return toHalves(channels[0].asFloat(), channels[channels.length - 1].asFloat());
    return channels
      .map((value, place) => value.and((1 << bits) - 1).shl(bits * place))
      .reduce((a, b) => a.or(b));
  });
}

/** From the vectors that four pixels fill in memory, to a vector for each of their words. */
export function toLanes(vectors: readonly Int[]): Int[] {
  if (vectors.length !== 2) return vectors.length === 1 ? [...vectors] : transpose(vectors);
  return [0, 1].map((at) => shuffle(vectors[0], vectors[1], [at, at + 2, at + 4, at + 6]));
}

export function fromLanes(words: readonly Int[]): Int[] {
  if (words.length !== 2) return toLanes(words);
  return [0, 2].map((at) => shuffle(words[0], words[1], [at, at + 4, at + 1, at + 5]));
}

export function loadVectors(reader: Reader, address: Word, bytes: number): Int[] {
  return Array.from({ length: bytes / VECTOR_BYTES }, (_, at) =>
    reader.ints(address, at * VECTOR_BYTES),
  );
}

export function storeVectors(address: Word, vectors: readonly Int[]): void {
  for (const [at, vector] of vectors.entries()) store.vector(address, at * VECTOR_BYTES, vector);
}

/** Four pixels that lie side by side. */
export function loadRun(reader: Reader, format: Format, address: Word): Int[] {
  const size = bytesPerPixel(format);
  if (size < WORD_BYTES) return [spreadElements(reader.halves(address), size)];
  return toLanes(loadVectors(reader, address, LANES * size));
}

export function storeRun(format: Format, address: Word, stored: readonly Int[]): void {
  const size = bytesPerPixel(format);
  if (size === 1) store.lane(address, 0, packElements(stored[0], size));
  else if (size === 2) store.half(address, 0, packElements(stored[0], size), 0);
  else storeVectors(address, fromLanes(stored));
}

/** `size` bytes from each of four addresses. */
export function loadFour(reader: Reader, size: number, addresses: readonly Word[]): Int[] {
  if (size <= WORD_BYTES) return [reader.gather(addresses)];
  if (size === VECTOR_BYTES) return transpose(addresses.map((address) => reader.ints(address)));
  return toLanes([0, 2].map((at) => reader.halves(addresses[at], 0, addresses[at + 1])));
}

/** The pixel at each lane's address. */
export function loadScattered(reader: Reader, format: Format, addresses: Int): Int[] {
  const size = bytesPerPixel(format);
  if (size <= WORD_BYTES) return [gather(reader, addresses)];
  if (size === VECTOR_BYTES) return gatherVectors(reader, addresses);
  const parts = addresses.parts.map((_, at) => loadFour(reader, size, lanesOf(addresses.part(at))));
  return [0, 1].map((word) => byPart(parts.length, (part) => parts[part][word]));
}

/** The pixel of one lane. */
export function storeOne(
  format: Format,
  address: Word,
  stored: readonly Int[],
  lane: number,
): void {
  const size = bytesPerPixel(format);
  if (size < WORD_BYTES) store.narrowLane(address, size, stored[0], lane);
  else for (const [at, word] of stored.entries()) store.lane(address, at * WORD_BYTES, word, lane);
}
