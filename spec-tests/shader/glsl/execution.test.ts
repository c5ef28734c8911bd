import { describe, expect, it } from 'vitest';
import { colorOf, EMPTY, HIGHP, positionOf, programOf, runStage, type Setting } from './support.ts';

/** `one` is a uniform, so whatever uses it is computed at run time. */
function run(body: string, globals = ''): number[] {
  return positionOf(`uniform float one; ${globals} void main() { ${body} }`, {
    uniforms: { one: [1] },
  });
}

describe('expressions give the same when folded and when run', () => {
  it.each([
    ['mat2(1, 2, 3, 4) * vec2(5, 6) * X, vec2(5, 6) * X * mat2(1, 2, 3, 4)', [23, 34, 17, 39]],
    ['mat2(1, 2, 3, 4) * mat2(5, 6, 7, 8.0 * X)', [23, 34, 31, 46]],
    ['matrixCompMult(mat2(1, 2, 3, 4), mat2(2.0 * X))', [2, 0, 0, 8]],
    ['mat3(mat2(1, 2, 3, 4) * X)[1], mat3(mat2(X))[2][2]', [3, 4, 0, 1]],
    ['mat2(mat3(1, 2, 3, 4, 5, 6, 7, 8, 9) * X)', [1, 2, 4, 5]],
    ['int(-2.7 * X), int(7.0 * X) / 2, int(-7.0 * X) / 2, bool(0.1 * X)', [-2, 3, -3, 1]],
    ['010 + int(X), 0x1F, 1e1, .5E+1', [9, 31, 10, 5]],
    ['vec4(1, 2, 3, X).wzyx.xxzw', [1, 1, 2, 1]],
    ['vec2(X) == vec2(1), vec2(X) != vec2(1, 2), X > 1.0, X >= 1.0 ^^ true', [1, 1, 0, 0]],
    ['mod(-X, 3.0), fract(-0.25 * X), floor(-0.5 * X), ceil(0.5 * X)', [2, 0.75, -1, 1]],
    ['sign(vec3(-2, 0, 2) * X), abs(-X)', [-1, 0, 1, 1]],
    ['clamp(vec2(-1, 3) * X, 0.0, 2.0), min(X, 0.5), max(X, 0.5)', [0, 2, 0.5, 1]],
    ['step(X, vec2(1, 0)), smoothstep(0.0, 4.0, X), mix(2.0, 6.0, X / 4.0)', [1, 0, 0.15625, 3]],
    ['sin(X), cos(X), tan(X), atan(X)', [Math.sin(1), Math.cos(1), Math.tan(1), Math.PI / 4]],
    [
      'asin(X / 2.0), acos(X / 2.0), atan(-X, -X), radians(90.0 * X)',
      [1 / 6, 1 / 3, -3 / 4, 1 / 2].map((x) => x * Math.PI),
    ],
    ['exp(X), log(2.0 * X), exp2(3.0 * X), log2(8.0 * X)', [Math.E, Math.LN2, 8, 3]],
    [
      'pow(4.0, 1.5 * X), sqrt(9.0 * X), inversesqrt(4.0 * X), degrees(X) / 180.0',
      [8, 3, 0.5, 1 / Math.PI],
    ],
    ['normalize(vec2(3, 4) * X), length(vec2(3, 4) * X), distance(-X, X)', [0.6, 0.8, 5, 2]],
    ['cross(vec3(1, 2, 3), vec3(4, 5, 6) * X), dot(vec2(1, 2), vec2(3.0 * X))', [-3, 6, -3, 9]],
    ['reflect(vec2(1, -1), vec2(0, X)), faceforward(vec2(1, 2), vec2(X), vec2(X))', [1, 1, -1, -2]],
    [
      'refract(vec2(0.8, -0.6), vec2(0, X), 0.75), refract(vec2(0.8, -0.6), vec2(0, X), 2.0)',
      [0.6, -0.8, 0, 0],
    ],
    ['lessThan(vec2(0, 1), vec2(X)), greaterThanEqual(ivec2(0, 1), ivec2(X))', [1, 0, 0, 1]],
    ['not(equal(bvec2(0, 1), bvec2(X))), any(bvec2(0, X)), all(bvec2(0, X))', [1, 0, 1, 0]],
    ['gl_MaxVertexAttribs, gl_MaxVertexUniformVectors, gl_MaxDrawBuffers, X', [8, 128, 4, 1]],
  ])('%s', (list, expected) => {
    const close = expected.map((value) => expect.closeTo(value, 4));
    expect(run(`const vec4 c = vec4(${list.replaceAll('X', '1.0')}); gl_Position = c;`)).toEqual(
      close,
    );
    expect(run(`gl_Position = vec4(${list.replaceAll('X', 'one')});`)).toEqual(close);
  });
});

