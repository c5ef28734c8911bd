/** What the integers of each range stand for: a channel from 0 to 255, or a weight from 0 to 64. */
import { bits } from '../blocks.ts';
import type { Range } from './sequences.ts';

/**
 * By the size of a range that has a top digit: that digit's step, and how the low bits are spread
 * over the result, highest first. A figure names a low bit, and a dot is zero.
 */
type Spreads = Readonly<Record<number, readonly [step: number, spread: string]>>;

const CHANNEL_SPREADS: Spreads = {
  6: [204, ''],
  10: [113, ''],
  12: [93, '1...1.11.'],
  20: [54, '1....11..'],
  24: [44, '21...2121'],
  40: [26, '21....212'],
  48: [22, '321...321'],
  80: [13, '321....32'],
  96: [11, '4321...43'],
  160: [6, '4321....4'],
  192: [5, '54321...5'],
};

const WEIGHT_SPREADS: Spreads = {
  6: [50, ''],
  10: [28, ''],
  12: [23, '1...1.1'],
  20: [13, '1....1.'],
  24: [11, '21...21'],
};

function repeatBits(value: number, from: number, to: number): number {
  return from >= to ? value >> (from - to) : repeatBits((value << from) | value, 2 * from, to);
}

/** The integer as one of `width` bits. Its lowest bit mirrors the result into the upper half. */
function unquantize(integer: number, { base, lowBits }: Range, spreads: Spreads, width: number) {
  if (base === 1) return repeatBits(integer, lowBits, width);
  const [step, spread] = spreads[base << lowBits];
  let low = 0;
  for (const bit of spread) low = (low << 1) | (bit === '.' ? 0 : bits(integer, Number(bit), 1));
  const lower = ((integer >> lowBits) * step + low) >> 2;
  return integer & 1 ? (1 << width) - 1 - lower : lower;
}

/** A table for each range, made when it is first needed. */
function tables(meaning: (integer: number, range: Range) => number) {
  const bySize: Uint8Array[] = [];
  return (range: Range): Uint8Array => {
    const length = range.base << range.lowBits;
    bySize[length] ??= Uint8Array.from({ length }, (_, integer) => meaning(integer, range));
    return bySize[length];
  };
}

export const channelsOf = tables((integer, range) =>
  unquantize(integer, range, CHANNEL_SPREADS, 8),
);

export const weightsOf = tables((integer, range) => {
  if (range.lowBits === 0) return (64 * integer) / (range.base - 1);
  const weight = unquantize(integer, range, WEIGHT_SPREADS, 6);
  return weight > 32 ? weight + 1 : weight;
});
