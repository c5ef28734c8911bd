/** Writes the body of one function: a whole recording, or a piece of one. */
import { ByteWriter, readUnsigned, signed } from './bytes.ts';
import { encodeFence } from './fences.ts';
import { littleEndian, type Node, typeOf } from './graph.ts';
import {
  ACCESS,
  BRANCH_TABLE,
  control,
  i32,
  i32x4,
  NO_RESULT,
  V128,
  type ValueType,
  v128,
} from './instructions.ts';
import { Slots } from './slots.ts';

/** What the pieces of one recording share. */
export interface Family {
  readonly parameters: number;
  readonly globals: Slots;
  /** The global in which a piece says how it ended: zero at its end, or else which exit it took. */
  readonly outcome: number;
}

/**
 * A level is a construct's depth in the whole recording, where the function itself is zero. This
 * piece stands in the construct at level `base`, so a jump to that level or a lower one is an exit.
 */
export class FunctionWriter {
  private readonly code = new ByteWriter();
  private readonly locals: Slots;
  /** The local of each vector constant that is kept in one, by its bits. */
  private readonly constants = new Map<number | null, number>();
  /** Each exit's number, by the level that it leads to. */
  private readonly exits = new Map<number, number>();
  /** What the next fence must consider. */
  private unfenced: Node[] = [];

  /** `base` is -1 for the function that others call. */
  constructor(
    private readonly family: Family,
    private readonly base: number,
    firstPosition: number,
  ) {
    this.locals = new Slots(family.parameters, firstPosition);
  }

  statement(node: Node): void {
    if (node.instruction === control.localSet) {
      this.operand(node.operands[0]);
      if (!node.variable) this.assign(node, typeOf(node.operands[0]));
      this.access('set', node.variable ?? node);
      return;
    }
    this.expression(node);
    if (node.instruction.result === NO_RESULT) return;
    this.assign(node, typeOf(node));
    this.access('set', node);
    if (!node.isGlobal) this.unfenced.push(node);
  }

  fence(node: Node, constants: readonly Node[]): void {
    for (const { bits } of constants) this.keepConstant(bits ?? 0, node.operands[0]);
    this.expression(node);
    const write = (value: Node) => this.operand(value);
    this.unfenced = encodeFence(this.code, node, this.unfenced, constants, write);
  }

  /** A jump or a return that stands in the construct at `level`. */
  jump(node: Node, level: number): void {
    const { instruction, operands, immediate } = node;
    if (this.base < 0) {
      this.expression(node);
      return;
    }
    const isReturn = instruction === control.return;
    for (const operand of operands) this.operand(operand);
    this.code.bytes((isReturn ? control.br : instruction).opcode);
    this.code.unsigned(this.distance(level, isReturn ? 0 : level - readUnsigned(immediate)));
  }

  /** Calls a finished piece, and goes on to wherever it was going. */
  call(piece: FunctionWriter, index: number): void {
    const { code, family } = this;
    for (let at = 0; at < family.parameters; at++) code.bytes([ACCESS.local.get, at]);
    code.bytes(control.call.opcode);
    code.unsigned(index);
    if (piece.exits.size === 0) return;
    code.bytes([...control.block.opcode, ACCESS.global.get]);
    code.unsigned(family.outcome);
    code.byte(BRANCH_TABLE);
    code.unsigned(piece.exits.size);
    code.byte(0);
    for (const target of piece.exits.keys()) code.unsigned(1 + this.distance(piece.base, target));
    code.bytes(control.end.opcode);
  }

  finish(): Uint8Array {
    const { locals, exits } = this;
    const body = new ByteWriter();
    body.unsigned(locals.types.length);
    for (const type of locals.types) body.bytes([1, type]);
    // Each exit is the end of a block around the whole, the first exit's innermost.
    for (let exit = 0; exit < exits.size; exit++) body.bytes(control.block.opcode);
    body.append(this.code.finish());
    for (let outcome = 0; exits.size > 0 && outcome <= exits.size; outcome++) {
      if (outcome > 0) body.bytes(control.end.opcode);
      body.bytes([...i32.const.opcode, ...signed(outcome), ACCESS.global.set]);
      body.unsigned(this.family.outcome);
      body.bytes(control.return.opcode);
    }
    body.bytes(control.end.opcode);
    return body.finish();
  }

  /** How many constructs of this function a jump leaves before the one that it names. */
  private distance(level: number, target: number): number {
    const { base, exits } = this;
    if (target > base) return level - target;
    const exit = exits.get(target) ?? exits.size;
    exits.set(target, exit);
    return level - base + exit;
  }

  private assign(node: Node, type: ValueType): void {
    (node.isGlobal ? this.family.globals : this.locals).assign(node, type);
  }

  private access(way: 'get' | 'set', { isGlobal, slot }: Node): void {
    this.code.byte((isGlobal ? ACCESS.global : ACCESS.local)[way]);
    this.code.unsigned(slot);
  }

  private expression(node: Node): void {
    const { code } = this;
    if (node.variable) {
      this.access('get', node.variable);
      return;
    }
    for (const operand of node.operands) this.operand(operand);
    code.bytes(node.instruction.opcode);
    if (node.instruction === v128.const && node.bits !== null) {
      const lane = littleEndian(node.bits);
      for (let count = 0; count < 4; count++) code.bytes(lane);
    } else {
      code.bytes(node.immediate);
    }
  }

  private operand(node: Node): void {
    const kept = node.instruction === v128.const ? this.constants.get(node.bits) : undefined;
    if (kept !== undefined) {
      this.code.byte(ACCESS.local.get);
      this.code.unsigned(kept);
    } else if (node.slot >= 0) {
      this.access('get', node);
    } else {
      this.expression(node);
    }
  }

  private keepConstant(bits: number, zero: Node): void {
    const local = this.locals.add(V128);
    this.operand(zero);
    this.code.bytes([...i32.const.opcode, ...signed(bits), ...i32.or.opcode]);
    this.code.bytes([...i32x4.splat.opcode, ACCESS.local.set]);
    this.code.unsigned(local);
    this.constants.set(bits, local);
  }
}
