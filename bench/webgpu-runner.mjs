// Runs one WebGPU workload on one package, in a process of its own, and writes the result to a file.
// usage: node webgpu-runner.mjs <module path> <workload> <budget ms> <out file>
import { writeFileSync } from 'node:fs';
import { workloads } from './workloads/webgpu.mjs';

const [target, workload, budget, out] = process.argv.slice(2);
const { create, globals } = await import(target);
Object.assign(globalThis, globals);
const gpu = create([]);
// Dawn gives an adapter on SwiftShader only as a fallback.
const device = await (await gpu.requestAdapter({ forceFallbackAdapter: true })).requestDevice();
device.pushErrorScope('validation');
const step = await workloads[workload].setUp(device, gpu);

async function timeFor(ms, least) {
  const times = [];
  for (const end = performance.now() + ms; times.length < least || performance.now() < end; ) {
    const start = performance.now();
    await step();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

await timeFor(budget / 2, 2);
const times = await timeFor(Number(budget), 5);
const megabytes = process.resourceUsage().maxRSS / 1024;
const values = [...(await step())];
const error = await device.popErrorScope();
if (error) throw new Error(error.message);
writeFileSync(out, JSON.stringify({ ms: times[times.length >> 1], megabytes, values }));
process.exit(0);
