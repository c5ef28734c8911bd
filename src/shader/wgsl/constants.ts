/** Constant expressions. Concrete ones fold in the IR's builder; this adds the abstract numbers. */
import { Builder, type Operand } from '../ir/builder.ts';
import type { Constant, Operator, ScalarType, Value } from '../ir/types.ts';
import { fail, type Span } from './diagnostics.ts';
import type { Compute, Values } from './tree.ts';
import { innermost, isAbstract, isNumeric, type Scalar, type Type } from './types.ts';

/** A 64-bit integer or float. It is converted to a concrete type before it reaches the IR. */
interface Abstract extends Constant {
  readonly exact: bigint | number;
}

class OutOfRange extends Error {}

const INTEGER_RANGES = { i32: [-0x8000_0000, 0x7fff_ffff], u32: [0, 0xffff_ffff] } as const;

/** The largest f32 that each integer type holds. */
const LARGEST_CONVERTED = { i32: 0x7fff_ff80, u32: 0xffff_ff00 } as const;
const COMPARISONS: readonly Operator[] = ['lt', 'le', 'eq', 'ne'];

export function abstract(exact: bigint | number): Abstract {
  if (typeof exact === 'number') return { kind: 'constant', type: 'f32', value: exact, exact };
  if (BigInt.asIntN(64, exact) !== exact) throw new OutOfRange(`${exact} does not fit in 64 bits`);
  return { kind: 'constant', type: 'i32', value: Number(exact), exact };
}

export function isAbstractValue(operand: Operand): operand is Abstract {
  return typeof operand !== 'number' && 'exact' in operand;
}

/** The number that a constant holds. */
export function numberOf(operand: Operand): number {
  if (typeof operand === 'number') return operand;
  return operand.kind === 'constant' ? operand.value : Number.NaN;
}

export function exactOf(operand: Operand): bigint | number {
  return isAbstractValue(operand) ? operand.exact : numberOf(operand);
}

export function integerOf(operand: Operand): bigint {
  return BigInt(exactOf(operand));
}

const isFiniteValue = (operand: Operand) => Number.isFinite(numberOf(operand));

type Table<T> = Partial<Record<Operator, (x: T, y: T) => T | boolean>>;

const ORDERING = {
  min: <T>(x: T, y: T) => (x < y ? x : y),
  max: <T>(x: T, y: T) => (x < y ? y : x),
  lt: <T>(x: T, y: T) => x < y,
  le: <T>(x: T, y: T) => x <= y,
  eq: <T>(x: T, y: T) => x === y,
  ne: <T>(x: T, y: T) => x !== y,
};

const ON_INTEGERS: Table<bigint> = {
  ...ORDERING,
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  rem: (x, y) => x % y,
  // The least integer is its own negation.
  neg: (x) => BigInt.asIntN(64, -x),
  abs: (x) => BigInt.asIntN(64, x < 0n ? -x : x),
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  xor: (x, y) => x ^ y,
  not: (x) => ~x,
  shl: (x, y) => x << ORDERING.min(y, 64n),
  shr: (x, y) => x >> ORDERING.min(y, 64n),
};

/** The operations that IEEE 754 defines exactly. The others need only be as good as on an f32. */
const ON_FLOATS: Table<number> = {
  ...ORDERING,
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  rem: (x, y) => x % y,
  neg: (x) => -x,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  sqrt: Math.sqrt,
};

/** A builder for constants, which may be abstract. */
class Calculator extends Builder {
  override op(operator: Parameters<Builder['op']>[0], ...inputs: Operand[]): Value {
    const model = inputs.find(isAbstractValue);
    if (!model) return super.op(operator, ...inputs);
    const integers = typeof model.exact === 'bigint';
    const [x, y = 0, z] = inputs;
    if (operator === 'select') {
      const chosen = numberOf(x) ? y : z;
      return abstract(integers ? integerOf(chosen) : numberOf(chosen));
    }
    const narrowed = () => inputs.map((input) => this.constant('f32', numberOf(input)));
    const result =
      (integers
        ? ON_INTEGERS[operator]?.(integerOf(x), integerOf(y))
        : ON_FLOATS[operator]?.(numberOf(x), numberOf(y))) ??
      numberOf(super.op(operator, ...narrowed()));
    return typeof result === 'boolean' ? this.constant('bool', result) : abstract(result);
  }

