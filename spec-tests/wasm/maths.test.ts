import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHalf, toHalf } from '../../src/renderer/pixels/half.ts';
import { float, load, maths, store } from '../../src/wasm/index.ts';
import { compiled, instantiate } from './run.ts';

const sweep = (low: number, high: number) =>
  Array.from({ length: 4001 }, (_, at) => Math.fround(low + ((high - low) * at) / 4000));

describe('accuracy', () => {
  test.each([
    ['sin', Math.sin, -Math.PI, Math.PI, 5e-7],
    ['cos', Math.cos, -Math.PI, Math.PI, 5e-7],
    // Two rounding errors of an angle of this size.
    ['sin', Math.sin, -1000, 1000, 1000 * 2 ** -23],
    ['asin', Math.asin, -1, 1, 1e-6],
    ['acos', Math.acos, -1, 1, 1e-6],
    ['exp2', (x) => 2 ** x, -120, 120, 5e-7],
    ['log2', Math.log2, 1e-3, 1000, 5e-7],
    ['roughLog2', Math.log2, 1, 2, 2e-3],
  ])('%s', (name, exact, low, high, tolerance) => {
    const ours = compiled(maths[name]);
    const scale = (x) => (name === 'exp2' ? exact(x) : Math.max(1, Math.abs(exact(x))));
    const errors = sweep(low, high).map((x) => Math.abs(ours(x) - exact(x)) / scale(x));
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  });

  test('the sine of a huge angle is still a sine', () => {
    const sin = compiled(maths.sin);
    const sizes = sweep(0, 38).map((power) => Math.abs(sin(10 ** power)));
    expect(Math.max(...sizes)).toBeLessThanOrEqual(1);
  });

  test('atan2 in every quadrant', () => {
    const atan2 = compiled(maths.atan2);
    for (const angle of sweep(-3.14, 3.14)) {
      expect(atan2(3 * Math.sin(angle), 3 * Math.cos(angle))).toBeCloseTo(angle, 5);
    }
  });

  test('values that shaders compare with are exact', () => {
    const [sin, cos, pow, log2] = [maths.sin, maths.cos, maths.pow, maths.log2].map(compiled);
    expect([sin(0), sin(Math.PI / 2), cos(0), cos(Math.PI)]).toEqual([0, 1, 1, -1]);
    expect([pow(2, 10), pow(1, 33.3), pow(0, 0.1), pow(7, 0)]).toEqual([1024, 1, 0, 1]);
    expect([log2(1), log2(0.125), log2(0)]).toEqual([0, -3, -Infinity]);
  });
});

describe('half floats', () => {
  test('every bit pattern decodes as in TypeScript', () => {
    const { main, ints, floats } = instantiate(() =>
      store.vector(16, 0, maths.fromHalfBits(load.int(0))),
    );
    const wrong = [];
    for (let half = 0; half < 0x10000; half++) {
      ints[0] = half;
      main();
      if (!Object.is(floats[4], fromHalf(half))) wrong.push(half);
    }
    expect(wrong).toEqual([]);
  });

  test('rounding agrees with TypeScript', () => {
    const round = compiled(maths.roundToHalf);
    const edges = [65_519, 65_520, Infinity, -1e-9, 2 ** -25, 1 + 2 ** -11];
    for (const x of [...edges, ...sweep(-70_000, 70_000), ...sweep(-1e-4, 1e-4)]) {
      expect(round(x)).toBe(fromHalf(toHalf(x)));
    }
  });
});

const FUNCTIONS = ['sin', 'cos', 'exp2', 'log2', 'pow', 'atan2', 'asin', 'acos', 'roundToHalf'];

test.each(FUNCTIONS)('%s folds to the bits that generated code gives', (name) => {
  const run = compiled(maths[name]);
  const operand = fc.oneof(fc.float(), fc.float({ min: -10, max: 10 }));
  fc.assert(
    fc.property(operand, operand, (a, b) => {
      expect(maths[name](float(a), float(b)).constant).toBe(run(a, b));
    }),
    { seed: 1 },
  );
});

test.each(FUNCTIONS)('%s does not show the bits of a NaN', (name) => {
  const { main, ints, floats } = instantiate(() =>
    store.vector(16, 0, maths[name](load.float(0), load.float(0))),
  );
  const results = [0x7fc0_0000, 0xffc0_0000, 0x7fff_ffff, 0xff80_0001].map((bits) => {
    ints[0] = bits;
    main();
    return floats[4];
  });
  expect(new Set(results).size).toBe(1);
});
