/** What GLSL ES 3.00 and WebGL 2 accept and refuse. */
import { describe, expect, test } from 'vitest';
import {
  compileAs,
  EMPTY,
  EXTENSIONS,
  es3,
  expectAccepted,
  expectRefused,
  shaderOf,
} from '../support.ts';

const globals = (code) => es3(`${code} ${EMPTY}`);
const logUnderWebgl2 = (source, stage = 'vertex') => compileAs(stage, source, EXTENSIONS, 300).log;

describe('the version line', () => {
  test.each([
    ['\n#version 300 es', 'must be on the first line'],
    ['// title\n#version 300 es', 'must be on the first line'],
    ['#version 300', "'#version 300 es' is expected"],
    ['#version 310 es', 'WebGL 2.0 has versions 100 and 300 es'],
    ['#version 100 es', 'unexpected token'],
    ['#version 300 es\nint a;\n#extension all : warn', 'must come before any code'],
  ])('%j is refused', (header, message) => {
    expect(logUnderWebgl2(`${header}\n${EMPTY}`)).toContain(message);
  });

  test('WebGL 1 has no 3.00', () => {
    expect(compileAs('vertex', es3(''), [], 100).log).toContain('WebGL 1.0 has version 100 alone');
  });

  test('chooses __VERSION__, and the extensions that have macros', () => {
    const condition =
      '__VERSION__ != 300 || defined GL_EXT_frag_depth || !GL_EXT_conservative_depth';
    expectAccepted(globals(`\n#if ${condition}\n#error\n#endif\n`));
    expectAccepted(`#ifdef GL_EXT_conservative_depth\n#error\n#endif\n${EMPTY}`);
  });
});

describe('a shader in 1.00', () => {
  test('may use the words of 3.00 as names', () => {
    expectAccepted(`int uint, layout, smooth, centroid, case, sample, mat2x2;
      float round(float x) { return x; } ${EMPTY}`);
  });

  test.each(['uvec2 a;', 'int a = 1u;', 'switch (1) {}', 'gl_VertexID;', 'round(1.0);'])(
    'is told that "%s" needs 3.00',
    (code) => expectRefused(code, 'only GLSL ES 3.00 (#version 300 es) has it'),
  );

  test.each([
    ['while (true) {}', 'this type of loop is not allowed'],
    ['int n; vec4 v; v[n];', 'index expression must be constant'],
    ['for (int i = 0; i < 1; i++) gl_FragData[i] = vec4(0);', 'must be constant for gl_FragData'],
    ['gl_FragData[1] = vec4(0);', 'out of range'],
    ['void f() {} void main() { f(), f(); }', 'WebGL 2.0 has no sequence of void'],
  ])('under WebGL 2 cannot have "%s"', (code, message) => {
    expect(logUnderWebgl2(shaderOf(code), 'fragment')).toContain(message);
  });

  test('under WebGL 2 has tokens of 1,024 characters', () => {
    const named = (length) => logUnderWebgl2(shaderOf(`int ${'a'.repeat(length)};`));
    expect(named(1024)).toBe('');
    expect(named(1025)).toContain('past the limit of 1024');
  });
});

