/** What random shaders of each version are made of. */
import type { GlslVersion } from '../../src/shader/glsl/index.ts';

/**
 * Expressions by type. `$type` is an expression, `%type` a variable, `#` an index, `@` a comparison
 * and `~` a plus or a minus. `q` brings a value back into range.
 */
const FORMS: Record<string, string[]> = {
  float: [
    ...[
      'q($float ~ $float)',
      'q($float * $float)',
      'q($float / 2.0)',
      '(- $float)',
      'float($int)',
      'float($bool)',
    ],
    ...[
      '$vec3.z',
      '$vec4[#]',
      '$mat2[#].y',
      '%S.x',
      '%array[#]',
      'q(dot($vec3, $vec3))',
      'mod($float, 4.0)',
    ],
    ...[
      'min($float, $float)',
      'step($float, $float)',
      'sign($float)',
      'fract($float)',
      'ceil($float)',
    ],
  ],
  int: [
    ...['q($int ~ $int)', 'q($int * $int)', '($int / 3)', '(- $int)', 'int($float)', 'int($bool)'],
    ...['$ivec2.y', '$ivec2[#]', '%S.n'],
  ],
  bool: [
    ...[
      '($float @ $float)',
      '($int @ $int)',
      '($bool && $bool)',
      '($bool || $bool)',
      '($bool ^^ $bool)',
    ],
    ...[
      '(! $bool)',
      '($vec2 == $vec2)',
      '($mat2 != $mat2)',
      '($S == $S)',
      'any($bvec3)',
      'all($bvec3)',
      'bool($int)',
    ],
  ],
  vec2: [
    'q($vec2 ~ $float)',
    'q($mat2 * $vec2)',
    'q($vec2 * $mat2)',
    '$vec4.wy',
    '$mat2[#]',
    'vec2($ivec2)',
    '%S.v',
  ],
  vec3: [
    ...[
      'vec3($vec2, $float)',
      'q(cross($vec3, $vec3))',
      'q($mat3 * $vec3)',
      '$vec2.yxy',
      'vec3($bvec3)',
    ],
    ...['q(mix($vec3, $vec3, $float))', 'faceforward($vec3, $vec3, $vec3)', 'max($vec3, $float)'],
  ],
  vec4: [
    'u[#]',
    'vec4($mat2)',
    'vec4($int, $vec3)',
    'q($vec4 * $vec4)',
    'abs($vec4).bgra',
    'clamp($vec4, -1.0, 2.0)',
  ],
  ivec2: ['ivec2($vec3)', 'q($ivec2 * $int)', 'q($ivec2 ~ $ivec2)', 'ivec2($bool, $float)'],
  bvec3: ['lessThan($vec3, $vec3)', 'not($bvec3)', 'equal($bvec3, $bvec3)', 'bvec3($vec4)'],
  mat2: [
    'mat2($vec4)',
    'mat2($float)',
    'mat2($mat3)',
    'q($mat2 * $mat2)',
    'q(matrixCompMult($mat2, $mat2))',
    'q($float ~ $mat2)',
  ],
  mat3: ['mat3($mat2)', 'mat3($vec3, $vec2, $vec4)', '(- $mat3)'],
  S: ['S($float, $int, $vec2)'],
};

const ASSIGNMENTS = [
  ...[
    '%vec4.zx = $vec2;',
    '%vec3[#] = $float;',
    '%vec4.wzy[#] = $float;',
    '%mat2[#] = $vec2;',
    '%mat3[#][#] = $float;',
  ],
  ...[
    '%array[#] = $float;',
    '%S.v.y = $float;',
    '%S.n = $int;',
    '%int++;',
    '--%vec2;',
    '%float += $float;',
  ],
  ...['$bool && ++%float > 1.0;', '$bool ? %int-- : %int++;', '%vec2 *= mat2(0, 1, -1, 0);'],
];

const INEXACT = [
  ...[
    'sin($float)',
    'cos($float)',
    'atan($float)',
    // The offset avoids -0, whose angle SwiftShader takes to be a whole turn.
    'atan($float + 0.1, 0.1 + abs($float))',
    'asin(fract($float))',
  ],
  ...[
    'exp(- abs($float))',
    'log(1.0 + abs($float)) / 4.0',
    'pow(0.1 + fract($float), 2.5)',
    'inversesqrt(1.0 + abs($float))',
  ],
  ...['normalize($vec3 + 0.1).y', 'length($vec2) / 32.0', 'smoothstep(-3.0, 5.0, $float)'],
];

