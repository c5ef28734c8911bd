/** The command takes shaders as people write them. */
import { describe, expect, test } from 'vitest';
import { toPNG } from '../../../src/host/images/png.ts';
import { commandIn, fragment } from './kit.ts';

const { folder, cpugl, rendered } = commandIn({
  'black.png': toPNG({ width: 1, height: 1, data: new Uint8Array(4) }),
  'photo.png': toPNG({ width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) }),
});

function drawn(source, flags = '') {
  folder.write({ 'a.frag': source });
  return rendered(`a.frag --size 2x1 --out OUT ${flags}`.trim());
}

describe("Shadertoy's mainImage", () => {
  const toy = (color, before = '') =>
    `${before}\nvoid mainImage(out vec4 color, in vec2 at) {\n  color = ${color};\n}`;

  test('is drawn opaque, with the resolution and the values that are given', () => {
    const source = toy('vec4(at.x / iResolution.x, iTime, iMouse.y + float(iFrame), 0)');
    expect(drawn(source)).toEqual([64, 0, 0, 255, 191, 0, 0, 255]);
    const flags = '--uniform iTime=0.2 --uniform iMouse=0,0.4,0,0 --uniform iDate=1,2,3,4';
    expect(drawn(source, flags)).toEqual([64, 51, 102, 255, 191, 51, 102, 255]);
  });

  test('has channels that repeat, and their sizes', () => {
    const source = toy('texture(iChannel1, at / iChannelResolution[1].xy + 1.5)');
    expect(drawn(source, '--texture iChannel1=photo.png')).toEqual([5, 6, 7, 255, 1, 2, 3, 255]);
  });

  test('may declare the uniforms itself, or be called by a main of its own', () => {
    const source = toy('vec4(iTime)', 'precision highp float; uniform float iTime;');
    expect(drawn(source, '--uniform iTime=0.2').slice(0, 4)).toEqual([51, 51, 51, 255]);
    const whole = `${source} void main() { mainImage(gl_FragColor, gl_FragCoord.xy); }`;
    expect(drawn(whole, '--uniform iTime=0.2').slice(0, 4)).toEqual([51, 51, 51, 51]);
  });

  test('is in GLSL ES 3.00', () => {
    const source = toy('vec4(uint[](51u, 3u << 5 | 6u)[int(at.x) % 2], round(0.4), 0, 0) / 255.0');
    expect(drawn(source)).toEqual([51, 0, 0, 255, 102, 0, 0, 255]);
    expect(drawn(`#version 300 es${source}`)).toEqual([51, 0, 0, 255, 102, 0, 0, 255]);
  });

  test.each([
    ['calls texture2D', 'texture2D(iChannel0, at) + 0.2', ''],
    ['has a name that 3.00 reserves', 'vec4(sample)', 'float sample = 0.2;'],
    ['defines a function of 3.00', 'vec4(round(1.0))', 'float round(float x) { return x / 5.0; }'],
    ['asks for its version', 'vec4(__VERSION__) / 500.0', ''],
  ])('is in 1.00 if it %s', (_, color, before) => {
    expect(drawn(toy(color, before), '--texture iChannel0=black.png')[0]).toBe(51);
  });

  test('links with a vertex shader of either version', () => {
    const vertex = 'void main() { gl_Position = vec4(0); }';
    folder.write({
      'toy.frag': toy('vec4(1)'),
      'a.vert': vertex,
      'b.vert': `#version 300 es\n${vertex}`,
    });
    for (const name of ['a.vert', 'b.vert'])
      expect(cpugl(`check ${name} toy.frag --link`)).toEqual({ status: 0, output: '' });
  });

  test('is checked, with the lines of its file', () => {
    folder.write({ 'good.glsl': toy('vec4(fwidth(iTime))'), 'bad.glsl': toy('missing') });
    expect(cpugl('check good.glsl')).toEqual({ status: 0, output: '' });
    const output = expect.stringMatching(/^bad.glsl:3:11: error: .*missing/);
    expect(cpugl('check bad.glsl')).toEqual({ status: 1, output });
  });
});

describe('a shader in GLSL ES 3.00', () => {
  const shader = (declarations, color) =>
    `#version 300 es\nprecision highp float;\n${declarations}\nout vec4 color;\nvoid main() { color = ${color}; }`;

  test('gets its varyings and textures', () => {
    const source = shader('centroid in vec2 uv; uniform sampler2D photo;', 'texture(photo, uv)');
    expect(drawn(source, '--texture photo=photo.png')).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('takes uniforms of the new types', () => {
    const source = shader('uniform uvec2 n; uniform mat2x3 m;', 'vec4(n.y >> 24, m[1]) / 255.0');
    const bytes = drawn(source, '--uniform n=0,4294967295 --uniform m=1,2,3,4,5,6');
    expect(bytes.slice(0, 4)).toEqual([255, 4, 5, 6]);
    expect(cpugl('render a.frag --uniform n=0,-1').output).toContain('no negative numbers');
  });

  test('has the limits of WebGL 2', () => {
    folder.write({ 'big.frag': shader('uniform vec4 many[4000];', 'many[3999]') });
    expect(cpugl('check big.frag')).toEqual({ status: 0, output: '' });
  });

  test('takes the members of uniform blocks', () => {
    const blocks = `uniform A { bool on; int n[3]; };
      layout(row_major) uniform B { mat3x2 m; } b;`;
    const source = shader(blocks, 'vec4(on, n[2], b.m[2]) / 255.0');
    const flags = '--uniform on=true --uniform n[1]=8,9 --uniform B.m=1,2,3,4,5,6';
    expect(drawn(source, flags).slice(0, 4)).toEqual([1, 9, 5, 6]);
  });

  test('is checked, as a fragment shader if it has outputs but no position', () => {
    folder.write({
      'good.glsl': shader('', 'vec4(1u)'),
      'bad.glsl': shader('', 'gl_FragCoord * 1u'),
    });
    expect(cpugl('check good.glsl')).toEqual({ status: 0, output: '' });
    const output = expect.stringMatching(/^bad.glsl:5:36: error: .*'vec4' and 'uint'/);
    expect(cpugl('check bad.glsl')).toEqual({ status: 1, output });
  });
});

test('a value for a uniform that is declared but unused is ignored', () => {
  const declarations = `uniform float time; uniform sampler2D photo;
    struct Light { vec2 at; }; uniform Light lights[2];`;
  const flags = '--uniform time=1 --uniform lights[1].at=1,2 --texture photo=photo.png';
  expect(drawn(fragment(declarations, 'vec4(1)'), flags)).toEqual(Array(8).fill(255));
  expect(cpugl('render a.frag --uniform lights[2].at=1,2').status).toBe(2);
});

test.each([
  ['in a list', 'varying vec2 other, uv;'],
  ['with a precision, over lines', 'varying\nmediump /* half */ vec2\nuv;'],
  ['by a macro', '#define IN varying vec2\nIN uv;'],
  ['beside dead text', '// varying vec2 uv;\n#if 0\nvarying vec2 uv;\n#endif\nvarying vec2 uv;'],
  ['as an array', 'varying vec2 all[2];\n#define uv all[1]'],
  ['as invariant', 'invariant varying vec2 uv;'],
])('a varying declared %s is found', (_, declaration) => {
  const bytes = drawn(fragment(declaration, 'vec4(uv.x, 0, 0, 1)'));
  expect(bytes).toEqual([64, 0, 0, 255, 191, 0, 0, 255]);
});
