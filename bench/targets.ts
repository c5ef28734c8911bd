/** Runs a workload on cpugl or on a peer, each time in a new process or browser. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../tools/build/entries.ts';
import { launchChromium } from '../tools/chromium.ts';

export interface Scene {
  name: string;
  width: number;
  height: number;
  firstFrame?: boolean;
  needsThree?: boolean;
}

export interface Result {
  ms: number;
  pixels?: string;
  /** What a WebGPU workload computed. */
  values?: number[];
  /** Peak resident memory. */
  megabytes?: number;
  failure?: string;
}

/** What a peer that is not installed gives. */
export const ABSENT: Result = { ms: Number.NaN };

const require = createRequire(import.meta.url);
export const SCENES: Scene[] = require('./workloads/scenes.cjs').scenes;
export const HEAVY_SCENES: Scene[] = require('./workloads/heavy.cjs').heavyScenes;
export const APPLICATIONS: Scene[] = require('./workloads/applications.cjs').applications;

export const PEERS = process.env.CPUGL_PEERS ?? join(tmpdir(), 'cpugl-peers');

/** The folder of a peer's package, if it is installed. */
export function peerPackage(name: string): string | undefined {
  return [join(PEERS, 'node_modules', name)].find(existsSync);
}

const TIME_LIMIT_MS = 120_000;

export function runInNode(
  path: string,
  workload: string,
  budget: number,
  env = {},
  runner = 'runner.cjs',
): Result {
  const folder = mkdtempSync(join(tmpdir(), 'cpugl-bench-'));
  const out = join(folder, 'result.json');
  try {
    const start = performance.now();
    const run = spawnSync(
      process.execPath,
      [join(ROOT, 'bench', runner), path, workload, String(budget), out],
      { timeout: TIME_LIMIT_MS, env: { ...process.env, ...env } },
    );
    const wholeProcess = performance.now() - start;
    if (run.status === 0) return { ms: wholeProcess, ...JSON.parse(readFileSync(out, 'utf8')) };
    return {
      ms: Number.NaN,
      failure: /^\w*Error\b.*/m.exec(`${run.stderr}`)?.[0] ?? 'it did not end',
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A module's exports, as text for a page. */
export function asExpression(specifier: string): string {
  const [{ text }] = buildSync({
    entryPoints: [specifier],
    absWorkingDir: join(ROOT, 'bench'),
    bundle: true,
    format: 'cjs',
    write: false,
  }).outputFiles;
  return `(() => {
    const module = { exports: {} };
    ((exports) => { ${text}\n })(module.exports);
    return module.exports;
  })()`;
}

export async function runInChromium(workload: string, budget: number): Promise<Result> {
  const needsThree = APPLICATIONS.find(({ name }) => name === workload)?.needsThree;
  const modules = ['kit', 'scenes', 'heavy', 'applications'].map(
    (name) => `...${asExpression(`./workloads/${name}.cjs`)}`,
  );
  if (needsThree) modules.push(`THREE: ${asExpression('three')}`);
  const script = `${asExpression('./workloads/measure.cjs')}.measure(
    (width, height, options) =>
      Object.assign(document.createElement('canvas'), { width, height })
        .getContext(options.createWebGL2Context ? 'webgl2' : 'webgl', options),
    { ${modules.join(', ')} }, ${JSON.stringify(workload)}, ${budget})`;

  const start = performance.now();
  const browser = await launchChromium();
  try {
    const result: Partial<Result> = await (await browser.newPage()).evaluate(script);
    return { ...result, ms: result.ms ?? performance.now() - start };
  } catch (error) {
    return { ms: Number.NaN, failure: `${error}`.split('\n')[0] };
  } finally {
    await browser.close();
  }
}

export function median<T>(items: readonly T[], by: (item: T) => number): T {
  return items.toSorted((a, b) => by(a) - by(b))[items.length >> 1];
}

export function printRow(name: string, ...cells: (string | number | undefined)[]): void {
  const text = (cell: string | number | undefined): string =>
    typeof cell === 'number' ? (Number.isNaN(cell) ? '-' : cell.toFixed(2)) : (cell ?? '');
  console.log(name.padEnd(20) + cells.map((cell) => text(cell).padStart(12)).join(''));
}
