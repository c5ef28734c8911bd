/** Runs a share of the suite's cases in this process, and tells its parent of each. */
import { createHash } from 'node:crypto';
import { writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../build/entries.ts';
import type { Message, Outcome, Share } from './share.ts';

interface Case {
  readonly query: object;
  run(recorder: unknown, expectations: []): Promise<void>;
}

interface Logged {
  readonly status: string;
  readonly logs: readonly Error[];
}

const PARENT = 3;
const [MESSAGES_KEPT, MESSAGE_LENGTH] = [5, 1500];
/** The suite keeps what it has computed, so a process that has grown this much makes way. */
const MOST_BYTES = 3e9;

const { options, job, start }: Share = JSON.parse(process.argv[2]);
const require = createRequire(import.meta.url);
const suite = (file: string) => require(join(options.checkout, 'out-node/common', file));
// It is written at once, since the next case may never let the event loop turn.
const tell = (message: Message): number => writeSync(PARENT, `${JSON.stringify(message)}\n`);

// One case asks another host for an image, and skips itself if that fails.
globalThis.fetch = () => Promise.reject(new TypeError('the suite runs without a network'));
if (options.hasPage) {
  const { setUpPage } = await import(pathToFileURL(join(ROOT, 'dist/page.mjs')).href);
  setUpPage({ folders: [join(options.checkout, 'src')] });
}
const { create, globals } = await import(pathToFileURL(options.provider).href);
Object.assign(globalThis, globals);
suite('util/navigator_gpu.js').setGPUProvider(() => create([]));
// These are stored expectations. The suite computes any that are missing.
suite('framework/data_cache.js').dataCache.setStore({
  load: (file: string) => readFile(join(options.checkout, 'src/resources/cache', file)),
});
const loader = new (suite('internal/file_loader.js').DefaultTestFileLoader)();
const { Logger } = suite('internal/logging/logger.js');
const { parseQuery } = suite('internal/query/parseQuery.js');

const rejections: string[] = [];
process.on('unhandledRejection', (error) => rejections.push(`unhandled rejection: ${error}`));
// A promise that never settles is then a time-out, and not an end.
setInterval(() => {}, 1000);

function isSampled({ query }: Case): boolean {
  const hash = createHash('sha1').update(`${query}`).digest().readUInt32BE();
  return hash % options.every === options.phase;
}

/** A warning counts as a failure. */
async function run(one: Case): Promise<Outcome> {
  const name = `${one.query}`;
  const [recorder, logged]: [unknown, Logged] = new Logger().record(name);
  await one.run(recorder, []);
  await nextTurn();
  const stray = rejections.splice(0);
  const isGood = stray.length === 0 && (logged.status === 'pass' || logged.status === 'skip');
  const status = isGood ? logged.status : 'fail';
  const told = logged.logs
    .map(({ name, message }) => `${name}: ${message}`)
    .filter((text) => !text.includes('INFO: ') && text.includes('SKIP: ') === (status === 'skip'));
  const messages = [...stray, ...told].slice(0, MESSAGES_KEPT);
  return { name, status, messages: messages.map((text) => text.slice(0, MESSAGE_LENGTH)) };
}

for (let query = start.query; query < options.queries.length; query++) {
  tell({ running: options.queries[query], next: { query: query + 1, index: 0 } });
  const all: Iterable<Case> = await loader.loadCases(parseQuery(options.queries[query]));
  const cases = [...all].filter(isSampled).filter((_, at) => at % options.jobs === job);
  for (let index = query === start.query ? start.index : 0; index < cases.length; index++) {
    tell({ running: `${cases[index].query}`, next: { query, index: index + 1 } });
    tell(await run(cases[index]));
    if (process.memoryUsage.rss() > MOST_BYTES) process.exit(0);
  }
}
tell({ running: null, next: { query: options.queries.length, index: 0 } });
process.exit(0);
