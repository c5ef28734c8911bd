/** What shaders in GLSL ES 3.00 compute. */
import { describe, expect, test } from 'vitest';
import { optimize } from '../../../../src/shader/ir/optimize.ts';
import { walk } from '../../../../src/shader/ir/walk.ts';
import { colorOf, EMPTY, es3, positionOf, programOf, runStage } from '../support.ts';

/** `one` is a uniform in the first run and a constant in the second, so folding must agree. */
function valuesOf(body, globals = '') {
  const [running, folded] = ['uniform int one;', 'const int one = 1;'].map((declaration) =>
    positionOf(es3(`${declaration} ${globals} void main() { ${body} }`), {
      uniforms: { one: [1] },
    }),
  );
  for (const [at, value] of running.entries()) expect(folded[at]).toBeCloseTo(value, 4);
  return running;
}

const vectorOf = (components) => valuesOf(`gl_Position = vec4(${components});`);

test.each([
  ['17 % (4 + one), one << 4, -32 >> one, ~one', [2, 16, -16, -2]],
  ['12 & 9 + one, 12 | one, 12 ^ 5 * one, ivec2(1, 2 * one).y << 2u', [8, 13, 9, 8]],
  ['uint(-one) >> 28, uint(-one) / 0x10000000u, uint(-one) % 10u, uint(-one) > 1u', [15, 15, 5, 1]],
  [
    'uint(-one), int(0xFFFFFFFEu + uint(one)), -uint(one) + 3u, uint(2.9 * float(one))',
    [2 ** 32, -1, 2, 2],
  ],
  ['abs(-3 * one), sign(-3 * one), max(uint(-one), 1u) >> 30, clamp(9 * one, 0, 5)', [3, -1, 3, 5]],
  ['trunc(-1.7 * float(one)), roundEven(vec2(2.5, 3.5) * float(one)), round(1.6)', [-1, 2, 4, 2]],
  [
    'mix(vec2(1), vec2(2), bvec2(one, 0)), isinf(1e39 * float(one)), isnan(float(one))',
    [2, 1, 1, 0],
  ],
  ['floatBitsToInt(float(one)) >> 23, intBitsToFloat(one << 30), 0, 0', [127, 2, 0, 0]],
  [
    'unpackHalf2x16(0xC0003C00u * uint(one)), unpackSnorm2x16(0x80007FFFu * uint(one))',
    [1, -2, 1, -1],
  ],
  [
    'packHalf2x16(vec2(one, 0)), packUnorm2x16(vec2(0, one)) >> 16, packSnorm2x16(vec2(-one, 0)), 0',
    [0x3c00, 0xffff, 0x8001, 0],
  ],
  ['mat2x3(1, 2, 3, 4, 5, 6) * vec2(one, 10), 0', [41, 52, 63, 0]],
  ['vec3(one, 10, 100) * mat2x3(1, 2, 3, 4, 5, 6), 0, 0', [321, 654, 0, 0]],
  ['mat3x2(one, 2, 3, 4, 5, 6) * mat2x3(1, 0, 0, 0, 1, 1)', [1, 2, 8, 10]],
  ['mat3(mat2x4(one, 2, 3, 4, 5, 6, 7, 8))[1], mat3(mat2x4(5 * one))[2].z', [5, 6, 7, 1]],
  [
    'transpose(mat2x3(one, 2, 3, 4, 5, 6))[2], outerProduct(vec2(one, 2), vec3(3, 4, 5))[2]',
    [3, 6, 5, 10],
  ],
  ['inverse(mat2(one, 2, 3, 4))', [-2, 1, 1.5, -0.5]],
  [
    'determinant(mat3(one, 0, 5, 2, 1, 6, 3, 4, 0)), inverse(mat3(one, 0, 5, 2, 1, 6, 3, 4, 0))[0]',
    [1, -24, 20, -5],
  ],
  [
    'int[](one, 2) == int[](1, 2), int[](one, 2) != int[](1, 3), int[](4, 5)[one], int[](4, 5)[uint(one) - 1u]',
    [1, 1, 5, 4],
  ],
])('vec4(%s)', (components, expected) => {
  expect(vectorOf(components)).toEqual(expected);
});

test('a uint index past the end gives the last element, however large it is', () => {
  const source = es3('uniform uint n; void main() { gl_Position.x = float[](4.0, 5.0)[n]; }');
  expect(positionOf(source, { uniforms: { n: [-1] } })[0]).toBe(5);
});

