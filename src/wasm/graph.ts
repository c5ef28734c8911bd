/**
 * Records the instructions of the function being built. Operations on constants fold and repeated
 * pure ones are shared, so generators can write the general formula and pay for the special case.
 */
import { type Instruction, i32, type ValueType, v128 } from './instructions.ts';

/** The inside of a function, block, loop or arm of an `if`. */
export class Scope {
  open = true;
  /** The position of its last instruction. */
  end = 0;
  readonly depth: number;
  /** The innermost loop that it is, or is in. */
  readonly loop: Scope | null;

  constructor(
    readonly parent: Scope | null,
    isLoop: boolean,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.loop = isLoop ? this : (parent?.loop ?? null);
  }
}

const NOTHING: readonly never[] = [];

export class Node {
  /** For a constant whose lanes are all alike, their bits. */
  bits: number | null = null;
  /** Null for constants, which belong to no function and are written out at each use. */
  scope: Scope | null = null;
  position = -1;
  /** How many writes came before it. */
  epoch = 0;
  /** For a read or write of a variable, the node that made the variable. */
  variable: Node | null = null;
  /** For a product from `Float.normalized`, the most that its first operand can be; else zero. */
  largestFactor = 0;
  /** The pure nodes that have this one as their latest operand, newest first: where twins are. */
  dependant: Node | null = null;
  nextDependant: Node | null = null;

  /** While a loop is being cut into sweeps, its place among the steps of a round. */
  step = -1;

  // The encoder's notes.
  uses = 0;
  lastUse = 0;
  /** Its local, or its global. */
  slot = -1;
  isGlobal = false;
  /** The statement in whose expression it is written, and how deep. */
  root: Node = this;
  depth = 0;

  constructor(
    readonly instruction: Instruction,
    public operands: readonly Node[],
    readonly immediate: readonly number[],
  ) {}
}

export class Recording {
  readonly code: Node[] = [];
  readonly parameters: Node[];
  scope = new Scope(null, false);
  epoch = 0;

  constructor(parameterCount: number) {
    this.parameters = Array.from({ length: parameterCount }, (_, index) =>
      Object.assign(new Node(i32.get, NOTHING, NOTHING), { scope: this.scope, slot: index }),
    );
  }
}

let active: Recording | null = null;

export function recording(): Recording {
  if (!active) throw new Error('an instruction was emitted outside any function');
  return active;
}

export function record(parameterCount: number, build: (parameters: Node[]) => void): Recording {
  const outer = active;
  const result = new Recording(parameterCount);
  active = result;
  try {
    build(result.parameters);
  } finally {
    active = outer;
  }
  return result;
}

/** A constant's immediate is made from `bits` when it is encoded: most are folded away first. */
export function wordConstant(value: number): Node {
  const node = new Node(i32.const, NOTHING, NOTHING);
  node.bits = value | 0;
  return node;
}

export function splatConstant(bits: number): Node {
  const node = new Node(v128.const, NOTHING, NOTHING);
  node.bits = bits | 0;
  return node;
}

export function vectorConstant(lanes: readonly number[]): Node {
  return new Node(v128.const, NOTHING, lanes.flatMap(littleEndian));
}

export function littleEndian(bits: number): number[] {
  return [bits & 0xff, (bits >> 8) & 0xff, (bits >> 16) & 0xff, bits >>> 24];
}

export function emit(
  instruction: Instruction,
  operands: readonly Node[] = NOTHING,
  immediate: readonly number[] = NOTHING,
): Node {
  let latest: Node | null = null;
  let foldable = instruction.fold !== null;
  for (let at = 0; at < operands.length; at++) {
    const operand = operands[at];
    const { scope } = operand;
    if (operand.bits === null) foldable = false;
    if (scope === null) continue;
    if (!scope.open) throw new Error('a value is used outside the block that made it');
    if (latest === null || operand.position > latest.position) latest = operand;
  }
  if (foldable) return fold(instruction, operands);
  if (latest === null || instruction.effect !== 'none')
    return place(new Node(instruction, operands, immediate));

  const newest = latest.dependant;
  const twin = newest && findTwin(newest, instruction, operands, immediate);
  if (twin) return twin;
  const node = place(new Node(instruction, operands, immediate));
  node.nextDependant = newest;
  latest.dependant = node;
  return node;
}

function fold({ fold, result }: Instruction, operands: readonly Node[]): Node {
  const bits = fold?.(operands[0].bits ?? 0, operands[1]?.bits ?? 0, operands[2]?.bits ?? 0) ?? 0;
  return result === i32.const.result ? wordConstant(bits) : splatConstant(bits);
}

/** Puts a node at the end of the function, as it is. */
export function place(node: Node): Node {
  const current = recording();
  const { scope } = current;
  node.scope = scope;
  node.epoch = node.instruction.effect === 'write' ? current.epoch++ : current.epoch;
  scope.end = current.code.push(node);
  node.position = scope.end - 1;
  return node;
}

/** Bounds the search, so that a value with very many uses cannot make building quadratic. */
const TWIN_SEARCH_LENGTH = 48;

function findTwin(
  newest: Node,
  instruction: Instruction,
  operands: readonly Node[],
  immediate: readonly number[],
): Node | null {
  let other: Node | null = newest;
  for (let left = TWIN_SEARCH_LENGTH; other && left > 0; left--, other = other.nextDependant) {
    if (
      other.instruction === instruction &&
      other.scope?.open &&
      sameBytes(other.immediate, immediate) &&
      sameOperands(other.operands, operands)
    ) {
      return other;
    }
  }
  return null;
}

function sameOperands(a: readonly Node[], b: readonly Node[]): boolean {
  for (let at = 0; at < a.length; at++) {
    const one = a[at];
    const other = b[at];
    if (one === other) continue;
    if (one.scope || other.scope || one.bits !== other.bits) return false;
    if (!sameBytes(one.immediate, other.immediate)) return false;
  }
  return true;
}

function sameBytes(a: readonly number[], b: readonly number[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export function typeOf(node: Node): ValueType {
  return node.instruction.result as ValueType;
}
