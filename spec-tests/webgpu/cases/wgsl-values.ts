/** What WGSL computes. Expected values are worked out from the specification's formulas. */
import { fragment, gives } from '../bench.ts';

/** `F(x)`, `I(x)` and `U(x)` are x as an f32, an i32 and a u32 that are known only at run time. */
const HIDDEN = `
  @group(0) @binding(0) var<uniform> zero: u32;
  fn F(x: f32) -> f32 { return x + f32(zero); }
  fn I(x: i32) -> i32 { return x + i32(zero); }
  fn U(x: u32) -> u32 { return x + zero; }`;
const KNOWN =
  '@group(0) @binding(0) var<uniform> zero: u32; alias F = f32; alias I = i32; alias U = u32;';

/** `body` returns a vec4. It is drawn to a target of that type, so that no bit is lost. */
async function run(t, prelude, body, type, globals = '') {
  const [format, Type] = {
    f: ['rgba32float', Float32Array],
    i: ['rgba32sint', Int32Array],
    u: ['rgba32uint', Uint32Array],
  }[type];
  const code = `${prelude} ${globals} @fragment fn main() -> @location(0) vec4${type} { _ = zero; ${body} }`;
  const pipeline = t.pipeline(code, { target: { format } });
  const target = t.texture({ format, size: [1, 1] });
  return t.read(
    t.pass((pass) => t.cover(pass, pipeline, t.buffer('UNIFORM', 16)), { target }),
    Type,
  );
}

/** Both as a constant expression and at run time. */
const evaluates = (type, parts, expected, tolerance = 0) =>
  gives(
    parts,
    [expected, expected],
    async (t) => [
      await run(t, KNOWN, `const value = vec4${type}(${parts}); return value;`, type),
      await run(t, HIDDEN, `return vec4${type}(${parts});`, type),
    ],
    { tolerance },
  );
const near = (parts, expected) => evaluates('f', parts, expected, 1e-3);
const runs = (name, expected, body, globals = '', type = 'i') =>
  gives(name, expected, (t) => run(t, HIDDEN, body, type, globals));

/** The buffer holds 0, 1, 2… as floats, so each value is the index of its word. */
const laysOut = (name, expected, declarations, parts, words = 64) =>
  gives(name, expected, (t) => {
    const data = Float32Array.from({ length: words }, (_, at) => at);
    return t.shade(`${declarations} ${fragment(`vec4f(${parts})`)}`, [
      t.buffer('UNIFORM STORAGE', data),
    ]);
  });

