/** Writes the body of one function: a whole recording, or a piece of one. */
import { pushUnsigned, readUnsigned, signed, unsigned } from './bytes.ts';
import { encodeFence } from './fences.ts';
import { littleEndian, type Node, typeOf } from './graph.ts';
import {
  ACCESS,
  BRANCH_TABLE,
  control,
  type Instruction,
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
  private readonly code: number[] = [];
  private readonly locals: Slots;
  /** The local of each vector constant that is kept in one, by its bits. */
  private readonly constants = new Map<number, number>();
  /** Each exit's number, by the level that it leads to. */
  private readonly exits = new Map<number, number>();
  /** What the next fence must consider. */
  private unfenced: Node[] = [];

  /** `base` is -1 for the function that others call. */
  constructor(
    private readonly family: Family,
    private readonly base: number,
    firstPosition: number,
    endPosition: number,
  ) {
    this.locals = new Slots(family.parameters, firstPosition, endPosition);
  }

  statement(node: Node): void {
    const { instruction } = node;
    if (instruction === control.localSet) {
      this.operand(node.operands[0]);
      if (!node.variable) this.assign(node, typeOf(node.operands[0]));
      this.set(node.variable ?? node);
      return;
    }
    this.expression(node);
    if (instruction.result === NO_RESULT) return;
    this.assign(node, instruction.result);
    this.set(node);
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
    this.code.push(...(isReturn ? control.br : instruction).opcode);
    pushUnsigned(this.code, this.distance(level, isReturn ? 0 : level - readUnsigned(immediate)));
  }

  /** Calls a finished piece, and goes on to wherever it was going. */
  call(piece: FunctionWriter, index: number): void {
    const { code, family } = this;
    for (let at = 0; at < family.parameters; at++) code.push(ACCESS.local.get, at);
    code.push(...control.call.opcode);
    pushUnsigned(code, index);
    if (piece.exits.size === 0) return;
    code.push(...control.block.opcode, ACCESS.global.get);
    pushUnsigned(code, family.outcome);
    code.push(BRANCH_TABLE);
    pushUnsigned(code, piece.exits.size);
    code.push(0);
    for (const target of piece.exits.keys())
      pushUnsigned(code, 1 + this.distance(piece.base, target));
    code.push(...control.end.opcode);
  }

  finish(): number[] {
    const { locals, exits } = this;
    const head = unsigned(locals.types.length);
    for (const type of locals.types) head.push(1, type);
    // Each exit is the end of a block around the whole, the first exit's innermost.
    for (let exit = 0; exit < exits.size; exit++) head.push(...control.block.opcode);
    const body = head.concat(this.code);
    for (let outcome = 0; exits.size > 0 && outcome <= exits.size; outcome++) {
      if (outcome > 0) body.push(...control.end.opcode);
      body.push(...i32.const.opcode, ...signed(outcome), ACCESS.global.set);
      pushUnsigned(body, this.family.outcome);
      body.push(...control.return.opcode);
    }
    body.push(...control.end.opcode);
    return body;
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

  private set({ isGlobal, slot }: Node): void {
    this.access(isGlobal ? ACCESS.global.set : ACCESS.local.set, slot);
  }

  private get({ isGlobal, slot }: Node): void {
    this.access(isGlobal ? ACCESS.global.get : ACCESS.local.get, slot);
  }

  private access(opcode: number, slot: number): void {
    const { code } = this;
    if (slot < 0x80) code.push(opcode, slot);
    else code.push(opcode, ...unsigned(slot));
  }

  private expression({ instruction, operands, immediate, variable }: Node): void {
    if (variable !== null) {
      this.get(variable);
      return;
    }
    for (let at = 0; at < operands.length; at++) this.operand(operands[at]);
    this.code.push(...instruction.opcode);
    if (immediate.length > 0) this.code.push(...immediate);
  }

  private operand(node: Node): void {
    if (node.slot >= 0) this.get(node);
    else if (node.bits === null) this.expression(node);
    else this.constant(node.instruction, node.bits);
  }

  private constant(instruction: Instruction, bits: number): void {
    const kept = instruction === v128.const ? this.constants.get(bits) : undefined;
    if (kept !== undefined) {
      this.access(ACCESS.local.get, kept);
    } else if (instruction === i32.const) {
      this.code.push(...instruction.opcode);
      this.code.push(...signed(bits));
    } else {
      const lane = littleEndian(bits);
      this.code.push(...instruction.opcode);
      for (let count = 0; count < 4; count++) this.code.push(...lane);
    }
  }

  private keepConstant(bits: number, zero: Node): void {
    const local = this.locals.add(V128);
    this.operand(zero);
    this.code.push(...i32.const.opcode, ...signed(bits), ...i32.or.opcode);
    this.code.push(...i32x4.splat.opcode, ACCESS.local.set);
    pushUnsigned(this.code, local);
    this.constants.set(bits, local);
  }
}
