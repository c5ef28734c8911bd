/** The engine's own functions are the other implementation: they are within an ulp or two. */
import { expect, test } from 'vitest';
import * as doubles from '../../../src/shader/wgsl/builtins/doubles.ts';

const SIZES = [5e-324, 1e-200, 2e-12, 1e-5, 0.3, 1 - 2 ** -53, 1, 1.5707963267948966, 7, 700, 1e22];
const ARGUMENTS = [0, ...[...SIZES, Number.MAX_VALUE].flatMap((size) => [size, -size])];
const UNARY = 'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log log2'.split(' ');
const FUNCTIONS = new Map(Object.entries(doubles));

function expectClose(name, ...given) {
  const expected = Math[name](...given);
  const isPole = !Number.isFinite(expected) && given.some((x) => Math.abs(x) <= 1);
  if (Number.isNaN(expected) || isPole) return;
  const value = FUNCTIONS.get(name)(...given);
  const error = value === expected ? 0 : Math.abs(value - expected);
  const allowed = Number.isFinite(expected) ? Math.abs(expected) * 2 * Number.EPSILON : 0;
  expect(error, `${name}(${given}) is ${value}`).toBeLessThanOrEqual(allowed + Number.MIN_VALUE);
}

test.each(UNARY)('%s has the precision and range of a double', (name) => {
  for (const x of ARGUMENTS) expectClose(name, x);
});

test('so have atan2 and pow', () => {
  for (const x of ARGUMENTS) {
    for (const y of ARGUMENTS) {
      expectClose('atan2', y, x);
      if (x > 0) expectClose('pow', x, y);
    }
  }
});

test('what a double can hold exactly is exact', () => {
  const { pow, log2, exp2, exponentOf, ldexp } = doubles;
  expect([pow(10, 22), pow(81, 0.25), log2(2 ** -1000), exp2(-1074)]).toEqual([
    1e22, 3, -1000, 5e-324,
  ]);
  expect([exponentOf(5e-324), exponentOf(-12), ldexp(5e-324, 2074)]).toEqual([-1073, 4, 2 ** 1000]);
});
