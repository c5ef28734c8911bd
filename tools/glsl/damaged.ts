/** Small random damage to a program, which leaves it near the border between valid and invalid. */
import { KEYWORDS, PRECEDENCE } from '../../src/shader/glsl/parse/vocabulary.ts';
import { mutate } from '../fuzz/mutate.ts';
import type { Random } from '../fuzz/search.ts';
import type { Sources } from './generate.ts';

/** Short shaders in which nearly every token is subject to some rule. */
const DENSE = [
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

export const WORDS = [
  ...KEYWORDS,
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

/** A damaged short shader for one stage, beside an empty one for the other. */
export function damagedProgram(random: Random, changes: number): Sources {
  const damaged = mutate(random, random.pick(DENSE), changes, WORDS);
  const empty = 'void main() {}';
  return random.below(2)
    ? { vertex: damaged, fragment: empty }
    : { vertex: empty, fragment: damaged };
}
