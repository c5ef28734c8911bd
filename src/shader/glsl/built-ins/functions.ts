/** The built-in functions of each version, chapter 8, and of the extensions. */
import * as library from '../../ir/library.ts';
import * as packing from '../../ir/packing.ts';
import type { ScalarType } from '../../ir/types.ts';
import { MATRICES, matrixType, type NumericType } from '../data-types.ts';
import type { GlslVersion } from '../types.ts';
import { type Availability, inVersion } from '../versions.ts';
import {
  type BuiltInFunction,
  each,
  instantiate,
  lift,
  type Overloads,
  op,
  type Scalar,
  type Table,
  whole,
} from './overloads.ts';
import { samplingFunction, texelFunctions } from './textures.ts';

const common = (): Table => ({
  radians: [each(library.radians, 'T T')],
  degrees: [each(library.degrees, 'T T')],
  sin: [each(op('sin'), 'T T')],
  cos: [each(op('cos'), 'T T')],
  tan: [each(library.tan, 'T T')],
  asin: [each(op('asin'), 'T T')],
  acos: [each(op('acos'), 'T T')],
  atan: [each(library.atan, 'T T'), each(op('atan2'), 'T T T')],
  pow: [each(op('pow'), 'T T T')],
  exp: [each(library.exp, 'T T')],
  log: [each(library.log, 'T T')],
  exp2: [each(op('exp2'), 'T T')],
  log2: [each(op('log2'), 'T T')],
  sqrt: [each(op('sqrt'), 'T T')],
  inversesqrt: [each(library.inversesqrt, 'T T')],
  abs: [each(op('abs'), 'T T')],
  sign: [each(library.sign, 'T T')],
  floor: [each(op('floor'), 'T T')],
  ceil: [each(op('ceil'), 'T T')],
  fract: [each(library.fract, 'T T')],
  mod: [each(library.mod, 'T T T', 'T T float')],
  min: [each(op('min'), 'T T T', 'T T float')],
  max: [each(op('max'), 'T T T', 'T T float')],
  clamp: [each(library.clamp, 'T T T T', 'T T float float')],
  mix: [each(library.mix, 'T T T T', 'T T T float')],
  step: [each(library.step, 'T T T', 'T float T')],
  smoothstep: [each(library.smoothstep, 'T T T T', 'T float float T')],
  length: [whole(library.length, 'float T')],
  distance: [whole(library.distance, 'float T T')],
  dot: [whole(library.dot, 'float T T')],
  cross: [whole(library.cross, 'vec3 vec3 vec3')],
  normalize: [whole(library.normalize, 'T T')],
  faceforward: [whole(library.faceforward, 'T T T T')],
  reflect: [whole(library.reflect, 'T T T')],
  refract: [whole((b, ray, normal, [eta]) => library.refract(b, ray, normal, eta), 'T T T float')],
  matrixCompMult: MATRICES.map(({ name }) => each(op('mul'), `${name} ${name} ${name}`)),
  lessThan: [ordering(op('lt'))],
  lessThanEqual: [ordering(op('le'))],
  greaterThan: [ordering((b, x, y) => b.op('lt', y, x))],
  greaterThanEqual: [ordering((b, x, y) => b.op('le', y, x))],
  equal: [equality(op('eq'))],
  notEqual: [equality(op('ne'))],
  any: [whole(library.any, 'bool Vb')],
  all: [whole(library.all, 'bool Vb')],
  not: [each(op('not'), 'Vb Vb')],
});

const ORDERED = ['Vb V V', 'Vb Vi Vi', 'Vb Vu Vu'];
const ordering = (scalar: Scalar) => each(scalar, ...ORDERED);
const equality = (scalar: Scalar) => each(scalar, ...ORDERED, 'Vb Vb Vb');

function derivatives(availability: Availability): Table {
  const of = (scalar: Scalar): Overloads[] => [
    { ...each(scalar, 'T T'), stage: 'fragment', ...availability },
  ];
  return { dFdx: of(op('ddx')), dFdy: of(op('ddy')), fwidth: of(library.fwidth) };
}

const bitcast = (type: ScalarType, signature: string) => [
  each((b, x) => b.bitcast(type, x), signature),
];

const INTEGER_PAIRS = ['Ti Ti Ti', 'Ti Ti int', 'Tu Tu Tu', 'Tu Tu uint'];

