import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { JEST, userProject, VITEST } from '../../support/folders.ts';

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

const RUNNERS = {
  Vitest: {
    command: [...VITEST, '--retry=1'],
    'vitest.config.mjs': "export default { test: { globals: true, setupFiles: 'cpugl/vitest' } };",
  },
  Jest: {
    command: JEST,
    'jest.config.js': "module.exports = { setupFilesAfterEnv: ['cpugl/jest'] };",
  },
};

describe.each(Object.keys(RUNNERS))('%s', (runner) => {
  const { command, ...config } = RUNNERS[runner];
  const project = userProject({ ...config, 'scene.test.js': SCENE });
  const pathOf = (file) => project.path(`__pictures__/scene.test.js/${file}.png`);
  const bytesOf = (file) => [...PNG.sync.read(readFileSync(pathOf(file))).data];

  test('a snapshot is refused in CI, written, compared and updated', () => {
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
});
