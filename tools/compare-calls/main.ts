/**
 * Plays random sequences of calls on cpugl and on Chromium's own WebGL, and compares what each call
 * returns, whether it is an error, and the pixels.
 */
import { parseArgs } from 'node:util';
import { enumName } from './enums.ts';
import {
  comparable,
  type Difference,
  firstDifference,
  hasDefinedPixels,
  isChromiumAlone,
} from './judge.ts';
import { Chromium, ChromiumCrash, playHere } from './players.ts';
import type { Argument, Call } from './replay.ts';
import { type Sequence, sequenceFor, type Version } from './sequence.ts';
import { shrink } from './shrink.ts';

const USAGE = `usage: npm run compare:calls -- [--webgl 1|2] [--seed FIRST] [--seconds 60] [--shrink]
  --shrink   cut the first sequence with each kind of difference down to the calls that matter`;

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

const chromium = new Chromium();

async function compare(whole: Sequence): Promise<Difference | undefined> {
  const [, reasons] = await playHere(whole);
  const calls = comparable(whole.calls, reasons);
  const sequence = { ...whole, calls };
  const [ours, messages, warnings] = await playHere(sequence);
  const theirs = await chromium.play(sequence);
  const exactPixels = sequence.exactPixels && hasDefinedPixels(sequence, warnings);
  const found = firstDifference({ ...sequence, exactPixels }, ours, messages, theirs);
  const at = found ? calls.indexOf(found.call) : -1;
  if (found?.kind !== 'error' || ours[at].errors.length > 0) return found;
  const reason = await chromium.reasonFor(sequence, theirs, at);
  if (isChromiumAlone(reason)) return compare({ ...sequence, calls: calls.toSpliced(at, 1) });
  return { ...found, description: `${found.description}: ${reason}` };
}

/** Of a shader, the end says most. */
const shorten = (text: string) => text.replace(/\s+/g, ' ').slice(-100);

function show(argument: Argument): string {
  if (typeof argument === 'number' && argument >= 0x200) return enumName(argument);
  if (typeof argument !== 'object' || argument === null) return shorten(String(argument));
  if ('object' in argument) return argument.object;
  return 'array' in argument
    ? `${argument.array}(${argument.values.length})`
    : `[${argument.map(show)}]`;
}

const format = ({ name, args, as }: Call) =>
  `${as ? `${as} = ` : ''}${name}(${args.map(show).join(', ')})`;

async function printShortest(sequence: Sequence, found: Difference): Promise<void> {
  const endingWith = (calls: readonly Call[]) => ({ ...sequence, calls: [...calls, found.call] });
  const before = sequence.calls.slice(0, sequence.calls.lastIndexOf(found.call));
  const calls = await shrink(before, async (fewer) => {
    const again = await compare(endingWith(fewer));
    return again?.call === found.call && again.kind === found.kind;
  });
  const last = await compare(endingWith(calls));
  for (const step of calls) console.log(`    ${format(step)}`);
  console.log(`    ${format(found.call)}: ${last?.description}`);
}

const kindsSeen = new Set<string>();

async function agrees(seed: number, extensions: readonly string[]): Promise<boolean> {
  const whole = sequenceFor(seed, version);
  // An extension that this Chromium lacks stays off on both sides. Each call is copied, so that its
  // identity tells its place.
  const calls = whole.calls
    .filter(({ name, args }) => name !== 'getExtension' || extensions.includes(`${args[0]}`))
    .map((call) => ({ ...call }));
  const sequence = { ...whole, calls };
  const found = await compare(sequence);
  if (!found) return true;
  console.log(`seed ${seed}: ${format(found.call)}: ${found.description}`);
  const kind = `${found.call.name} ${found.description.replace(/[\d.,-]+/g, '')}`;
  if (options.shrink && !kindsSeen.has(kind)) await printShortest(sequence, found);
  kindsSeen.add(kind);
  return false;
}

const deadline = performance.now() + Number(options.seconds) * 1000;
const counts = { agreed: 0, differed: 0, crashed: 0 };
try {
  const extensions = await chromium.extensions(version);
  let seed = firstSeed;
  do {
    try {
      counts[(await agrees(seed, extensions)) ? 'agreed' : 'differed']++;
    } catch (error) {
      if (!(error instanceof ChromiumCrash)) throw error;
      console.log(`seed ${seed}: ${error.message}`);
      counts.crashed++;
    }
    seed++;
  } while (performance.now() < deadline);
} finally {
  await chromium.close();
}
const { agreed, differed, crashed } = counts;
console.log(`${agreed} sequences agreed, ${differed} differed, and ${crashed} crashed Chromium`);
process.exitCode = differed > 0 ? 1 : 0;