/** How each type goes into the colour, as a `vec3`. */
const DIGESTS: Record<string, string> = {
  float: 'vec3(_)',
  int: 'vec3(_)',
  bool: 'vec3(_)',
  vec2: '_.xyx',
  vec3: '_',
  vec4: '_.xyz + _.w',
  ivec2: 'vec3(_.xyy)',
  bvec3: 'vec3(_)',
  mat2: 'vec3(_) + _[1].y',
  mat3: '_[0] + _[1].yzx + _[2].zxy',
  S: 'vec3(_.x, _.v) + float(_.n)',
  array: 'vec3(_[0], _[1], _[2])',
};

const PRELUDE = `precision highp float;
precision highp int;
#define Q(T) T q(T x) { return floor(clamp(x, -16.0, 16.0) * 4.0) / 4.0; }
Q(float) Q(vec2) Q(vec3) Q(vec4)
int q(int x) { return x > 16 ? 16 : x < -16 ? -16 : x; }
ivec2 q(ivec2 x) { return ivec2(q(x.x), q(x.y)); }
mat2 q(mat2 x) { return mat2(q(x[0]), q(x[1])); }
struct S { float x; int n; vec2 v; };
uniform vec4 u[3];`;

/** First values, for the types that one number cannot construct. */
const STARTS: Record<string, string> = {
  S: 'S(p.x, 2, p.yx)',
  mat2: 'mat2(p, -p.y, 1)',
  bool: 'p.x < p.y',
};

/** Each is a loop, with `_` for its variable and `{}` for its body, and an index of 0 or 1. */
const LOOPS = [
  ['for (int _ = 0; _ < 2; _++) {}', '_'],
  ['for (int _ = 1; _ >= 0; --_) {}', '1 - _'],
  ['for (int _ = 0; _ != 12; _ += 2) {}', '_ / 6'],
  ['for (float _ = 0.5; _ <= 1.5; _ += 0.5) {}', 'int(_)'],
];

const GRAMMAR_100 = {
  header: '',
  /** The words for a vertex's input, its output, and a fragment's input. */
  storage: ['attribute', 'varying', 'varying'],
  output: { name: 'gl_FragColor', declaration: '' },
  prelude: PRELUDE,
  forms: FORMS,
  assignments: ASSIGNMENTS,
  inexact: INEXACT,
  digests: DIGESTS,
  starts: STARTS,
  loops: LOOPS,
  indices: ['0', '1'],
  switches: false,
  /** The types that a member of a uniform block is read as. Without any, there is no block. */
  members: [] as string[],
};

export type Grammar = typeof GRAMMAR_100;

/** A uint takes any value, since its arithmetic is exact. No operation here is undefined. */
const FORMS_300: Record<string, string[]> = {
  float: [
    ...['$array[#]', 'TABLE[$int & 3]', 'trunc($float)', 'roundEven($float)', 'float($uint & 15u)'],
    ...['q(determinant($mat2))', '$mat2x3[#].z', 'mix($float, $float, $bool)', 'whole($float)'],
    'q(uintBitsToFloat(floatBitsToUint($float + 0.125) ^ 0x80000000u))',
  ],
  int: [
    ...[
      '(abs($int) % 5)',
      'q($int << 1)',
      '($int >> ($uint & 3u))',
      '($int & $int)',
      '($int ^ $int)',
    ],
    ...['NOT($int)', 'q(int($uint))', 'sign($int)', 'clamp($int, -2, 5)', '%array.length()'],
  ],
  bool: ['($uint @ $uint)', '($array == $array)', '($uvec2 != $uvec2)', 'isinf($float)'],
  vec2: [
    ...['q($vec3 * $mat2x3)', 'q($mat3x2 * $vec3)', '$mat3x2[#]', 'vec2($uvec2 >> 28)'],
    ...['unpackHalf2x16(packHalf2x16($vec2))', 'q(unpackSnorm2x16($uint) * 7.0)'],
  ],
  vec3: ['q($mat2x3 * $vec2)', 'q($vec2 * $mat3x2)', 'mix($vec3, $vec3, $bvec3)'],
  ivec2: ['($ivec2 | $int)', 'max($ivec2, $int)', '($ivec2 >> ($uvec2 & 1u))'],
  mat2: [
    'q($mat3x2 * $mat2x3)',
    'transpose($mat2)',
    'mat2($mat2x3)',
    'inverse(mat2(2, 0, $float, 1))',
  ],
  mat3: ['mat3($mat3x2)', 'transpose($mat3)'],
  uint: [
    ...[
      '($uint ~ $uint)',
      '($uint * 2654435761u)',
      '($uint / ($uint | 1u))',
      '($uint % ($uint | 2u))',
    ],
    ...['($uint >> ($int & 31))', '($uint << ($uint & 31u))', 'uint($int)', 'uint(abs($float))'],
    ...['(- $uint)', 'NOT($uint)', 'min($uint, $uint)', '$uvec2[#]', 'packUnorm2x16(floor($vec2))'],
  ],
  uvec2: [
    'uvec2($ivec2)',
    'uvec2($uint, $bool)',
    '($uvec2 * $uint)',
    '($uint ^ $uvec2)',
    '$uvec2.yx',
  ],
  mat2x3: [
    'q(outerProduct($vec3, $vec2))',
    'transpose($mat3x2)',
    'q($mat2x3 * $mat2)',
    'mat2x3($mat3)',
  ],
  mat3x2: ['mat3x2($vec3, $vec3)', 'q($mat2 * $mat3x2)', 'q($mat3x2 ~ $mat3x2)', 'mat3x2($mat2x3)'],
  array: ['float[]($float, $float, $float)'],
};

