/**
 * Times the built package beside Chromium, `gl` and Dawn, and compares its results with theirs.
 * usage: npm run bench -- [workload…] [--budget MS] [--png FOLDER]
 */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { ROOT } from '../tools/build/entries.ts';
import {
  APPLICATIONS,
  GL_PACKAGE,
  median,
  printRow,
  type Result,
  runInChromium,
  runInNode,
  SCENES,
  type Scene,
} from './targets.ts';
import { compareWithDawn, printWebGpuHeading, WEBGPU_WORKLOADS } from './webgpu.ts';

const CHANNEL_TOLERANCE = 8;
const ONE_OFF_REPEATS = 5;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { budget: { type: 'string', default: '1000' }, png: { type: 'string' } },
});
const budget = Number(options.budget);

// `gl` needs an X server. One serves the whole run, so that its start is not counted against `gl`.
if (GL_PACKAGE && !process.env.DISPLAY) {
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const screen = ['-a', '-s', '-screen 0 640x480x24'];
  process.exit(spawnSync('xvfb-run', [...screen, ...command], { stdio: 'inherit' }).status ?? 1);
}

const TARGETS: Record<string, (workload: string) => Result | Promise<Result>> = {
  cpugl: (workload) => runInNode(ROOT, workload, budget),
  chromium: (workload) => runInChromium(workload, budget),
  gl: (workload) =>
    GL_PACKAGE
      ? // Mesa's cache on disk would make a first frame no first frame.
        runInNode(GL_PACKAGE, workload, budget, { MESA_SHADER_CACHE_DISABLE: 'true' })
      : { ms: Number.NaN },
};

function percentUnlike(one: string, other: string): number {
  const [a, b] = [one, other].map((pixels) => Buffer.from(pixels, 'base64'));
  let unlike = 0;
  for (let at = 0; at < a.length; at += 4) {
    const differs = (channel: number): boolean =>
      Math.abs(a[at + channel] - b[at + channel]) > CHANNEL_TOLERANCE;
    if ([0, 1, 2, 3].some(differs)) unlike++;
  }
  return (unlike * 400) / a.length;
}

function savePng(folder: string, name: string, { width, height }: Scene, pixels: string): void {
  const bytes = Buffer.from(pixels, 'base64');
  const rows = Array.from({ length: height }, (_, y) =>
    bytes.subarray(y * width * 4, (y + 1) * width * 4),
  );
  const png = Object.assign(new PNG({ width, height }), { data: Buffer.concat(rows.reverse()) });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.png`), PNG.sync.write(png));
}

/** Prints the workload's row, and gives cpugl's speed over the best peer's. */
async function compare(workload: string): Promise<number> {
  const scene = [...SCENES, ...APPLICATIONS].find(({ name }) => name === workload);
  const repeats = workload === 'cold-start' || scene?.firstFrame ? ONE_OFF_REPEATS : 1;
  const results: Result[] = [];
  for (const [name, run] of Object.entries(TARGETS)) {
    const runs: Result[] = [];
    while (runs.length < repeats) runs.push(await run(workload));
    const result = median(runs, ({ ms }) => ms);
    results.push(result);
    if (result.failure) console.log(`  ${workload} on ${name}: ${result.failure}`);
    if (scene && result.pixels && options.png)
      savePng(options.png, `${workload}.${name}`, scene, result.pixels);
  }
  const [ours, chromium, gl] = results;
  if (ours.failure) process.exitCode = 1;
  const ratio = Math.min(chromium.ms, gl.ms || Number.POSITIVE_INFINITY) / ours.ms;
  const unlike =
    ours.pixels && chromium.pixels && percentUnlike(ours.pixels, chromium.pixels).toFixed(3);
  printRow(workload, ours.ms, chromium.ms, gl.ms, ratio, unlike, ours.megabytes, gl.megabytes);
  return ratio;
}

function printHeading(): void {
  const times = ['cpugl ms', 'chromium ms', 'gl ms'];
  printRow('workload', ...times, 'x best peer', '% unlike', 'cpugl MB', 'gl MB');
}

const isWebGpu = (workload: string): boolean => WEBGPU_WORKLOADS.includes(workload);
const groups =
  positionals.length > 0
    ? [positionals.filter((one) => !isWebGpu(one)), positionals.filter(isWebGpu)]
    : [
        ['cold-start', 'small-test', ...SCENES.map(({ name }) => name)],
        APPLICATIONS.map(({ name }) => name),
        WEBGPU_WORKLOADS,
      ];
for (const group of groups.filter(({ length }) => length > 0)) {
  if (isWebGpu(group[0])) printWebGpuHeading();
  else printHeading();
  const ratios: number[] = [];
  for (const workload of group) {
    ratios.push(isWebGpu(workload) ? compareWithDawn(workload, budget) : await compare(workload));
  }
  const geomean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`geomean ${geomean.toFixed(2)}x, worst ${Math.min(...ratios).toFixed(2)}x\n`);
}
