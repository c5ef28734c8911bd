/**
 * Values of any multiple of four lanes. Each part is one 128-bit register, and an operation is
 * emitted for every part in turn, which interleaves independent work. A value of one part beside a
 * wider one stands for that part repeated, so what is the same in all parts is computed once.
 * In a patch, a value may also be held along an axis: see `axes.ts`.
 */
import { type PatchAxis, spread } from './axes.ts';
import { emit, type Node, splatConstant, vectorConstant } from './graph.ts';
import { bitsToFloat, f32x4, floatToBits, type Instruction, i32x4, v128 } from './instructions.ts';
import { Word, type WordLike, word } from './word.ts';

export const LANES = 4;
export const VECTOR_BYTES = 16;
/** As a constant it can stay in a register, where the engine's own `abs` builds it each time. */
const ALL_BUT_SIGN = 0x7fff_ffff;

export type FloatLike = Float | number;
export type IntLike = Int | number;
/** Lanes of all ones or all zeros. */
export type Mask = Int;
type Parts = readonly Node[];

export function float(value: FloatLike): Float {
  return typeof value === 'number' ? new Float([splatConstant(floatToBits(value))]) : value;
}

export function int(value: IntLike | Word): Int {
  if (typeof value === 'number') return new Int([splatConstant(value)]);
  return value instanceof Word ? new Int([emit(i32x4.splat, [value.node])]) : value;
}

export function floats(...lanes: number[]): Float {
  return new Float([vectorConstant(lanes.map(floatToBits))]);
}

export function ints(...lanes: number[]): Int {
  return new Int([vectorConstant(lanes)]);
}

export function unary(instruction: Instruction, a: Parts): Node[] {
  return a.map((part) => emit(instruction, [part]));
}

export function binary(
  instruction: Instruction,
  a: Parts,
  b: Parts,
  immediate?: readonly number[],
): Node[] {
  if (a.length === 1 && b.length === 1) return [emit(instruction, [a[0], b[0]], immediate)];
  const parts: Node[] = [];
  for (let at = 0; at < a.length || at < b.length; at++) {
    parts.push(emit(instruction, [a[at] ?? a[0], b[at] ?? b[0]], immediate));
  }
  return parts;
}

function union(registers: Parts): Node {
  return registers.reduce((a, b) => emit(v128.or, [a, b]));
}

/** One vector with every bit that a lane of the values has, for asking whether any has it. */
export function anyLane(...values: Int[]): Int {
  return new Int([union(values.flatMap(({ registers }) => registers))]);
}

/** The axis that the values are held along, if each is on that one or is the same everywhere. */
export function commonAxis(values: readonly Vector<unknown>[]): PatchAxis | null {
  let common: PatchAxis | null = null;
  for (const { axis, registers } of values) {
    if (axis ? common && common !== axis : registers.length > 1) return null;
    common ??= axis;
  }
  return common;
}

export abstract class Vector<Self> {
  constructor(
    readonly registers: Parts,
    readonly axis: PatchAxis | null = null,
  ) {}

  abstract like(registers: Parts, axis?: PatchAxis | null): Self;

  get parts(): Parts {
    return this.axis ? spread(this.registers[0], this.axis) : this.registers;
  }

  /** The bits of every lane, if they are known and alike. */
  get constantBits(): number | null {
    const { registers } = this;
    const { bits } = registers[0];
    return bits === null || registers.every((part) => part.bits === bits) ? bits : null;
  }

  part(index: number): Self {
    const { parts } = this;
    return this.like([parts[index] ?? parts[0]]);
  }

  /** The same value in at least `count` parts. */
  widen(count: number): Self {
    const { parts } = this;
    return this.like(parts.length < count ? new Array<Node>(count).fill(parts[0]) : parts);
  }

  /** Takes the four lanes of its one register for a patch's columns, or for its rows. */
  along(axis: PatchAxis): Self {
    return this.like(this.registers, axis);
  }

  /** The opposite of `along`. */
  get plain(): Self {
    return this.like(this.registers);
  }

  /** These two are for instructions that treat each lane alone, and all alike. */
  protected alone(instruction: Instruction): Self {
    return this.like(unary(instruction, this.registers), this.axis);
  }

  protected beside(instruction: Instruction, other: Vector<unknown>): Self {
    const axis = (this.axis ?? other.axis) && commonAxis([this, other]);
    return axis
      ? this.like(binary(instruction, this.registers, other.registers), axis)
      : this.like(binary(instruction, this.parts, other.parts));
  }
}

export class Float extends Vector<Float> {
  like(registers: Parts, axis: PatchAxis | null = null): Float {
    return new Float(registers, axis);
  }

  get constant(): number | null {
    const bits = this.constantBits;
    return bits === null ? null : bitsToFloat(bits);
  }