const GRAMMAR_300: Grammar = {
  header: '#version 300 es\n',
  storage: ['in', 'out', 'in'],
  output: { name: 'result', declaration: 'out highp vec4 result;' },
  prelude: `${PRELUDE}
#define array float[3]
#define NOT(x) (~ x)
const float TABLE[] = float[](1.5, -2.0, 0.25f, 7.0);
mat2x3 q(mat2x3 x) { return mat2x3(q(x[0]), q(x[1])); }
mat3x2 q(mat3x2 x) { return mat3x2(q(x[0]), q(x[1]), q(x[2])); }
float whole(float x) { float part; return modf(x, part) - part; }`,
  forms: Object.fromEntries(
    Object.keys({ ...FORMS, ...FORMS_300 }).map((type) => [
      type,
      [...(FORMS[type] ?? []), ...(FORMS_300[type] ?? [])],
    ]),
  ),
  assignments: [
    ...ASSIGNMENTS,
    ...[
      '%uint ^= $uint;',
      '%uvec2 >>= 3;',
      '%uint %= 7u;',
      '%int &= $int;',
      '%mat2x3[#][#] = $float;',
    ],
    '%float = modf($float, %vec3.y);',
  ],
  inexact: [
    ...INEXACT,
    ...['tanh($float)', 'sinh(fract($float))', 'cosh(fract($float)) - 1.0', 'asinh($float) / 4.0'],
    ...['acosh(1.5 + abs($float)) / 4.0', 'atanh(fract($float))'],
  ],
  digests: {
    ...DIGESTS,
    uint: 'vec3(uvec3(_, _ >> 12, _ >> 28) & 15u)',
    uvec2: 'vec3((_.xyy >> uvec3(0, 2, 27)) & 15u)',
    mat2x3: '_[0] + _[1].yzx',
    mat3x2: '_[0].xyx + _[1].yxx + _[2].yyx',
  },
  starts: {
    ...STARTS,
    uint: 'uint(abs(p.x)) * 77u',
    uvec2: 'uvec2(abs(p))',
    array: 'array(p.x, 1.0, p.y)',
  },
  loops: [
    ...LOOPS,
    ['{ int _ = $int & 3; while (_-- > 0) {} }', '_ & 1'],
    // SwiftShader loses what a lane loaded in a do-while, if other lanes go round once more.
    ['{ uint _ = 0u; do {} while (++_ < (uint(abs(u[1].y)) & 3u)); }', '_ & 1u'],
    ['for (int _ = $int & 1; _ < ($int & 3); _++) {}', '_ / 2'],
    ['for (uint _ = 1u; bool _more = _ < 5u; _ <<= 1) {}', '_ / 4u'],
  ],
  indices: ['0', '1', '1u', '$int & 1'],
  switches: true,
  members: ['float', 'vec2', 'vec3', 'vec4', 'mat2', 'mat3', 'mat2x3', 'mat3x2'],
};

export const GRAMMARS: Readonly<Record<GlslVersion, Grammar>> = {
  100: GRAMMAR_100,
  300: GRAMMAR_300,
};
