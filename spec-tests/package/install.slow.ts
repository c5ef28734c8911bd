/** The package as users get it. The git URL installs the last commit, not the working tree. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../tools/build/entries.ts';
import { folderAt, pack, succeed, temporaryFolder, VITEST } from '../support/folders.ts';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function consumer(...packages) {
  const folder = temporaryFolder({ 'package.json': '{}' });
  cpSync('fixtures/consumer', folder.root, { recursive: true });
  succeed(folder.run('npm', ['install', ...packages]));
  return folder;
}

let packed;
let tarball;
let fromOneThread;

beforeAll(() => {
  ({ packed, tarball } = pack());
  fromOneThread = JSON.parse(succeed(consumer(tarball).node(['required.cjs', '1'])));
});

function expectSamePictureFromThreads(result) {
  expect(fromOneThread).toMatchObject({ online: 0, shades: 256 });
  expect(JSON.parse(succeed(result))).toEqual({ ...fromOneThread, online: 1 });
}

test('it is under 4 MB unpacked', () => {
  expect(packed.unpackedSize).toBeLessThan(4_000_000);
});

test('it carries the docs', () => {
  const docs = readdirSync('docs').map((name) => `docs/${name}`);
  expect(packed.files.map(({ path }) => path)).toEqual(
    expect.arrayContaining([...docs, 'LICENSE']),
  );
});

test('publint and attw are clean', () => {
  const folder = temporaryFolder();
  const findings = succeed(folder.run(tool('publint'), ['run', tarball, '--strict']));
  // Its one suggestion is a `browser` condition, which Jest's jsdom would take and get no WebGL.
  expect(findings.match(/^\d+\. .*/gm)).toEqual([expect.stringMatching(/^1\. pkg.browser with/)]);
  expect(succeed(folder.run(tool('attw'), [tarball]))).toContain('No problems found');
});

describe.each(['npm pack', 'a git URL'])('installed from %s', (origin) => {
  let project;
  beforeAll(() => {
    project = consumer(origin === 'npm pack' ? tarball : `git+${pathToFileURL(ROOT)}`);
  });

  test.each(['required.cjs', 'imported.mjs'])('%s renders on worker threads', (script) => {
    expectSamePictureFromThreads(project.node([script, '2']));
  });

  test.each([
    ['required.cjs', 'cjs'],
    ['imported.mjs', 'cjs'],
    ['imported.mjs', 'esm'],
  ] as const)('%s renders as one esbuild bundle in the format %s', (script, format) => {
    const elsewhere = temporaryFolder();
    const outfile = elsewhere.path(format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
    const entryPoints = [project.path(script)];
    buildSync({ entryPoints, outfile, format, bundle: true, platform: 'node', minify: true });
    expectSamePictureFromThreads(elsewhere.node([outfile, '2']));
  });

  test('the command runs', () => {
    expect(succeed(project.run('npx', ['--no', '--', 'cpugl', '--help']))).toContain(
      'cpugl render',
    );
  });

  test.each(['nodenext', 'preserve'])('the types compile strictly with module %s', (module) => {
    const peers = ['@types/node', 'vitest', '@jest/globals'];
    succeed(
      project.run('npm', ['install', ...peers.map((name) => `${name}@${devDependencies[name]}`)]),
    );
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'esnext',
      module,
      types: ['node'],
    };
    project.write({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    succeed(project.run(tool('tsc'), []));
  });
});

test('the types need no other package, and compile with TypeScript 5', () => {
  const project = consumer(tarball, 'typescript@5');
  const source = `import createContext, { toPNG } from 'cpugl';
    import 'cpugl/d3d9';
    import 'cpugl/opengl';
    import 'cpugl/page';
    export const bytes: Uint8Array = toPNG(createContext(1, 1));`;
  project.write({ 'bare.mts': source, 'bare.cts': source });
  const flags = '--strict --noEmit --module nodenext --lib es2022 bare.mts bare.cts'.split(' ');
  succeed(project.node(['node_modules/typescript/bin/tsc', ...flags]));
});

describe.each([20, 22, 24])('Node %i', (major) => {
  let project;
  let node;
  beforeAll(() => {
    project = consumer(tarball, `node@${major}`);
    node = project.path('node_modules/node/bin/node');
    expect(succeed(project.run(node, ['--version']))).toMatch(new RegExp(`^v${major}\\.`));
  });

  test.each(['required.cjs', 'imported.mjs'])('%s gives the same picture', (script) => {
    expectSamePictureFromThreads(project.run(node, [script, '2']));
  });

  // `npm test` has just run them on the major version that runs this file.
  test.skipIf(process.version.startsWith(`v${major}.`))('all the tests pass', () => {
    succeed(folderAt(ROOT).run(node, VITEST.slice(0, 2)));
  });
});
