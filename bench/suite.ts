/**
 * A user's whole job: test files with a three.js picture test each, under Vitest with `cpugl/page`,
 * and in Vitest's browser mode on Chromium. Both have Vitest's default isolation and parallelism,
 * and check their pictures against ones that Chromium drew before.
 * usage: npm run bench:suite -- [--files N] [--runs N] [--keep FOLDER]
 */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../tools/build/entries.ts';
import { launchChromium, launchOptions } from '../tools/chromium.ts';
import { asExpression, median, peerPackage } from './targets.ts';

/** How far the mean of a block's channel may be from the recorded one, out of 255. */
const TOLERANCE = 4;
const FROM_PEERS = ['vitest', '@vitest/browser-playwright', 'jsdom'];
const FROM_PROJECT = ['three', 'jpeg-js', 'pngjs'];

const config = (test: string, imports = ''): string =>
  `${imports}export default { optimizeDeps: { include: ['three'] }, test: { ${test} } };`;

const PAGE = `environment: 'jsdom', setupFiles: ['cpugl/page', 'cpugl/vitest']`;

/** Each has a configuration, and the folder of its test files. */
const SIDES = [
  {
    title: 'cpugl',
    tests: 'pictures',
    config: config(PAGE),
  },
  {
    title: 'Browser mode',
    tests: 'pictures',
    config: config(
      `browser: {
        enabled: true, headless: true, instances: [{ browser: 'chromium' }],
        provider: playwright({ launchOptions: ${JSON.stringify(launchOptions())} }),
      }`,
      `import { playwright } from '@vitest/browser-playwright';`,
    ),
  },
  { title: 'jsdom, no cpugl, no drawing', tests: 'floor', config: config(`environment: 'jsdom'`) },
  {
    title: 'cpugl, `isolate: false`',
    tests: 'pictures',
    config: config(`${PAGE}, isolate: false`),
  },
];

const testFile = (number: number, body: string): string => `import * as THREE from 'three';
import { expect, test } from 'vitest';
import { buildScene, drawPicture } from '../pictures.mjs';

test('scene ${number}', () => {
  ${body}
});
`;

async function recordPictures(count: number): Promise<number[][]> {
  const browser = await launchChromium();
  try {
    return await (await browser.newPage()).evaluate(`{
      const THREE = ${asExpression('three')};
      const { drawPicture } = ${asExpression('./workloads/pictures.mjs')};
      Array.from({ length: ${count} }, (_, number) => drawPicture(THREE, number));
    }`);
  } finally {
    await browser.close();
  }
}

function writeProject(folder: string, pictures: readonly number[][]): void {
  const modules = join(folder, 'node_modules');
  for (const inner of ['node_modules/@vitest', 'pictures', 'floor']) {
    mkdirSync(join(folder, inner), { recursive: true });
  }
  for (const name of FROM_PEERS) {
    const path = peerPackage(name);
    if (!path) throw new Error(`${name} is missing: run bench/install-peers`);
    symlinkSync(path, join(modules, name));
  }
  for (const name of FROM_PROJECT)
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name));
  // Vite would take a linked package for the user's own source.
  for (const part of ['package.json', 'dist']) {
    cpSync(join(ROOT, part), join(modules, 'cpugl', part), { recursive: true });
  }
  cpSync(join(ROOT, 'bench/workloads/pictures.mjs'), join(folder, 'pictures.mjs'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  for (const [at, side] of SIDES.entries())
    writeFileSync(join(folder, `side-${at}.js`), side.config);
  for (const [number, recorded] of pictures.entries()) {
    const bodies = {
      pictures: `const drawn = drawPicture(THREE, ${number});
  const errors = [${recorded}].map((mean, at) => Math.abs(mean - drawn[at]));
  expect(Math.max(...errors)).toBeLessThanOrEqual(${TOLERANCE});`,
      floor: `expect(buildScene(THREE, ${number}).scene.children.length).toBeGreaterThan(2);`,
    };
    for (const [tests, body] of Object.entries(bodies)) {
      writeFileSync(join(folder, tests, `scene-${number}.test.js`), testFile(number, body));
    }
  }
}

function secondsFor(folder: string, side: number, files = ''): number {
  const { title, tests } = SIDES[side];
  const vitest = 'node_modules/vitest/vitest.mjs';
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [vitest, 'run', '--config', `side-${side}.js`, `${tests}/${files}`],
    { cwd: folder, env: { ...process.env, CPUGL_CACHE: join(folder, 'node_modules/.cache') } },
  );
  if (status !== 0) throw new Error(`${title} failed:\n${stdout}${stderr}`);
  return (performance.now() - start) / 1000;
}

const { values: options } = parseArgs({
  options: {
    files: { type: 'string', default: '40' },
    runs: { type: 'string', default: '1' },
    keep: { type: 'string' },
  },
});
const folder = options.keep ?? mkdtempSync(join(tmpdir(), 'cpugl-suite-'));
try {
  writeProject(folder, await recordPictures(Number(options.files)));
  // As in a project that has been tested before, Vite has bundled three.js already.
  for (const side of SIDES.keys()) secondsFor(folder, side, 'scene-0');
  const runs = Array.from({ length: Number(options.runs) }, () =>
    SIDES.map((_, side) => secondsFor(folder, side)),
  );
  console.log(`| ${options.files} test files | Seconds | Share of browser mode's |`);
  console.log('| --- | ---: | ---: |');
  for (const [side, { title }] of SIDES.entries()) {
    const figures = [runs.map((run) => run[side]), runs.map((run) => run[side] / run[1])];
    const [seconds, share] = figures.map((values) => median(values, (value) => value));
    console.log(`| ${title} | ${seconds.toFixed(1)} | ${share.toFixed(2)} |`);
  }
} finally {
  if (!options.keep) rmSync(folder, { recursive: true });
}
