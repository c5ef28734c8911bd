/** Has one job's cases run in a process, which is replaced after a crash or a time-out. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Options } from './options.ts';

/** A query's number, and a case's among those that the job has of it. */
interface Position {
  readonly query: number;
  readonly index: number;
}

export interface Share {
  readonly options: Options;
  readonly job: number;
  readonly start: Position;
}

export interface Outcome {
  readonly name: string;
  readonly status: 'pass' | 'fail' | 'skip';
  readonly messages: readonly string[];
}

export type Message = Outcome | { readonly running: string | null; readonly next: Position };

const PROGRAM = fileURLToPath(new URL('cases.ts', import.meta.url));
const LAST_WORDS = 1500;

/** Gives the position at which to go on. */
async function runProcess(share: Share, record: (outcome: Outcome) => void): Promise<Position> {
  const args = ['--expose-gc', ...process.execArgv, PROGRAM, JSON.stringify(share)];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
  const stop = (): boolean => child.kill('SIGKILL');
  let latest: Message | null = null as Message | null;
  let [next, errors] = [share.start, ''];
  const timer = setTimeout(() => {
    errors = 'it took too long';
    stop();
  }, share.options.timeoutSeconds * 1000);
  process.on('exit', stop);
  child.stderr?.on('data', (text) => {
    errors = `${errors}${text}`.slice(-LAST_WORDS);
  });
  createInterface({ input: child.stdio[3] as Readable }).on('line', (line) => {
    // A crash may cut a line short.
    if (!line.endsWith('}')) return;
    timer.refresh();
    const message: Message = JSON.parse(line);
    latest = message;
    if ('status' in message) record(message);
    else next = message.next;
  });
  await once(child, 'close');
  clearTimeout(timer);
  process.off('exit', stop);
  if (!latest) throw new Error(`The suite or the provider did not load:\n${errors}`);
  if ('running' in latest && latest.running) {
    record({ name: latest.running, status: 'fail', messages: [`The process ended: ${errors}`] });
  }
  return next;
}

export async function runShare(
  options: Options,
  job: number,
  record: (outcome: Outcome) => void,
): Promise<void> {
  for (let start = { query: 0, index: 0 }; start.query < options.queries.length; ) {
    start = await runProcess({ options, job, start }, record);
  }
}