describe('statements and expressions', () => {
  test.each([
    'uint a = 0xFFFFFFFFu + 017U; float b = 1.f + 1e2F; int c = 4294967295;',
    'mat2x2 a = mat2(1); mat3x2 b = a * mat3x2(1); vec3 c = vec2(1) * b;',
    'float a[] = float[](1.0, 2.0), b[a.length()] = a; float[2u] c = b;',
    'struct S { int n; }; S[2] a = S[](S(1), S(2)); S[1](a[0]);',
    'const int a[] = int[](1, 2); float b[a[1] << 1];',
    'while (bool more = false) {} for (; bool more = false; ) {}',
    'do { int i; } while (false);',
    'switch (1) {} switch (1u) { default: case 0u: ; }',
    'void f(); void f(); void f() {} void main() { f(); }',
    'void constructor() {} void toString() {} void textureLodEXT() {} void main() {}',
    'float texture2D(int n) { return 0.0; } void main() {}',
  ])('%s', (code) => expectAccepted(es3(code)));

  test.each([
    ['int a = 4294967296;', 'integer overflow'],
    ['float a = 1f;', 'invalid number'],
    ['int sample;', 'reserved word'],
    ['uint a = 1;', "cannot convert from 'int' to 'uint'"],
    ['1 & 1u;', 'wrong operand types'],
    ['1.0 % 2.0;', 'wrong operand types'],
    ['1 << ivec2(1);', 'wrong operand types'],
    ['~true;', 'wrong operand types'],
    ['mat2x3(1) * mat2x3(1);', 'wrong operand types'],
    ['vec3 a; a *= mat2x3(1);', "cannot convert from 'vec2' to 'vec3'"],
    ['float a[];', 'the array needs a size'],
    ['float[2] a[2];', 'no arrays of float[2]'],
    ['float[2](1.0);', 'has 2 elements, but 1 are given'],
    ['float[](1);', 'takes float, not int'],
    ['float a[2], b[3]; a == b;', 'wrong operand types'],
    ['vec2(0).length();', 'only an array has a length'],
    ['const int a[] = int[](1); int i; a[i] = 1;', 'a constant'],
    ['const int a = (1, 2);', 'constant expression'],
    ['int a[2]; (1, a);', 'no sequence of void, arrays'],
    ['void f() {} void main() { true ? f() : f(); }', 'not allowed for void'],
    ['modf(1.0, 2.0);', 'l-value required'],
    ['while (int n = 1) {}', 'only a plain bool'],
    ['for (int i; ; ) { int i; }', 'redefinition'],
    ['switch (1.0) {}', 'needs an int or a uint'],
    ['switch (1) { int a; }', 'before any statement'],
    ['switch (1) { case 1: }', 'the last label needs a statement'],
    ['switch (1) { case 1u: break; }', 'the label is uint'],
    ['int n; switch (1) { case n: break; }', 'must be a constant expression'],
    ['switch (1) { case 2: case 1 + 1: break; }', 'already has the label 2'],
    ['switch (1) { default: default: break; }', 'already has the label default'],
    ['switch (1) { case 0: { case 1: break; } }', 'directly inside a switch'],
    ['switch (1) { case 0: continue; }', 'only allowed in loops'],
    ['int sin(int n) { return n; } void main() {}', 'cannot be overloaded'],
    ['uniform float u; float g = u; void main() {}', 'must be constant expressions'],
    ['gl_MaxVaryingVectors;', 'only GLSL ES 1.00'],
  ])('%s is refused', (code, message) => expectRefused(es3(code), message));
});

describe('samplers', () => {
  const using = (call) =>
    es3(`uniform sampler2D s, many[2]; uniform lowp sampler2DArrayShadow shadows; uniform int n;
      void main() { ${call}; }`);

  test.each([
    ['textureOffset(s, vec2(0), ivec2(n))', 'must be a constant expression'],
    ['texelFetchOffset(s, ivec2(0), 0, ivec2(0, 8))', '8 is outside the range from -8 to 7'],
    ['textureGradOffset(s, vec2(0), vec2(0), vec2(0), ivec2(-9))', '-9 is outside'],
    ['texture(many[n], vec2(0))', 'must be constant for an array of samplers'],
    ['texture(s, vec2(0), 1.0)', 'in a vertex shader'],
    ['textureLod(shadows, vec4(0), 0.0)', 'no matching overloaded function'],
    ['texture2D(s, vec2(0))', 'only GLSL ES 1.00'],
  ])('%s is refused', (call, message) => expectRefused(using(call), message));

  test('only sampler2D and samplerCube have a default precision', () => {
    expectRefused(globals('uniform sampler3D s;'), 'No precision specified for (sampler3D)');
    expectAccepted(
      globals('precision lowp isampler3D; uniform isampler3D s; uniform samplerCube c;'),
    );
    expectRefused(globals('precision highp uint;'), 'a default precision is for float, int');
  });
});

