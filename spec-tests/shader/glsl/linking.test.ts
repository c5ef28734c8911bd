import { describe, expect, it } from 'vitest';
import {
  compileAs,
  EMPTY,
  expectRefused,
  HIGHP,
  linkSources,
  programOf,
  runStage,
} from './support.ts';

const vertex = (globals: string, value = '0') =>
  `${globals} void main() { gl_Position = vec4(${value}); }`;
const fragment = (globals: string, value = '0') =>
  `${HIGHP} ${globals} void main() { gl_FragColor = vec4(${value}); }`;

describe('the stages must agree', () => {
  it.each([
    [vertex(''), fragment('varying float v;', 'v'), 'does not declare it'],
    [
      vertex('varying vec2 v;'),
      fragment('varying float v;', 'v'),
      'vec2 in the vertex shader, but float',
    ],
    [vertex('varying float v[2];'), fragment('varying float v[3];', 'v[0]'), 'float[3]'],
    [vertex('invariant varying float v;'), fragment('varying float v;', 'v'), 'invariant in one'],
    [
      `#pragma STDGL invariant(all)\n${vertex('varying float v;')}`,
      fragment('varying float v;', 'v'),
      'invariant in one',
    ],
    [vertex(''), fragment('invariant gl_FragCoord;', 'gl_FragCoord'), 'only if gl_Position is'],
    [vertex('uniform int u;', 'u'), fragment('uniform float u;', 'u'), "The uniform 'u' is"],
    [
      vertex('uniform int u;', 'u'),
      fragment('uniform int u;', 'u'),
      'highp int in the vertex shader, but mediump int',
    ],
    [
      vertex('uniform struct S { float a; } u;', 'u.a'),
      fragment('uniform struct S { float b; } u;', 'u.b'),
      "has a field 'a' that is not",
    ],
  ])('%s with %s', (first, second, message) => {
    expect(linkSources(first, second)).toEqual({
      program: null,
      log: expect.stringContaining(message),
    });
  });

  it.each([
    [vertex(''), fragment('varying float unused;')],
    [vertex('varying highp float v;'), fragment('varying lowp float v;', 'v')],
    [vertex('uniform highp float u;'), fragment('uniform lowp float u;', 'u')],
    [vertex('attribute float a;', 'a'), fragment('uniform float a;', 'a')],
    [vertex('float g;', 'g'), fragment('int g;', 'g')],
  ])('but %s links with %s', (first, second) => {
    expect(linkSources(first, second).log).toBe('');
  });
});

describe('reflection', () => {
  it('splits structs, and lays uniforms end to end', () => {
    const light =
      'struct Light { vec3 color; sampler2D maps[2]; bool on; }; uniform Light lights[2];';
    const program = programOf(
      vertex('uniform mat2 m[2];', 'm[1]'),
      fragment(`uniform mat2 m[2]; ${light}`, 'lights[0].color, m[0][0][0] + gl_DepthRange.far'),
    );
    expect(program.uniforms.map(Object.values)).toEqual([
      ['m', 'mat2', 2, 0],
      ['lights[0].color', 'vec3', null, 8],
      ['lights[0].maps', 'sampler2D', 2, 0],
      ['lights[0].on', 'bool', null, 11],
      ['lights[1].color', 'vec3', null, 12],
      ['lights[1].maps', 'sampler2D', 2, 2],
      ['lights[1].on', 'bool', null, 15],
    ]);
    expect(program).toMatchObject({
      uniformWords: 19,
      textureBindings: 4,
      depthRangeOffset: 16,
      drawIdOffset: null,
    });
  });

  it.each([
    ['gl_Position.x = 0.0 * u;', true],
    ['float x; x = u;', true],
    ['f();', true],
    ['', false],
    ['u;', false],
    ['float x = u, y = x;', false],
    ['if (false) f();', false],
    ['gl_Position.x = true ? 1.0 : u;', false],
    ['return; f();', false],
  ])('as in Chromium, for %j a uniform is active: %s', (body, active) => {
    const source = `uniform float u; float f() { return u; } void main() { ${body} }`;
    expect(programOf(source, EMPTY).uniforms).toHaveLength(Number(active));
  });

  it('gives each column of an attribute an input', () => {
    const globals =
      'attribute vec4 unused; attribute mat2 m; attribute float a, dead; float f() { return dead; }';
    const program = programOf(vertex(globals, 'm[1], a, 0'), EMPTY);
    expect(program.attributes).toEqual([
      { name: 'm', type: 'mat2', input: 0, location: null },
      { name: 'a', type: 'float', input: 2, location: null },
    ]);
    expect(program.referencedAttributes.map(({ name }) => name)).toEqual(['m', 'a', 'dead']);
    const { outputs } = runStage(program, 'vertex', { inputs: [0, 1, 2, 3, 4, 5, 6, 7, 8] });
    expect([...outputs.values()]).toEqual([4, 5, 8, 0]);
  });

  it('has gl_DrawID as a word of the uniforms', () => {
    const source = `#extension GL_ANGLE_multi_draw : require\n${vertex('uniform vec4 u[2];', 'u[gl_DrawID]')}`;
    expect(programOf(source, EMPTY)).toMatchObject({ drawIdOffset: 8, uniformWords: 9 });
  });
});

