/** Which cores count as free for workers, from what the system reports. */
import { beforeEach, expect, test, vi } from 'vitest';

const system = vi.hoisted(() => ({ cores: [], load: 0 }));

vi.mock('node:os', () => ({
  availableParallelism: () => system.cores.length,
  cpus: () => system.cores.map(([user, idle]) => ({ times: { user, idle } })),
  loadavg: () => [system.load, 0, 0],
}));

let idleCores = (_) => 0;

beforeEach(async () => {
  vi.resetModules();
  ({ idleCores } = await import('../../src/renderer/threads/spawn.ts'));
  Object.assign(system, { cores: new Array(4).fill([100, 900]), load: 0.2 });
});

test('a low load average does not hide processes that have just taken every core', () => {
  expect(idleCores(false)).toBe(0);
  system.cores = new Array(4).fill([150, 900]);
  expect(idleCores(true)).toBe(0);
});

test('the cores that were idle since the last look are free', () => {
  idleCores(false);
  system.cores = [
    [150, 900],
    [150, 900],
    [100, 950],
    [100, 950],
  ];
  expect(idleCores(false)).toBe(2);
});

test('a guess goes by the load average, of which this thread is one', () => {
  expect(idleCores(true)).toBe(3);
});

test.each([
  [[]],
  [
    [
      [0, 0],
      [0, 0],
    ],
  ],
])('where the cores are given as %j, all are free', (cores) => {
  system.cores = cores;
  expect(idleCores(false)).toBe(Number.POSITIVE_INFINITY);
});