describe('side effects', () => {
  it('happen from left to right', () => {
    expect(run('float a = one; gl_Position = vec4(a++, a, --a, (a += 4.0, a * 2.0));')).toEqual([
      1, 2, 1, 10,
    ]);
  });

  it('are skipped by &&, || and ?:', () => {
    const body = `vec4 v; bool yes = one > 0.0;
      yes || ++v.x > 0.0; !yes && ++v.x > 0.0; yes && ++v.y > 0.0; yes ? v.z++ : v.w++;
      gl_Position = v;`;
    expect(run(body)).toEqual([0, 1, 1, 0]);
  });

  it('reach the components that a swizzle names', () => {
    expect(
      run('vec4 v = vec4(1, 2, 3, 4); v.wx = v.xw; v.zyx.xy *= 2.0; gl_Position = v;'),
    ).toEqual([4, 4, 6, 1]);
  });

  it('happen even in the initializer of an unused variable', () => {
    expect(run('float unused = gl_Position.x = one;')).toEqual([1, 0, 0, 0]);
  });
});

describe('variables', () => {
  it('start at zero, each time round a loop', () => {
    const body =
      'for (int i = 0; i < 3; i++) { float a[2]; a[1] += one; gl_Position.x += a[1] + g; }';
    expect(run(body, 'float g;')).toEqual([3, 0, 0, 0]);
  });

  it('keep the value that they were initialized with', () => {
    expect(
      run(
        'float a = one; float b = a; a = 5.0; gl_Position = vec4(a, b, g, 0);',
        'float g = one * 3.0;',
      ),
    ).toEqual([5, 1, 3, 0]);
  });

  it('are copied whole if they are structs', () => {
    const body =
      'B a = B(A(1, true), vec2(one, 2)), b = a; b.a.n++; gl_Position = vec4(a == b, b.a.n, b.v);';
    expect(run(body, 'struct A { int n; bool f; }; struct B { A a; vec2 v; };')).toEqual([
      0, 2, 1, 2,
    ]);
  });
});

describe('control flow', () => {
  it('takes one arm of a chain', () => {
    const body = `for (int i = 0; i < 4; i++) {
      if (i == 0) gl_Position.x++; else if (false) gl_Position.w++; else if (float(i) <= one) gl_Position.y++;
      else gl_Position.z++; }`;
    expect(run(body)).toEqual([1, 1, 2, 0]);
  });

  it('breaks and continues the innermost loop', () => {
    const body = `for (int i = 0; i < 3; i++) {
      for (float j = 5.0; j > 0.0; j -= 1.0) {
        if (j == 4.0) continue;
        if (j == one + one) { gl_Position.z++; break; }
        gl_Position.x += j;
      }
      gl_Position.y++; }`;
    expect(run(body)).toEqual([24, 3, 3, 0]);
  });

  it('returns from inside loops, and from main', () => {
    const root =
      'int root(float x) { for (int i = 0; i < 9; i++) if (float(i * i) >= x) return i; return -1; }';
    const body =
      'gl_Position = vec4(root(9.0 * one), root(99.0), 0, 0); if (one > 0.0) return; gl_Position.z = 1.0;';
    expect(run(body, root)).toEqual([3, -1, 0, 0]);
  });
});

describe('calls', () => {
  it('copy arguments in and out', () => {
    const f = 'void f(float a, out float b, inout float c) { a++; b += a; c *= 3.0; }';
    expect(run('vec4 v = vec4(one, 7, 2, 0); f(v.x, v.y, v.z); gl_Position = v;', f)).toEqual([
      1, 2, 6, 0,
    ]);
  });

  it('do not let a parameter alias its argument', () => {
    const globals =
      'float g; float f(float a) { g = 9.0; return a; } void h(inout float a) { a++; gl_Position.y = g; }';
    expect(run('g = one; gl_Position.x = f(g); h(g); gl_Position.z = g;', globals)).toEqual([
      1, 9, 10, 0,
    ]);
  });

  it('can have the same function in an argument', () => {
    const f = 'float f(float a, float b) { return a * 10.0 + b; }';
    expect(run('gl_Position.x = f(one, f(2.0, 3.0));', f)[0]).toBe(33);
  });

  it('pass arrays by value', () => {
    const f = 'float f(float a[2], inout float b[2]) { b[0] = 5.0; a[1] = 7.0; return a[0]; }';
    expect(
      run('float a[2]; a[0] = one; float r = f(a, a); gl_Position = vec4(r, a[0], a[1], 0);', f),
    ).toEqual([1, 5, 0, 0]);
  });
});

describe('an index that is not constant', () => {
  it('selects from vectors, swizzles and matrices', () => {
    const body = `const vec2 c = vec2(3, 4); mat2 m;
      for (int i = 0; i < 2; i++) { m[i][1 - i] = c[i] * one; gl_Position.wz[i] = m[i][1 - i]; }
      gl_Position.xy = m[0];`;
    expect(run(body)).toEqual([0, 3, 4, 3]);
  });

  it('is clamped to its own array', () => {
    const body = `S s; for (int i = -1; i < 4; i++) s.a[i] += one; gl_Position = vec4(s.before, s.a[0], s.a[1], s.after);`;
    expect(run(body, 'struct S { float before, a[2], after; };')).toEqual([0, 2, 3, 0]);
  });

  it.each([
    [-5, 1],
    [1, 3],
    [2_000_000_000, 5],
  ])('%i into a uniform array', (index, first) => {
    const source = 'uniform vec2 u[3]; uniform int i; void main() { gl_Position.xy = u[i]; }';
    expect(positionOf(source, { uniforms: { u: [1, 2, 3, 4, 5, 6], i: [index] } })).toEqual([
      first,
      first + 1,
      0,
      0,
    ]);
  });
});

