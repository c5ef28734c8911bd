/**
 * Runs the npm package `gl-conformance`, version 1.0.3 of the Khronos suite ported to Node.
 * usage: npm run conformance:node -- [--verbose] [part of a case's name...]
 */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../build/entries.ts';
import { runCase } from './case.ts';

/** The count keeps a listed case from hiding a new failure among its other checks. */
interface ExpectedFailure {
  readonly failures: number;
  readonly cause: string;
}

const SHOWN_FAILURES = 12;

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean', default: false } },
});
const expected = new Map<string, ExpectedFailure>(
  Object.entries(
    JSON.parse(readFileSync(new URL('expected-failures.json', import.meta.url), 'utf8')),
  ),
);
const names = readdirSync(join(ROOT, 'node_modules/gl-conformance/node-test'))
  .filter((file) => file.endsWith('.js') && file !== 'index.js')
  .map((file) => basename(file, '.js'))
  .filter((name) => filters.length === 0 || filters.some((part) => name.includes(part)));

const surprises = names.length > 0 ? [] : [`No case's name has any of: ${filters.join(', ')}`];
let failedCases = 0;
for (const name of names) {
  const start = performance.now();
  const { passed, failures } = await runCase(name);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const known = expected.get(name)?.failures ?? 0;
  const surprising = failures.length !== known;
  if (failures.length > 0) failedCases++;
  if (surprising) surprises.push(`${name}: ${failures.length} failed checks, not ${known}`);
  if (options.verbose || surprising) {
    const verdict = failures.length > 0 ? 'FAIL' : 'ok  ';
    console.log(`${verdict} ${name} ${passed}/${passed + failures.length} ${seconds}s`);
    for (const failure of failures.slice(0, SHOWN_FAILURES)) {
      console.log(`       ${String(failure).slice(0, 400)}`);
    }
  }
}

console.log(surprises.join('\n') || 'Every case did as expected.');
console.log(`${names.length - failedCases} passed, ${failedCases} failed`);
// Some cases leave timers that would otherwise run for ever.
process.exit(surprises.length > 0 ? 1 : 0);
