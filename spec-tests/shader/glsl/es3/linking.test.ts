/** Programs in GLSL ES 3.00: what their stages must agree on, and where their variables go. */
import { describe, expect, test } from 'vitest';
import { walk } from '../../../../src/shader/ir/walk.ts';
import { EMPTY, es3, linkSources, positionOf, programOf, runStage } from '../support.ts';

const shader = (globals, body = '', ...extensions) =>
  es3(`${globals} void main() { ${body} }`, ...extensions);
const NOTHING = es3(EMPTY);

test('both stages are of one version', () => {
  expect(linkSources(EMPTY, NOTHING).log).toContain(
    'GLSL ES 1.00, but the fragment shader in GLSL ES 3.00',
  );
});

test.each([
  ['flat out float a;', 'in float a;', 'is flat in the vertex shader, but smooth'],
  [
    'out struct S { float x; } a;',
    'in struct T { float x; } a;',
    'is S in the vertex shader, but T',
  ],
  [
    'uniform B { float a; };',
    'uniform B { mediump float a; };',
    'highp float in the vertex shader',
  ],
  ['uniform B { float a; };', 'uniform B { float b; };', "has a field 'a'"],
  ['uniform B { float a; } b[2];', 'uniform B { float a; } b[3];', 'B[2] in the vertex shader'],
  ['uniform B { float a; } b;', 'uniform B { float a; };', 'an instance name in one shader'],
  [
    'uniform B { mat2 a; };',
    'uniform B { layout(row_major) mat2 a; };',
    'but row_major highp mat2',
  ],
  [
    'uniform B { float a; };',
    'layout(row_major) uniform B { float a; };',
    'row_major in one shader',
  ],
  ['uniform B { float a; };', 'uniform float a;', "is in the block 'B' in the vertex shader"],
  [
    'uniform B { float a; } b[3]; uniform C { float a; } c[2];',
    '',
    '5 uniform blocks in its vertex shader',
  ],
  [
    '',
    'uniform B { float a[65]; };',
    "1040 bytes in the uniform block 'B', past the limit of 1024",
  ],
])('%s does not link with %s', (vertex, fragment, message) => {
  const { program, log } = linkSources(shader(vertex), shader(fragment));
  expect(log).toContain(message);
  expect(program).toBeNull();
});

test.each([
  ['invariant centroid out float a;', 'smooth in float a;'],
  ['uniform B { float a; } one;', 'layout(std140) uniform B { layout(row_major) float a; } other;'],
])('%s links with %s', (vertex, fragment) => {
  expect(linkSources(shader(vertex), shader(fragment)).log).toBe('');
});

test('a varying matrix takes one row for each of its columns', () => {
  const logFor = (type) =>
    linkSources(
      shader(`out ${type} m[4];`),
      shader(`in ${type} m[4]; out vec2 c;`, 'c = m[0][0].xy;'),
    ).log;
  expect(logFor('mat2x4')).toBe('');
  expect(logFor('mat3x4')).toContain('does not pack into the limit of 8 vectors');
});

test('every attribute that is declared has its location, active or not', () => {
  const vertex = shader(
    'layout(location = 3) in mat3x2 a; in uint unused;',
    'gl_Position.xy = a[2];',
  );
  const { attributes, referencedAttributes } = programOf(vertex, NOTHING);
  expect(attributes).toEqual([{ name: 'a', type: 'mat3x2', input: 0, location: 3 }]);
  expect(referencedAttributes.map(({ location }) => location)).toEqual([3, null]);
});

test('varyings keep their types, and say how they are interpolated', () => {
  const declare = (way) =>
    `struct S { uint n; float x; }; flat ${way} S s; noperspective centroid ${way} float v;`;
  const extension = 'GL_NV_shader_noperspective_interpolation';
  const { code } = programOf(
    shader(declare('out'), 's = S(1u, 2.0); v = 3.0;', extension),
    shader(`${declare('in')} out vec3 c;`, 'c = vec3(s.n, s.x, v);', extension),
  );
  const inputs = [];
  walk(code.fragment.body, (statement) => statement.kind === 'input' && inputs.push(statement));
  expect(inputs).toMatchObject([
    { type: 'u32', flat: true },
    { type: 'f32', flat: true },
    { type: 'f32', flat: false, linear: true, centroid: true },
  ]);
  expect(code.vertex.outputs.get(`varying.${inputs[0].slot}`)?.type).toBe('u32');
});

test('fragment outputs go to their locations', () => {
  const outputs = 'layout(location = 2) out ivec2 a[2]; layout(location = 0) out float unwritten;';
  const program = programOf(NOTHING, shader(outputs, 'a[1] = ivec2(-1, 2);'));
  expect(program.outputs).toEqual([
    { name: 'a', type: 'ivec2', length: 2, location: 2 },
    { name: 'unwritten', type: 'float', length: null, location: 0 },
  ]);
  expect(program.colorOutputs).toBe(0b1101);
  const colors = Object.fromEntries(runStage(program, 'fragment').outputs);
  expect(colors).toEqual({ 'color.2.0': 0, 'color.2.1': 0, 'color.3.0': -1, 'color.3.1': 2 });
});

