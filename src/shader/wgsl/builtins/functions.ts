/** The built-in functions on numbers, vectors and matrices. */
import type { Builder } from '../../ir/builder.ts';
import * as library from '../../ir/library.ts';
import { numberOf } from '../constants.ts';
import type { Precondition, Values } from '../tree.ts';
import { structOf, type Type } from '../types.ts';
import { BIT_FUNCTIONS } from './bits.ts';
import {
  ANY,
  each,
  eachOp,
  FLOATS,
  type Implementation,
  inDomain,
  NUMBERS,
  type Overload,
  overload,
  SIGNED,
  whole,
} from './overloads.ts';

const { exp, log, toColumns } = library;

function modf(b: Builder, xs: Values): Values {
  const wholes = xs.map((x) => b.op('trunc', x));
  return [...library.subtract(b, xs, wholes), ...wholes];
}

function modfResult(type: Type): Type {
  return structOf(`__modf_result<${type.name}>`, [
    { name: 'fract', type },
    { name: 'whole', type },
  ]);
}

function anyPair(low: Values | null, high: Values | null, test: (difference: number) => boolean) {
  return !!high && low?.some((value, at) => test(numberOf(high[at]) - numberOf(value)));
}

const orderedBounds: Precondition = (_, low, high) =>
  anyPair(low, high, (difference) => difference < 0) && "'low' is greater than 'high'";

const distinctEdges: Precondition = (low, high) =>
  anyPair(low, high, (difference) => difference === 0) && 'the two edges are equal';

const realPower: Precondition = (bases, exponents) =>
  !!exponents &&
  bases?.some((base) => numberOf(base) < 0) &&
  'pow needs a base that is not negative';

const ON_FLOATS: Readonly<Record<string, Implementation>> = {
  acos: eachOp('acos'),
  acosh: each(library.acosh),
  asin: eachOp('asin'),
  asinh: each(library.asinh),
  atan: each(library.atan),
  ceil: eachOp('ceil'),
  cos: eachOp('cos'),
  cosh: each(library.cosh),
  degrees: each(library.degrees),
  exp: each(exp),
  exp2: eachOp('exp2'),
  floor: eachOp('floor'),
  fract: each(library.fract),
  inverseSqrt: each(library.inversesqrt),
  log: each(log),
  log2: eachOp('log2'),
  radians: each(library.radians),
  round: eachOp('round'),
  saturate: each(library.saturate),
  sin: eachOp('sin'),
  sinh: each(library.sinh),
  sqrt: eachOp('sqrt'),
  tan: each(library.tan),
  tanh: each(library.tanh),
  trunc: eachOp('trunc'),
};

const DERIVATIVES = { dpdx: eachOp('ddx'), dpdy: eachOp('ddy'), fwidth: each(library.fwidth) };

const select = each((b, ifFalse, ifTrue, condition) => b.op('select', condition, ifTrue, ifFalse));
const fma = each((b, x, y, z) => b.op('add', b.op('mul', x, y), z));
const refract = whole((b, incident, normal, [eta]) => library.refract(b, incident, normal, eta));
const determinant: Implementation =
  ({ N }) =>
  (b, m) => [library.determinant(b, toColumns(m, N))];
const transpose: Implementation =
  ({ R }) =>
  (_, m) =>
    library.transpose(toColumns(m, R)).flat();

const TABLE: readonly (readonly [string, Overload])[] = [
  ...Object.entries(ON_FLOATS).map(
    ([name, implement]) => [name, overload('T -> T', FLOATS, implement)] as const,
  ),
  ...Object.entries(DERIVATIVES).flatMap(([name, implement]) => {
    const derivative = overload('T -> T', ['f32'], implement, { takesDerivatives: true });
    return ['', 'Coarse', 'Fine'].map((suffix) => [name + suffix, derivative] as const);
  }),
  ['abs', overload('T -> T', NUMBERS, eachOp('abs'))],
  ['all', overload('T -> S', ['bool'], whole(library.all))],
  ['any', overload('T -> S', ['bool'], whole(library.any))],
  ['atan2', overload('T T -> T', FLOATS, eachOp('atan2'))],
  [
    'atanh',
    overload(
      'T -> T',
      FLOATS,
      each(library.atanh),
      inDomain(0, (x) => Math.abs(x) < 1, 'atanh needs a value between -1 and 1'),
    ),
  ],
  ['clamp', overload('T T T -> T', NUMBERS, each(library.clamp), { precondition: orderedBounds })],
  ['cross', overload('vec3 vec3 -> vec3', FLOATS, whole(library.cross))],
  ['determinant', overload('matNxN -> S', FLOATS, determinant)],
  ['distance', overload('T T -> S', FLOATS, whole(library.distance))],
  ['dot', overload('vecN vecN -> S', NUMBERS, whole(library.dot))],
  ['faceForward', overload('vecN vecN vecN -> vecN', FLOATS, whole(library.faceforward))],
  ['fma', overload('T T T -> T', FLOATS, fma)],
  ['length', overload('T -> S', FLOATS, whole(library.length))],
  ['max', overload('T T -> T', NUMBERS, eachOp('max'))],
  ['min', overload('T T -> T', NUMBERS, eachOp('min'))],
  ['mix', overload('T T T -> T', FLOATS, each(library.mix))],
  ['mix', overload('vecN vecN S -> vecN', FLOATS, each(library.mix))],
  ['modf', overload('T -> T', ['f32'], whole(modf), { wrap: modfResult })],
  ['normalize', overload('vecN -> vecN', FLOATS, whole(library.normalize))],
  ['pow', overload('T T -> T', FLOATS, eachOp('pow'), { precondition: realPower })],
  ['quantizeToF16', overload('T -> T', ['f32'], eachOp('roundToHalf'))],
  ['reflect', overload('vecN vecN -> vecN', FLOATS, whole(library.reflect))],
  ['refract', overload('vecN vecN S -> vecN', FLOATS, refract)],
  ['select', overload('T T S:bool -> T', ANY, select)],
  ['select', overload('vecN vecN vecN:bool -> vecN', ANY, select)],
  ['sign', overload('T -> T', SIGNED, each(library.sign))],
  [
    'smoothstep',
    overload('T T T -> T', FLOATS, each(library.smoothstep), { precondition: distinctEdges }),
  ],
  ['step', overload('T T -> T', FLOATS, each(library.step))],
  ['transpose', overload('matCxR -> matRxC', FLOATS, transpose)],
  ...BIT_FUNCTIONS,
];

export const FUNCTIONS = new Map<string, Overload[]>();
for (const [name, one] of TABLE) FUNCTIONS.set(name, [...(FUNCTIONS.get(name) ?? []), one]);
