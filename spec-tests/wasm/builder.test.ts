import { expect, test } from 'vitest';
import {
  assign,
  fenceWithConstants,
  float,
  forRange,
  int,
  join,
  load,
  quotient,
  store,
  transpose,
  Variable,
  valuesOf,
  when,
  wideProductSum,
  word,
} from '../../src/wasm/index.ts';
import { instantiate } from './run.ts';

test('a load keeps its place before a store to the same word', () => {
  const { main, ints } = instantiate(() => {
    const before = load.word(0);
    store.word(0, 0, 9);
    store.word(4, 0, before.add(1));
  });
  ints[0] = 41;
  main();
  expect([...ints.subarray(0, 2)]).toEqual([9, 42]);
});

test('a value from before a loop keeps its local through every round', () => {
  const { main, ints } = instantiate((base) => {
    const outer = base.mul(3);
    forRange(0, 4, 1, (at) => {
      store.word(at.shl(3), 0, outer.add(at));
      const later = at.mul(at);
      store.word(at.shl(3), 4, later.add(later));
    });
  });
  main(10);
  expect([...ints.subarray(0, 8)]).toEqual([30, 0, 31, 2, 32, 8, 33, 18]);
});

test('variables can trade values', () => {
  const { main, ints } = instantiate((rounds) => {
    const pair = [new Variable(word(0)), new Variable(word(1))];
    forRange(0, rounds, 1, () => {
      const [a, b] = valuesOf(pair);
      assign(pair, [b, a.add(b)]);
    });
    store.word(0, 0, pair[0].value);
  });
  main(10);
  expect(ints[0]).toBe(55);
});

test('a value cannot be used outside the block that made it', () => {
  const build = (flag) => {
    let inner = flag;
    when(flag, () => {
      inner = flag.add(1);
    });
    store.word(0, 0, inner);
  };
  expect(() => instantiate(build)).toThrow('outside the block');
});

test('a value of one part stands beside each part of a wider one', () => {
  const { main, floats } = instantiate(() => {
    const wide = join([load.floats(0), load.floats(16)]);
    store.vector(32, 0, wide.mul(float(2)).add(load.float(0)));
  });
  floats.set([1, 2, 3, 4, 5, 6, 7, 8]);
  main();
  expect([...floats.subarray(8, 16)]).toEqual([3, 5, 7, 9, 11, 13, 15, 17]);
});

test('transpose', () => {
  const { main, ints } = instantiate(() =>
    store.vector(0, 0, join(transpose([0, 16, 32, 48].map((at) => load.ints(at))))),
  );
  ints.set(Array.from({ length: 16 }, (_, at) => at));
  main();
  expect([...ints.subarray(0, 16)]).toEqual([0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15]);
});

test('division truncates, and does not trap', () => {
  const { main, ints } = instantiate(() =>
    store.vector(32, 0, quotient(load.ints(0), load.ints(16), true)),
  );
  ints.set([7, -7, 2 ** 31 - 1, -(2 ** 31), 2, 2, 3, -1]);
  main();
  expect([...ints.subarray(8, 12)]).toEqual([3, -3, 715_827_882, 2 ** 31 - 1]);
});

test('a wide sum of products is exact where 32 bits would wrap', () => {
  const { main, ints } = instantiate(() =>
    store.vector(
      32,
      0,
      wideProductSum(
        [0, 4, 8, 12, 16].map((at) => load.int(at)),
        256,
      ),
    ),
  );
  ints.set([5_000_001, 5_000_003, -5_000_002, 5_000_002, -256]);
  main();
  // (n - 1)(n + 1) - n^2 = -1
  expect(ints[8]).toBe(Math.floor((-1 - 256) / 256));
});

test('constants keep their values before and after the fence that makes them, however many', () => {
  const values = Array.from({ length: 200 }, (_, n) => Math.imul(n - 1, 0x0123_4567) | 0);
  const { main, ints } = instantiate((never) => {
    store.lane(0, 0, int(values[2]));
    fenceWithConstants(never);
    for (const [at, value] of values.entries()) store.lane(4 + 4 * at, 0, int(value), 3);
  });
  main(0);
  expect([...ints.subarray(0, 201)]).toEqual([values[2], ...values]);
});