describe('inputs and outputs', () => {
  test.each([
    ['vertex', 'layout(location = 6) in mat2 a; in uvec2 b;'],
    ['vertex', 'invariant flat centroid out ivec2 a[2]; out struct S { mat2 m; } b;'],
    ['fragment', 'layout(location = 1) invariant out uint a[3]; layout(location = 0) out vec2 b;'],
  ])('a %s shader takes %s', (stage, code) => expectAccepted(globals(code), stage));

  test.each([
    ['vertex', 'attribute float a;', 'reserved word'],
    ['vertex', 'in bool a;', 'can hold a bool'],
    ['vertex', 'in float a[2];', 'an attribute cannot be an array'],
    ['vertex', 'flat in int a;', 'are interpolated'],
    ['vertex', 'layout(location = 7) in mat2 a;', 'past the limit of 8 attributes'],
    ['vertex', 'layout(location = 0) in float a, b;', 'for one variable alone'],
    ['vertex', 'layout(location = 0) in float, a;', 'for one variable alone'],
    ['vertex', 'invariant layout(location = 0) out float a;', 'in the order'],
    ['vertex', 'out int;', "must be 'flat'"],
    ['vertex', 'layout(location) in float a;', 'needs a value'],
    ['vertex', 'layout(location = 0) out float a;', 'only for a vertex input or a fragment output'],
    ['vertex', 'layout(binding = 0) uniform float a;', 'invalid layout qualifier'],
    ['vertex', 'out flat int a;', 'in the order'],
    ['vertex', 'out struct S { int n; } a;', "must be 'flat'"],
    ['vertex', 'out struct S { float n; } a[2];', 'is not in an array'],
    ['vertex', 'out float a = 1.0;', 'cannot be initialized'],
    ['vertex', 'noperspective out float a;', '#extension GL_NV_shader_noperspective_interpolation'],
    ['fragment', 'in uint a;', "must be 'flat'"],
    ['fragment', 'invariant in float a;', 'only an output'],
    ['fragment', 'invariant gl_FragCoord;', 'cannot be qualified as invariant'],
    ['fragment', '\n#pragma STDGL invariant(all)\n', 'only a vertex shader'],
    ['fragment', 'out mat2 a;', 'no fragment output can be a matrix'],
    ['fragment', 'layout(location = 0) out vec4 a; out vec4 b;', 'each needs a layout'],
    ['fragment', 'layout(location = 3) out vec4 a[2];', 'past the limit of 4 draw buffers'],
    ['fragment', 'layout(location = 0) out int a[2]; layout(location = 1) out int b;', 'another'],
    ['fragment', 'out int a[2]; void f(int n) { a[n] = 1; }', 'array of fragment outputs'],
    ['fragment', 'void f() { gl_FragColor = vec4(0); }', 'only GLSL ES 1.00'],
    ['fragment', 'void f() { const float d = dFdx(1.0); }', 'constant expression'],
  ])('a %s shader cannot have %s', (stage, code, message) =>
    expectRefused(globals(code), message, stage),
  );
});

test.each([
  ['layout(shared) uniform B { int a; };', 'only the layout std140'],
  ['layout(packed) uniform;', 'only the layout std140'],
  ['layout(std140) uniform int a;', 'only for a uniform block'],
  ['out B { float a; };', "only 'uniform' can have a block"],
  ['uniform B { const int a; };', 'are all uniforms'],
  ['uniform B { sampler2D s; };', 'cannot hold samplers'],
  ['uniform B { int a; }; int a;', 'redefinition'],
  ['uniform B { int a; } b; int B;', 'redefinition'],
  ['uniform B { int a; } b; void f() { a; }', 'undeclared identifier'],
  ['uniform B { int a; }; void f() { a++; }', 'a uniform block'],
  ['uniform B { int a; } b; void f() { b == b; }', 'wrong operand types'],
  ['uniform B { int a; } b; void f() { b; }', 'a uniform block is not a value'],
  ['uniform B { int a; } b[2]; void f(int n) { b[n].a; }', 'array of uniform blocks'],
])('the block in "%s" is refused', (code, message) => expectRefused(globals(code), message));

describe('the variables of extensions', () => {
  const clipping = (code) => es3(code, 'GL_ANGLE_clip_cull_distance');
  const depth = (code) => es3(`${code} ${EMPTY}`, 'GL_EXT_conservative_depth');

  test.each([
    ['int n; gl_ClipDistance[n] = 1.0;', 'not declared with a size'],
    ['gl_ClipDistance.length();', 'must be declared with a size'],
    ['gl_ClipDistance[4] = gl_CullDistance[3];', '9 clip and cull distances are past the limit'],
    [`out float gl_ClipDistance[9]; ${EMPTY}`, 'n is at most 8'],
    ['out float gl_CullDistance[2]; void main() { gl_CullDistance[2]; }', 'out of range'],
  ])('%s is refused', (code, message) => expectRefused(clipping(code), message));

  test('gl_FragDepth can be declared once, with a promise', () => {
    const promise = 'layout(depth_greater) out float gl_FragDepth;';
    expectAccepted(depth(promise), 'fragment');
    expectRefused(globals(promise), '#extension GL_EXT_conservative_depth', 'fragment');
    expectRefused(depth(promise + promise), 'only once', 'fragment');
    expectRefused(depth(promise.replace('greater', 'unchanged')), 'invalid layout', 'fragment');
  });
});
