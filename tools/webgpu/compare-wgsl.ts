/**
 * Gives damaged shaders to cpugl and to Chromium, and prints each that only one of them accepts.
 * Both also dispatch random kernels, which must leave the same words in their buffers.
 *
 * usage: npm run compare:wgsl -- [--minutes 1] [--seed 1]
 */
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';
import { create } from '../../src/host/webgpu/index.ts';
import { compile } from '../../src/shader/wgsl/index.ts';
import { ROOT } from '../build/entries.ts';
import { search } from '../fuzz/search.ts';
import { damagedSource } from './damaged.ts';
import { benchOf, differences, randomKernel, runKernel } from './kernels.ts';
import { withPage } from './page.ts';

const SOURCES_PER_SEED = 200;

/** Runs in the page, and gives each source's first error. */
const ERRORS_OF = `async (sources) => {
  const { device } = bench;
  device.pushErrorScope('validation');
  const infos = sources.map((code) => device.createShaderModule({ code }).getCompilationInfo());
  await device.popErrorScope();
  return (await Promise.all(infos)).map(({ messages }) =>
    messages.find(({ type }) => type === 'error')?.message);
}`;

async function prepare(page: Page): Promise<void> {
  const entryPoints = [join(ROOT, 'tools/webgpu/kernels.ts')];
  const bundle = buildSync({ entryPoints, bundle: true, globalName: 'kernels', write: false });
  await page.addScriptTag({ content: bundle.outputFiles[0].text });
  await page.evaluate(
    'kernels.benchOf(navigator.gpu).then((made) => { globalThis.bench = made; })',
  );
}

async function disputed(page: Page, sources: string[]): Promise<string[]> {
  const errors = await page.evaluate<(string | undefined)[]>(
    `(${ERRORS_OF})(${JSON.stringify(sources)})`,
  );
  return sources.flatMap((source, at) => {
    const ours = compile(source).messages.find(({ severity }) => severity === 'error')?.message;
    const theirs = errors[at];
    if (!ours === !theirs || ours?.startsWith('cpugl does not implement')) return [];
    return [`${ours ? `only cpugl: ${ours}` : `only Chromium: ${theirs}`}\n${source}`];
  });
}

const bench = await benchOf(create());

await withPage(async (page) => {
  await prepare(page);
  await search(async (random) => {
    const kernel = randomKernel(random);
    const sources = random.list(SOURCES_PER_SEED, SOURCES_PER_SEED, () => damagedSource(random));
    const theirs = await page.evaluate<number[][]>(
      `kernels.runKernel(bench, ${JSON.stringify(kernel)})`,
    );
    return [
      ...differences(kernel, await runKernel(bench, kernel), theirs),
      ...(await disputed(page, sources)),
    ];
  });
});
bench.device.destroy();