const scalarsSince300 = (): Table => ({
  sinh: [each(library.sinh, 'T T')],
  cosh: [each(library.cosh, 'T T')],
  tanh: [each(library.tanh, 'T T')],
  asinh: [each(library.asinh, 'T T')],
  acosh: [each(library.acosh, 'T T')],
  atanh: [each(library.atanh, 'T T')],
  abs: [each(op('abs'), 'Ti Ti')],
  sign: [each(library.sign, 'Ti Ti')],
  trunc: [each(op('trunc'), 'T T')],
  round: [each(op('round'), 'T T')],
  roundEven: [each(op('round'), 'T T')],
  modf: [
    {
      kind: 'two results',
      second: lift(op('trunc')),
      formula: lift(op('sub')),
      signatures: ['T T T'],
    },
  ],
  min: [each(op('min'), ...INTEGER_PAIRS)],
  max: [each(op('max'), ...INTEGER_PAIRS)],
  clamp: [each(library.clamp, 'Ti Ti Ti Ti', 'Ti Ti int int', 'Tu Tu Tu Tu', 'Tu Tu uint uint')],
  mix: [each((b, x, y, which) => b.op('select', which, y, x), 'T T T Tb')],
  isnan: [each((b, x) => b.op('ne', x, x), 'Tb T')],
  isinf: [each((b, x) => b.op('eq', b.op('abs', x), Number.POSITIVE_INFINITY), 'Tb T')],
  floatBitsToInt: bitcast('i32', 'Ti T'),
  floatBitsToUint: bitcast('u32', 'Tu T'),
  intBitsToFloat: bitcast('f32', 'T Ti'),
  uintBitsToFloat: bitcast('f32', 'T Tu'),
  packSnorm2x16: [whole((b, pair) => packing.packNormalized(b, pair, true), 'uint vec2')],
  packUnorm2x16: [whole((b, pair) => packing.packNormalized(b, pair, false), 'uint vec2')],
  packHalf2x16: [whole(packing.packHalves, 'uint vec2')],
  unpackSnorm2x16: [whole((b, [x]) => packing.unpackNormalized(b, x, 2, true), 'vec2 uint')],
  unpackUnorm2x16: [whole((b, [x]) => packing.unpackNormalized(b, x, 2, false), 'vec2 uint')],
  unpackHalf2x16: [whole((b, [x]) => packing.unpackHalves(b, x), 'vec2 uint')],
});

function matricesSince300(): Table {
  const squares = MATRICES.filter(({ rows, columns }) => rows === columns);
  const split = ({ rows }: NumericType, entries: library.Vector) =>
    library.toColumns(entries, rows);
  return {
    outerProduct: MATRICES.map(({ name, rows, columns }) =>
      whole(
        (b, column, row) => row.flatMap((factor) => library.scale(b, column, factor)),
        `${name} vec${rows} vec${columns}`,
      ),
    ),
    transpose: MATRICES.map((type) =>
      whole(
        (_, entries) => library.transpose(split(type, entries)).flat(),
        `${matrixType(type.rows, type.columns).name} ${type.name}`,
      ),
    ),
    determinant: squares.map((type) =>
      whole((b, entries) => library.determinant(b, split(type, entries)), `float ${type.name}`),
    ),
    inverse: squares.map((type) =>
      whole(
        (b, entries) => library.inverse(b, split(type, entries)).flat(),
        `${type.name} ${type.name}`,
      ),
    ),
  };
}

/** Each is built when a shader of its version first calls a function. */
const TABLES: readonly (Availability & { readonly build: () => Table })[] = [
  { build: common },
  { version: 100, build: () => derivatives({ extension: 'GL_OES_standard_derivatives' }) },
  { version: 300, build: () => derivatives({}) },
  { version: 300, build: scalarsSince300 },
  { version: 300, build: matricesSince300 },
  { version: 300, build: texelFunctions },
];

interface Catalog {
  readonly tables: readonly Table[];
  /** The functions that have been asked for. */
  readonly known: Map<string, ReadonlyMap<string, BuiltInFunction>>;
}

const catalogs: Partial<Record<GlslVersion, Catalog>> = {};

/** The forms of a built-in function, by the keys of their parameters' types joined with commas. */
export function builtInFunction(
  name: string,
  version: GlslVersion,
): ReadonlyMap<string, BuiltInFunction> | undefined {
  catalogs[version] ??= {
    tables: TABLES.filter((row) => inVersion(row, version)).map(({ build }) => build()),
    known: new Map(),
  };
  const { tables, known } = catalogs[version];
  if (known.has(name)) return known.get(name);
  const overloads = samplingFunction(name, version);
  for (const table of tables) if (Object.hasOwn(table, name)) overloads.push(...table[name]);
  if (overloads.length > 0) known.set(name, instantiate(overloads));
  return known.get(name);
}
