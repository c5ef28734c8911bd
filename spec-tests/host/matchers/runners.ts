/** How snapshots behave under a real runner, whichever version of it the project has. */
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { JEST, succeed, VITEST } from '../../support/folders.ts';
import { bytesOfPng } from '../../support/pictures.ts';

const SCENE = `
  test('a scene', () => {
    const gl = require('cpugl')(2, 1);
    gl.clearColor(0, 0, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 1, 1);
    gl.clearColor(process.env.RED / 255, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    expect(gl).toMatchPicture();
  });`;

const SHARING = `const { picture } = require('./kit.cjs');
  test('two pictures', () => [1, 2].forEach((red) => expect(picture(red)).toMatchPicture()));
  test('first', () => expect(picture(3)).toMatchPicture('shared'));
  test('agreeing', () => expect(picture(3)).toMatchPicture('shared'));
  test('differing', () => expect(picture(4)).toMatchPicture('shared'));`;

const CONFIGS = {
  'vitest.config.mjs': "export default { test: { globals: true, setupFiles: 'cpugl/vitest' } };",
  'jest.config.js': "module.exports = { setupFilesAfterEnv: ['cpugl/jest'] };",
};

/** With more than two cores, `--maxWorkers=1` is below the least that Vitest 2 would start. */
const COMMANDS = { vitest: VITEST.slice(0, 2), jest: JEST };

const bytesAt = (path) => bytesOfPng(readFileSync(path));

/** `open` gives a project that has the runner. */
export function testSnapshots(runner, open) {
  /** Gives the project with these test files and no pictures. */
  function withTests(files, ...flags) {
    const project = open();
    for (const name of readdirSync(project.root)) {
      if (/test\.js$|^__pictures__$/.test(name)) rmSync(project.path(name), { recursive: true });
    }
    cpSync('fixtures/runners/snapshots', project.root, {
      recursive: true,
      filter: (path) => !files || !path.endsWith('.test.js'),
    });
    project.write({ ...CONFIGS, ...files });
    /** The red of each picture, by its path. */
    const reds = () =>
      Object.fromEntries(
        readdirSync(project.path('__pictures__'), { recursive: true })
          .filter((name) => name.endsWith('.png'))
          .map((name) => [name, bytesAt(project.path(`__pictures__/${name}`))[0]]),
      );
    return { project, command: [...COMMANDS[runner], ...flags], reds };
  }

  test('a snapshot is refused in CI, written, compared and updated', () => {
    const flags = runner === 'vitest' ? ['--retry=1'] : [];
    const { project, command } = withTests({ 'scene.test.js': SCENE }, ...flags);
    const pathOf = (file) => project.path(`__pictures__/scene.test.js/${file}.png`);
    const bytesOf = (file) => bytesAt(pathOf(file));
    const inCi = project.node(command, { RED: 10, CI: 'true' });
    expect(inCi).toEqual({ status: 1, output: expect.stringContaining('none is written in CI') });
    expect(existsSync(pathOf('a-scene'))).toBe(false);

    const first = project.node(command, { RED: 10 });
    expect(first).toEqual({ status: 0, output: expect.stringMatching(/Snapshots:? +1 written/) });
    expect(bytesOf('a-scene')).toEqual([10, 0, 0, 255, 0, 0, 255, 255]);

    const { status, output } = project.node(command, { RED: 11 });
    expect(status).toBe(1);
    expect(output).toContain('1 of 2 pixels differ, by up to 1 in a channel');
    const firstPixels = { expected: [10, 0, 0], actual: [11, 0, 0], difference: [255, 0, 0] };
    for (const [kind, pixel] of Object.entries(firstPixels)) {
      expect(output).toContain(pathOf(`__failed__/a-scene.${kind}`));
      expect(bytesOf(`__failed__/a-scene.${kind}`).slice(0, 3)).toEqual(pixel);
    }
    expect(bytesOf('a-scene')[0]).toBe(10);

    expect(project.node([...command, '-u'], { RED: 11 }).status).toBe(0);
    expect(bytesOf('a-scene')[0]).toBe(11);
    expect(readdirSync(project.path('__pictures__/scene.test.js/__failed__'))).toEqual([]);
  });

  test('each test keeps its own picture, through retries, polling and known bugs', () => {
    const { project, command, reds } = withTests();
    const run = (args, variables) => succeed(project.node([...command, ...args], variables));
    expect(run([])).toMatch(/Snapshots:? +25 written/);
    const written = reds();
    const named = Object.keys(written).filter((path) => path.startsWith('names.'));
    expect(written).toEqual({
      ...Object.fromEntries(named.map((path) => [path, expect.any(Number)])),
      'concurrent.test.js/group-red-1.png': 1,
      'concurrent.test.js/group-red-2.png': 2,
      'concurrent.test.js/group-red-3.png': 3,
      'known-bug.test.js/regressed.png': 1,
      'unsteady.test.js/retried.png': 1,
      'unsteady.test.js/awaited.png': 2,
      'unsteady.test.js/polled.png': 3,
      'unsteady.test.js/promised.png': 4,
    });
    expect(new Set(named.map((path) => written[path])).size).toBe(17);
    expect(new Set(named.map((path) => path.normalize('NFD').toLowerCase())).size).toBe(17);
    for (const name of named.map((path) => path.slice('names.test.js/'.length))) {
      expect(name).not.toMatch(/[/\\:*?"<>|]|^(aux|con)\./i);
    }

    expect(run([], { CI: 'true', UNSTEADY: '1' })).not.toMatch(/Snapshots:? .*failed/);
    run(['known-bug', '-u'], { UNSTEADY: '1' });
    run(['names', '-t', '^(red|depth 0|top-left)$'], { CI: 'true' });
    expect(reds()).toEqual(written);
  });

  test('pictures that would share a file fail, even when updating', () => {
    const { project, command, reds } = withTests({ 'sharing.test.js': SHARING }, '-u');
    const { status, output } = project.node(command);
    expect(status).toBe(1);
    expect(output).toMatch(/Tests:? +2 failed\W+2 passed/);
    expect(output).toContain('The test "two pictures" has several pictures');
    expect(output).toContain('The test "first" has another picture under the name "shared"');
    expect(reds()).toMatchObject({
      'sharing.test.js/two-pictures.png': 1,
      'sharing.test.js/shared.png': 3,
    });
  });
}