test('a 4x4 matrix times its inverse is the identity', () => {
  const matrix = 'mat4 m = mat4(2 * one, 1, 0, 3, 0, 1, 4, 1, 5, 0, 1, 2, 1, 3, 0, 1);';
  const product = valuesOf(`${matrix} gl_Position = m * inverse(m) * vec4(1, 2, 3, 4);`);
  for (const [at, value] of product.entries()) expect(value).toBeCloseTo(at + 1, 4);
});

test.each([
  ['sinh', [-3, 0, 0.1, 2]],
  ['cosh', [-3, 0, 0.1, 2]],
  ['tanh', [-1e30, 0, 0.5, 100]],
  ['asinh', [-1e4, 0, 0.1, 2]],
  ['acosh', [1, 1.5, 10, 1e4]],
  ['atanh', [-0.9, 0, 0.1, 0.5]],
])('%s', (name, inputs) => {
  const results = vectorOf(`${name}(vec4(${inputs}) * float(one))`);
  for (const [at, x] of inputs.entries()) expect(results[at]).toBeCloseTo(Math[name](x), 4);
});

test('modf gives both parts, even into the variable that it reads', () => {
  const body = 'vec2 x = vec2(-2.25, 3.5) * float(one); gl_Position = vec4(modf(x, x), x);';
  expect(valuesOf(body)).toEqual([-0.25, 0.5, -2, 3]);
});

test('arrays are copied when they are assigned, passed and returned', () => {
  const swap = 'int calls; int[2] swap(int[2] a) { calls++; a = int[](a[1], a[0]); return a; }';
  const body = `int a[] = int[](one, 2), b[] = a; b[one] = 7;
    gl_Position = vec4(swap(a)[0], a[one] * 10 + swap(b)[0], swap(a).length(), calls);`;
  expect(valuesOf(body, swap)).toEqual([2, 27, 2, 3]);
});

describe('loops', () => {
  test.each([
    ['int i = one; while (i < 100) { i *= 3; sum += i; }', 3 + 9 + 27 + 81 + 243],
    ['int i = one; do { if (i == 2) continue; sum += i; } while (++i < 4);', 4],
    ['do sum += 5; while (one == 0);', 5],
    ['for (int i = one; i < 9; i++) { sum += i; i += i; }', 1 + 3 + 7],
    ['int n = 5; for (int i = 0; i < n; i += one) { n--; sum++; }', 3],
    ['int n = 5 * one; for (int i = 0; i < n; i++) { n--; sum++; }', 3],
    ['for (uint i = 2u; i < 3u; i--) sum += one;', 3],
    [
      'for (int i = 0, j = 9; bool more = i < j; i++, j -= one) { if (i == 1) continue; sum += j; }',
      27,
    ],
    ['for (;;) if (++sum > one) break;', 2],
    ['for (int i = 0; i < 3; i++) { int fresh; fresh += one; sum += fresh; }', 3],
  ])('%s', (loop, sum) => {
    expect(valuesOf(`int sum = 0; ${loop} gl_Position.x = float(sum);`)[0]).toBe(sum);
  });

  test('one that counts is unrolled, even to a bound that is a parameter', () => {
    const source = es3(`in float x;
      float power(int n) { float p = 1.0; for (int i = 0; i < n; ++i) p *= x; return p; }
      void main() { gl_Position.x = power(3); }`);
    const kinds = [];
    walk(optimize(programOf(source, es3(EMPTY)).code.vertex).body, ({ kind }) => kinds.push(kind));
    expect(kinds).not.toContain('loop');
    expect(positionOf(source, { inputs: [2] })[0]).toBe(8);
  });
});

describe('switch', () => {
  const outcomes = (sections) =>
    valuesOf(
      'gl_Position = vec4(f(one - 1), f(one), f(one + 1), f(one + 2));',
      `int f(int n) { int r = 0; switch (n) { ${sections} } return r; }`,
    );

  test.each([
    ['case 0: r += 1; case 1: r += 10; break; case 2: r += 100;', [11, 10, 100, 0]],
    ['case 0: r += 1; default: r += 10; case 2: r += 100;', [111, 110, 100, 110]],
    ['default: return 9; case 1: case 2: if (n == 1) break; r = 5; case 0: r++;', [1, 0, 6, 9]],
    ['case 0: int a = 5; case 1: r = a; break; int b; case 2: b = 3; r = b;', [5, 0, 3, 0]],
    ['case 0: n = 2; break; case 2: for (;;) break; r = 7;', [0, 0, 7, 0]],
  ])('%s', (sections, expected) => expect(outcomes(sections)).toEqual(expected));

  test('continue passes through it to the loop', () => {
    const body = `for (int i = 0; i < 4; i++) {
      switch (i * one) { case 1: continue; case 2: break; default: gl_Position.y++; }
      gl_Position.x++;
    }`;
    expect(valuesOf(body)).toEqual([3, 2, 0, 0]);
  });
});

