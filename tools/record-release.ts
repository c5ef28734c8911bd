/**
 * Builds a released commit, and records its pixel hashes and the snapshots that it writes.
 * usage: npm run record:release -- COMMIT
 * What is recorded already is never replaced, so a later release only adds to an earlier one.
 */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { hashersFor } from '../spec-tests/released/scenes/index.js';
import { ROOT } from './build/entries.ts';

const HASHES = join(ROOT, 'fixtures/released/pixels.json');
const PROJECT = join(ROOT, 'fixtures/released/project');

const [commit] = process.argv.slice(2);
if (!commit) throw new Error('Name the released commit');
const folder = join(ROOT, 'out/release');
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, stdio: 'inherit' });

function buildRelease(): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run(ROOT, 'git', 'archive', '--output', join(folder, 'source.tar'), commit);
  run(folder, 'tar', '-xf', 'source.tar');
  run(folder, 'npm', 'ci', '--ignore-scripts');
  run(folder, 'npm', 'run', 'build', '--', '--no-types');
}

async function recordHashes(): Promise<void> {
  const require = createRequire(join(folder, 'package.json'));
  const hashers = hashersFor({
    cpugl: require('cpugl'),
    webgpu: require('cpugl/webgpu'),
    d3d9: require('cpugl/d3d9'),
    opengl: require('cpugl/opengl'),
  });
  const hashes = existsSync(HASHES) ? JSON.parse(readFileSync(HASHES, 'utf8')) : {};
  for (const [name, hash] of hashers) hashes[name] ??= await hash();
  writeFileSync(HASHES, `${JSON.stringify(hashes, null, 2)}\n`);
}

function recordSnapshots(): void {
  const project = join(folder, 'user');
  cpSync(PROJECT, project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{}');
  for (const item of ['package.json', 'dist']) {
    cpSync(join(folder, item), join(project, 'node_modules/cpugl', item), { recursive: true });
  }
  run(project, process.execPath, '../node_modules/vitest/vitest.mjs', 'run');
  run(project, process.execPath, '../node_modules/jest/bin/jest.js', '--ci=false');
  const pictures = '__pictures__';
  cpSync(join(project, pictures), join(PROJECT, pictures), { recursive: true, force: false });
}

buildRelease();
await recordHashes();
recordSnapshots();
