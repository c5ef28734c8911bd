import * as library from '../../ir/library.ts';
import type { Value } from '../../ir/types.ts';
import { integerOf, isAbstractValue, numberOf } from '../constants.ts';
import type { Precondition, Values } from '../tree.ts';
import {
  ANY,
  each,
  eachOp,
  FLOATS,
  type Implementation,
  INTEGERS,
  NUMBERS,
  type Overload,
  overload,
  SIGNED,
} from './overloads.ts';

const { toColumns } = library;
const BITS = 32;
const LEAST_I32 = -0x8000_0000n;
const LEAST_ABSTRACT = -(1n << 63n);

const divisible: Precondition = (dividends, divisors) => {
  if (!divisors || divisors[0].type === 'f32') return false;
  const holds = (values: Values | null, at: number, value: bigint) =>
    values !== null && integerOf(values[at % values.length]) === value;
  if (divisors.some((_, at) => holds(divisors, at, 0n))) return 'integer division by zero';
  const least = isAbstractValue(divisors[0]) ? LEAST_ABSTRACT : LEAST_I32;
  const overflows = (at: number) => holds(dividends, at, least) && holds(divisors, at, -1n);
  return [0, 1, 2, 3].some(overflows) && 'the division overflows';
};

const shortShift: Precondition = (_, counts) =>
  counts?.some((count) => numberOf(count) >= BITS) && `a shift must be by less than ${BITS} bits`;

const losesNoBits: Precondition = (values, counts) => {
  if (!values || !counts || shortShift(values, counts)) return shortShift(values, counts);
  const overflows = values.some((value, at) => {
    const shifted = integerOf(value) << integerOf(counts[at]);
    return (value.type === 'i32' ? BigInt.asIntN : BigInt.asUintN)(BITS, shifted) !== shifted;
  });
  return overflows && 'the shift overflows';
};

function arithmetic(implement: Implementation, precondition?: Precondition): Overload[] {
  return ['T T -> T', 'vecN S -> vecN', 'S vecN -> vecN'].map((signature) =>
    overload(signature, NUMBERS, implement, { precondition }),
  );
}

function additive(operator: 'add' | 'sub'): Overload[] {
  const implement = eachOp(operator);
  return [...arithmetic(implement), overload('matCxR matCxR -> matCxR', FLOATS, implement)];
}

const PRODUCTS: Overload[] = [
  ...arithmetic(eachOp('mul')),
  overload('matCxR S -> matCxR', FLOATS, eachOp('mul')),
  overload('S matCxR -> matCxR', FLOATS, eachOp('mul')),
  overload('matCxR vecC -> vecR', FLOATS, ({ R }) => (b, matrix, vector) => {
    return library.matrixTimesVector(b, toColumns(matrix, R), vector);
  }),
  overload('vecR matCxR -> vecC', FLOATS, ({ R }) => (b, vector, matrix) => {
    return library.vectorTimesMatrix(b, vector, toColumns(matrix, R));
  }),
  overload('matKxR matCxK -> matCxR', FLOATS, ({ R, K }) => (b, left, right) => {
    return library.matrixTimesMatrix(b, toColumns(left, R), toColumns(right, K)).flat();
  }),
];

/** Whether an i32 divisor may turn out to be -1. */
const mayNegate = (y: Value) => y.type === 'i32' && (y.kind !== 'constant' || y.value === -1);

/** The least i32 divided by -1 is itself, which is also its negation. */
const quotient = each((b, x, y) => {
  const plain = b.op('div', x, y);
  return mayNegate(y) ? b.op('select', b.op('eq', y, -1), b.op('neg', x), plain) : plain;
});

/** An integer divided by 0 or by -1 leaves nothing. */
const remainder = each((b, x, y) => {
  const rest = b.op('rem', x, y);
  if (x.type === 'f32') return rest;
  const isZero = b.op('eq', y, 0);
  return b.op('select', mayNegate(y) ? b.op('or', isZero, b.op('eq', y, -1)) : isZero, 0, rest);
});

function shift(operator: 'shl' | 'shr', precondition: Precondition): Overload[] {
  return [
    overload('T T:u32 -> T', ['abstract-int'], eachOp(operator)),
    overload('T T:u32 -> T', ['i32', 'u32'], eachOp(operator), { precondition }),
  ];
}

const ordering = (implement: Implementation) => [overload('T T -> T:bool', NUMBERS, implement)];

export const BINARY_OPERATORS: ReadonlyMap<string, readonly Overload[]> = new Map([
  ['+', additive('add')],
  ['-', additive('sub')],
  ['*', PRODUCTS],
  ['/', arithmetic(quotient, divisible)],
  ['%', arithmetic(remainder, divisible)],
  ['&', [overload('T T -> T', [...INTEGERS, 'bool'], eachOp('and'))]],
  ['|', [overload('T T -> T', [...INTEGERS, 'bool'], eachOp('or'))]],
  ['^', [overload('T T -> T', INTEGERS, eachOp('xor'))]],
  ['<<', shift('shl', losesNoBits)],
  ['>>', shift('shr', shortShift)],
  ['==', [overload('T T -> T:bool', ANY, eachOp('eq'))]],
  ['!=', [overload('T T -> T:bool', ANY, eachOp('ne'))]],
  ['<', ordering(eachOp('lt'))],
  ['<=', ordering(eachOp('le'))],
  ['>', ordering(each((b, x, y) => b.op('lt', y, x)))],
  ['>=', ordering(each((b, x, y) => b.op('le', y, x)))],
]);

export const UNARY_OPERATORS: ReadonlyMap<string, readonly Overload[]> = new Map([
  ['-', [overload('T -> T', SIGNED, eachOp('neg'))]],
  ['!', [overload('T -> T', ['bool'], eachOp('not'))]],
  ['~', [overload('T -> T', INTEGERS, eachOp('not'))]],
]);
