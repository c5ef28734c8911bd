/** Loads, stores, and the layouts of records that generated code shares with TypeScript. */
import { pushUnsigned } from './bytes.ts';
import { emit, type Node } from './graph.ts';
import {
  atomics,
  control,
  type Instruction,
  i32x4,
  loadInstructions,
  stores,
} from './instructions.ts';
import { type Float, Int, VECTOR_BYTES } from './vector.ts';
import { Word, type WordLike, word } from './word.ts';

export const WORD_BYTES = 4;
/** Atomic instructions must state their alignment; for the others it is a hint that we leave out. */
const WORD_ALIGNMENT = 2;

export type Layout<Field extends string> = Readonly<Record<Field | 'bytes', number>>;

/** Gives each field's byte offset from its size in words, and the record's size as `bytes`. */
export function layout<Field extends string>(words: Record<Field, number>): Layout<Field> {
  const offsets: Record<string, number> = {};
  let end = 0;
  for (const [field, count] of Object.entries<number>(words)) {
    offsets[field] = count % 4 === 0 ? alignToVector(end) : end;
    end = offsets[field] + count * WORD_BYTES;
  }
  return { ...offsets, bytes: alignToVector(end) } as Layout<Field>;
}

export function alignToVector(bytes: number): number {
  return Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;
}

function access(
  instruction: Instruction,
  address: WordLike,
  offset: number,
  value?: Node,
  lane?: number,
): Node {
  const immediate = [0];
  pushUnsigned(immediate, offset);
  if (lane !== undefined) immediate.push(lane);
  const { node } = word(address);
  return emit(instruction, value ? [node, value] : [node], immediate);
}

export class Reader {
  constructor(readonly loads: ReturnType<typeof loadInstructions>) {}

  word(address: WordLike, offset = 0): Word {
    return new Word(access(this.loads.word, address, offset));
  }

  narrow(type: 'int8' | 'uint8' | 'int16' | 'uint16', address: WordLike, offset = 0): Word {
    return new Word(access(this.loads[type], address, offset));
  }

  ints(address: WordLike, offset = 0): Int {
    return new Int([access(this.loads.vector, address, offset)]);
  }

  floats(address: WordLike, offset = 0): Float {
    return this.ints(address, offset).asFloat();
  }

  /** One word in every lane. */
  int(address: WordLike, offset = 0): Int {
    return new Int([access(this.loads.splat, address, offset)]);
  }

  float(address: WordLike, offset = 0): Float {
    return this.int(address, offset).asFloat();
  }

  /** Two words in the low lanes, and two more from `high` or zeros. */
  halves(low: Word, offset = 0, high?: Word, highOffset = offset): Int {
    const node = access(this.loads.lowHalf, low, offset);
    return new Int([high ? access(this.loads.highHalf, high, highOffset, node, 1) : node]);
  }

  /** One word from each of four addresses. */
  gather(addresses: readonly Word[], offset = 0): Int {
    let node = access(this.loads.firstLane, addresses[0], offset);
    for (let at = 1; at < addresses.length; at++) {
      node = access(this.loads.lane, addresses[at], offset, node, at);
    }
    return new Int([node]);
  }

  /** Two bytes from each of eight addresses. */
  gatherShorts(addresses: readonly Word[]): Int {
    let node = access(this.loads.firstLane, addresses[0], 0);
    for (let at = 1; at < addresses.length; at++) {
      node = access(this.loads.shortLane, addresses[at], 0, node, at);
    }
    return new Int([node]);
  }
}

export const load = new Reader(loadInstructions('read'));

/** For memory that nothing changes while the function runs, so loads can move and be shared. */
export const fixed = new Reader(loadInstructions('none'));

/** The word that every lane of `node` holds, if it can be had without extracting a lane. */
export function scalarOfSplat(node: Node): Word | null {
  if (node.instruction === i32x4.splat) return new Word(node.operands[0]);
  if (node.instruction !== fixed.loads.splat) return null;
  return new Word(emit(fixed.loads.word, node.operands, node.immediate));
}

export const store = {
  word(address: WordLike, offset: number, value: WordLike): void {
    access(stores.word, address, offset, word(value).node);
  },
  /** The parts go one after another. */
  vector(address: WordLike, offset: number, value: Int | Float): void {
    const { parts } = value;
    for (let at = 0; at < parts.length; at++) {
      access(stores.vector, address, offset + at * VECTOR_BYTES, parts[at]);
    }
  },
  lane(address: WordLike, offset: number, value: Int | Float, lane = 0): void {
    access(stores.lane, address, offset, value.parts[0], lane);
  },
  /** The lowest one or two bytes of a lane. */
  narrowLane(address: WordLike, bytes: number, value: Int, lane: number): void {
    const instruction = bytes === 1 ? stores.byteLane : stores.shortLane;
    access(instruction, address, 0, value.parts[0], (lane * WORD_BYTES) / bytes);
  },
  /** Lanes 0 and 1, or 2 and 3. */
  half(address: WordLike, offset: number, value: Int, half: number): void {
    access(stores.half, address, offset, value.parts[0], half);
  },
  copy(to: WordLike, from: WordLike, bytes: WordLike): void {
    emit(control.copy, [word(to).node, word(from).node, word(bytes).node]);
  },
  zero(to: WordLike, bytes: WordLike): void {
    emit(control.fill, [word(to).node, word(0).node, word(bytes).node]);
  },
};

function atomically(instruction: Instruction, ...values: WordLike[]): Word {
  const operands = values.map((value) => word(value).node);
  return new Word(emit(instruction, operands, [WORD_ALIGNMENT, 0]));
}

function change(instruction: Instruction): (address: WordLike, value: WordLike) => Word {
  return (address, value) => atomically(instruction, address, value);
}

/** Those that change a word give what it held before. */
export const atomic = {
  load: (address: WordLike): Word => atomically(atomics.load, address),
  add: change(atomics.add),
  sub: change(atomics.sub),
  and: change(atomics.and),
  or: change(atomics.or),
  xor: change(atomics.xor),
  exchange: change(atomics.exchange),
  compareExchange: (address: WordLike, expected: WordLike, value: WordLike): Word =>
    atomically(atomics.compareExchange, address, expected, value),
  store(address: WordLike, value: WordLike): void {
    atomically(atomics.store, address, value);
  },
};
