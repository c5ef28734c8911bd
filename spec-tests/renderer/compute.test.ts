import { expect, test } from 'vitest';
import { Kernel } from '../../src/renderer/compute/kernel.ts';
import { sharedEngine } from '../../src/renderer/engine.ts';
import { Computer, count, kernelOf, range, wordOf } from './kernels.ts';
import { pixelsIn } from './rig.ts';

const computer = new Computer();
const sum = (values) => values.reduce((a, b) => a + b, 0);

test.each([1, 2, 3, 5, 16, 24, 100, 1024])('workgroups of %i run each invocation once', (width) => {
  const shader = kernelOf(width, (b, id) => {
    b.write(b.op('add', b.read('i32', wordOf(0, id)), b.op('add', id, 1)), wordOf(0, id));
  });
  const [words] = computer.run(shader, [7], [8 * width]);
  expect(words).toEqual(range(8 * width).map((id) => (id < 7 * width ? id + 1 : 0)));
});

/** Each workgroup adds up its 64 numbers by halving. */
const REDUCTION = kernelOf(
  64,
  (b, id, local) => {
    const shared = (index) => wordOf('workgroup', b.op('and', index, 63));
    // It adds to what is there, which must be zero.
    b.write(b.op('add', b.read('i32', shared(local)), b.op('mul', id, id)), shared(local));
    count(b, 6, (round) => {
      b.barrier();
      const half = b.op('shr', b.constant('i32', 32), round);
      b.if(b.op('lt', local, half), () => {
        const pair = [local, b.op('add', local, half)].map((at) => b.read('i32', shared(at)));
        b.write(b.op('add', ...pair), shared(local));
      });
    });
    b.if(b.op('eq', local, 0), () =>
      b.write(b.read('i32', shared(local)), wordOf(0, b.system('workgroupId.0'))),
    );
  },
  64,
);
const SUMS = range(3000).map((group) => sum(range(64).map((at) => (64 * group + at) ** 2)) | 0);

test('a loop round a barrier stays a plain loop, which no lane leaves alone', () => {
  expect(new Kernel(REDUCTION).phases.regions.size).toBe(0);
});

/** Workers start in the background, so it is run until they have had a share. */
function withWorkers(run) {
  const { pool } = sharedEngine();
  for (let attempt = 0; attempt < 5000; attempt++) {
    const before = pool.workerPulse;
    const result = run();
    if (pool.workerPulse > before) return result;
  }
  throw new Error('no worker ever took part');
}

test('a reduction is right on one thread and on three', () => {
  expect(computer.run(REDUCTION, [3000], [3000])).toEqual([SUMS]);
  const several = new Computer(3);
  expect(withWorkers(() => several.run(REDUCTION, [3000], [3000]))).toEqual([SUMS]);
});

test('threads lose no atomic operation', () => {
  const [total, bins] = [64 * 2000, 5000];
  const shader = kernelOf(64, (b, id) => {
    const one = b.constant('i32', 1);
    // More bins than a thread keeps sums for.
    b.atomic('add', 'i32', wordOf(0, b.op('rem', b.op('mul', id, 7), bins)), one);
    const ticket = b.atomic('add', 'i32', wordOf(1), one);
    b.atomic('max', 'i32', wordOf(3), id);
    b.atomic('add', 'i32', wordOf(2, b.op('min', b.op('abs', ticket), total - 1)), one);
  });
  const expected = range(bins).fill(0);
  for (const id of range(total)) expected[(id * 7) % bins]++;
  const several = new Computer(3);
  const [counts, [drawn], tickets, [largest]] = withWorkers(() =>
    several.run(shader, [2000], [bins, 1, total, 1]),
  );
  expect(counts).toEqual(expected);
  expect([drawn, largest]).toEqual([total, total - 1]);
  expect(new Set(tickets)).toEqual(new Set([1]));
});

