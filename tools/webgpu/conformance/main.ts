/** Runs WebGPU's conformance suite, whole or sampled, on the built `cpugl/webgpu`. */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { type Options, readOptions, USAGE } from './options.ts';
import { type Outcome, runShare } from './share.ts';

interface ExpectedFailure {
  /** Names of cases, in which `*` stands for anything. */
  readonly cases: readonly string[];
  readonly cause: string;
  /** The case asks for what the specification no longer says. */
  readonly isOutdated: boolean;
}

const COLUMNS = { pass: 'Passed', fail: 'Failed', outdated: 'Outdated', skip: 'Skipped' };
type Counts = Record<keyof typeof COLUMNS, number>;

function matches(name: string, pattern: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(name);
}

function tableOf(groups: ReadonlyMap<string, Counts>): string {
  const rows = [...groups].map(([group, counts]) => {
    const cells = Object.values(counts).map((count) => count.toLocaleString('en'));
    const share = (100 * counts.pass) / (counts.pass + counts.fail || 1);
    return [group, ...cells, `${(Math.floor(share * 10) / 10).toFixed(1)}%`];
  });
  const heading = ['Group', ...Object.values(COLUMNS), 'Share'];
  const rule = heading.map((_, at) => (at === 0 ? '---' : '---:'));
  return [heading, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Gives the exit code. */
async function main(options: Options): Promise<number> {
  const list = new URL('expected-failures.json', import.meta.url);
  const expected: ExpectedFailure[] = options.isOurs ? JSON.parse(readFileSync(list, 'utf8')) : [];
  const groups = new Map<string, Counts>();
  let surprises = 0;
  if (options.resultsFile) writeFileSync(options.resultsFile, '');

  const record = (outcome: Outcome): void => {
    const { name, status, messages } = outcome;
    if (options.resultsFile) appendFileSync(options.resultsFile, `${JSON.stringify(outcome)}\n`);
    const group = /^\w+:((?:api|shader),\w+|\w+)/.exec(name)?.[1] ?? name;
    const counts = groups.get(group) ?? { pass: 0, fail: 0, outdated: 0, skip: 0 };
    const causes = status === 'fail' ? expected : [];
    const known = causes.find(({ cases }) => cases.some((one) => matches(name, one)));
    counts[known?.isOutdated ? 'outdated' : status]++;
    groups.set(group, counts);
    if (status !== 'fail' || known) return;
    surprises++;
    console.log(`FAIL ${name}\n     ${messages[0]?.split('\n')[0]}`);
  };
  await Promise.all(
    Array.from({ length: options.jobs }, (_, job) => runShare(options, job, record)),
  );

  if (groups.size === 0) {
    console.log('No case was chosen.');
    return 1;
  }
  console.log(`\n${tableOf(groups)}\n`);
  console.log(surprises > 0 ? `${surprises} failed unexpectedly.` : 'No case failed unexpectedly.');
  return surprises > 0 ? 1 : 0;
}

// Ending by `exit` ends the processes of the cases too.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));
try {
  process.exitCode = await main(readOptions(process.argv.slice(2)));
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
