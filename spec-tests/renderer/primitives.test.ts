/** Which vertices make each primitive: restarts, and the vertex that gives flat varyings. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asWords } from '../../src/renderer/pixels/views.ts';
import { programOf, Rig } from './rig.ts';

const windows = (run, size, step) =>
  run.flatMap((_, at) =>
    at % step === 0 && at + size <= run.length ? [run.slice(at, at + size)] : [],
  );

/** The primitives of a run of vertices, as OpenGL lists them. */
const PRIMITIVES = {
  points: (run) => windows(run, 1, 1),
  lines: (run) => windows(run, 2, 2),
  'line-strip': (run) => windows(run, 2, 1),
  'line-loop': (run) => (run.length < 2 ? [] : windows([...run, run[0]], 2, 1)),
  triangles: (run) => windows(run, 3, 3),
  'triangle-strip': (run) =>
    windows(run, 3, 1).map(([a, b, c], n) => (n % 2 ? [b, a, c] : [a, b, c])),
  'triangle-fan': (run) => windows(run.slice(1), 2, 1).map((pair) => [run[0], ...pair]),
};

const LISTING = programOf(undefined, {
  more: (v) => v.output('capture.0', v.system('vertexIndex')),
});

/** The vertices that a draw of the indices is made of, after one that it skips. */
function listed(topology, elements, more) {
  const rig = new Rig(1, 1);
  const bytes = elements.BYTES_PER_ELEMENT;
  const buffer = rig.buffer(new Int32Array(6 * elements.length).fill(-7));
  rig.draw(topology, [[0, 0, 0, 1]], [0, 0, 0, 0], {
    program: LISTING,
    indices: { buffer: rig.buffer(elements), offset: bytes, bytes },
    count: elements.length - 1,
    captures: [{ buffer, offset: 0, first: 0, words: 1 }],
    ...more,
  });
  return [...asWords(buffer.read())].filter((vertex) => vertex !== -7);
}

test.each(Object.keys(PRIMITIVES))('%s start afresh at each restart', (topology) => {
  const run = fc.array(fc.integer({ min: 0, max: 254 }), { maxLength: 20, size: 'max' });
  const type = fc.constantFrom(Uint8Array, Uint16Array, Uint32Array);
  const check = (runs, Indices) => {
    const elements = Indices.from(runs.flatMap((one) => [-1, ...one]));
    const once = runs
      .flatMap(PRIMITIVES[topology])
      .flat()
      .map((index) => index + 3);
    const draw = { restart: true, baseVertex: 3, instanceCount: 2 };
    expect(listed(topology, elements, draw)).toEqual([...once, ...once]);
  };
  fc.assert(fc.property(fc.array(run, { minLength: 1 }), type, check), { seed: 3, numRuns: 40 });
});

test('only an index with every bit set restarts, and only when that is asked for', () => {
  const elements = Uint16Array.of(0, 0xff00, 0x00ff, 0xffff, 1);
  expect(listed('points', elements, { restart: true })).toEqual([0xff00, 0xff, 1]);
  expect(listed('points', elements, {})).toEqual([0xff00, 0xff, 0xffff, 1]);
  expect(listed('points', elements, { restart: true, count: 2 })).toEqual([0xff00, 0xff]);
});

test('restarts work across jobs', () => {
  const runs = Array.from({ length: 5 }, (_, n) => Array.from({ length: 701 }, (_, at) => n + at));
  const elements = Uint16Array.from(runs.flatMap((one) => [-1, ...one]));
  expect(listed('triangle-strip', elements, { restart: true }).join()).toBe(
    runs.flatMap(PRIMITIVES['triangle-strip']).join(),
  );
});

const SQUARE = [
  [0.5, 0.5],
  [7.5, 0.5],
  [7.5, 7.5],
  [0.5, 7.5],
];
const SIDES = [
  [4, 0],
  [7, 4],
  [4, 7],
  [0, 4],
];

test.each([
  ['lines', [0, 1, 2, 3], [SIDES[0], SIDES[2]], [0, 2], [1, 3]],
  ['line-strip', [0, 1, 2, 3], SIDES.slice(0, 3), [0, 1, 2], [1, 2, 3]],
  ['line-loop', [0, 1, 2, 3], SIDES, [0, 1, 2, 3], [1, 2, 3, 0]],
  [
    'triangles',
    [0, 1, 2, 2, 3, 0],
    [
      [6, 2],
      [2, 6],
    ],
    [0, 2],
    [2, 0],
  ],
  [
    'triangle-strip',
    [0, 1, 3, 2],
    [
      [2, 2],
      [6, 6],
    ],
    [0, 1],
    [3, 2],
  ],
  [
    'triangle-fan',
    [0, 1, 2, 3],
    [
      [6, 2],
      [2, 6],
    ],
    [1, 2],
    [2, 3],
  ],
])('the provoking vertex of %s', (topology, order, probes, first, last) => {
  const program = programOf(undefined, { flat: true });
  for (const [provokingVertex, expected] of Object.entries({ first, last })) {
    for (const start of [[], [-1]]) {
      const rig = new Rig(8, 8, 'rgba32f');
      rig.clear({ color: [9, 9, 9, 9] });
      const elements = Uint8Array.of(...start, ...order);
      rig.draw(
        topology,
        SQUARE.map(([x, y]) => rig.at(x, y)),
        SQUARE.map((_, n) => [n, 0, 0, 0]),
        {
          ...{ program, raster: { provokingVertex, cull: 'back' }, restart: true },
          ...{
            indices: { buffer: rig.buffer(elements), offset: 0, bytes: 1 },
            count: elements.length,
          },
        },
      );
      expect(probes.map(([x, y]) => rig.reds()[8 * y + x])).toEqual(expected);
    }
  }
});