describe('texture lookups', () => {
  const fragment = (globals: string, body: string) =>
    `#extension GL_EXT_shader_texture_lod : enable\n${HIGHP} ${globals} void main() { ${body} }`;

  it.each([
    ['texture2D(s, vec2(1, 2))', ['2d', 'implicit', [1, 2], []]],
    ['texture2DProj(s, vec3(1, 2, 4), 3.0)', ['2d', 'implicit', [0.25, 0.5], [3]]],
    ['texture2DProjLodEXT(s, vec4(1, 2, 9, 4), 3.0)', ['2d', 'level', [0.25, 0.5], [3]]],
    [
      'textureCubeGradEXT(c, vec3(1, 2, 3), vec3(4), vec3(5))',
      ['cube', 'gradient', [1, 2, 3], [4, 4, 4, 5, 5, 5]],
    ],
  ])('%s', (call, expected) => {
    const sample: Setting['sample'] = ({ dimension, mode }, coordinates, detail) => {
      expect([dimension, mode, coordinates, detail]).toEqual(expected);
      return [1, 2, 3, 4];
    };
    const source = fragment(
      'uniform sampler2D s; uniform samplerCube c;',
      `gl_FragColor = ${call};`,
    );
    expect(colorOf(source, { sample })).toEqual([1, 2, 3, 4]);
  });

  it('read the base level in a vertex shader', () => {
    const sample: Setting['sample'] = ({ mode }, _, [level]) => [
      Number(mode === 'level'),
      level,
      0,
      0,
    ];
    const source = 'uniform sampler2D s; void main() { gl_Position = texture2D(s, vec2(0)); }';
    expect(positionOf(source, { sample })).toEqual([1, 0, 0, 0]);
  });

  it('find a sampler through structs, parameters and loop indices', () => {
    const globals = `struct S { sampler2D other; float f; sampler2D t[2]; }; uniform S s[2];
      float get(sampler2D t) { return texture2D(t, vec2(0)).x; }`;
    const body =
      'for (int i = 0; i < 2; i++) for (int j = 0; j < 2; j++) gl_FragColor[i * 2 + j] = get(s[i].t[j]);';
    expect(
      colorOf(fragment(globals, body), { sample: ({ binding }) => [binding, 0, 0, 0] }),
    ).toEqual([1, 2, 4, 5]);
  });
});

describe('the outputs of a fragment shader', () => {
  function outputsOf(extension: string, body: string) {
    const program = programOf(
      EMPTY,
      `#extension ${extension} : enable\n${HIGHP} void main() { ${body} }`,
    );
    const { outputs, discarded } = runStage(program, 'fragment', {
      system: { 'fragCoord.2': 0.25, frontFacing: 1 },
      derivative: (operator) => (operator === 'ddx' ? -2 : 3),
    });
    return { ...Object.fromEntries(outputs), discarded, mask: program.colorOutputs };
  }

  it('include gl_FragColor for every attachment, under GL_EXT_draw_buffers alone', () => {
    const body = 'gl_FragColor = vec4(1, 2, 3, 4);';
    expect(outputsOf('GL_EXT_draw_buffers', body)).toMatchObject({
      mask: 0b1111,
      'color.0.1': 2,
      'color.3.1': 2,
    });
    expect(outputsOf('GL_EXT_frag_depth', body)).toMatchObject({ mask: 1 });
  });

  it('include the elements of gl_FragData that are written', () => {
    const outputs = outputsOf('GL_EXT_draw_buffers', 'gl_FragData[2].y = 5.0;');
    expect(outputs).toMatchObject({ mask: 0b100, 'color.2.1': 5 });
    expect(outputs).not.toHaveProperty(['color.0.0']);
  });

  it('include a depth, which is unchanged on a path that does not write it', () => {
    const depth = (test: string) =>
      outputsOf('GL_EXT_frag_depth', `if (${test}) gl_FragDepthEXT = 0.5;`);
    expect(depth('gl_FrontFacing')).toMatchObject({ depth: 0.5, mask: 0 });
    expect(depth('!gl_FrontFacing')).toMatchObject({ depth: 0.25 });
  });

  it('can be derivatives, and can be discarded', () => {
    const body =
      'float x = gl_FragCoord.x; gl_FragColor.xyz = vec3(dFdx(x), dFdy(x), fwidth(x)); if (gl_FrontFacing) discard;';
    expect(outputsOf('GL_OES_standard_derivatives', body)).toMatchObject({
      'color.0.0': -2,
      'color.0.1': 3,
      'color.0.2': 5,
      discarded: true,
    });
  });
});
