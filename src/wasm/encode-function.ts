/**
 * Turns a recording into a function body. Unused values are dropped, values with one use are
 * written inside their user, and the rest share as few locals as their lifetimes allow: engines
 * compile in time, and with stack frames, that grow with the number of locals.
 */
import { ByteWriter, signed } from './bytes.ts';
import { constantsOf, encodeFence, isFence } from './fences.ts';
import { littleEndian, type Node, type Recording, typeOf } from './graph.ts';
import {
  control,
  I32,
  i32,
  i32x4,
  LOCAL_GET,
  NO_RESULT,
  V128,
  type ValueType,
  v128,
} from './instructions.ts';

/** Deeper expressions would undo the interleaving of independent vectors. */
const MAX_EXPRESSION_DEPTH = 6;

export function encodeFunction(recording: Recording): Uint8Array {
  const statements = planStatements(recording.code);
  const locals = new Locals(recording.parameters.length);
  const writer = new ExpressionWriter();
  const { code } = writer;
  let lastFence = 0;
  let held: Node[] = [];
  for (const [at, node] of statements.entries()) {
    if (isFence(node)) {
      const constants = node.instruction === control.fence ? [] : constantsOf(recording.code);
      for (const { bits } of constants)
        writer.keepConstant(bits ?? 0, node.operands[0], locals.add(V128));
      writer.expression(node);
      const earlier = held.concat(statements.slice(lastFence, at));
      held = encodeFence(code, node, earlier, constants, (value) => writer.operand(value));
      lastFence = at;
    } else if (node.instruction === control.localSet) {
      const variable = node.variable ?? node;
      writer.operand(node.operands[0]);
      if (variable === node) locals.assign(node, typeOf(node.operands[0]));
      writer.set(variable.local);
    } else {
      writer.expression(node);
      if (node.instruction.result === NO_RESULT) continue;
      locals.assign(node, typeOf(node));
      writer.set(node.local);
    }
  }
  code.bytes(control.end.opcode);

  const body = new ByteWriter();
  body.unsigned(locals.types.length);
  for (const type of locals.types) body.bytes([1, type]);
  body.append(code.finish());
  return body.finish();
}

/** Walks backwards, so that each node's uses are known when it is reached. */
function planStatements(code: readonly Node[]): Node[] {
  const statements: Node[] = [];
  let nextFence = code.length;
  for (let at = code.length - 1; at >= 0; at--) {
    const node = code[at];
    if (isFence(node)) nextFence = at;
    if (node.uses === 0 && !hasEffect(node)) continue;
    if (!fitsInsideUser(node) || (node.root.position > nextFence && isComputed(node))) {
      node.root = node;
      node.depth = 0;
      statements.push(node);
    }
    for (const operand of node.operands) {
      if (!operand.scope) continue;
      operand.uses++;
      operand.root = node.root;
      operand.depth = node.depth + 1;
      keepAlive(operand, node.root);
    }
    if (node.variable) keepAlive(node.variable, node.root);
  }
  return statements.reverse();
}

/** A load is cheaper to put off until it is used than to keep. */
function isComputed({ instruction, operands }: Node): boolean {
  return instruction.result === V128 && operands.some((operand) => typeOf(operand) === V128);
}

function hasEffect(node: Node): boolean {
  return node.instruction.effect === 'write';
}

function fitsInsideUser(node: Node): boolean {
  if (node.uses !== 1 || node.depth > MAX_EXPRESSION_DEPTH || hasEffect(node)) return false;
  if (node.instruction.effect === 'read') return node.epoch === node.root.epoch;
  return node.scope?.loop === node.root.scope?.loop;
}

/** A value that is used in a loop, but made outside it, must last until that loop ends. */
function keepAlive(value: Node, user: Node): void {
  let until = user.position;
  const home = value.scope?.loop;
  for (let loop = user.scope?.loop; loop && loop !== home; loop = loop.parent?.loop) {
    until = loop.end;
  }
  if (until > value.lastUse) value.lastUse = until;
}

class ExpressionWriter {
  readonly code = new ByteWriter();
  /** The local of each vector constant that is kept in one, by its bits. */
  private readonly constants = new Map<number | null, number>();

  expression(node: Node): void {
    const { code } = this;
    for (const operand of node.operands) this.operand(operand);
    code.bytes(node.instruction.opcode);
    if (node.variable) {
      code.unsigned(node.variable.local);
    } else if (node.instruction === v128.const && node.bits !== null) {
      const lane = littleEndian(node.bits);
      for (let count = 0; count < 4; count++) code.bytes(lane);
    } else {
      code.bytes(node.immediate);
    }
  }

  operand(node: Node): void {
    const local =
      node.instruction === v128.const ? (this.constants.get(node.bits) ?? -1) : node.local;
    if (local < 0) {
      this.expression(node);
    } else {
      this.code.byte(LOCAL_GET);
      this.code.unsigned(local);
    }
  }

  set(local: number): void {
    this.code.bytes(control.localSet.opcode);
    this.code.unsigned(local);
  }

  keepConstant(bits: number, zero: Node, local: number): void {
    this.operand(zero);
    this.code.bytes([
      ...i32.const.opcode,
      ...signed(bits),
      ...i32.or.opcode,
      ...i32x4.splat.opcode,
    ]);
    this.set(local);
    this.constants.set(bits, local);
  }
}

class Locals {
  readonly types: ValueType[] = [];
  private readonly free: Record<ValueType, number[]> = { [I32]: [], [V128]: [] };
  private readonly endingAt = new Map<number, number[]>();
  private position = 0;

  constructor(private readonly first: number) {}

  /** A new local, which is shared only if `assign` gives it out. */
  add(type: ValueType): number {
    return this.first + this.types.push(type) - 1;
  }

  assign(node: Node, type: ValueType): void {
    for (; this.position <= node.position; this.position++) {
      const ended = this.endingAt.get(this.position);
      if (ended) for (const local of ended) this.free[this.types[local - this.first]].push(local);
    }
    node.local = this.free[type].pop() ?? this.add(type);
    const end = Math.max(node.lastUse, this.position);
    const others = this.endingAt.get(end);
    if (others) others.push(node.local);
    else this.endingAt.set(end, [node.local]);
  }
}