describe('uniform blocks', () => {
  const BLOCK = `struct Part { vec2 p; mat2x3 m; };
    uniform B {
      float a; vec2 b; vec3 c; float d; float e[2];
      layout(row_major) Part parts[2];
      mat2x3 m; bool on;
    } block;`;
  /** Each word holds its own offset in bytes. */
  const buffer = new Int32Array(Float32Array.from({ length: 64 }, (_, at) => at * 4).buffer);

  test('are laid out by std140', () => {
    const [{ bytes, members }] = programOf(shader(BLOCK), NOTHING).blocks;
    const rows = members.map((one) => [
      one.name,
      one.offset,
      one.arrayStride,
      one.matrixStride,
      one.rowMajor,
    ]);
    expect(rows).toEqual([
      ['B.a', 0, 0, 0, false],
      ['B.b', 8, 0, 0, false],
      ['B.c', 16, 0, 0, false],
      ['B.d', 28, 0, 0, false],
      ['B.e', 32, 16, 0, false],
      ['B.parts[0].p', 64, 0, 0, false],
      ['B.parts[0].m', 80, 0, 16, true],
      ['B.parts[1].p', 128, 0, 0, false],
      ['B.parts[1].m', 144, 0, 16, true],
      ['B.m', 192, 0, 16, false],
      ['B.on', 224, 0, 0, false],
    ]);
    expect(bytes).toBe(240);
  });

  test.each([
    ['block.e[n], block.c[n], block.c.zxy[n], block.on', [48, 20, 16, 1]],
    ['block.m[n], block.m[n][n]', [208, 212, 216, 212]],
    ['block.parts[n].m[n], block.parts[n].m[0].yzx[n]', [148, 164, 180, 176]],
    ['block.e[n + 9], block.e[n - 9], block.parts[9 * n].p', [48, 32, 128, 132]],
  ])('read %s', (components, expected) => {
    const source = shader(`${BLOCK} uniform int n;`, `gl_Position = vec4(${components});`);
    expect(positionOf(source, { buffers: [buffer], uniforms: { n: [1] } })).toEqual(expected);
  });

  test('each of an array is a buffer, and all that are declared are listed', () => {
    const blocks = 'uniform Unused { int a; }; uniform B { highp uint n; } b[2];';
    const program = programOf(
      shader('uniform Unused { int a; };'),
      shader(`precision highp int; ${blocks} out uint c;`, 'c = b[1].n;'),
    );
    expect(
      program.blocks.map(({ name, stages, members }) => [name, stages, members[0].name]),
    ).toEqual([
      ['Unused', [], 'a'],
      ['B[0]', ['fragment'], 'B.n'],
      ['B[1]', ['fragment'], 'B.n'],
    ]);
    const buffers = [1, 2, 3].map((word) => Int32Array.of(word));
    expect(runStage(program, 'fragment', { buffers }).outputs.get('color.0.0')).toBe(3);
  });
});

describe('transform feedback', () => {
  const VERTEX = shader(
    'out vec2 a[2]; flat out struct S { int m, n; } s; out float unwritten; out mat3 big;',
    'a = vec2[](vec2(1, 2), vec2(3, 4)); s = S(5, 6); gl_PointSize = 7.0;',
  );

  test('records arrays, elements, fields and built-in outputs, in the order asked for', () => {
    const names = ['gl_PointSize', 'unwritten', 'a[1]', 's.n'];
    const program = programOf(VERTEX, NOTHING, { names, separate: true });
    const { outputs } = runStage(program, 'vertex');
    expect([0, 1, 2, 3, 4].map((at) => outputs.get(`capture.${at}`) ?? 0)).toEqual([7, 0, 3, 4, 6]);
    expect(program.captured[2]).toEqual({
      name: 'a[1]',
      type: 'vec2',
      size: 1,
      first: 2,
      words: 2,
    });
    const whole = programOf(VERTEX, NOTHING, { names: ['a'], separate: false });
    expect(whole.captured).toEqual([{ name: 'a', type: 'vec2', size: 2, first: 0, words: 4 }]);
  });

  test.each([
    ['missing', false, 'is not an output'],
    ['a[2]', false, 'is no part of a vec2[2]'],
    ['s', false, 'is a struct'],
    ['a a[1]', false, 'is named more than once'],
    ['big a', false, '13 components, past the limit of 12'],
    ['big', true, '9 components, past the limit of 4'],
  ])('refuses "%s"', (names, separate, message) => {
    expect(linkSources(VERTEX, NOTHING, { names: names.split(' '), separate }).log).toContain(
      message,
    );
  });
});

describe('clip and cull distances', () => {
  const clipping = (globals, body) => shader(globals, body, 'GL_ANGLE_clip_cull_distance');
  const VERTEX = clipping(
    'out float gl_CullDistance[2];',
    'gl_ClipDistance[1] = 5.0; for (int i = 0; i < gl_CullDistance.length(); i++) gl_CullDistance[i] = float(i + 1);',
  );

  test('are outputs, and varyings too where the fragment shader reads them', () => {
    const program = programOf(VERTEX, clipping('out float c;', 'c = gl_ClipDistance[1];'));
    expect(Object.fromEntries(runStage(program, 'vertex').outputs)).toEqual({
      ...{ 'clipDistance.0': 0, 'clipDistance.1': 5, 'cullDistance.0': 1, 'cullDistance.1': 2 },
      ...{ 'varying.0': 0, 'varying.1': 5 },
    });
    expect(runStage(program, 'fragment', { inputs: [0, 5] }).outputs.get('color.0.0')).toBe(5);
  });

  test('have one length in both stages', () => {
    const { log } = linkSources(VERTEX, clipping('out float c;', 'c = gl_ClipDistance[2];'));
    expect(log).toContain('2 elements in the vertex shader, but 3');
  });
});
