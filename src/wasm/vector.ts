/**
 * Values of any multiple of four lanes. Each part is one 128-bit register, and an operation is
 * emitted for every part in turn, which interleaves independent work. A value of one part beside a
 * wider one stands for that part repeated, so what is the same in all parts is computed once.
 */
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
  const parts: Node[] = [];
  for (let at = 0; at < a.length || at < b.length; at++) {
    parts.push(emit(instruction, [a[at] ?? a[0], b[at] ?? b[0]], immediate));
  }
  return parts;
}

export abstract class Vector<Self> {
  constructor(readonly parts: Parts) {}

  abstract like(parts: Parts): Self;

  /** The bits of every lane, if they are known and alike. */
  get constantBits(): number | null {
    const { bits } = this.parts[0];
    return this.parts.every((part) => part.bits === bits) ? bits : null;
  }

  part(index: number): Self {
    return this.like([this.parts[index] ?? this.parts[0]]);
  }

  /** The same value in at least `count` parts. */
  widen(count: number): Self {
    const { parts } = this;
    return this.like(parts.length < count ? new Array<Node>(count).fill(parts[0]) : parts);
  }
}

export class Float extends Vector<Float> {
  like(parts: Parts): Float {
    return new Float(parts);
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
    return new Float(unary(f32x4.neg, this.parts));
  }
  sqrt(): Float {
    return new Float(unary(f32x4.sqrt, this.parts));
  }
  floor(): Float {
    return new Float(unary(f32x4.floor, this.parts));
  }
  ceil(): Float {
    return new Float(unary(f32x4.ceil, this.parts));
  }
  trunc(): Float {
    return new Float(unary(f32x4.trunc, this.parts));
  }
  round(): Float {
    return new Float(unary(f32x4.round, this.parts));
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
    return new Int(unary(i32x4.fromFloat, this.parts));
  }
  toUnsigned(): Int {
    return new Int(unary(i32x4.fromFloatU, this.parts));
  }
  bits(): Int {
    return new Int(this.parts);
  }

  private scaledFrom(largest: number, scale: number): Float {
    const product = float(scale).constant === 1 ? this : this.apply(f32x4.mul, scale);
    if (product !== this && this.constant === null)
      for (const part of product.parts) part.largestFactor = largest;
    return product;
  }

  private rescaled({ constant: factor }: Float): Float | null {
    const { largestFactor: largest, operands } = this.parts[0];
    if (
      factor === null ||
      largest === 0 ||
      this.parts.some((part) => part.largestFactor !== largest)
    )
      return null;
    const scale = bitsToFloat(operands[1].bits ?? 0);
    const target = Math.fround(Math.fround(largest * scale) * factor);
    const joined = Math.fround(target / largest);
    if (Math.fround(largest * joined) !== target) return null;
    return new Float(this.parts.map((part) => part.operands[0])).scaledFrom(largest, joined);
  }

  private apply(instruction: Instruction, other: FloatLike): Float {
    return new Float(binary(instruction, this.parts, float(other).parts));
  }
}

export class Int extends Vector<Int> {
  like(parts: Parts): Int {
    return new Int(parts);
  }

  add(other: IntLike): Int {
    if (int(other).constantBits === 0) return this;
    return this.constantBits === 0 ? int(other) : this.apply(i32x4.add, other);
  }
  sub(other: IntLike): Int {
    return this.apply(i32x4.sub, other);
  }
  mul(other: IntLike): Int {
    const factor = int(other).constantBits ?? 0;
    const isShift = factor > 0 && (factor & (factor - 1)) === 0;
    return isShift ? this.shl(31 - Math.clz32(factor)) : this.apply(i32x4.mul, other);
  }
  neg(): Int {
    return int(0).sub(this);
  }
  abs(): Int {
    return new Int(unary(i32x4.abs, this.parts));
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
    return this.logic(v128.and, int(other), -1);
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
    return this.apply(v128.andNot, removed);
  }
  not(): Int {
    return new Int(unary(v128.not, this.parts));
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
    const same = (part: Node, at: number): boolean => part === other.parts[at];
    if (this.parts.length === other.parts.length && this.parts.every(same)) return this;
    if (mask.constantBits === -1) return this;
    if (mask.constantBits === 0) return other;
    if (other.constantBits === 0) return this.and(mask);
    if (this.constantBits === 0) return other.andNot(mask);
    const count = Math.max(this.parts.length, other.parts.length, mask.parts.length);
    const [a, b, m] = [this, other, mask].map((value) => value.widen(count).parts);
    return new Int(a.map((part, at) => emit(v128.select, [part, b[at], m[at]])));
  }
  /** Whether any bit of any lane is set. */
  any(): Word {
    return new Word(emit(v128.anyTrue, [this.union()]));
  }
  /** A bit for each of the four lanes, set if that lane is negative in any part. */
  signBits(): Word {
    const union = this.union();
    if (union.instruction === v128.not) return new Int(union.operands).signBits().xor(0b1111);
    return new Word(emit(i32x4.signBits, [union]));
  }
  toFloat(): Float {
    return new Float(unary(f32x4.fromInt, this.parts));
  }
  unsignedToFloat(): Float {
    return new Float(unary(f32x4.fromIntU, this.parts));
  }
  asFloat(): Float {
    return new Float(this.parts);
  }

  apply(instruction: Instruction, other: IntLike): Int {
    return new Int(binary(instruction, this.parts, int(other).parts));
  }

  private union(): Node {
    return this.parts.reduce((a, b) => emit(v128.or, [a, b]));
  }

  private shift(instruction: Instruction, count: WordLike): Int {
    return count === 0 ? this : new Int(binary(instruction, this.parts, word(count).parts));
  }

  private logic(instruction: Instruction, other: Int, neutral: number): Int {
    if (other.constantBits === neutral || this.constantBits === ~neutral) return this;
    if (this.constantBits === neutral || other.constantBits === ~neutral) return other;
    return this.apply(instruction, other);
  }
}
