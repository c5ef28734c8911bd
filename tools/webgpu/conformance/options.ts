/** The command line of `npm run conformance:webgpu`. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../../build/entries.ts';
import { wholeNumber } from '../../whole-number.ts';

export const USAGE = `usage: npm run conformance:webgpu -- <built checkout of WebGPU's suite> [query...]
  --every N          a sample: the cases whose name's hash is K modulo N
  --phase K          from 0 to N - 1 (0)
  --results FILE     write a line of JSON for each case
  --jobs N           processes at a time (2)
  --timeout SECONDS  for each case (120)
  --page             run under cpugl/page, for the cases that need canvases and images
  --provider MODULE  test a module that is shaped like the npm package webgpu, expecting no failure`;

const GROUPS = ['api,validation', 'api,operation', 'shader,validation', 'shader,execution', 'idl'];

export interface Options {
  readonly checkout: string;
  readonly queries: readonly string[];
  readonly every: number;
  readonly phase: number;
  readonly resultsFile: string | undefined;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly hasPage: boolean;
  readonly provider: string;
  readonly isOurs: boolean;
}

export function readOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      every: { type: 'string', default: '1' },
      phase: { type: 'string', default: '0' },
      results: { type: 'string' },
      jobs: { type: 'string', default: '2' },
      timeout: { type: 'string', default: '120' },
      page: { type: 'boolean', default: false },
      provider: { type: 'string' },
    },
  });
  const [checkout, ...queries] = positionals;
  if (!checkout) throw new Error('The path of the suite is missing');
  if (!existsSync(join(checkout, 'out-node/common'))) {
    throw new Error(`${checkout} has no out-node folder: build the suite for Node first`);
  }
  const every = wholeNumber('--every', values.every, 1);
  return {
    checkout: resolve(checkout),
    queries: queries.length > 0 ? queries : GROUPS.map((group) => `webgpu:${group},*`),
    every,
    phase: wholeNumber('--phase', values.phase, 0, every - 1),
    resultsFile: values.results,
    jobs: wholeNumber('--jobs', values.jobs, 1),
    timeoutSeconds: wholeNumber('--timeout', values.timeout, 1),
    hasPage: values.page,
    provider: resolve(values.provider ?? join(ROOT, 'dist/webgpu.mjs')),
    isOurs: values.provider === undefined,
  };
}
