/** The command line of `npm run conformance`. */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../build/entries.ts';
import { wholeNumber } from '../whole-number.ts';
import type { Selection, Version } from './suite.ts';

export const USAGE = `usage: npm run conformance -- <checkout of KhronosGroup/WebGL> [part of a page's path...]
  --webgl 1|2        the version whose pages run (1)
  --every N          a sample: every Nth page
  --phase K          where the sample starts, from 0 to N - 1 (0)
  --shard I/N        the Ith of N equal shares of the pages
  --results FILE     add each page's result to this file, and skip the pages that it already has
  --failed           with --results, run only the pages that last failed
  --list             print the pages that would run, and stop
  --jobs N           pages at a time (2)
  --timeout SECONDS  for each page (300)
  --verbose          print every failed check whole, and not the first lines of the first three
  --script FILE      the build of cpugl/browser to test (dist/browser.js)
  --native           test the browser's own WebGL instead, expecting no failure`;

export interface Options {
  readonly checkout: string;
  readonly version: Version;
  readonly selection: Selection;
  readonly resultsFile: string | undefined;
  readonly onlyFailed: boolean;
  readonly onlyList: boolean;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly verbose: boolean;
  /** Null for the browser's own WebGL. */
  readonly scriptFile: string | null;
}

export function readOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      webgl: { type: 'string', default: '1' },
      every: { type: 'string', default: '1' },
      phase: { type: 'string', default: '0' },
      shard: { type: 'string', default: '1/1' },
      results: { type: 'string' },
      failed: { type: 'boolean', default: false },
      list: { type: 'boolean', default: false },
      jobs: { type: 'string', default: '2' },
      timeout: { type: 'string', default: '300' },
      verbose: { type: 'boolean', default: false },
      script: { type: 'string', default: join(ROOT, 'dist/browser.js') },
      native: { type: 'boolean', default: false },
    },
  });
  const [checkout, ...filters] = positionals;
  if (!checkout) throw new Error('The path of the suite is missing');
  if (values.failed && !values.results) throw new Error('--failed needs --results');
  if (!(Number(values.timeout) > 0)) throw new Error('--timeout must be a number above 0');
  const every = wholeNumber('--every', values.every, 1);
  const phase = wholeNumber('--phase', values.phase, 0, every - 1);
  const [share, shares] = values.shard.split('/');
  const shards = wholeNumber('N of --shard', shares, 1);
  const shard = wholeNumber('I of --shard', share, 1, shards);
  return {
    checkout,
    version: wholeNumber('--webgl', values.webgl, 1, 2) as Version,
    selection: { filters, every, phase, shard, shards },
    resultsFile: values.results,
    onlyFailed: values.failed,
    onlyList: values.list,
    jobs: wholeNumber('--jobs', values.jobs, 1),
    timeoutSeconds: Number(values.timeout),
    verbose: values.verbose,
    scriptFile: values.native ? null : values.script,
  };
}