  override convert(type: ScalarType, value: Value): Value {
    if (!isAbstractValue(value)) return super.convert(type, value);
    if (type === 'f32' || type === 'bool') return this.constant(type, value.value);
    const [least, most] = INTEGER_RANGES[type];
    const clamped = Math.min(Math.max(Math.trunc(value.value), least), most);
    if (typeof value.exact === 'bigint' && clamped !== value.value) {
      throw new OutOfRange(`${value.exact} does not fit in ${type}`);
    }
    return this.constant(type, clamped);
  }
}

/** A step that is not finite spoils all that follows from it, unless a `select` passes it over. */
class Evaluator extends Calculator {
  override op(operator: Parameters<Builder['op']>[0], ...inputs: Operand[]): Value {
    if (operator === 'select' || inputs.every(isFiniteValue)) return super.op(operator, ...inputs);
    if (COMPARISONS.includes(operator)) throw new OutOfRange('a step on the way is not finite');
    return this.constant('f32', Number.NaN);
  }
}

const evaluator = new Evaluator('fragment');
const lenient = new Calculator('fragment');

const SMALLEST_NORMAL = 2 ** -126;

function fitsInFloat(value: number): boolean {
  return value === 0 || (Math.abs(value) >= SMALLEST_NORMAL && Number.isFinite(Math.fround(value)));
}

type Formula = (builder: Builder, ...operands: Value[]) => Value;

/**
 * A function that a formula approximates on f32. A constant takes the `exact` one where it is
 * outside that type's range or the formula overflows, since only a true overflow is an error.
 */
export function approximately(formula: Formula, exact: (...operands: number[]) => number): Formula {
  return (builder, ...operands) => {
    if (builder !== evaluator) return formula(builder, ...operands);
    const numbers = operands.map(numberOf);
    const isWide = isAbstractValue(operands[0]);
    const result = formula(lenient, ...operands);
    if (isFiniteValue(result) && (!isWide || numbers.every(fitsInFloat))) return result;
    return isWide ? abstract(exact(...numbers)) : builder.constant('f32', exact(...numbers));
  };
}

/** WGSL's conversion of one scalar. `fold` makes a result abstract, so that is no work here. */
export function convertScalar(builder: Builder, to: Scalar, value: Value): Value {
  if (to === 'abstract-int' || to === 'abstract-float') return value;
  if (value.type === to && !isAbstractValue(value)) return value;
  if (to === 'bool') return builder.op('ne', value, 0);
  if (value.type === 'bool') return builder.op('select', value, builder.constant(to, 1), 0);
  if (to === 'f32' || isAbstractValue(value)) return builder.convert(to, value);
  if (value.type !== 'f32') return builder.bitcast(to, value);
  return builder.convert(to, builder.op('min', value, LARGEST_CONVERTED[to]));
}

/** Computes a value of `type` from constants. A result that the type cannot hold is an error. */
export function fold(span: Span, type: Type, compute: Compute, operands: Values[]): Values {
  try {
    const results = compute(evaluator, ...operands);
    if (!results.every(isFiniteValue)) {
      fail(span, `the result is not a finite value of ${type.name}`);
    }
    const part = innermost(type);
    const scalar = isNumeric(part) ? part.scalar : undefined;
    if (!isAbstract(scalar)) return results;
    return results.map((result) =>
      abstract((scalar === 'abstract-int' ? integerOf : numberOf)(result)),
    );
  } catch (error) {
    if (error instanceof OutOfRange) fail(span, error.message);
    throw error;
  }
}
