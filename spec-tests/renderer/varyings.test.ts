/** Ways of interpolating, and the outputs that clip and cull. */
import { expect, test } from 'vitest';
import { Builder } from '../../src/shader/ir/builder.ts';
import { ADDING, programOf, Rig, worstError } from './rig.ts';

const FOUR = [0, 1, 2, 3];
const centres = (size) =>
  Array.from({ length: size * size }, (_, at) => [(at % size) + 0.5, Math.floor(at / size) + 0.5]);

test.each([
  ['whole', 0],
  ['cut by the near plane', -1.5],
])('a linear varying follows the screen on a triangle that is %s', (_, z) => {
  const rig = new Rig(8, 8, 'rgba32f');
  const corners = [
    [0, 0, 0, 1],
    [32, 0, z, 9],
    [0, 32, 0, 0.25],
  ];
  rig.draw(
    'triangles',
    corners.map((corner) => rig.at(...corner)),
    corners.map(([x, y]) => [x, y, 0, 1]),
    { program: programOf(undefined, { how: { linear: true } }) },
  );
  expect(
    worstError(
      rig.pixels(),
      centres(8).map(([x, y]) => [x, y, 0, 1]),
    ),
  ).toBeLessThan(2e-3);
});

test('a centroid is the centre of a pixel that is covered, and a covered sample of another', () => {
  const lastSamples = (centroid) => {
    const rig = new Rig(2, 1, 'rgba32f', 4);
    // Of the second pixel, only the third sample is left of 1.25.
    const corners = [
      [1.25, -9],
      [1.25, 9],
      [-20, 0],
    ];
    rig.draw(
      'triangles',
      corners.map((corner) => rig.at(...corner)),
      corners.map(([x, y]) => [x, y, 0, 0]),
      { program: programOf(undefined, { how: { centroid } }), raster: { sampleMask: 0b0100 } },
    );
    return rig.pixels().slice(4, 6);
  };
  expect(
    worstError(lastSamples(true), [
      [0.5, 0.5, 0, 0],
      [1.125, 0.625, 0, 0],
    ]),
  ).toBeLessThan(1e-5);
  expect(
    worstError(lastSamples(false), [
      [0.5, 0.5, 0, 0],
      [1.5, 0.5, 0, 0],
    ]),
  ).toBeLessThan(1e-5);
});

test.each(['points', 'lines', 'triangles'])(
  '31 flat vectors of clipped %s keep every bit',
  (topology) => {
    const [v, f] = [new Builder('vertex'), new Builder('fragment')];
    for (const at of FOUR) v.output(`position.${at}`, v.input('f32', at));
    // As floats, they would be NaNs, each with its own bits.
    const wordAt = (slot, vertex) => 0x7f80_0001 + 4 * slot + vertex;
    const provoking = { points: 0, lines: 1, triangles: 2 }[topology];
    let right = f.constant('i32', 0);
    for (let slot = 0; slot < 124; slot++) {
      v.output(`varying.${slot}`, v.op('add', v.system('vertexIndex'), wordAt(slot, 0)));
      const same = f.op('eq', f.input('i32', slot), wordAt(slot, provoking));
      right = f.op('add', right, f.convert('i32', same));
    }
    f.output('color.0.0', right);
    const rig = new Rig(1, 1, 'r32i');
    const corners = [rig.at(0.5, 0.5), rig.at(1e6, 0.5, 3, 2), rig.at(0.5, 1e6, -3, 5)];
    rig.draw(topology, corners, [0, 0, 0, 0], {
      program: { vertex: v.finish(), fragment: f.finish() },
    });
    expect(rig.reds()).toEqual([124]);
  },
);

/** The four components of the value are the outputs of these names. */
const withDistances = (...names) =>
  programOf((f) => FOUR.map(() => f.constant('f32', 1)), {
    more: (v, value) => {
      for (const [at, name] of names.entries()) v.output(name, value[at]);
    },
  });

test.each([0, 0b0001, 0b1000_0100, 0xff])(
  'the clip distances in mask %i cut a strip without seams',
  (mask) => {
    const planes = [
      [0, (x) => x - 2.2],
      [2, (x, y) => 19.3 - x - y],
      [7, (x, y) => y - x + 7.4],
    ];
    const rig = new Rig(16, 16, 'rgba32f');
    const corners = [
      [0, 0, 0, 1],
      [16, 0, 0, 3],
      [0, 16, 0, 2],
      [16, 16, 0, 7],
    ];
    rig.draw(
      'triangle-strip',
      corners.map((corner) => rig.at(...corner)),
      corners.map(([x, y, , w]) => [...planes.map(([, distance]) => distance(x, y) * w), 0]),
      {
        program: withDistances(...planes.map(([bit]) => `clipDistance.${bit}`)),
        ...{ raster: { clipDistances: mask }, output: ADDING },
      },
    );
    const keeps = ([x, y]) =>
      planes.every(([bit, distance]) => !((mask >> bit) & 1) || distance(x, y) >= 0);
    expect(rig.reds()).toEqual(centres(16).map((centre) => Number(keeps(centre))));
  },
);

test('eight clip distances leave an octagon', () => {
  const sides = Array.from({ length: 8 }, (_, n) => [Math.cos(n * 0.785), Math.sin(n * 0.785)]);
  const more = (v, [x, y]) => {
    for (const [n, [a, b]] of sides.entries()) {
      v.output(
        `clipDistance.${n}`,
        v.op('sub', 6.2, v.op('add', v.op('mul', x, a), v.op('mul', y, b))),
      );
    }
  };
  const rig = new Rig(16, 16);
  const program = programOf((f) => FOUR.map(() => f.constant('f32', 1)), { more });
  rig.fill(
    [
      [-8, -8, 0, 0],
      [24, -8, 0, 0],
      [-8, 24, 0, 0],
    ],
    { program, raster: { clipDistances: 0xff } },
  );
  const inside = ([x, y]) => sides.every(([a, b]) => (x - 8) * a + (y - 8) * b <= 6.2);
  expect(rig.reds()).toEqual(centres(16).map((centre) => 255 * Number(inside(centre))));
});

test.each([
  ['points', 'clipDistance.1', [-1, 0, Number.NaN], '.......#'],
  ['points', 'cullDistance.1', [1, -1, 1], '#...#...'],
  ['lines', 'clipDistance.1', [-1.75, 5.25, 1], '..#####.'],
  ['lines', 'cullDistance.7', [-1, 1, 1], '#######.'],
  ['lines', 'cullDistance.7', [-1, -1, 1], '........'],
  ['triangles', 'cullDistance.0', [-1, -1, 0], '########'],
  ['triangles', 'cullDistance.0', [-1, -1, -1], '........'],
])('%s with %s of %j', (topology, name, distances, expected) => {
  const rig = new Rig(8, 1);
  const places =
    topology === 'triangles'
      ? [
          [0, 0],
          [99, 0],
          [0, 99],
        ]
      : [
          [0.5, 0.5],
          [7.5, 0.5],
          [4.5, 0.5],
        ];
  rig.draw(
    topology,
    places.map((place) => rig.at(...place)),
    distances.map((distance) => [distance, 0, 0, 0]),
    { program: withDistances(name), raster: { clipDistances: 0b10 } },
  );
  expect(rig.marks()).toEqual([expected]);
});
