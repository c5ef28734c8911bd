/** The built-in functions that take a float apart, or put one together. */
import type { Builder, Operand } from '../../ir/builder.ts';
import { clamp, subtract } from '../../ir/library.ts';
import type { Value } from '../../ir/types.ts';
import { abstract, isAbstractValue, numberOf } from '../constants.ts';
import type { Values } from '../tree.ts';
import { type NumericType, numeric, type Scalar, type StructType, structOf } from '../types.ts';
import * as doubles from './doubles.ts';
import { each, FLOATS, inDomain, type Overload, overload, whole } from './overloads.ts';

const FRACTION_BITS = 23;
const EXPONENT_BIAS = 127;
const ABSTRACT_EXPONENT_BIAS = 1023;
const LEAST_EXPONENT = 2 * (1 - EXPONENT_BIAS);

/** Scales in two steps, so that each power of two is a normal float. */
function scale(b: Builder, x: Value, exponent: Value): Value {
  if (isAbstractValue(x)) return abstract(doubles.ldexp(x.value, numberOf(exponent)));
  const power = (n: Operand) =>
    b.bitcast('f32', b.op('shl', b.op('add', n, EXPONENT_BIAS), FRACTION_BITS));
  const half = b.op('shr', exponent, 1);
  return b.op('mul', b.op('mul', x, power(half)), power(b.op('sub', exponent, half)));
}

/** Below the least exponent, half of it has a power of two whose bits are those of zero. */
function ldexp(b: Builder, x: Value, exponent: Value): Value {
  if (isAbstractValue(x)) return scale(b, x, exponent);
  return scale(b, x, clamp(b, exponent, LEAST_EXPONENT - 1, 2 * EXPONENT_BIAS));
}

function exponentOf(b: Builder, x: Value): Value {
  if (isAbstractValue(x)) return abstract(BigInt(doubles.exponentOf(x.value)));
  const biased = b.op('shr', b.bitcast('i32', b.op('abs', x)), FRACTION_BITS);
  return b.op('select', b.op('eq', x, 0), 0, b.op('sub', biased, EXPONENT_BIAS - 1));
}

function frexp(b: Builder, xs: Values): Values {
  const exponents = xs.map((x) => exponentOf(b, x));
  return [...xs.map((x, at) => scale(b, x, b.op('neg', exponents[at]))), ...exponents];
}

function modf(b: Builder, xs: Values): Values {
  const wholes = xs.map((x) => b.op('trunc', x));
  return [...subtract(b, xs, wholes), ...wholes];
}

/** The structure of a fraction and one more member, whose scalar follows from the fraction's. */
function resultOf(name: string, second: string, scalarFor: (scalar: Scalar) => Scalar) {
  const wrap = (type: NumericType): StructType => ({
    ...structOf(`__${name}_result<${type.name}>`, [
      { name: 'fract', type },
      { name: second, type: numeric(scalarFor(type.scalar), type.rows) },
    ]),
    family: { scalar: type.scalar, with: (scalar) => wrap(numeric(scalar, type.rows)) },
  });
  return { wrap };
}

const frexpResult = resultOf('frexp', 'exp', (scalar) =>
  scalar === 'f32' ? 'i32' : 'abstract-int',
);
const modfResult = resultOf('modf', 'whole', (scalar) => scalar);

function scaling(float: Scalar, integer: Scalar, bias: number): Overload {
  const fits = inDomain(1, (n) => n <= bias + 1, `the exponent is more than ${bias + 1}`);
  return overload(`T T:${integer} -> T`, [float], each(ldexp), fits);
}

export const FLOAT_FUNCTIONS: readonly (readonly [string, Overload])[] = [
  ['ldexp', scaling('abstract-float', 'abstract-int', ABSTRACT_EXPONENT_BIAS)],
  ['ldexp', scaling('f32', 'i32', EXPONENT_BIAS)],
  ['frexp', overload('T -> T', FLOATS, whole(frexp), frexpResult)],
  ['modf', overload('T -> T', FLOATS, whole(modf), modfResult)],
];