export const wgslValues = [
  evaluates('i', 'I(-7) / 2, I(-7) % 2, I(7) % -2, I(-8) >> 1', [-3, -1, 1, -4]),
  evaluates(
    'u',
    'U(0xffffffff) + 2, U(1) - 2, U(0x80000000) >> 31, U(0xffffffff) / 2',
    [1, 0xffff_ffff, 1, 0x7fff_ffff],
  ),
  evaluates('u', '~U(5), U(12) ^ 10, U(12) & 10, U(3) << 30', [0xffff_fffa, 6, 8, 0xc000_0000]),
  evaluates(
    'i',
    'i32(F(-2.9)), i32(U(0xffffffff)), i32(u32(F(-1))), i32(F(3) > 2)',
    [-2, -1, 0, 1],
  ),
  evaluates(
    'f',
    'F(-7.5) % 2, f32(U(0x80000000)), f32(bool(F(0.5))), bitcast<f32>(U(0x40200000))',
    [-1.5, 2 ** 31, 1, 2.5],
  ),
  evaluates(
    'f',
    'round(F(2.5)), round(F(-3.5)), trunc(F(-1.7)), fract(F(-0.25))',
    [2, -4, -1, 0.75],
  ),
  evaluates('f', 'floor(F(-1.5)), ceil(F(-1.5)), sign(F(-3)), saturate(F(7))', [-2, -1, -1, 1]),
  evaluates(
    'f',
    'mix(F(2), 6, 0.25), step(F(1), 1), smoothstep(0, 4, F(2)), fma(F(2), 3, 4)',
    [3, 1, 0.5, 10],
  ),
  evaluates(
    'i',
    'abs(I(-3)), clamp(I(9), -2, 5), sign(I(-4)), dot(vec2(I(2), 3), vec2(4, 5))',
    [3, 5, -1, 23],
  ),
  evaluates(
    'u',
    'min(U(0x80000000), 1), max(U(0x80000000), 1), select(vec2(U(1), 2), vec2(3, 4), vec2(true, false))',
    [1, 0x8000_0000, 3, 2],
  ),
  evaluates(
    'f',
    'cross(vec3(F(1), 2, 3), vec3(4, 5, 6)), determinant(mat3x3(F(2), 0, 1, 1, 3, 0, 0, 1, 4))',
    [-3, 6, -3, 25],
  ),
  evaluates(
    'f',
    'mat2x3(F(1), 2, 3, 4, 5, 6) * vec2(1, 10), (vec3(1, 10, 100) * mat2x3(F(1), 2, 3, 4, 5, 6)).y',
    [41, 52, 63, 654],
  ),
  evaluates(
    'f',
    '(mat3x2(F(1), 2, 3, 4, 5, 6) * mat2x3(1, 0, 0, 0, 1, 1))[1], transpose(mat2x3(F(1), 2, 3, 4, 5, 6) * 2)[2]',
    [8, 10, 6, 12],
  ),
  evaluates(
    'f',
    'modf(F(-2.25)).fract, modf(vec2(F(-2.25))).whole.y, frexp(F(12)).fract, f32(frexp(F(12)).exp)',
    [-0.25, -2, 0.75, 4],
  ),
  evaluates(
    'f',
    'ldexp(F(3), I(4)), ldexp(F(1), I(-20)), quantizeToF16(F(1.0001)), reflect(vec2(F(1), -1), vec2(0, 1)).y',
    [48, 2 ** -20, 1, 1],
  ),
  evaluates(
    'u',
    'u32(i32(F(1e20))), u32(F(1e20)), u32(i32(F(-1e20))), u32(1e20)',
    [0x7fff_ff80, 0xffff_ff00, 0x8000_0000, 0xffff_ffff],
  ),
  evaluates(
    'f',
    'ldexp(1.0, 1000) / exp2(999), frexp(1e300).exp, modf(1e15 + 0.25).fract, ldexp(F(3e38), I(-300))',
    [2, 997, 0.25, 0],
  ),
  near(
    'exp2(F(127.75)) / 1e38, exp(F(88.5)) / 1e38, cosh(F(-88.5)) / 1e38, sinh(F(88.5)) / 1e38',
    [2.86142, 2.72309, 1.36154, 1.36154],
  ),
  // The slope gives a level of detail of 18, and the least bias leaves 2 of that.
  gives(
    'clamps a bias to -16',
    [2 / 255, 0, 0, 1],
    (t) => {
      const texture = t.image(new Uint8Array(16), [4, 4], { format: 'r8unorm', mipLevelCount: 3 });
      t.upload(texture, Uint8Array.of(2), [1, 1], 2);
      const code = `@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
      ${fragment('textureSampleBias(t, s, in.uv * 0x10000, -30)')}`;
      return t.shade(code, [texture, t.device.createSampler()]);
    },
    { tolerance: 1e-4 },
  ),
  near('sin(F(1)), cos(F(1)), tan(F(1)), atan2(F(-1), -1)', [0.84147, 0.5403, 1.55741, -2.35619]),
  near('asin(F(0.5)), acos(F(0.5)), atan(F(2)), radians(degrees(F(2)))', [
    Math.PI / 6,
    Math.PI / 3,
    1.10715,
    2,
  ]),
  near('sinh(F(1)), cosh(F(1)), tanh(F(0.5)), tanh(F(-20))', [1.1752, 1.54308, 0.46212, -1]),
  near(
    'asinh(F(-2)), acosh(F(2)), atanh(F(0.5)), inverseSqrt(F(4))',
    [-1.44364, 1.31696, 0.54931, 0.5],
  ),
  near('exp(F(1)), log(F(10)), pow(F(2), 3.5), exp2(log2(F(5)))', [Math.E, Math.LN10, 11.31371, 5]),
  near('length(vec2(F(3), 4)), distance(F(1), 4), normalize(vec2(F(3), 4))', [5, 3, 0.6, 0.8]),
  near(
    'refract(vec2(F(0.6), -0.8), vec2(0, 1), 0.5), faceForward(vec2(F(1), 2), vec2(1, 0), vec2(1, 0))',
    [0.3, -0.95394, -1, -2],
  ),
  evaluates(
    'u',
    'countOneBits(U(0xf0f0f0f1)), countLeadingZeros(U(0)), countTrailingZeros(U(0x50)), reverseBits(U(6))',
    [17, 32, 4, 0x6000_0000],
  ),
  evaluates(
    'i',
    'firstLeadingBit(vec2(I(-1), -9)), firstLeadingBit(I(9)), firstTrailingBit(I(0))',
    [-1, 3, 3, -1],
  ),
  evaluates(
    'i',
    'extractBits(I(0xf00), 8, 4), extractBits(I(-2), 0, 32), extractBits(I(-1), 5, 0), insertBits(I(-1), 2, 4, 8)',
    [-1, -2, 0, -4049],
  ),
  evaluates(
    'u',
    'pack4x8unorm(vec4(F(0), 0.2, 1, 9)), pack4x8snorm(vec4(F(-1), 0, 1, 0)), pack2x16unorm(vec2(F(1), 0)), pack2x16float(vec2(F(1), -2.5))',
    [0xffff_3300, 0x007f_0081, 0xffff, 0xc100_3c00],
  ),
  near('unpack2x16float(U(0xc1003c00)), unpack2x16snorm(U(0x80007fff))', [1, -2.5, 1, -1]),
  near('unpack4x8unorm(U(0xff663300))', [0, 0.2, 0.4, 1]),
  evaluates(
    'i',
    'unpack4xI8(U(0x80ff0201)).zw, dot4I8Packed(U(0xff02), 0x0304), i32(pack4xU8Clamp(vec4(U(300), 1, 0, 0)))',
    [-1, -128, 5, 511],
  ),
  evaluates('f', '1 / 2, 1 / 2., 0x1.8p1 + .5e1, (16777217.0 - 16777216.0)', [0, 0.5, 8, 1]),
  evaluates('i', '(1 << 40) >> 38, 9007199254740993 - 9007199254740992, -2147483648, 5 - -3', [
    4,
    1,
    -(2 ** 31),
    8,
  ]),
  runs(
    'divides integers by zero, and the least by -1',
    [7, 0, -(2 ** 31), 0],
    'let least = I(-2147483648); return vec4(I(7) / I(0), I(7) % I(0), least / I(-1), least % I(-1));',
  ),
  runs(
    'shifts modulo 32, and cuts a field to the word',
    [2, 4, 15, 0],
    'return vec4(U(1) << U(33), U(8) >> U(33), extractBits(U(0xf0000000), U(28), U(9)), extractBits(U(1), U(40), U(1)));',
    '',
    'u',
  ),
  runs(
    'starts variables at zero',
    [0, 0, 0, 0],
    'var s: S; var m: mat2x2f; return vec4(s.a[I(1)].y, i32(s.b), p, i32(m[1].y));',
    'struct S { a: array<vec2i, 2>, b: bool } var<private> p: i32;',
  ),
  {
    ...runs(
      'starts a variable at zero again in each round',
      [3, 3, 3, 3],
      'var total = 0; for (var i = 0; i < I(3); i++) { var n: i32; n++; total += n; } return vec4(total);',
    ),
    chromiumFault: 'on SwiftShader, the variable keeps its value from the round before',
  },
  runs(
    'runs loops with continue, continuing and break if',
    [9, 6, 8, 3],
    `
    var odd = 0; var i = 0;
    loop { let step = 1; if i % 2 == 0 { continue; } odd += i; continuing { i += step; break if i >= I(6); } }
    var power = 1; while power < I(5) { power *= 2; }
    var inner = 0;
    for (var a = 0; a < 3; a++) { for (var b = 0; ; b++) { if b == a { break; } inner++; } }
    return vec4(odd, i, power, inner);`,
  ),
  runs(
    'switches, with break and continue inside',
    [10, 20, 31, 2],
    `
    var out: vec4i;
    for (var i = 0; i < I(4); i++) {
      switch i { default: { out.w++; continue; } case 0 { out.x = 10; } case 1, 2, { out[i] = 10 * i + 10; if i == 1 { break; } out[i]++; } }
    }
    out.w++;
    return out;`,
  ),
  runs(
    'returns early, from inside loops',
    [2, -1, 1, 3],
    'return vec4(find(30), find(I(7)), grade(I(5)), grade(I(50)));',
    `
    fn find(x: i32) -> i32 { for (var i = 0; i < 4; i++) { if array(10, 20, 30, 40)[i] == x { return i; } } return -1; }
    fn grade(x: i32) -> i32 { if x < 0 { return 0; } else if x < 10 { return 1; } else { return 3; } }`,
  ),
  runs(
    'evaluates left to right, and short-circuits',
    [-1, 3, 5, 45],
    `
    let difference = next() - next();
    let skipped = (I(0) == 1 && next() > 0) || next() > 0 || next() > 0;
    let seen = count;
    var a: array<i32, 8>; a[next()] += 45;
    return vec4(difference, seen, next(), a[4]);`,
    'var<private> count = 0; fn next() -> i32 { count++; return count; }',
  ),
  runs(
    'passes pointers to parts of variables',
    [5, 2, 7, 9],
    `
    var s = S(array(1, 2, 3), vec2(0)); var other = 5;
    swap(&s.a[I(1)], &other);
    let p = &s; (*p).v.x = 7; p.v[I(1)] = 9;
    return vec4(s.a[1], other, s.v);`,
    `
    struct S { a: array<i32, 3>, v: vec2i }
    fn swap(a: ptr<function, i32>, b: ptr<function, i32>) { let t = *a; *a = *b; *b = t; }`,
  ),
  runs(
    'binds arguments after nested calls of the same function',
    [6, 1, 2, 3],
    'var a = array(1, 2, 3); let copy = a; a[I(0)] = 9; return vec4(add(1, add(2, 3)), copy[0], copy[I(1)], copy[2]);',
    'fn add(a: i32, b: i32) -> i32 { return a + b; }',
  ),
  runs(
    'indexes long constant tables and values',
    [81, 4, 11, 6],
    'let t = table(); return vec4(SQUARES[I(9)], SQUARES[U(2)], t[I(10)], i32(mat2x2(1, 2, 5, 6)[I(1)][I(1)]));',
    `
    const SQUARES = array(0, 1, 4, 9, 16, 25, 36, 49, 64, 81);
    fn table() -> array<i32, N> { var a: array<i32, N>; for (var i = 0; i < N; i++) { a[i] = i + 1; } return a; }
    const N = M * 3; const M = 4;`,
  ),
  runs(
    'lets names shadow others, predeclared ones too',
    [1, 2, 3, 4],
    'let a = toString; var b = 0; { let a = a + 1; b = a; } let max = 3; return vec4(a, b, max, größe);',
    'const toString = 1; /* a /* nested */ comment */ const größe = 4;',
  ),
  laysOut(
    'packs a float after a vec3, and pads matrix columns',
    [3, 8, 14, 16],
    'struct S { a: vec3f, b: f32, m: mat3x3f, c: f32 } @group(0) @binding(0) var<uniform> s: S;',
    's.b, s.m[1].x, s.m[2][2], s.c',
  ),
  laysOut(
    'follows @align and @size',
    [8, 13, 14, 16],
    'struct S { a: f32, @align(32) @size(20) b: f32, c: f32, d: vec2f, e: f32 } @group(0) @binding(0) var<storage> s: S;',
    's.b, s.c, s.d.x, s.e',
  ),
  laysOut(
    'strides arrays of structures, loaded whole or in part',
    [12, 21, 8, 4],
    'struct E { a: vec3f, b: vec2f } @group(0) @binding(0) var<uniform> e: array<E, 3>; fn second(all: array<E, 3>) -> E { return all[1]; }',
    'second(e).b.x, e[u32(in.position.x * 4)].b.y, second(e).a.x, e[0].b.x',
  ),
  laysOut(
    'measures a runtime-sized array',
    [3, 10, 0, 14],
    'struct S { n: f32, all: array<vec3f> } @group(0) @binding(0) var<storage, read> s: S; fn last(p: ptr<storage, array<vec3f>>) -> f32 { return p[arrayLength(p) - 1].z; }',
    'f32(arrayLength(&s.all)), s.all[1].z, s.n, last(&s.all)',
    19,
  ),
];
