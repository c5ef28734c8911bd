/**
 * Gives damaged shaders to cpugl and to Chromium, and prints each that only one of them accepts.
 *
 * usage: npm run compare:wgsl -- [--minutes 1] [--seed 1]
 */
import { compile } from '../../src/shader/wgsl/index.ts';
import { search } from '../fuzz/search.ts';
import { damagedSource } from './damaged.ts';
import { withPage } from './page.ts';

const SOURCES_PER_SEED = 200;

/** Runs in the page, and gives each source's first error. */
const ERRORS_OF = `async (sources) => {
  globalThis.device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  device.pushErrorScope('validation');
  const infos = sources.map((code) => device.createShaderModule({ code }).getCompilationInfo());
  await device.popErrorScope();
  return (await Promise.all(infos)).map(({ messages }) =>
    messages.find(({ type }) => type === 'error')?.message);
}`;

await withPage((page) =>
  search(async (random) => {
    const sources = random.list(SOURCES_PER_SEED, SOURCES_PER_SEED, () => damagedSource(random));
    const errors = await page.evaluate<(string | undefined)[]>(
      `(${ERRORS_OF})(${JSON.stringify(sources)})`,
    );
    return sources.flatMap((source, at) => {
      const ours = compile(source).messages.find(({ severity }) => severity === 'error')?.message;
      const theirs = errors[at];
      if (!ours === !theirs || ours?.startsWith('cpugl does not implement')) return [];
      return [`${ours ? `only cpugl: ${ours}` : `only Chromium: ${theirs}`}\n${source}`];
    });
  }),
);
