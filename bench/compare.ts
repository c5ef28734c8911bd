/**
 * Times the built package beside Chromium, `gl` and Dawn, and compares its results with theirs.
 * usage: npm run bench -- [group or workload…] [--runs N] [--budget MS] [--png FOLDER]
 */
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { type Columns, type Comparison, Table } from './table.ts';
import { APPLICATIONS, HEAVY_SCENES, SCENES, type Scene } from './targets.ts';
import { compareWithBrowserAndGl, GL_PACKAGES, WEBGL_COLUMNS } from './webgl.ts';
import { compareWithDawn, WEBGPU_COLUMNS, WEBGPU_WORKLOADS } from './webgpu.ts';

interface Group {
  workloads: string[];
  columns: Columns;
  compare(workload: string, budget: number, pngFolder?: string): Comparison | Promise<Comparison>;
}

const webglGroup = (scenes: readonly Scene[], ...first: string[]): Group => ({
  workloads: [...first, ...scenes.map(({ name }) => name)],
  columns: WEBGL_COLUMNS,
  compare: compareWithBrowserAndGl,
});

const GROUPS: Record<string, Group> = {
  basic: webglGroup(SCENES, 'cold-start', 'small-test'),
  heavy: webglGroup(HEAVY_SCENES),
  applications: webglGroup(APPLICATIONS),
  webgpu: { workloads: WEBGPU_WORKLOADS, columns: WEBGPU_COLUMNS, compare: compareWithDawn },
};

/** These draw next to nothing, so they say little about rendering. */
const OVERHEADS = ['cold-start', 'small-test', 'state-calls'];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '1' },
    budget: { type: 'string', default: '1000' },
    png: { type: 'string' },
  },
});

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

const names = Object.entries(GROUPS).flatMap(([name, { workloads }]) => [name, ...workloads]);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) refuse(`There is no ${unknown}. Choose from: ${names.join(', ')}.`);
for (const name of ['runs', 'budget'] as const) {
  if (!/^[1-9]\d*$/.test(options[name])) refuse(`--${name} takes a whole number from 1 up.`);
}

// `gl` needs an X server. One serves the whole run, so that its start is not counted against `gl`.
if (GL_PACKAGES.some(Boolean) && !process.env.DISPLAY) {
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const screen = ['-a', '-s', '-screen 0 640x480x24'];
  process.exit(spawnSync('xvfb-run', [...screen, ...command], { stdio: 'inherit' }).status ?? 1);
}

function summarize(ratios: ReadonlyMap<string, number>): string {
  const geomean = (values: number[]): string =>
    Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length).toFixed(2);
  const all = [...ratios.values()];
  const rendering = [...ratios].flatMap(([name, ratio]) => (OVERHEADS.includes(name) ? [] : ratio));
  const isMixed = rendering.length > 0 && rendering.length < all.length;
  const apart = isMixed ? `, of the rendering workloads ${geomean(rendering)}x` : '';
  return `Geomean ${geomean(all)}x${apart}, worst ${Math.min(...all).toFixed(2)}x.`;
}

const isChosen = (name: string): boolean => positionals.length === 0 || positionals.includes(name);
for (const [name, { workloads, columns, compare }] of Object.entries(GROUPS)) {
  const chosen = isChosen(name) ? workloads : workloads.filter(isChosen);
  if (chosen.length === 0) continue;
  const table = new Table(columns);
  const ratios = new Map<string, number>();
  for (const workload of chosen) {
    const runs: Comparison[] = [];
    while (runs.length < Number(options.runs)) {
      runs.push(await compare(workload, Number(options.budget), options.png));
    }
    if (runs.some(({ ours }) => ours.failure)) process.exitCode = 1;
    ratios.set(workload, table.add(workload, runs));
  }
  table.end(summarize(ratios));
}
