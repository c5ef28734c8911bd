/**
 * Plays random sequences of calls on cpugl and on Chromium's own WebGL, and compares what each call
 * returns, whether it is an error, and the pixels.
 */
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { createContext } from '../../src/host/context.ts';
import { launchChromium } from '../chromium.ts';
import { SIZE } from './calls.ts';
import { enumName } from './enums.ts';
import { type Difference, firstDifference, isLeftOpen } from './judge.ts';
import { type Argument, type Call, type Outcome, replay } from './replay.ts';
import { type Sequence, sequenceFor, type Version } from './sequence.ts';

const USAGE = `usage: npm run compare:calls -- [--webgl 1|2] [--seed FIRST] [--seconds 60] [--shrink]
  --shrink   cut each sequence that differs down to the calls that matter`;

const { values: options } = parseArgs({
  options: {
    webgl: { type: 'string', default: '1' },
    seed: { type: 'string', default: '1' },
    seconds: { type: 'string', default: '60' },
    shrink: { type: 'boolean', default: false },
  },
});
const firstSeed = Number(options.seed);
const version = Number(options.webgl) as Version;
if (![1, 2].includes(version) || !Number.isInteger(firstSeed) || !(Number(options.seconds) >= 0)) {
  console.error(USAGE);
  process.exit(2);
}

const contextType = version === 2 ? 'webgl2' : 'webgl';

/** Also gives the message of each call's error. */
async function playHere({ attributes, calls }: Sequence): Promise<[Outcome[], string[]]> {
  const reports: string[] = [];
  const gl = createContext(SIZE, SIZE, {
    ...attributes,
    createWebGL2Context: version === 2,
    onError: ({ message }) => reports.push(message),
  });
  const outcomes = await replay(gl, calls);
  gl.getExtension('STACKGL_destroy_context')?.destroy();
  return [outcomes, outcomes.map(({ errors }) => reports.splice(0, errors.length).join())];
}

async function playInChromium(page: Page, { attributes, calls }: Sequence): Promise<Outcome[]> {
  // tsx wraps each function in a call of `__name`, which the page does not have.
  const script = `(async () => {
    const __name = (value) => value;
    const gl = new OffscreenCanvas(${SIZE}, ${SIZE}).getContext('${contextType}', ${JSON.stringify(attributes)});
    const outcomes = await (${replay})(gl, ${JSON.stringify(calls)});
    gl.getExtension('WEBGL_lose_context').loseContext();
    return JSON.stringify(outcomes);
  })()`;
  return JSON.parse(await page.evaluate<string>(script));
}

async function compare(page: Page, whole: Sequence): Promise<Difference | undefined> {
  // A refused call changes nothing, so leaving out one that a browser may accept hides nothing else.
  const [, reasons] = await playHere(whole);
  const sequence = { ...whole, calls: whole.calls.filter((_, at) => !isLeftOpen(reasons[at])) };
  const [ours, messages] = await playHere(sequence);
  return firstDifference(sequence, ours, messages, await playInChromium(page, sequence));
}

async function shrink(page: Page, sequence: Sequence, found: Difference): Promise<Call[]> {
  let calls = sequence.calls.slice(0, sequence.calls.indexOf(found.call));
  for (let run = calls.length >> 1; run > 0; run >>= 1) {
    for (let start = calls.length - run; start >= 0; start -= run) {
      const fewer = calls.toSpliced(start, run);
      const again = await compare(page, { ...sequence, calls: [...fewer, found.call] });
      if (again?.call === found.call && again.kind === found.kind) calls = fewer;
    }
  }
  return calls;
}

function show(argument: Argument): string {
  if (typeof argument === 'number' && argument >= 0x200) return enumName(argument);
  if (typeof argument !== 'object' || argument === null) return String(argument).slice(0, 40);
  if ('object' in argument) return argument.object;
  return 'array' in argument
    ? `${argument.array}(${argument.values.length})`
    : `[${argument.map(show)}]`;
}

const format = ({ name, args, as }: Call) =>
  `${as ? `${as} = ` : ''}${name}(${args.map(show).join(', ')})`;

async function agrees(page: Page, seed: number, offered: readonly string[]): Promise<boolean> {
  const whole = sequenceFor(seed, version);
  const isOffered = ({ name, args }: Call) =>
    name !== 'getExtension' || offered.includes(`${args[0]}`);
  const sequence = { ...whole, calls: whole.calls.filter(isOffered) };
  const found = await compare(page, sequence);
  if (!found) return true;
  console.log(`seed ${seed}: ${format(found.call)}: ${found.description}`);
  for (const step of options.shrink ? await shrink(page, sequence, found) : []) {
    console.log(`    ${format(step)}`);
  }
  return false;
}

const browser = await launchChromium();
const deadline = performance.now() + Number(options.seconds) * 1000;
let seed = firstSeed;
let differing = 0;
let crashed = 0;
try {
  let page = await browser.newPage();
  // An extension that this Chromium lacks stays off on both sides.
  const offered = await page.evaluate<string[]>(
    `new OffscreenCanvas(1, 1).getContext('${contextType}').getSupportedExtensions()`,
  );
  do {
    try {
      if (!(await agrees(page, seed, offered))) differing++;
    } catch (error) {
      if (!/Target crashed/.test(`${error}`)) throw error;
      console.log(`seed ${seed}: Chromium crashed`);
      crashed++;
      await page.close();
      page = await browser.newPage();
    }
    seed++;
  } while (performance.now() < deadline);
} finally {
  await browser.close();
}
console.log(`${seed - firstSeed - differing - crashed} sequences agreed, ${differing} differed`);
process.exitCode = differing > 0 ? 1 : 0;
