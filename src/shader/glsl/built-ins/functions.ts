/** The functions of GLSL ES 1.00, chapter 8, and of its extensions. */
import type { Builder } from '../../ir/builder.ts';
import * as library from '../../ir/library.ts';
import type { Lookup, Operator, Stage, Value } from '../../ir/types.ts';
import { BASIC_TYPES, type Type, VOID } from '../data-types.ts';
import type { Formula, LookupFormula } from '../tree.ts';
import type { GlslExtension } from '../types.ts';

type Meaning =
  | { readonly kind: 'operation'; readonly formula: Formula }
  | { readonly kind: 'texture'; readonly formula: LookupFormula };

interface Availability {
  /** Absent if both stages have it. */
  readonly stage?: Stage;
  readonly extension?: GlslExtension;
}

export type BuiltInFunction = Meaning & Availability & { readonly result: Type };

/**
 * A signature is the result and then the parameters. The letters in it take each size together:
 * T is float or a vector of floats; V, I and B are vectors of floats, ints and bools; M a matrix.
 */
type Overloads = Meaning & Availability & { readonly signatures: readonly string[] };

const GENERIC: Readonly<Record<string, string>> = {
  T: 'vec',
  V: 'vec',
  I: 'ivec',
  B: 'bvec',
  M: 'mat',
};

type Scalar = (b: Builder, ...components: Value[]) => Value;
type Whole = (b: Builder, ...operands: library.Vector[]) => Value | library.Vector;

function whole(compute: Whole, ...signatures: string[]): Overloads {
  const formula: Formula = (b, operands) => {
    const result = compute(b, ...operands);
    return 'kind' in result ? [result] : result;
  };
  return { kind: 'operation', formula, signatures };
}

function each(scalar: Scalar, ...signatures: string[]): Overloads {
  const formula: Formula = (b, operands) =>
    library.componentwise(operands, (...components) => scalar(b, ...components));
  return { kind: 'operation', formula, signatures };
}

const op =
  (operator: Exclude<Operator, 'convert' | 'bitcast'>): Scalar =>
  (b, ...operands) =>
    b.op(operator, ...operands);

const ordering = (scalar: Scalar) => each(scalar, 'B V V', 'B I I');
const equality = (scalar: Scalar) => each(scalar, 'B V V', 'B I I', 'B B B');

const derivative = (scalar: Scalar): Overloads => ({
  ...each(scalar, 'T T'),
  stage: 'fragment',
  extension: 'GL_OES_standard_derivatives',
});

const computations = (): Record<string, Overloads[]> => ({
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
  matrixCompMult: [each(op('mul'), 'M M M')],
  lessThan: [ordering(op('lt'))],
  lessThanEqual: [ordering(op('le'))],
  greaterThan: [ordering((b, x, y) => b.op('lt', y, x))],
  greaterThanEqual: [ordering((b, x, y) => b.op('le', y, x))],
  equal: [equality(op('eq'))],
  notEqual: [equality(op('ne'))],
  any: [whole(library.any, 'bool B')],
  all: [whole(library.all, 'bool B')],
  not: [each(op('not'), 'B B')],
  dFdx: [derivative(op('ddx'))],
  dFdy: [derivative(op('ddy'))],
  fwidth: [derivative(library.fwidth)],
});

/** A texture function's name is one of these stems and then one of the endings below. */
const TEXTURE_STEMS = [
  { stem: 'texture2D', dimension: '2d', coordinates: ['vec2'] },
  { stem: 'texture2DProj', dimension: '2d', coordinates: ['vec3', 'vec4'] },
  { stem: 'textureCube', dimension: 'cube', coordinates: ['vec3'] },
] as const;

const TEXTURE_LOD = 'GL_EXT_shader_texture_lod';

/** `detail` is the parameters after the coordinates; D is a derivative of the coordinates. */
const TEXTURE_ENDINGS: readonly (Availability & {
  ending: string;
  mode: Lookup['mode'];
  detail: string;
})[] = [
  { ending: '', mode: 'implicit', detail: '' },
  { ending: '', mode: 'implicit', detail: ' float', stage: 'fragment' },
  { ending: 'Lod', mode: 'level', detail: ' float', stage: 'vertex' },
  { ending: 'LodEXT', mode: 'level', detail: ' float', stage: 'fragment', extension: TEXTURE_LOD },
  { ending: 'GradEXT', mode: 'gradient', detail: ' D D', extension: TEXTURE_LOD },
];

function lookup(dimension: '2d' | 'cube', mode: Lookup['mode']): LookupFormula {
  return (b, [given, ...detail]) => {
    const projective = dimension === '2d' && given.length > 2;
    const coordinates = projective
      ? given.slice(0, 2).map((coordinate) => b.op('div', coordinate, given[given.length - 1]))
      : given;
    // A vertex has no neighbours to take derivatives from, so it reads the base level.
    if (mode === 'implicit' && b.stage === 'vertex') {
      return { dimension, type: 'f32', coordinates, mode: 'level', detail: [b.constant('f32', 0)] };
    }
    return { dimension, type: 'f32', coordinates, mode, detail: detail.flat() };
  };
}

function allOverloads(): Map<string, Overloads[]> {
  const table = new Map(Object.entries(computations()));
  for (const { stem, dimension, coordinates } of TEXTURE_STEMS) {
    const [sampler, gradient] =
      dimension === '2d' ? ['sampler2D', 'vec2'] : ['samplerCube', 'vec3'];
    for (const { ending, mode, detail, ...availability } of TEXTURE_ENDINGS) {
      const rest = detail.replaceAll('D', gradient);
      const signatures = coordinates.map((type) => `vec4 ${sampler} ${type}${rest}`);
      const formula = lookup(dimension, mode);
      const others = table.get(stem + ending) ?? [];
      table.set(stem + ending, [
        ...others,
        { kind: 'texture', formula, signatures, ...availability },
      ]);
    }
  }
  return table;
}

function instantiate(overloads: readonly Overloads[]): Map<string, BuiltInFunction> {
  const bySignature = new Map<string, BuiltInFunction>();
  for (const overload of overloads) {
    for (const signature of overload.signatures) {
      for (let size = signature.includes('T') ? 1 : 2; size <= 4; size++) {
        const [result, ...parameters] = signature
          .split(' ')
          .map((word) => (word.length > 1 ? word : size === 1 ? 'float' : GENERIC[word] + size));
        bySignature.set(parameters.join(), {
          ...overload,
          result: BASIC_TYPES.get(result) ?? VOID,
        });
      }
    }
  }
  return bySignature;
}

let overloadsByName: Map<string, Overloads[]> | undefined;
const instantiated = new Map<string, Map<string, BuiltInFunction>>();

/** The forms of a built-in function, by the keys of their parameters' types joined with commas. */
export function builtInFunction(name: string): ReadonlyMap<string, BuiltInFunction> | undefined {
  overloadsByName ??= allOverloads();
  const overloads = overloadsByName.get(name);
  if (overloads && !instantiated.has(name)) instantiated.set(name, instantiate(overloads));
  return instantiated.get(name);
}
