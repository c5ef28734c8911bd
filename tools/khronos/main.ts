/** Runs the WebGL 1.0 pages of the Khronos conformance suite on `cpugl/browser`, in Chromium. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../build/entries.ts';
import { launchChromium, NO_WEBGL, SWIFTSHADER } from '../chromium.ts';
import { serveFolder } from '../serve.ts';
import { type PageResult, Tab } from './page.ts';
import { findSuite, groupOf, listPages } from './suite.ts';

const USAGE = `usage: npm run conformance -- <checkout of KhronosGroup/WebGL> [part of a page's path...]
  --jobs N           pages at a time (2)
  --timeout SECONDS  for each page (300)
  --verbose          print more of each page's failures than the first
  --script FILE      the build of cpugl/browser to test (dist/browser.js)
  --native           test the browser's own WebGL instead, expecting no failure`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    jobs: { type: 'string', default: '2' },
    timeout: { type: 'string', default: '300' },
    verbose: { type: 'boolean', default: false },
    script: { type: 'string', default: join(ROOT, 'dist/browser.js') },
    native: { type: 'boolean', default: false },
  },
});
const [checkout, ...filters] = positionals;
if (!checkout || !(Number(options.jobs) >= 1) || !(Number(options.timeout) > 0)) {
  console.error(USAGE);
  process.exit(2);
}

const suite = findSuite(checkout);
const pages = listPages(suite).filter(
  (page) => filters.length === 0 || filters.some((part) => page.includes(part)),
);
const script = options.native ? null : readFileSync(options.script, 'utf8');
const expectedFailures: Record<string, string> = options.native
  ? {}
  : JSON.parse(readFileSync(new URL('expected-failures.json', import.meta.url), 'utf8'));

const results = new Map<string, PageResult>();
const passes = ({ passed, failed }: PageResult) => passed > 0 && failed === 0;

function record(page: string, result: PageResult, seconds: number): void {
  results.set(page, result);
  const { passed, failed, messages } = result;
  const verdict = passes(result) ? 'ok  ' : 'FAIL';
  const line = `${verdict} ${page} ${passed}/${passed + failed} ${seconds.toFixed(1)}s`;
  if (options.verbose) console.log([line, ...messages].join('\n       '));
  else console.log(`${line} ${messages[0]?.split('\n')[0].slice(0, 160) ?? ''}`.trimEnd());
}

async function work(queue: Iterable<string>, origin: string): Promise<void> {
  const flags = [
    ...(script ? NO_WEBGL : SWIFTSHADER),
    '--autoplay-policy=no-user-gesture-required',
  ];
  const browser = await launchChromium(flags);
  const tab = new Tab(browser, script, Number(options.timeout));
  try {
    for (const page of queue) {
      const start = performance.now();
      const result = await tab.run(`${origin}/${page}`);
      record(page, result, (performance.now() - start) / 1000);
    }
  } finally {
    await browser.close();
  }
}

function printGroups(): void {
  console.log('\n| Group | Pages | Passed | Checks passed |\n| --- | ---: | ---: | ---: |');
  for (const group of [...new Set(pages.map(groupOf)), 'all']) {
    const members = [...results]
      .filter(([page]) => group === 'all' || groupOf(page) === group)
      .map(([, result]) => result);
    const checks = members.reduce((sum, { passed }) => sum + passed, 0).toLocaleString('en');
    console.log(`| ${group} | ${members.length} | ${members.filter(passes).length} | ${checks} |`);
  }
}

function surprises(): string[] {
  if (pages.length === 0) return [`No page's path has any of: ${filters.join(', ')}`];
  return [...results]
    .filter(([page, result]) => passes(result) === page in expectedFailures)
    .map(([page, result]) => `Unexpected ${passes(result) ? 'pass' : 'failure'}: ${page}`);
}

const server = await serveFolder(suite);
try {
  const queue = pages.values();
  await Promise.all(Array.from({ length: Number(options.jobs) }, () => work(queue, server.origin)));
} finally {
  server.close();
}
printGroups();
const problems = surprises();
console.log(`\n${problems.join('\n') || 'Every page did as expected.'}`);
process.exitCode = problems.length > 0 ? 1 : 0;
