import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';

const SCENARIOS = fileURLToPath(new URL('scenarios.cjs', import.meta.url));
const DATA_LIMIT = 'ulimit -d 3000000';
const ADDRESS_LIMIT = 'ulimit -v 8000000';

function nodeUnder(limit, ...args) {
  const command = ['-c', `${limit}; exec "$@"`, 'sh', process.execPath, ...args];
  return spawnSync('sh', command, { encoding: 'utf8', timeout: 60_000 });
}

/** Runs in a child under a cap on memory and time. The child must end by itself. */
function run(name, { flags = [], limit = DATA_LIMIT } = {}) {
  const { status, stdout, stderr } = nodeUnder(limit, ...flags, SCENARIOS, name);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Later releases of Node 24 notice a small address space and do without guard pages. */
function nodeCopesWith(limit) {
  return nodeUnder(limit, '--eval', 'new WebAssembly.Memory({ initial: 1 })').status === 0;
}

describe.skipIf(process.platform !== 'linux')('in a process of its own', () => {
  test.each(['fragment', 'vertex'])('an endless %s shader loses its own context only', (stage) => {
    const { lost, reports, other } = run(`endless ${stage} shader`);
    expect(lost).toBe(true);
    expect(reports.join()).toMatch(/looped past the budget/);
    expect(other).toEqual([0, 0, 255, 255]);
  });

  test.each(['throws', 'vanishes', 'cannot start'])('a worker that %s costs time only', (fault) => {
    const { expected, actual, died } = run(`worker that ${fault}`);
    expect(died).toBe(true);
    expect(actual).toEqual(expected);
  });

  test('it renders on threads from inside a worker', () => {
    const { expected, actual } = run('inside a worker');
    expect(actual).toEqual(expected);
  });

  test('each new copy of the package reuses the memory, and the older ones still work', () => {
    expect(run('copies of the package')).toEqual({
      sound: [true, true, true],
      memoriesWhileInTurn: 1,
      redsAfterSecondDraw: [2, 4, 6],
    });
  });

  test.each([
    [[], 'undefined'],
    [['--expose-gc'], 'function'],
  ])('copies are collected, and the flags %j stay as they are', (flags, type) => {
    // In a heap that starts this large, V8 has no reason of its own to collect.
    const roomy = [...flags, '--initial-old-space-size=1000'];
    const { fullCollections, gc } = run('many copies of the package', { flags: roomy });
    expect(fullCollections).toBeGreaterThanOrEqual(2);
    expect(gc).toBe(type);
  });

  test('without WebAssembly, the error names the flag', () => {
    expect(run('first context', { flags: ['--jitless'] }).message).toMatch(/without --jitless/);
  });

  test('under ulimit -v it renders, or the error gives a remedy that works', () => {
    const limit = ADDRESS_LIMIT;
    let outcome = run('first context', { limit });
    if (!nodeCopesWith(limit)) {
      expect(outcome.name).toBe('RangeError');
      const [remedy] = outcome.message.match(/--[\w-]+/);
      outcome = run('first context', { limit, flags: [remedy] });
    }
    expect(outcome).toEqual({ pixel: [0, 0, 0, 0] });
  });

  test('what the system has no memory for is refused at once, and the rest carries on', () => {
    expect(run('more than the system gives', { limit: 'ulimit -d 1500000' })).toEqual({
      buffer: [true, 32],
      context: 'RangeError',
      pixel: [255, 255, 255, 255],
    });
  });

  test('a draw with more geometry than the arena holds draws each triangle once', () => {
    expect(run('more geometry than the arena holds')).toEqual([3, 3, 3, 3]);
  });

  test('a draw with more jobs than the queue holds draws each instance once', () => {
    expect(run('more jobs than the queue holds')).toEqual([100, 100, 100, 100]);
  });

  test('programs whose code has left the cache are compiled again', () => {
    const row = Array.from({ length: 600 }, (_, n) => n % 256);
    expect(run('more programs than the cache holds')).toEqual([row, row]);
  });
});
