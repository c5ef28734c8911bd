import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { ROOT } from '../../tools/build/entries.ts';

const made = [];

afterAll(() => {
  for (const path of made.splice(0)) rmSync(path, { recursive: true, force: true });
});

/** The variables by which npm and the runner of these tests would steer a child. */
const INHERITED = /^(npm_(?!config_)|VITEST|JEST|TEST$|CI$|NODE_ENV$|GITHUB_ACTIONS$|FORCE_COLOR$)/;

/** An empty folder outside the checkout, removed after the test file. */
export function temporaryFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'cpugl-')));
  made.push(root);
  const folder = folderAt(root);
  folder.write(files);
  return folder;
}

export function folderAt(root) {
  const folder = {
    root,
    path: (file) => join(root, file),
    write(contents) {
      for (const [file, content] of Object.entries(contents)) {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), content);
      }
    },
    /** Gives the exit code, and what was printed to both streams. */
    run(command, args, variables = {}) {
      const own = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
      const env = { ...Object.fromEntries(own), NO_COLOR: '1', ...variables };
      const options = { cwd: root, env, encoding: 'utf8', timeout: 600_000 };
      const { status, stdout, stderr, error } = spawnSync(command, args, options);
      if (error) throw error;
      return { status, output: stdout + stderr };
    },
    node: (args, variables) => folder.run(process.execPath, args, variables),
  };
  return folder;
}

/** The output of a run that must have ended well. */
export function succeed({ status, output }) {
  expect(status, output).toBe(0);
  return output;
}

/** What `npm pack` reports, with the path of its tarball. */
export function pack() {
  const folder = temporaryFolder();
  const args = ['pack', '--json', '--silent', '--pack-destination', folder.root];
  const [packed] = JSON.parse(execFileSync('npm', args, { encoding: 'utf8' }));
  return { packed, tarball: folder.path(packed.filename) };
}

const LINKED = [
  'pngjs',
  'jpeg-js',
  'vitest',
  'jest',
  'jest-environment-jsdom',
  'jsdom',
  'happy-dom',
  'three',
];

/** A user's project with the built package in it, and links to the runners and libraries. */
export function userProject(files, packageName = 'cpugl') {
  const project = temporaryFolder({ 'package.json': '{}', ...files });
  for (const item of ['package.json', 'dist']) {
    const copy = project.path(`node_modules/${packageName}/${item}`);
    cpSync(join(ROOT, item), copy, { recursive: true });
  }
  for (const name of LINKED) {
    symlinkSync(join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), 'junction');
  }
  return project;
}

export const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1'];
export const JEST = ['node_modules/jest/bin/jest.js', '--runInBand', '--no-cache'];
