import { emit, type Node, wordConstant } from './graph.ts';
import { type Instruction, i32 } from './instructions.ts';

export type WordLike = Word | number;

export function word(value: WordLike): Word {
  return typeof value === 'number' ? new Word(wordConstant(value)) : value;
}

/** One 32-bit integer: an address, a count, or a condition that holds when it is not zero. */
export class Word {
  constructor(readonly node: Node) {}

  get parts(): readonly Node[] {
    return [this.node];
  }

  like([node]: readonly Node[]): Word {
    return new Word(node);
  }

  add(other: WordLike): Word {
    if (word(other).node.bits === 0) return this;
    return this.node.bits === 0 ? word(other) : apply(i32.add, this, other);
  }
  sub(other: WordLike): Word {
    return apply(i32.sub, this, other);
  }
  mul(other: WordLike): Word {
    return apply(i32.mul, this, other);
  }
  /** It traps on a divisor of zero. */
  divUnsigned(other: WordLike): Word {
    return apply(i32.divU, this, other);
  }
  and(other: WordLike): Word {
    return apply(i32.and, this, other);
  }
  or(other: WordLike): Word {
    return apply(i32.or, this, other);
  }
  xor(other: WordLike): Word {
    return apply(i32.xor, this, other);
  }
  shl(count: WordLike): Word {
    return apply(i32.shl, this, count);
  }
  shr(count: WordLike): Word {
    return apply(i32.shr, this, count);
  }
  shrUnsigned(count: WordLike): Word {
    return apply(i32.shrU, this, count);
  }
  not(): Word {
    return new Word(emit(i32.eqz, [this.node]));
  }
  /** The number of its lowest bit that is set. */
  lowestBit(): Word {
    return new Word(emit(i32.ctz, [this.node]));
  }
  eq(other: WordLike): Word {
    return apply(i32.eq, this, other);
  }
  ne(other: WordLike): Word {
    return apply(i32.ne, this, other);
  }
  lt(other: WordLike): Word {
    return apply(i32.lt, this, other);
  }
  le(other: WordLike): Word {
    return apply(i32.le, this, other);
  }
  gt(other: WordLike): Word {
    return apply(i32.lt, other, this);
  }
  ge(other: WordLike): Word {
    return apply(i32.le, other, this);
  }
  /** Less than, without sign: the comparison for addresses. */
  below(other: WordLike): Word {
    return apply(i32.ltU, this, other);
  }
  min(other: WordLike): Word {
    return this.lt(other).select(this, other);
  }
  max(other: WordLike): Word {
    return this.lt(other).select(other, this);
  }
  select(ifTrue: WordLike, ifFalse: WordLike): Word {
    return new Word(emit(i32.select, [word(ifTrue).node, word(ifFalse).node, this.node]));
  }
}

function apply(instruction: Instruction, a: WordLike, b: WordLike): Word {
  return new Word(emit(instruction, [word(a).node, word(b).node]));
}
