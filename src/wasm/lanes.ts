/** Moving data between lanes, and arithmetic on lanes narrower or wider than 32 bits. */
import { sourceLane } from './axes.ts';
import { emit, type Node } from './graph.ts';
import { i8x16, i16x8, i32x4, v128 } from './instructions.ts';
import { type Reader, scalarOfSplat } from './memory.ts';
import { binary, commonAxis, Int, type IntLike, int, ints, LANES, type Vector } from './vector.ts';
import { Word, type WordLike, word } from './word.ts';

export const EACH_LANE = [0, 1, 2, 3] as const;

/** Each part's result is the `size`-byte elements that `order` picks from `a`'s, then `b`'s. */
function pick<T extends Vector<T>>(a: T, b: T, size: number, order: readonly number[]): T {
  const bytes: number[] = [];
  for (const element of order) for (let at = 0; at < size; at++) bytes.push(element * size + at);
  return a.like(binary(v128.shuffle, a.parts, b.parts, bytes));
}

/** Lanes 0 to 3 are `a`'s, and 4 to 7 are `b`'s. */
export function shuffle<T extends Vector<T>>(a: T, b: T, order: readonly number[]): T {
  return pick(a, b, 4, order);
}

export function swizzle<T extends Vector<T>>(value: T, ...order: number[]): T {
  return value.constantBits === null ? pick(value, value, 4, order) : value;
}

export function broadcast<T extends Vector<T>>(value: T, index: number): T {
  return swizzle(value, index, index, index, index);
}

export function transpose<T extends Vector<T>>([a, b, c, d]: readonly T[]): T[] {
  const low = [shuffle(a, b, [0, 4, 1, 5]), shuffle(c, d, [0, 4, 1, 5])];
  const high = [shuffle(a, b, [2, 6, 3, 7]), shuffle(c, d, [2, 6, 3, 7])];
  return [low, high].flatMap(([ab, cd]) => [lowHalves(ab, cd), highHalves(ab, cd)]);
}

export function lowHalves<T extends Vector<T>>(a: T, b: T): T {
  return shuffle(a, b, [0, 1, 4, 5]);
}

export function highHalves<T extends Vector<T>>(a: T, b: T): T {
  return shuffle(a, b, [2, 3, 6, 7]);
}

/** One lane of the first part. */
export function lane({ parts }: Int, index: number): Word {
  return laneOf(parts[0], index);
}

/** A patch's sixteen addresses are sums of four rows and four columns, so only those are taken out. */
function laneOf(part: Node, index: number): Word {
  const { instruction, operands } = part;
  const source = sourceLane(part, index);
  if (source !== null) return laneOf(operands[0], source);
  if (instruction === i32x4.add && operands.every((term) => sourceLane(term, index) !== null)) {
    return laneOf(operands[0], index).add(laneOf(operands[1], index));
  }
  return scalarOfSplat(part) ?? new Word(emit(i32x4.lane, [part], [index]));
}

/** Lets work that moves data between lanes, and back, stay on the axis of its operands. */
export function alongAxis(operands: readonly Int[], work: (...plain: Int[]) => Int[]): Int[] {
  const axis = commonAxis(operands);
  if (!axis) return work(...operands);
  const results = work(...operands.map((value) => value.plain));
  return results.map((value) => value.along(axis));
}

/** All the lanes of the first part. */
export function lanesOf(value: Int): Word[] {
  return EACH_LANE.map((at) => lane(value, at));
}

function fromLanes(lanes: readonly WordLike[]): Int {
  let node = int(word(lanes[0])).parts[0];
  for (let at = 1; at < LANES; at++) {
    node = emit(i32x4.replaceLane, [node, word(lanes[at]).node], [at]);
  }
  return new Int([node]);
}

/** The word at each lane's address. */
export function gather(reader: Reader, addresses: Int, offset = 0): Int {
  return alongAxis([addresses], (plain) => [
    byPart(plain.parts.length, (part) => reader.gather(lanesOf(plain.part(part)), offset)),
  ])[0];
}

/** The four words from each lane's address on. */
export function gatherVectors(reader: Reader, addresses: Int, offset = 0): Int[] {
  return alongAxis([addresses], (plain) =>
    transpose(
      EACH_LANE.map((at) =>
        byPart(plain.parts.length, (part) => reader.ints(lane(plain.part(part), at), offset)),
      ),
    ),
  );
}

/** Joins the results of `build` for each part. */
export function byPart<T extends Vector<T>>(count: number, build: (part: number) => T): T {
  return join(Array.from({ length: count }, (_, part) => build(part)));
}

export function join<T extends Vector<T>>(values: readonly T[]): T {
  return values[0].like(values.map((value) => value.parts[0]));
}

/** Applies a scalar operation to every lane, for what SIMD has no instruction for. */
export function laneByLane(a: Int, b: Int, work: (a: Word, b: Word) => Word): Int {
  return byPart(Math.max(a.parts.length, b.parts.length), (part) =>
    fromLanes(EACH_LANE.map((at) => work(lane(a.part(part), at), lane(b.part(part), at)))),
  );
}

/** Arithmetic that takes each lane as two 16-bit halves. */
export const pairs = {
  add: (a: Int, b: IntLike): Int => a.apply(i16x8.add, b),
  sub: (a: Int, b: IntLike): Int => a.apply(i16x8.sub, b),
  mul: (a: Int, b: IntLike): Int => a.apply(i16x8.mul, b),
  shrUnsigned: (a: Int, count: number): Int => a.shift(i16x8.shrU, count),
  /** low * low + high * high, signed, as 32 bits. */
  dot: (a: Int, b: IntLike): Int => a.apply(i32x4.dotPairs, b),
  /** The low halves of `a` with the high halves of `b`. */
  join: (a: Int, b: Int): Int => pick(a, b, 2, [0, 9, 2, 11, 4, 13, 6, 15]),
  /** The first four halves of `a` and of `b`, taken in turn. */
  interleave: (a: Int, b: Int): Int => pick(a, b, 2, [0, 8, 1, 9, 2, 10, 3, 11]),
};

/** Makes each lane of those of its own bytes, lowest first; null gives a zero. */
export function pickBytes(value: Int, ...order: (number | null)[]): Int {
  const NOWHERE = 0x80;
  const indices = (first: number): number =>
    order.reduce<number>(
      (bits, byte, at) => bits | ((byte === null ? NOWHERE : first + byte) << (8 * at)),
      0,
    );
  return value.apply(i8x16.swizzle, ints(...EACH_LANE.map((at) => indices(4 * at))));
}

/** Adds the bytes of `a` and `b`, stopping at 255. */
export function addBytes(a: Int, b: Int): Int {
  return a.apply(i8x16.addSaturateU, b);
}

/** Whether any element of `bytes` bytes has every bit set. */
export function anyAllOnes(value: Int, bytes: 1 | 2 | 4): Word {
  return value.apply({ 1: i8x16, 2: i16x8, 4: i32x4 }[bytes].eq, -1).any();
}
