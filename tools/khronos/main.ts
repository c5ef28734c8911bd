/** Runs the Khronos conformance suite for WebGL 1 or 2 on `cpugl/browser`, in Chromium. */
import { readFileSync } from 'node:fs';
import { serveFolder } from '../serve.ts';
import { type Options, readOptions, USAGE } from './options.ts';
import { Tab } from './page.ts';
import { describePage, surprises, tableOfGroups } from './report.ts';
import { type PageResult, Results } from './results.ts';
import { findSuite, listPages, selectPages } from './suite.ts';

/** Enough to see a pattern in the results file, which a broken build must not flood. */
const MESSAGES_KEPT = 20;

async function runPages(suite: string, pages: string[], results: Results, options: Options) {
  const { version, scriptFile, timeoutSeconds, verbose, jobs } = options;
  const script = scriptFile && readFileSync(scriptFile, 'utf8');
  const server = await serveFolder(suite);
  const queue = pages.values();
  const work = async () => {
    const tab = new Tab({
      script,
      timeoutSeconds,
      maxMessages: verbose ? Infinity : MESSAGES_KEPT,
    });
    try {
      for (const page of queue) {
        const result = await tab.run(`${server.origin}/${page}?webglVersion=${version}&quiet=1`);
        results.add(page, { ...result, messages: result.messages.slice(0, MESSAGES_KEPT) });
        console.log(describePage(page, result, verbose));
      }
    } finally {
      await tab.close();
    }
  };
  try {
    await Promise.all(Array.from({ length: jobs }, work));
  } finally {
    server.close();
  }
}

function expectedFailures({ version, scriptFile }: Options): Record<string, string> {
  const file = new URL('expected-failures.json', import.meta.url);
  return scriptFile ? JSON.parse(readFileSync(file, 'utf8'))[version] : {};
}

/** Gives the exit code. */
async function main(options: Options): Promise<number> {
  const suite = findSuite(options.checkout);
  const pages = selectPages(listPages(suite, options.version), options.selection);
  if (pages.length === 0) {
    console.log('No page was chosen.');
    return 1;
  }
  const results = new Results(options.version, options.resultsFile);
  const toRun = results.toRun(pages, options.onlyFailed);
  if (options.onlyList) {
    for (const page of toRun) console.log(page);
    return 0;
  }
  await runPages(suite, toRun, results, options);

  const known = new Map<string, PageResult>();
  for (const page of pages) {
    const result = results.byPage.get(page);
    if (result) known.set(page, result);
  }
  const problems = surprises(known, expectedFailures(options));
  if (known.size < pages.length) problems.push(`${pages.length - known.size} pages have not run.`);
  console.log(`\n${tableOfGroups(known, options.version)}`);
  console.log(`\n${problems.join('\n') || 'Every page did as expected.'}`);
  return problems.length > 0 ? 1 : 0;
}

function optionsOrExit(): Options {
  try {
    return readOptions(process.argv.slice(2));
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

process.exitCode = await main(optionsOrExit());
