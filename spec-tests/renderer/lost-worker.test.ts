/** Here every worker takes a ticket, and dies with it. */
import { expect, test, vi } from 'vitest';
import { Computer, count, kernelOf, wordOf } from './kernels.ts';

vi.mock('../../src/renderer/threads/worker-source.ts', async (original) => {
  const { GLOBAL } = await import('../../src/renderer/layouts.ts');
  const real = await original();
  const dying = `
    const ticket = Atomics.load(words, ${GLOBAL.nextTicket / 4});
    if (ticket < limit && Atomics.compareExchange(words, ${GLOBAL.nextTicket / 4}, ticket, ticket + 1) === ticket) break;`;
  return { ...real, WORKER_SOURCE: real.WORKER_SOURCE.replace(/work\(scratch.*/, dying) };
});

test('a worker that dies in a dispatch is a fault, never a wrong result', () => {
  const computer = new Computer(2);
  const shader = kernelOf(64, (b) =>
    count(b, 20, () => b.atomic('sub', 'i32', wordOf(0), b.constant('i32', -1))),
  );
  for (let attempt = 0; attempt < 2000 && computer.faults.length === 0; attempt++) {
    const [[total]] = computer.run(shader, [500], [1]);
    if (computer.faults.length === 0) expect(total).toBe(64 * 20 * 500);
  }
  expect(computer.faults).toEqual([expect.stringContaining('a worker thread died')]);
});
