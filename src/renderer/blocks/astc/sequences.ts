/**
 * ASTC's sequences of integers. Each has some low bits of its own, and may have a top digit of base
 * 3 or 5 that is packed with those of its neighbours.
 */
import type { BitReader } from '../bit-reader.ts';
import { bits } from '../blocks.ts';

/** The integers below `base << lowBits`. */
export interface Range {
  readonly base: 1 | 3 | 5;
  readonly lowBits: number;
}

const range = (size: number): Range => {
  const base = size % 3 === 0 ? 3 : size % 5 === 0 ? 5 : 1;
  return { base, lowBits: 31 - Math.clz32(size / base) };
};

export const RANGES: readonly Range[] = [
  2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256,
].map(range);

/** How many bits of a group's packed digits follow each integer's low bits. */
const PACKED_WIDTHS = { 1: [0], 3: [2, 2, 1, 2, 1], 5: [3, 2, 2] };
const DIGIT_BITS = 3;

export function sequenceBits({ base, lowBits }: Range, count: number): number {
  const packed = base === 3 ? (8 * count) / 5 : base === 5 ? (7 * count) / 3 : 0;
  return count * lowBits + Math.ceil(packed);
}

function unpackTrits(packed: number): number[] {
  const bothHigh = bits(packed, 2, 3) === 7;
  const rest = bothHigh ? (bits(packed, 5, 3) << 2) | (packed & 3) : packed & 31;
  const [middle, top] = [bits(packed, 5, 2), packed >> 7];
  const high = bothHigh ? [2, 2] : middle === 3 ? [top, 2] : [middle, top];
  const [low, second, third] = [rest & 3, bits(rest, 2, 2), rest >> 4];
  if (low === 3) return [Math.min(second, 2), third, 2, ...high];
  return second === 3 ? [low, 2, 2, ...high] : [low, second, third, ...high];
}

function unpackQuints(packed: number): number[] {
  const [middle, top] = [bits(packed, 3, 2), packed >> 5];
  const hasFour = bits(packed, 1, 2) === 3;
  if (hasFour && top === 0) return [4, 4, packed & 1 ? 4 : middle];
  const low = hasFour ? ((top ^ 3) << 1) | (packed & 1) : packed & 7;
  const last = hasFour ? 4 : top;
  return low === 5 ? [middle, 4, last] : [low, middle, last];
}

/** By base, the digits of each packed value, side by side with the first lowest. */
const digitTables: Uint16Array[] = [];

function digitsOf(base: 3 | 5): Uint16Array {
  const unpack = base === 3 ? unpackTrits : unpackQuints;
  digitTables[base] ??= Uint16Array.from({ length: base === 3 ? 256 : 128 }, (_, packed) =>
    unpack(packed).reduceRight((digits, digit) => (digits << DIGIT_BITS) | digit),
  );
  return digitTables[base];
}

/** Reads `count` integers, and keeps what each stands for in `meanings`. */
export function readSequence(
  block: BitReader,
  { base, lowBits }: Range,
  count: number,
  meanings: Uint8Array,
  into: Uint8Array,
): void {
  if (base === 1) {
    for (let i = 0; i < count; i++) into[i] = meanings[block.next(lowBits)];
    return;
  }
  const widths = PACKED_WIDTHS[base];
  const table = digitsOf(base);
  for (let first = 0; first < count; first += widths.length) {
    // A last group that is not full leaves out the bits after its last integer's.
    const members = Math.min(widths.length, count - first);
    let packed = 0;
    for (let i = 0, shift = 0; i < members; shift += widths[i++]) {
      into[first + i] = block.next(lowBits);
      packed |= block.next(widths[i]) << shift;
    }
    for (let i = 0, digits = table[packed]; i < members; i++, digits >>= DIGIT_BITS) {
      into[first + i] = meanings[(bits(digits, 0, DIGIT_BITS) << lowBits) | into[first + i]];
    }
  }
}
