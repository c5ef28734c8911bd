/** `cpugl render --out` loses no file. */
import { execFileSync } from 'node:child_process';
import { chmodSync, linkSync, lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { toPNG } from '../../../src/host/images/png.ts';
import { bytesOfPng } from '../../support/pictures.ts';
import { RED } from '../../webgl/kit.ts';
import { CLI, commandIn, fragment } from './kit.ts';

const INPUTS = {
  'red.frag': Buffer.from(fragment('uniform sampler2D photo;', 'vec4(1, 0, 0, 1)')),
  'red.png': toPNG({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) }),
};
const { folder, cpugl, rendered } = commandIn({ ...INPUTS, 'real.png': '', 'own.png': '' });
symlinkSync('red.frag', folder.path('soft.png'));
linkSync(folder.path('red.frag'), folder.path('hard.png'));

test.each([
  ['--out red.frag', 'red.frag'],
  ['--out ./red.frag', 'red.frag'],
  ['--out soft.png', 'red.frag'],
  ['--out hard.png', 'red.frag'],
  ['--texture photo=red.png', 'red.png'],
])('%s would replace the input %s, and is refused', (flags, input) => {
  const output = expect.stringContaining(`it is the input ${input}`);
  expect(cpugl(`render red.frag ${flags}`)).toEqual({ status: 2, output });
  expect(readFileSync(folder.path(input))).toEqual(INPUTS[input]);
});

test.each([
  ['a symbolic link', symlinkSync, 'real.png'],
  ['a link to no file yet', symlinkSync, 'future.png'],
  ['a hard link', linkSync, 'own.png'],
])('%s is written through', (_, link, target) => {
  link(folder.path(target), folder.path(`to-${target}`));
  const { ino } = lstatSync(folder.path(`to-${target}`));
  rendered('red.frag --size 1x1 --out OUT', `to-${target}`);
  expect(lstatSync(folder.path(`to-${target}`)).ino).toBe(ino);
  expect(bytesOfPng(readFileSync(folder.path(target)))).toEqual(RED);
});

test.each([
  ['a named pipe', 'mkfifo pipe; RENDER pipe & cat pipe; wait; test -p pipe'],
  ['standard output, if a pipe,', 'RENDER /dev/stdout | cat'],
  ['standard output, if a socket,', 'RENDER /dev/stdout'],
])('%s gets the picture', (_, script) => {
  const line = script.replace('RENDER', '"$0" "$1" render red.frag --size 1x1 --out');
  const options = { cwd: folder.root, timeout: 60_000 };
  expect(bytesOfPng(execFileSync('sh', ['-c', line, process.execPath, CLI], options))).toEqual(RED);
});

test('a file that is replaced keeps its permissions', () => {
  folder.write({ 'private.png': '' });
  chmodSync(folder.path('private.png'), 0o600);
  expect(rendered('red.frag --size 1x1 --out OUT', 'private.png')).toEqual(RED);
  expect(lstatSync(folder.path('private.png')).mode & 0o777).toBe(0o600);
});

test.each(['a.jpg', 'b.JPEG'])('%s is a JPEG', async (name) => {
  expect(cpugl(`render red.frag --size 9x5 --out ${name}`)).toEqual({ status: 0, output: '' });
  const file = readFileSync(folder.path(name));
  expect(file.toString('hex', 0, 3)).toBe('ffd8ff');
  expect(await loadImage(file)).toMatchObject({ width: 9, height: 5 });
});

test('the name of another format is refused', () => {
  const output = expect.stringContaining('the formats are .png and .jpg');
  expect(cpugl('render red.frag --out a.webp')).toEqual({ status: 2, output });
});
