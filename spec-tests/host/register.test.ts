import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { JEST, userProject, VITEST } from '../support/folders.ts';

const project = userProject({
  'dom.test.js': readFileSync('fixtures/runners/dom.test.js'),
  'two-d.js': `HTMLCanvasElement.prototype.getContext = (type) =>
    type === '2d' ? 'the 2d context of the first setup file' : null;`,
  'vitest.config.mjs': `export default {
    test: { globals: true, setupFiles: ['./two-d.js', 'cpugl/register', 'cpugl/vitest'] },
  };`,
  'jest.config.js': `module.exports = {
    testEnvironment: 'jsdom',
    setupFiles: ['./two-d.js', 'cpugl/register'],
    setupFilesAfterEnv: ['cpugl/jest'],
  };`,
});

test.each([
  ['jsdom', 'forks'],
  ['jsdom', 'threads'],
  ['happy-dom', 'forks'],
  ['happy-dom', 'threads'],
])('Vitest with %s on %s', (environment, pool) => {
  const result = project.node([...VITEST, '--environment', environment, '--pool', pool]);
  expect(result).toEqual({ status: 0, output: expect.stringMatching(/Tests +7 passed/) });
});

test('Jest with jsdom', () => {
  expect(project.node(JEST)).toEqual({ status: 0, output: expect.stringMatching(/7 passed/) });
});

test('without a DOM it installs the classes alone', () => {
  const script =
    'console.log(require("cpugl")(1, 1) instanceof WebGLRenderingContext, typeof document)';
  expect(project.node(['-r', 'cpugl/register', '-e', script]).output).toBe('true undefined\n');
});

test('Jest files that leave their draws unread follow each other in one process', () => {
  const file = `test('clears', () => {
    const gl = require('cpugl')(64, 64);
    gl.clear(gl.COLOR_BUFFER_BIT);
    expect(gl.getError()).toBe(0);
  });`;
  const { status, output } = userProject({
    'jest.config.js': 'module.exports = {};',
    'first.test.js': file,
    'second.test.js': file,
  }).node(JEST);
  expect({ status, output }).toEqual({ status: 0, output: expect.stringMatching(/2 passed/) });
  expect(output).not.toContain('torn down');
});
