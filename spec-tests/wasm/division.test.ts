import { expect, test } from 'vitest';
import { evaluate } from '../../src/shader/ir/operations.ts';
import { int, load, store } from '../../src/wasm/index.ts';
import { randomFrom } from '../renderer/rig.ts';
import { instantiate } from './run.ts';

const [SMALLEST, LARGEST] = [-(2 ** 31), 2 ** 31 - 1];
const random = randomFrom(14);
const anySize = () => (random() * 2 ** 32 + random() * 256) >> Math.floor(random() * 32);
const EDGES = [0, 1, 2, 3, 7, 49, 128, 65_537, 2 ** 30, LARGEST].flatMap((one) => [one, -one | 0]);
const DIVISORS = [...EDGES, SMALLEST, ...Array.from({ length: 40 }, anySize)];

/** Whole multiples and their neighbours are where a reciprocal would go wrong. */
function dividendsFor(divisor) {
  const multiples = [...EDGES, SMALLEST, ...Array.from({ length: 40 }, anySize)].flatMap((near) =>
    [near, near >>> 0].map((one) => one - (one % (divisor || 1))),
  );
  return [...EDGES, SMALLEST, ...multiples.flatMap((one) => [one - 1, one, one + 1])].map(
    (one) => one | 0,
  );
}

function exactQuotient(a, b, type) {
  const [dividend, divisor] = [a, b].map((one) => BigInt(type === 'u32' ? one >>> 0 : one));
  if (b === 0) return a;
  const quotient = Number(dividend / divisor);
  return type === 'i32' ? Math.min(quotient, LARGEST) : quotient | 0;
}

const KINDS = ['varying', 'shared', 'constant'];

test.each(KINDS.flatMap((kind) => ['i32', 'u32'].map((type) => [kind, type])))(
  'division by a %s %s is exact',
  (kind, type) => {
    for (const b of DIVISORS) {
      const { main, ints } = instantiate(() => {
        const operands = [load.int(0), kind === 'constant' ? int(b) : load.int(4)];
        store.vector(16, 0, evaluate('div', type, type, operands, kind === 'shared'));
      });
      const dividends = dividendsFor(b);
      const results = dividends.map((a) => {
        ints.set([a, b]);
        main();
        return [...ints.subarray(4, 8)];
      });
      expect(results).toEqual(dividends.map((a) => Array(4).fill(exactQuotient(a, b, type))));
    }
  },
);
