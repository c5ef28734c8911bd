/** Small random damage to a program, which leaves it near the border between valid and invalid. */
import type { GlslVersion } from '../../src/shader/glsl/index.ts';
import { PRECEDENCE, vocabularyOf } from '../../src/shader/glsl/parse/vocabulary.ts';
import { mutate } from '../fuzz/mutate.ts';
import type { Random } from '../fuzz/search.ts';
import type { Sources } from './generate.ts';
import { GRAMMARS } from './grammar.ts';

/** Short shaders in which nearly every token is subject to some rule. */
const DENSE_100 = [
  `#version 100
#define N 2
#define AT(a, i) a[i]
#if defined(GL_ES) && N > 1 || (3 << N) % 5 == __LINE__
#pragma optimize(on)
#elif 0
#error no
#else
#undef N
#endif
#line 7 1
uniform lowp vec4 u[N];
void main() { lowp vec4 c = AT(u, N - 1); }`,
  `precision mediump float;
struct A { lowp vec2 v, w[2]; bool b; };
uniform struct B { A a; sampler2D t[2]; } b[2];
invariant varying mat2 m;
const ivec2 k = ivec2(1.5, true) * 2;
float g = b[1].a.v.x, h[k.y];
vec4 f(const in B x, inout float y[2], out int z);
vec4 f(const B x, inout float y[2], out int z) { z = 0; return texture2D(x.t[1], x.a.w[0] * m); }
void main() { int n; f(b[0], h, n); }`,
  `precision highp float;
uniform mat3 m; uniform int n;
float f(float x) { if (x > 0.0) return x; else { return -x; } }
void main(void) {
  struct S { int i; } s = S(n), t;
  const float c = max(1.0, .5e1);
  for (int i = 0; i < 3; i++) { vec3 v = m[i] * m; v.xy += vec2(f(c), s == t); if (!(i != 0x1)) break; }
  for (float x = c; x >= 0.0; x -= 1.0) t.i = n > 0 ^^ true ? (s.i++, 1) : int(x);
}`,
];

const DENSE_300 = [
  `precision highp float;
const uint k = 0x3u << 1 | 1U, l = ~k % 5u;
const float[] t = float[](1.f, .5e1F), w = t;
struct S { ivec2 v[2]; mat2x3 m; };
S[2] f(S[2] a, out float b[t.length()]);
S[2] f(S a[2], out float[2] b) { b = t; return S[](a[1], S(a[0].v, outerProduct(vec3(k), vec2(l)))); }
void main() { S a[2]; float b[2], c = modf(t[a[0].v[1].x], b[0]); bool e = f(a, b) == a; a[k & 1u].v[0] >>= l; }`,
  `precision mediump float;
uniform int n;
void main() {
  int i = n;
  switch (i & 3) { case 0: int j = 1; case 1 + 1: default: j++; break; case -1: { i ^= j; } }
  while (bool more = i < 9) { if (++i == 4) continue; switch (uint(i)) { case 2u: return; } }
  do { int i = 2; break; } while (i > 0);
  for (uint a = 0u, b; a < 3u; a++, b--) ;
}`,
  `precision lowp float; precision highp sampler2DArrayShadow;
layout(std140, row_major) uniform;
struct L { mat3x2 m; bool on[2]; };
layout(column_major) uniform A { layout(row_major) mat4 m; uniform L l[2]; highp uint n; };
uniform B { vec3 m; } b[2];
uniform sampler2DArrayShadow s; uniform mediump isampler3D t[2]; uniform sampler2D p;
const ivec2 o = ivec2(-8, 7);
void main() {
  float d = textureGradOffset(s, m[n], l[n].m[1], b[1].m.xy, o);
  ivec4 c = texelFetch(t[1], textureSize(t[0], 0), 1) + ivec4(textureProjLod(p, b[0].m, d));
}`,
];