  add(other: FloatLike): Float {
    const addend = float(other);
    if (addend.constantBits === 0 && this.constantBits === null) return this;
    if (this.constantBits === 0 && addend.constantBits === null) return addend;
    return this.apply(f32x4.add, addend);
  }
  sub(other: FloatLike): Float {
    return float(other).constantBits === 0 ? this : this.apply(f32x4.sub, other);
  }
  mul(other: FloatLike): Float {
    const factor = float(other);
    if (this.registers[0].bits === null && factor.registers[0].bits === null)
      return this.beside(f32x4.mul, factor);
    if (factor.constant === 1) return this;
    if (this.constant === 1) return factor;
    return this.rescaled(factor) ?? factor.rescaled(this) ?? this.apply(f32x4.mul, factor);
  }
  /**
   * Takes values from 0 to `largest` to the range 0 to 1. A later multiplication by a constant joins
   * this one, where that still gives the exact result for `largest`.
   */
  normalized(largest: number): Float {
    return this.scaledFrom(largest, 1 / largest);
  }
  div(other: FloatLike): Float {
    return float(other).constant === 1 ? this : this.apply(f32x4.div, other);
  }
  /** Gives `bound` where this is NaN, as `max` does. */
  min(bound: FloatLike): Float {
    return float(bound).apply(f32x4.pmin, this);
  }
  max(bound: FloatLike): Float {
    return float(bound).apply(f32x4.pmax, this);
  }
  /** NaN becomes `low`. */
  clamp(low: FloatLike, high: FloatLike): Float {
    return this.max(low).min(high);
  }
  abs(): Float {
    return this.bits().and(ALL_BUT_SIGN).asFloat();
  }
  neg(): Float {
    return this.alone(f32x4.neg);
  }
  sqrt(): Float {
    return this.alone(f32x4.sqrt);
  }
  floor(): Float {
    return this.alone(f32x4.floor);
  }
  ceil(): Float {
    return this.alone(f32x4.ceil);
  }
  trunc(): Float {
    return this.alone(f32x4.trunc);
  }
  round(): Float {
    return this.alone(f32x4.round);
  }
  eq(other: FloatLike): Mask {
    return this.apply(f32x4.eq, other).bits();
  }
  ne(other: FloatLike): Mask {
    return this.apply(f32x4.ne, other).bits();
  }
  lt(other: FloatLike): Mask {
    return this.apply(f32x4.lt, other).bits();
  }
  le(other: FloatLike): Mask {
    return this.apply(f32x4.le, other).bits();
  }
  gt(other: FloatLike): Mask {
    return float(other).lt(this);
  }
  ge(other: FloatLike): Mask {
    return float(other).le(this);
  }
  /** This where `mask` holds, else `otherwise`. */
  where(mask: Mask, otherwise: FloatLike): Float {
    return this.bits().where(mask, float(otherwise).bits()).asFloat();
  }
  /** Truncates and saturates; NaN gives 0. */
  toInt(): Int {
    return this.alone(i32x4.fromFloat).bits();
  }
  toUnsigned(): Int {
    return this.alone(i32x4.fromFloatU).bits();
  }
  bits(): Int {
    return new Int(this.registers, this.axis);
  }

  private scaledFrom(largest: number, scale: number): Float {
    const product = float(scale).constant === 1 ? this : this.apply(f32x4.mul, scale);
    if (product !== this && this.constant === null)
      for (const part of product.registers) part.largestFactor = largest;
    return product;
  }

  private rescaled({ constant: factor }: Float): Float | null {
    const { registers, axis } = this;
    const { largestFactor: largest, operands } = registers[0];
    if (
      factor === null ||
      largest === 0 ||
      registers.some((part) => part.largestFactor !== largest)
    )
      return null;
    const scale = bitsToFloat(operands[1].bits ?? 0);
    const target = Math.fround(Math.fround(largest * scale) * factor);
    const joined = Math.fround(target / largest);
    if (Math.fround(largest * joined) !== target) return null;
    const unscaled = registers.map((part) => part.operands[0]);
    return new Float(unscaled, axis).scaledFrom(largest, joined);
  }

  private apply(instruction: Instruction, other: FloatLike): Float {
    return this.beside(instruction, float(other));
  }
}

export class Int extends Vector<Int> {
  like(registers: Parts, axis: PatchAxis | null = null): Int {
    return new Int(registers, axis);
  }

