/** The WebGPU workloads, beside the npm package `webgpu`: Dawn, on SwiftShader's Vulkan driver. */
import { join } from 'node:path';
import { ROOT } from '../tools/build/entries.ts';
import type { Columns, Comparison } from './table.ts';
import { ABSENT, peerPackage, type Result, runInNode } from './targets.ts';

const url = new URL('./workloads/webgpu.mjs', import.meta.url);
const workloads: Record<string, { tolerance: number }> = (await import(url.href)).workloads;
export const WEBGPU_WORKLOADS = Object.keys(workloads);

const DAWN = peerPackage('webgpu');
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

export const WEBGPU_COLUMNS: Columns = { peers: ['Dawn'], memoryPeer: 'Dawn' };

export function compareWithDawn(workload: string, budget: number): Comparison {
  const run = (path: string, env = {}): Result =>
    runInNode(path, workload, budget, env, 'webgpu-runner.mjs');
  const ours = run(join(ROOT, 'dist/webgpu.mjs'));
  const dawn = DAWN ? run(join(DAWN, 'index.js'), ON_SWIFTSHADER) : ABSENT;
  const { tolerance } = workloads[workload];
  const unlike = ours.values && dawn.values && percentUnlike(ours.values, dawn.values, tolerance);
  return { ours, peers: [dawn], unlike };
}