const EXTENSION_LINES = `#extension GL_ANGLE_clip_cull_distance : require
#extension GL_NV_shader_noperspective_interpolation : require`;

/** Those that the shaders below use. */
export const EXTENSIONS = [
  'WEBGL_clip_cull_distance',
  'EXT_conservative_depth',
  'NV_shader_noperspective_interpolation',
] as const;

/** Pairs, so that the rules of linking are met too. */
const LINKED_300: readonly Sources[] = [
  {
    vertex: `layout(location = 1) in mat2x3 a; in uvec2 b;
struct V { vec2 p; int i; };
flat out V v; invariant smooth centroid out vec3 w[2]; out float x;
invariant gl_Position;
uniform U { mediump vec2 m; layout(row_major) mat2 n[2]; } u;
void main() { v = V(u.m, gl_VertexID); w[b.x] = a[1]; x = 1.0; gl_Position = vec4(gl_InstanceID); }`,
    fragment: `precision highp float;
struct V { vec2 p; highp int i; };
flat in V v; centroid in vec3 w[2]; in float x;
uniform U { mediump vec2 m; layout(row_major) mat2 n[2]; } other;
layout(location = 0) out vec4 c; layout(location = 2) out uvec2 d[2];
void main() { c = vec4(w[v.i], dFdx(x)); d[1] = uvec2(other.m); gl_FragDepth = v.p.x; }`,
  },
  {
    vertex: `${EXTENSION_LINES}
out highp float gl_CullDistance[2]; noperspective out vec2 v;
void main() { gl_ClipDistance[1] = gl_CullDistance[gl_VertexID] = 1.0; v = vec2(gl_MaxClipDistances); }`,
    fragment: `${EXTENSION_LINES}
#extension GL_EXT_conservative_depth : enable
precision highp float;
in float gl_ClipDistance[2]; noperspective in vec2 v; layout(depth_less) out float gl_FragDepth;
void main() { gl_FragDepth = gl_ClipDistance[0] * v.x; }`,
  },
];

const COMMON_WORDS = [
  ...PRECEDENCE.keys(),
  ...'( ) [ ] { } , ; . ? : = += *= ++ ! ~ # \\ $ /* */ // 0 1 -1 0.0 1e99 4294967295 077 xyz'.split(
    ' ',
  ),
  ...'main sin dot texture2D defined gl_Position gl_FragColor gl_FragData gl_FragCoord gl_MaxDrawBuffers'.split(
    ' ',
  ),
  ...[
    '\n',
    '\n#if 0\n',
    '\n#ifdef N\n',
    '\n#else\n',
    '\n#endif\n',
    '\n#define ',
    '[2]',
    '()',
    '.x',
  ],
];

const WORDS_300 = `[] .length() 1u 4294967296u 1.f %= <<= std140 shared location row_major
  texture round gl_FragDepth gl_VertexID gl_FrontFacing`.split(/\s+/);

export const WORDS: Readonly<Record<GlslVersion, readonly string[]>> = {
  100: [...vocabularyOf(100).keywords, ...COMMON_WORDS],
  300: [...vocabularyOf(300).keywords, ...COMMON_WORDS, ...WORDS_300],
};

/** One stage is a damaged short shader. The other is its partner, or else empty. */
export function damagedProgram(random: Random, changes: number, version: GlslVersion): Sources {
  const empty = 'void main() {}';
  const stage = random.pick(['vertex', 'fragment'] as const);
  const alone = (version === 100 ? DENSE_100 : DENSE_300).map((source) => ({
    vertex: empty,
    fragment: empty,
    [stage]: source,
  }));
  const { vertex, fragment } = random.pick(version === 100 ? alone : [...alone, ...LINKED_300]);
  const { header } = GRAMMARS[version];
  const sources = { vertex: header + vertex, fragment: header + fragment };
  return { ...sources, [stage]: mutate(random, sources[stage], changes, WORDS[version]) };
}
