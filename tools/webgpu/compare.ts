/**
 * Runs the WebGPU tests on cpugl and in Chromium, and compares errors, values and pictures.
 * With `--record`, it also writes Chromium's pictures to fixtures/webgpu, for `npm test`.
 */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';
import { agree, type Outcome } from '../../spec-tests/webgpu/bench.ts';
import {
  LIKENESS,
  provideFloat16Array,
  SCENES,
  shareUnlike,
} from '../../spec-tests/webgpu/scenes.ts';
import { writeWhole } from '../../src/host/files.ts';
import { toPNG } from '../../src/host/images/png.ts';
import { create, globals } from '../../src/host/webgpu/index.ts';
import { ROOT } from '../build/entries.ts';
import { withPage } from './page.ts';
import { CASES, type Drawn, draw, outcomeOf } from './suite.ts';

const { values: flags } = parseArgs({ options: { record: { type: 'boolean' } } });

function shown({ value, stray, message }: Outcome): string {
  return `${JSON.stringify(value)} ${stray ?? message}`.replace(/\s+/g, ' ').slice(0, 300);
}

async function compareCases(page: Page): Promise<boolean> {
  const counts = { agree: 0, explained: 0, differ: 0 };
  for (const [index, { name, tolerance, chromiumFault }] of CASES.entries()) {
    const ours = await outcomeOf(create(), index);
    const theirs = await page.evaluate<Outcome>(`suite.outcomeOf(navigator.gpu, ${index})`);
    const agrees = !ours.stray && !theirs.stray && agree(ours.value, theirs.value, tolerance);
    counts[agrees ? 'agree' : chromiumFault ? 'explained' : 'differ']++;
    if (agrees) continue;
    console.log(`${name}\n  cpugl:    ${shown(ours)}\n  Chromium: ${shown(theirs)}`);
    if (chromiumFault) console.log(`  A known fault of Chromium: ${chromiumFault}.`);
  }
  console.log(
    `${counts.agree} cases agree, ${counts.explained} show a known fault of Chromium, ` +
      `and ${counts.differ} differ.`,
  );
  return counts.differ === 0;
}

async function compareScenes(page: Page): Promise<boolean> {
  let allAlike = true;
  for (const name of Object.keys(SCENES) as (keyof typeof SCENES)[]) {
    const ours = await draw(create(), name);
    const { bytes, ...size } = await page.evaluate<Drawn>(`suite.draw(navigator.gpu, '${name}')`);
    const unlike = shareUnlike(ours.bytes, bytes);
    console.log(`${name}: ${(unlike * 100).toFixed(2)}% of pixels are unlike Chromium's.`);
    allAlike &&= unlike <= LIKENESS.mostUnlike;
    if (!flags.record) continue;
    writeWhole(
      join(ROOT, 'fixtures/webgpu', `${name}.png`),
      toPNG({ ...size, data: Uint8Array.from(bytes) }),
    );
  }
  return allAlike;
}

Object.assign(globalThis, globals);
provideFloat16Array();
const entryPoints = [join(ROOT, 'tools/webgpu/suite.ts')];
const [bundle] = buildSync({
  entryPoints,
  bundle: true,
  globalName: 'suite',
  write: false,
}).outputFiles;

await withPage(async (page) => {
  await page.addScriptTag({ content: bundle.text });
  const results = [await compareScenes(page), await compareCases(page)];
  process.exitCode = results.every(Boolean) ? 0 : 1;
});