  add(other: IntLike): Int {
    if (int(other).constantBits === 0) return this;
    return this.constantBits === 0 ? int(other) : this.apply(i32x4.add, other);
  }
  sub(other: IntLike): Int {
    return this.apply(i32x4.sub, other);
  }
  mul(other: IntLike): Int {
    if (this.constantBits !== null && int(other).constantBits === null) return int(other).mul(this);
    const factor = int(other).constantBits ?? 0;
    const isShift = factor > 0 && (factor & (factor - 1)) === 0;
    return isShift ? this.shl(31 - Math.clz32(factor)) : this.apply(i32x4.mul, other);
  }
  neg(): Int {
    return int(0).sub(this);
  }
  abs(): Int {
    return this.alone(i32x4.abs);
  }
  min(other: IntLike): Int {
    return this.apply(i32x4.min, other);
  }
  max(other: IntLike): Int {
    return this.apply(i32x4.max, other);
  }
  minUnsigned(other: IntLike): Int {
    return this.apply(i32x4.minU, other);
  }
  maxUnsigned(other: IntLike): Int {
    return this.apply(i32x4.maxU, other);
  }
  clamp(low: IntLike, high: IntLike): Int {
    return this.max(low).min(high);
  }
  and(other: IntLike): Int {
    const bits = int(other);
    const [kept, removed] = bits.complement ? [this, bits.complement] : [bits, this.complement];
    if (removed && kept.constantBits !== 0 && kept.constantBits !== -1) {
      return kept.apply(v128.andNot, removed);
    }
    return this.logic(v128.and, bits, -1);
  }
  or(other: IntLike): Int {
    return this.logic(v128.or, int(other), 0);
  }
  xor(other: IntLike): Int {
    return int(other).constantBits === 0 ? this : this.apply(v128.xor, other);
  }
  andNot(other: IntLike): Int {
    const removed = int(other);
    if (removed.constantBits !== null) return this.and(removed.not());
    if (removed.complement) return this.and(removed.complement);
    return this.apply(v128.andNot, removed);
  }
  not(): Int {
    return this.alone(v128.not);
  }
  shl(count: WordLike): Int {
    return this.shift(i32x4.shl, count);
  }
  shr(count: WordLike): Int {
    return this.shift(i32x4.shr, count);
  }
  shrUnsigned(count: WordLike): Int {
    return this.shift(i32x4.shrU, count);
  }
  eq(other: IntLike): Mask {
    return this.apply(i32x4.eq, other);
  }
  lt(other: IntLike): Mask {
    return this.apply(i32x4.lt, other);
  }
  gt(other: IntLike): Mask {
    return int(other).lt(this);
  }
  /** Less than, without sign. */
  below(other: IntLike): Mask {
    return this.apply(i32x4.ltU, other);
  }
  /** The bits of this where `mask` has ones, else those of `otherwise`. */
  where(mask: Mask, otherwise: IntLike): Int {
    const other = int(otherwise);
    if (this.isSame(other)) return this;
    if (mask.constantBits === -1) return this;
    if (mask.constantBits === 0) return other;
    if (mask.complement) return other.where(mask.complement, this);
    if (other.constantBits === 0) return this.and(mask);
    if (this.constantBits === 0) return other.andNot(mask);
    const values = [this, other, mask];
    const axis = commonAxis(values);
    const [a, b, m] = values.map((value) => (axis ? value.registers : value.parts));
    const selected = Array.from({ length: Math.max(a.length, b.length, m.length) }, (_, at) =>
      emit(v128.select, [a[at] ?? a[0], b[at] ?? b[0], m[at] ?? m[0]]),
    );
    return new Int(selected, axis);
  }
  /** Whether any bit of any lane is set. */
  any(): Word {
    return new Word(emit(v128.anyTrue, [union(this.registers)]));
  }
  /** A bit for each of the four lanes, set if that lane is negative in any part. */
  signBits(): Word {
    const all = union(this.parts);
    if (all.instruction === v128.not) return new Int(all.operands).signBits().xor(0b1111);
    return new Word(emit(i32x4.signBits, [all]));
  }
  toFloat(): Float {
    return this.alone(f32x4.fromInt).asFloat();
  }
  unsignedToFloat(): Float {
    return this.alone(f32x4.fromIntU).asFloat();
  }
  asFloat(): Float {
    return new Float(this.registers, this.axis);
  }

  apply(instruction: Instruction, other: IntLike): Int {
    return this.beside(instruction, int(other));
  }

  shift(instruction: Instruction, count: WordLike): Int {
    if (count === 0) return this;
    return new Int(binary(instruction, this.registers, word(count).parts), this.axis);
  }

  /** What this is the `not` of, if it is one. x86 has no such instruction, so it is best folded. */
  private get complement(): Int | null {
    const { registers, axis } = this;
    if (registers[0].instruction !== v128.not) return null;
    if (!registers.every(({ instruction }) => instruction === v128.not)) return null;
    return new Int(
      registers.map(({ operands }) => operands[0]),
      axis,
    );
  }

  private isSame({ registers, axis }: Int): boolean {
    if (axis !== this.axis || registers.length !== this.registers.length) return false;
    return registers.every((register, at) => register === this.registers[at]);
  }

  private logic(instruction: Instruction, other: Int, neutral: number): Int {
    if (other.constantBits === neutral || this.constantBits === ~neutral) return this;
    if (this.constantBits === neutral || other.constantBits === ~neutral) return other;
    return this.apply(instruction, other);
  }
}
