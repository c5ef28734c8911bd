/** A loop in sweeps must do what the plain loop does, only in another order. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  fixed,
  forRange,
  forRangeInSweeps,
  int,
  jump,
  lane,
  load,
  store,
  Variable,
  when,
  word,
} from '../../src/wasm/index.ts';
import { instantiate } from './run.ts';

const [INPUT, OUTPUT, ROOM] = [0x100, 0x4000, 0x8000];
const STEP = 16;
const roomOf = (bytes) => ({ address: word(ROOM), bytes });

/** Each takes earlier values and variables, and gives a new value: in code, and in JavaScript. */
const OPERATIONS = {
  mix: {
    build: (a, b) => a.mul(31).add(b).xor(a.shr(7)),
    run: (a, b) => (Math.imul(a, 31) + b) ^ (a >> 7),
  },
  scalar: {
    build: (a, b) => int(lane(a, 0).add(lane(b, 0)).mul(5)),
    run: (a, b) => Math.imul(a + b, 5),
  },
  read: {
    build: (a, _, variable) => variable.value.add(a),
    run: (a, _, variable) => (variable.value + a) | 0,
  },
  branch: {
    build(a, b, variable) {
      when(lane(a, 0).and(4), () => {
        variable.value = b.add(a);
      });
      return a;
    },
    run(a, b, variable) {
      if (a & 4) variable.value = (a + b) | 0;
      return a;
    },
  },
  loop: {
    build(a, b, variable) {
      forRange(0, lane(a, 0).and(3), 1, () => {
        variable.value = variable.value.mul(3).add(b);
      });
      return variable.value;
    },
    run(a, b, variable) {
      for (let n = 0; n < (a & 3); n++) variable.value = (Math.imul(variable.value, 3) + b) | 0;
      return variable.value;
    },
  },
};

/** `way` is 'build' or 'run'. An operand is the last value, or any earlier one. */
function follow(recipe, way, first, variables) {
  const values = [first];
  for (const [name, other, variable] of recipe) {
    values.push(
      OPERATIONS[name][way](values.at(-1), values[other % values.length], variables[variable]),
    );
  }
  return values.at(-1);
}

const recipes = fc.array(
  fc.tuple(fc.constantFrom('mix', 'mix', ...Object.keys(OPERATIONS)), fc.nat(), fc.nat(2)),
  { minLength: 10, maxLength: 120, size: 'max' },
);

test('values and variables reach later sweeps, for any count and within any room', () => {
  const rooms = fc.constantFrom(16, 64, 256, 0x4000);
  const property = fc.property(recipes, fc.nat(300), rooms, (recipe, rounds, bytes) => {
    const { main, ints } = instantiate((end) =>
      forRangeInSweeps(0, end, STEP, roomOf(bytes), (at, inOrder) => {
        const variables = [0, 1, 2].map((value) => new Variable(int(value)));
        const result = follow(recipe, 'build', fixed.int(at, INPUT), variables);
        inOrder();
        store.lane(at, OUTPUT, result);
      }),
    );
    const inputs = Array.from({ length: rounds }, (_, n) => Math.imul(n + 1, 0x9e37_79b1));
    for (const [n, input] of inputs.entries()) ints[(INPUT + n * STEP) / 4] = input;
    main(rounds * STEP);

    const expected = inputs.map((input) =>
      follow(recipe, 'run', input, [{ value: 0 }, { value: 1 }, { value: 2 }]),
    );
    const outputs = Array.from({ length: rounds + 1 }, (_, n) => ints[(OUTPUT + n * STEP) / 4]);
    expect(outputs).toEqual([...expected, 0]);
    expect(ints.subarray((ROOM + bytes) / 4).some(Boolean)).toBe(false);
  });
  fc.assert(property, { seed: 2026, numRuns: 200 });
});

const LOG_END = 0;

/** Appends to a list in memory, to show the order in which things happen. */
function log(value) {
  const end = load.word(LOG_END);
  store.word(end, OUTPUT, value);
  store.word(LOG_END, 0, end.add(4));
}

function longChain(start) {
  let value = int(start);
  for (let n = 0; n < 60; n++) value = value.mul(value);
  return lane(value, 0);
}

function logOf(build) {
  const { main, ints } = instantiate((end) => forRangeInSweeps(0, end, 1, roomOf(0x4000), build));
  main(3);
  return [...ints.subarray(OUTPUT / 4, (OUTPUT + ints[LOG_END]) / 4)];
}

test('every round starts its long chain before the first has finished', () => {
  const entries = logOf((at) => {
    log(at.add(10));
    log(at.add(20).add(longChain(at.shl(1))));
  });
  expect(entries).toEqual([10, 11, 12, 20, 21, 22]);
});

test('after inOrder, each round is finished or left before the next goes on', () => {
  const entries = logOf((at, inOrder) => {
    const next = inOrder();
    log(at.add(10));
    jump(next, at.eq(1));
    log(at.add(20).add(longChain(at.shl(1))));
  });
  expect(entries).toEqual([10, 20, 11, 12, 22]);
});
