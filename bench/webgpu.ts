/** The WebGPU workloads, beside the npm package `webgpu`: Dawn, on SwiftShader's Vulkan driver. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../tools/build/entries.ts';
import { PEERS, printRow, type Result, runInNode } from './targets.ts';

const url = new URL('./workloads/webgpu.mjs', import.meta.url);
const workloads: Record<string, { tolerance: number }> = (await import(url.href)).workloads;
export const WEBGPU_WORKLOADS = Object.keys(workloads);

const DAWN = join(PEERS, 'node_modules/webgpu/index.js');
/** Debian's Chromium brings the driver. */
const DRIVER = process.env.CPUGL_SWIFTSHADER ?? '/usr/lib/chromium';
const ON_SWIFTSHADER = {
  VK_ICD_FILENAMES: join(DRIVER, 'vk_swiftshader_icd.json'),
  LD_LIBRARY_PATH: DRIVER,
};

function percentUnlike(ours: readonly number[], theirs: readonly number[], share: number): number {
  const tolerance = share * theirs.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unlike = theirs.filter((value, at) => !(Math.abs(value - ours[at]) <= tolerance));
  return (100 * unlike.length) / theirs.length;
}

export function printWebGpuHeading(): void {
  printRow('workload', 'cpugl ms', 'dawn ms', 'x dawn', '% unlike', 'cpugl MB', 'dawn MB');
}

/** Prints the workload's row, and gives cpugl's speed over Dawn's. */
export function compareWithDawn(workload: string, budget: number): number {
  const run = (path: string, env = {}): Result =>
    runInNode(path, workload, budget, env, 'webgpu-runner.mjs');
  const ours = run(join(ROOT, 'dist/webgpu.mjs'));
  const dawn = existsSync(DAWN) ? run(DAWN, ON_SWIFTSHADER) : { ms: Number.NaN };
  for (const [name, { failure }] of Object.entries({ cpugl: ours, dawn })) {
    if (failure) console.log(`  ${workload} on ${name}: ${failure}`);
  }
  if (ours.failure) process.exitCode = 1;
  const { tolerance } = workloads[workload];
  const unlike = ours.values && dawn.values && percentUnlike(ours.values, dawn.values, tolerance);
  const ratio = dawn.ms / ours.ms;
  printRow(workload, ours.ms, dawn.ms, ratio, unlike?.toFixed(3), ours.megabytes, dawn.megabytes);
  return ratio;
}