it('matches varyings by name, and passes only those that are read', () => {
  const program = programOf(
    'varying vec2 a; varying float unread, b[2]; void main() { a = vec2(1, 2); unread = 9.0; b[0] = 3.0; b[1] = 4.0; }',
    fragment('varying float b[2]; varying vec2 a;', 'a, b[0], b[1]'),
  );
  const { outputs } = runStage(program, 'vertex');
  expect(outputs.size).toBe(4);
  const inputs = [0, 1, 2, 3].map((slot) => outputs.get(`varying.${slot}`) ?? 0);
  expect([...runStage(program, 'fragment', { inputs }).outputs.values()]).toEqual([1, 2, 3, 4]);
});

describe('resources', () => {
  /** Declares `vec3 v0[8]` for `'vec3 8'`, and so on, and reads them all. */
  function reading(qualifier: string, arrays: string[]) {
    const declared = arrays
      .map((array, at) => `${qualifier} ${array.replace(' ', ` v${at}[`)}];`)
      .join('');
    return [declared, arrays.map((_, at) => `float(v${at}[0])`).join('+')] as const;
  }

  it.each([
    [['vec4 8'], true],
    [['float 9'], false],
    [['float 8', 'float 8', 'float 8', 'float 8'], true],
    [['vec3 8', 'float 8'], true],
    [['vec3 5', 'vec2 4'], false],
    [['vec2 5', 'vec2 5', 'vec2 3', 'vec2 3'], true],
    [['vec2 5', 'vec2 5', 'vec2 5'], false],
    [['mat2 4', 'float 1'], false],
    [['vec4 1', 'mat3 1', 'vec2 3', 'vec2 2', 'vec2 1', 'float 3', 'float 1'], true],
  ])('the varyings %j pack into 8 rows: %s', (arrays, fits) => {
    const [declared, sum] = reading('varying', arrays);
    const { log } = linkSources(vertex(declared), fragment(declared, sum));
    expect(log).toMatch(fits ? /^$/ : /limit of 8 vectors/);
  });

  it('count the active uniforms of each stage', () => {
    expectRefused(
      fragment(...reading('uniform', ['vec3 9', 'vec2 8'])),
      'limit of 16 vectors',
      'fragment',
    );
    expect(compileAs('fragment', fragment('uniform vec4 unused[99];')).log).toBe('');
  });

  it('count attributes and samplers', () => {
    const attributes = vertex('attribute mat4 a, b; attribute vec4 c;', 'a * b * c');
    expect(linkSources(attributes, EMPTY).log).toContain(
      '9 attribute vectors, past the limit of 8',
    );
    const samplers = (name: string, count: number) =>
      [`uniform sampler2D ${name}[${count}];`, `texture2D(${name}[0], vec2(0))`] as const;
    expect(linkSources(EMPTY, fragment(...samplers('s', 9))).log).toContain('limit of 8');
    expect(linkSources(vertex(...samplers('s', 5)), EMPTY).log).toContain('limit of 4');
    expect(linkSources(vertex(...samplers('s', 4)), fragment(...samplers('t', 7))).log).toContain(
      'limit of 10',
    );
  });
});

describe('the cache', () => {
  it('gives equal sources one program, until many others have come', () => {
    const { code } = programOf(vertex('', '1'), EMPTY);
    expect(programOf(vertex('', '1'), EMPTY).code).toBe(code);
    for (let other = 2; other < 100; other++) programOf(vertex('', String(other)), EMPTY);
    expect(programOf(vertex('', '1'), EMPTY).code).not.toBe(code);
  });

  it('tells stages and extensions apart', () => {
    const source = '#ifndef GL_EXT_frag_depth\n#error\n#endif\nvoid main() { discard; }';
    expect(compileAs('fragment', source).unit).not.toBeNull();
    expect(compileAs('vertex', source).unit).toBeNull();
    expect(compileAs('fragment', source, []).unit).toBeNull();
  });
});
