/** How a whole process's time and memory grow with a shader's length, for each shape of shader. */
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { ROOT } from '../tools/build/entries.ts';
import { printRow } from './targets.ts';

const { SHAPES } = createRequire(import.meta.url)('./workloads/long-shaders.cjs');
const LENGTHS = [2000, 20_000];
const TIME_LIMIT_MS = 60_000;

/** It waits for the process to end, which takes as long as V8's optimiser has work. */
function run(shape: string, length: number): { seconds: number; megabytes: number } {
  const script = `const { kit } = require('./bench/workloads/kit.cjs');
    const { drawLongShader } = require('./bench/workloads/long-shaders.cjs');
    const { drawn, right } = drawLongShader(require('./'), kit, '${shape}', ${length});
    require('node:assert').deepStrictEqual(drawn, right);
    process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024));`;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', script], {
    cwd: ROOT,
    timeout: TIME_LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  if (status !== 0) throw new Error(`${shape} at ${length}: ${`${stderr}` || 'it did not end'}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stdout) };
}

export function printLongShaders(): void {
  printRow('\nshader, whole run', '1x, s', '10x, s', 'ratio', '1x, MB', '10x, MB');
  for (const shape of SHAPES) {
    const [short, long] = LENGTHS.map((length) => run(shape, length));
    const ratio = long.seconds / short.seconds;
    printRow(shape, short.seconds, long.seconds, ratio, short.megabytes, long.megabytes);
  }
}
