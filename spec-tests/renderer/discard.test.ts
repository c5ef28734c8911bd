import { expect, test } from 'vitest';
import { programOf, Rig } from './rig.ts';

/** Counts up to the column's number, which the odd columns have made impossible to reach. */
function marching(where, derivatives) {
  return programOf((f, value) => {
    const column = f.op('floor', f.system('fragCoord.0'));
    const isOdd = f.op('eq', f.op('rem', column, 2), 1);
    const goal = f.op('select', isOdd, -1, column);
    const steps = f.variable();
    if (where === 'before') f.discard(isOdd);
    f.loop((exit) => {
      const step = f.load('f32', steps);
      if (where === 'inside') f.discard(f.op('lt', 20, step));
      f.break(exit, f.op('eq', step, goal));
      f.store(f.op('add', step, 1), steps);
    });
    const slope = derivatives ? f.op('ddx', column) : f.constant('f32', 1);
    return [f.op('add', f.load('f32', steps), slope), ...value.slice(1)];
  });
}

test.each([
  ['before', false, 1],
  ['inside', false, 4],
  ['before', true, 4],
  ['inside', true, 1],
])(
  'a pixel that is discarded %s a loop need not end it: derivatives %s, %i samples',
  (where, derivatives, samples) => {
    const faults = [];
    const rig = new Rig(6, 1, 'rgba32f', samples, { onFault: (reason) => faults.push(reason) });
    rig.fill([0, 0, 0, 0], { program: marching(where, derivatives) });
    expect([rig.reds().slice(0, 6), faults]).toEqual([[1, 0, 3, 0, 5, 0], []]);
  },
);

test('it still finishes a loop that ends, for the derivatives of its neighbours', () => {
  const program = programOf((f, value) => {
    const column = f.system('fragCoord.0');
    const steps = f.variable();
    f.discard(f.op('lt', 1, column));
    f.loop((exit) => {
      f.break(exit, f.op('le', f.op('mul', column, 100), f.load('f32', steps)));
      f.store(f.op('add', f.load('f32', steps), 1), steps);
    });
    return [f.op('ddx', f.load('f32', steps)), ...value.slice(1)];
  });
  const rig = new Rig(2, 1, 'rgba32f');
  rig.fill([0, 0, 0, 0], { program });
  expect(rig.reds()).toEqual([100, 0]);
});
