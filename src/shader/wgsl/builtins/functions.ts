/** The built-in functions on numbers, vectors and matrices. */
import * as library from '../../ir/library.ts';
import { exactOf } from '../constants.ts';
import type { Precondition, Values } from '../tree.ts';
import { BIT_FUNCTIONS } from './bits.ts';
import { ELEMENTARY_FUNCTIONS } from './elementary.ts';
import { FLOAT_FUNCTIONS } from './floats.ts';
import {
  ANY,
  each,
  eachOp,
  FLOATS,
  type Implementation,
  NUMBERS,
  type Overload,
  overload,
  SIGNED,
  whole,
} from './overloads.ts';

const { toColumns } = library;

type Exact = ReturnType<typeof exactOf>;

function anyPair(
  lows: Values | null,
  highs: Values | null,
  test: (low: Exact, high: Exact) => boolean,
) {
  return !!highs && lows?.some((low, at) => test(exactOf(low), exactOf(highs[at])));
}

const orderedBounds: Precondition = (_, lows, highs) =>
  anyPair(lows, highs, (low, high) => low > high) && "'low' is greater than 'high'";

const distinctEdges: Precondition = (lows, highs) =>
  anyPair(lows, highs, (low, high) => low === high) && 'the two edges are equal';

const ON_FLOATS: Readonly<Record<string, Implementation>> = {
  ceil: eachOp('ceil'),
  degrees: each(library.degrees),
  floor: eachOp('floor'),
  fract: each(library.fract),
  inverseSqrt: each(library.inversesqrt),
  radians: each(library.radians),
  round: eachOp('round'),
  saturate: each(library.saturate),
  sqrt: eachOp('sqrt'),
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
  ['normalize', overload('vecN -> vecN', FLOATS, whole(library.normalize))],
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
  ...ELEMENTARY_FUNCTIONS,
  ...FLOAT_FUNCTIONS,
  ...BIT_FUNCTIONS,
];

export const FUNCTIONS = new Map<string, Overload[]>();
for (const [name, one] of TABLE) FUNCTIONS.set(name, [...(FUNCTIONS.get(name) ?? []), one]);