test.each([8, 4000])('arrays of %i words stay each invocation’s own across a barrier', (length) => {
  const shader = kernelOf(256, (b, id, local) => {
    const array = b.variable(length);
    const index = b.op('rem', local, length);
    b.store(id, array, 0, index);
    b.write(id, wordOf(0, id));
    b.barrier();
    const next = b.read('i32', wordOf(0, b.op('xor', id, 255)));
    b.write(b.op('sub', b.load('i32', array, 0, index), next), wordOf(1, id));
  });
  expect(computer.run(shader, [2], [512, 512])[1]).toEqual(range(512).map((id) => id - (id ^ 255)));
});

test.each([
  ['by itself', () => {}],
  ['round a barrier', (b) => b.barrier()],
])('an endless loop %s is a fault, and the next dispatch works', (_, inside) => {
  const own = new Computer();
  const shader = kernelOf(4, (b, id) =>
    b.loop(() => {
      b.write(id, wordOf(0, id));
      inside(b);
    }),
  );
  own.run(shader, [1000], [4000]);
  expect(own.faults).toEqual([expect.stringContaining('looped past the budget')]);
  expect(own.run(REDUCTION, [2], [2])).toEqual([SUMS.slice(0, 2)]);
});

test('a dispatch that would take days is a fault, and writes nothing', () => {
  const own = new Computer();
  const shader = kernelOf(1, (b) => b.write(b.constant('i32', 1), wordOf(0)));
  expect(own.run(shader, [65_535, 65_535, 65_535], [1])).toEqual([[0]]);
  expect(own.faults).toEqual([expect.stringContaining('past the limit of 17179869184')]);
});

test('a NaN that arithmetic made is written with one pattern of bits', () => {
  const shader = kernelOf(1, (b) => {
    const zero = b.read('f32', wordOf(0));
    b.write(b.op('div', zero, zero), wordOf(0));
    b.write(b.read('f32', wordOf(0, null, 1)), wordOf(0, null, 2));
  });
  expect(computer.run(shader, [1], [[0, -5, 0]])).toEqual([[0x7fc0_0000, -5, -5]]);
});

test.each(['i32', 'u32'])('%s divides by a constant exactly', (type) => {
  const divisors = [2, 3, 7, 10, 64, 641, 65_537, 2 ** 30 + 1, 2 ** 31 - 1];
  const words = [
    0,
    1,
    6,
    7,
    -1,
    -7,
    -64,
    65_536,
    2 ** 31 - 1,
    2 ** 31 - 2,
    -(2 ** 31),
    -123_456_789,
  ];
  const shader = kernelOf(words.length, (b, id) => {
    for (const [at, divisor] of divisors.entries()) {
      b.write(b.op('div', b.read(type, wordOf(0, id)), divisor), wordOf(1, id, at * words.length));
    }
  });
  const numbers = words.map((word) => (type === 'u32' ? word >>> 0 : word));
  expect(computer.run(shader, [1], [words, words.length * divisors.length])[1]).toEqual(
    divisors.flatMap((divisor) => numbers.map((number) => (number / divisor) | 0)),
  );
});

test.each([
  ['rgba8', [0, 89, 255, 255]],
  ['rgba8snorm', [-1, Math.fround(44 / 127), 1, 1]],
  ['rgba16f', [-2, 1434 / 4096, 1, 7]],
  ['r32f', [-2, 0, 0, 1]],
])('texels of %s are rounded, and those outside are dropped', (format, texel) => {
  const surface = computer.renderer.createSurface(format, 5, 2);
  const blank = pixelsIn(surface.read(), format)[0];
  const shader = kernelOf(8, (b, id) => {
    const color = [-2, 0.35, 1, 7].map((value) => b.constant('f32', value));
    b.writeTexel(0, [b.op('sub', id, 1), b.constant('i32', 1)], color);
  });
  const sampler = { magFilter: 'nearest', minFilter: 'nearest', mipFilter: 'none' };
  computer.run(shader, [1], [], [{ levels: [[surface]], sampler }]);
  expect(pixelsIn(surface.read(), format).flat()).toEqual(
    range(10).flatMap((at) => (at < 5 ? blank : texel)),
  );
});
