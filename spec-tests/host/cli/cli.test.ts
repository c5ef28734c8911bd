import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readText } from '../../../src/host/cli/text.ts';
import { toPNG } from '../../../src/host/images/png.ts';
import { commandIn, fragment } from './kit.ts';

const BROKEN = `// café\n${fragment('', 'missing')}`;

const { folder, cpugl, rendered } = commandIn({
  'ramp.frag': fragment('uniform vec2 u_resolution;', 'vec4(gl_FragCoord.xy / u_resolution, 0, 1)'),
  'values.frag': fragment(
    'uniform vec2 tints[2]; uniform int count; uniform bool on; uniform mat2 turn;',
    'vec4(tints[1].y, count, on ? 3 : 0, turn[1].x) / 255.0',
  ),
  'image.frag': fragment('varying vec2 vUv; uniform sampler2D photo;', 'texture2D(photo, vUv)'),
  'broken.frag': BROKEN,
  'empty.frag': '',
  'plain.vert': 'void main() { gl_Position = vec4(0); }',
  'unnamed.glsl': 'varying vec2 vUv; void main() { vUv = vec2(0); gl_Position = vec4(0); }',
  'neither.glsl': 'void main() {}',
  'photo.png': toPNG({ width: 1, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) }),
});

describe('render', () => {
  test('gives the resolution, and names the picture after the shader', () => {
    const rows = [64, 191, 0, 255, 191, 191, 0, 255, 64, 64, 0, 255, 191, 64, 0, 255];
    expect(rendered('ramp.frag --size 2x2', 'ramp.png')).toEqual(rows);
  });

  test('the scissor box counts from the lower left', () => {
    const rows = [...Array(12).fill(0), 191, 64, 0, 255];
    expect(rendered('ramp.frag --size 2x2 --scissor 1,0,1,1 --out OUT')).toEqual(rows);
  });

  test('sets uniforms of each kind', () => {
    const uniforms = ['tints=0,0,0,1', 'count=2', 'on=true', 'turn=0,0,4,0'];
    const flags = uniforms.map((uniform) => `--uniform ${uniform}`).join(' ');
    expect(rendered(`values.frag --size 1x1 --out OUT ${flags}`)).toEqual([1, 2, 3, 4]);
  });

  test('a texture is upright', () => {
    const bytes = rendered('image.frag --size 1x2 --texture photo=photo.png --out OUT');
    expect(bytes).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('a broken shader writes no picture', () => {
    expect(cpugl('render broken.frag')).toEqual({
      status: 1,
      output: expect.stringMatching(/^broken.frag:5:18: error: /),
    });
    expect(existsSync(folder.path('broken.png'))).toBe(false);
  });
});

describe('check', () => {
  test('is silent about good shaders', () => {
    expect(cpugl('check unnamed.glsl image.frag --link')).toEqual({ status: 0, output: '' });
    expect(cpugl('check neither.glsl --stage vertex')).toEqual({ status: 0, output: '' });
  });

  test('gives the file, line and column of an error', () => {
    const output = expect.stringMatching(/^broken.frag:5:18: error: .*missing/);
    expect(cpugl('check plain.vert broken.frag')).toEqual({ status: 1, output });
  });

  test('says that a file is empty', () => {
    const output = 'empty.frag:1:1: error: the file is empty\n';
    expect(cpugl('check empty.frag')).toEqual({ status: 1, output });
  });

  test('reports what does not link', () => {
    const output = expect.stringMatching(/^plain.vert \+ image.frag: error: .*vUv/);
    expect(cpugl('check plain.vert image.frag --link')).toEqual({ status: 1, output });
  });
});

test.each([
  ['paint', '"paint" is not a command'],
  ['check absent.frag', 'cannot read absent.frag: there is no such file'],
  ['check photo.png', 'it is not text'],
  ['check neither.glsl', 'cannot tell the stage of neither.glsl'],
  ['render ramp.frag --size 800', 'WIDTHxHEIGHT'],
  ['render ramp.frag --size 90000x1', '16384'],
  ['render ramp.frag --scissor 0,0,-1,1', 'no negative size'],
  ['render ramp.frag --uniform time=1', 'no uniform "time"; it uses u_resolution'],
  ['render values.frag --uniform turn=1,2', 'it takes 4 values, not 2'],
  ['render values.frag --uniform count=1.5', 'whole numbers'],
  ['render image.frag --texture photo=absent.png', 'absent.png: there is no such file'],
])('cpugl %s says what is wrong', (line, message) => {
  expect(cpugl(line)).toEqual({ status: 2, output: expect.stringContaining(message) });
});

test.each(
  Object.entries({
    'a byte-order mark': Buffer.from(`\ufeff${BROKEN}`),
    'Windows line ends': Buffer.from(BROKEN.replaceAll('\n', '\r\n')),
    'old Mac line ends': Buffer.from(BROKEN.replaceAll('\n', '\r')),
    'UTF-16': Buffer.from(`\ufeff${BROKEN}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\ufeff${BROKEN}`, 'utf16le').swap16(),
    'unmarked UTF-16': Buffer.from(BROKEN, 'utf16le'),
    'unmarked big-endian UTF-16': Buffer.from(BROKEN, 'utf16le').swap16(),
  }),
)('a file with %s reads as the clean one', (_, bytes) => {
  folder.write({ 'variant.frag': bytes });
  expect(readText(folder.path('variant.frag'))).toBe(BROKEN);
});
