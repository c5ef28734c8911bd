import { expect, test } from 'vitest';
import {
  block,
  forRange,
  jump,
  load,
  ModuleBuilder,
  returnIf,
  store,
  Variable,
  word,
} from '../../src/wasm/index.ts';
import { instantiate } from './run.ts';

const STEPS = 3000;
const ROUNDS = 3;

/** Counts its steps, and at one of them takes an exit: out of a round, the loop or the function. */
const counter = (steps) => (stop, exit) => {
  const early = load.word(4);
  const count = new Variable(word(0));
  block((afterLoop) =>
    forRange(0, ROUNDS, 1, () =>
      block((afterRound) => {
        for (let step = 0; step < steps; step++) {
          count.value = count.value.add(1);
          store.word(0, 0, count.value);
          const taken = (kind) => stop.eq(step).and(exit.eq(kind));
          jump(afterRound, taken(0));
          jump(afterLoop, taken(1));
          returnIf(taken(2));
        }
      }),
    ),
  );
  store.word(0, 0, count.value.add(early));
};

test.each([0, 1, 1234, STEPS - 1])(
  'exits at step %i of a huge function lead where they say',
  (at) => {
    const { main, ints } = instantiate(counter(STEPS));
    ints[1] = 1e6;
    const results = [0, 1, 2, 3].map((exit) => {
      main(at, exit);
      return ints[0];
    });
    expect(results).toEqual([1e6 + ROUNDS * (at + 1), 1e6 + at + 1, at + 1, 1e6 + ROUNDS * STEPS]);
  },
);

/** The lengths in the code section, as the binary format lays it out. */
function functionSizes(steps) {
  const module = new ModuleBuilder();
  module.define('main', counter(steps));
  const bytes = module.encode('test', false);
  let at = 8;
  const number = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * number());
  const skip = (length) => {
    at += length;
    return length;
  };
  while (bytes[at++] !== 10) skip(number());
  number();
  return Array.from({ length: number() }, () => skip(number()));
}

test('a small function stays whole, and a huge one is cut into small pieces', () => {
  expect(functionSizes(50)).toHaveLength(1);
  const sizes = functionSizes(STEPS);
  expect(Math.max(...sizes)).toBeLessThan(sizes.reduce((sum, size) => sum + size) / 50);
});
