/** The command takes shaders as people write them. */
import { describe, expect, test } from 'vitest';
import { toPNG } from '../../../src/host/images/png.ts';
import { commandIn, fragment } from './kit.ts';

const { folder, cpugl, rendered } = commandIn({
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

  test('is checked, with the lines of its file', () => {
    folder.write({ 'good.glsl': toy('vec4(fwidth(iTime))'), 'bad.glsl': toy('missing') });
    expect(cpugl('check good.glsl')).toEqual({ status: 0, output: '' });
    const output = expect.stringMatching(/^bad.glsl:3:11: error: .*missing/);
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