describe('texture functions', () => {
  /** The lookup that a call makes, with the numbers that it is given. */
  function lookupOf(sampler, call) {
    let seen;
    const sample = ({ dimension, type, mode, offset, reference }, coordinates, detail) => {
      seen = { dimension, type, mode, offset, reference: reference?.value, coordinates, detail };
      return [1, 2, 3, 4];
    };
    colorOf(es3(`uniform highp ${sampler} s; out vec4 c; void main() { c = vec4(${call}); }`), {
      sample,
    });
    return seen;
  }

  test.each([
    [
      'usampler3D',
      'textureProj(s, vec4(2, 4, 6, 2))',
      { dimension: '3d', type: 'u32', coordinates: [1, 2, 3] },
    ],
    [
      'sampler2D',
      'textureProjLod(s, vec4(2, 4, 9, 2), 3.0)',
      { mode: 'level', coordinates: [1, 2], detail: [3] },
    ],
    [
      'sampler2D',
      'textureOffset(s, vec2(0), ivec2(-8, 7), 2.0)',
      { mode: 'implicit', offset: [-8, 7], detail: [2] },
    ],
    ['isampler2DArray', 'texture(s, vec3(0, 0, 1.5))', { type: 'i32', coordinates: [0, 0, 2] }],
    [
      'sampler2DArray',
      'texelFetchOffset(s, ivec3(1, 2, 3), 4, ivec2(5, 6))',
      { mode: 'fetch', coordinates: [6, 8, 3], detail: [4] },
    ],
    [
      'sampler2DShadow',
      'textureProj(s, vec4(2, 4, 1, 2))',
      { coordinates: [1, 2], reference: 0.5 },
    ],
    [
      'samplerCubeShadow',
      'texture(s, vec4(1, 2, 3, 0.5))',
      { dimension: 'cube', coordinates: [1, 2, 3], reference: 0.5 },
    ],
    [
      'sampler2DArrayShadow',
      'textureGradOffset(s, vec4(1), vec2(2, 3), vec2(4, 5), ivec2(6))',
      { mode: 'gradient', detail: [2, 3, 4, 5], offset: [6, 6], reference: 1 },
    ],
  ])('%s: %s', (sampler, call, expected) =>
    expect(lookupOf(sampler, call)).toMatchObject(expected),
  );

  test('textureSize measures a level', () => {
    const size = ({ of }, level) => ({ width: 16, height: 8, layers: 4 })[of] >> level;
    const source = es3(`uniform lowp sampler3D s; uniform samplerCube c;
      void main() { gl_Position = vec4(textureSize(s, 1), textureSize(c, 0)); }`);
    expect(positionOf(source, { size })).toEqual([8, 4, 2, 16]);
  });
});

test('a vertex shader reads integer attributes, and its own and its instance number', () => {
  const source = es3(`in ivec2 a; in uint b;
    void main() { gl_Position = vec4(a.y, b >> 31, gl_VertexID, gl_InstanceID); }`);
  const setting = { inputs: [0, -3, 0, 0, 2 ** 31], system: { vertexIndex: 5, instanceIndex: 6 } };
  expect(positionOf(source, setting)).toEqual([-3, 1, 5, 6]);
  expect(programOf(source, es3(EMPTY)).builtInAttributes).toEqual(['gl_VertexID', 'gl_InstanceID']);
});

test('a path that leaves gl_FragDepth unwritten gives zero', () => {
  const program = programOf(es3(EMPTY), es3('if (gl_FrontFacing) gl_FragDepth = 0.75;'));
  const depth = (frontFacing) =>
    runStage(program, 'fragment', { system: { frontFacing, 'fragCoord.2': 0.5 } }).outputs.get(
      'depth',
    );
  expect([depth(1), depth(0)]).toEqual([0.75, 0]);
});
