import { expect, test } from 'vitest';
import { outputOf, programOf, Rig, randomFrom, worstError } from './rig.ts';

const WHITE = [1, 1, 1, 1];
const CORNERS = [
  [0.5, 0.5],
  [6.5, 0.5],
  [0.5, 6.5],
];

test.each([1, 4])('an outline has the pixels of a loop of lines, with %i samples', (samples) => {
  const random = randomFrom(6);
  for (let round = 0; round < 20; round++) {
    const [outlined, looped] = [0, 1].map(() => new Rig(24, 24, 'rgba32f', samples));
    const corners = [0, 1, 2].map(() => looped.at(24 * random(), 24 * random(), 0, 1 + random()));
    const values = corners.map(() => WHITE.map(random));
    const lineWidth = 1 + (round % 3);
    outlined.draw('triangles', corners, values, { raster: { outlines: true, lineWidth } });
    looped.draw('line-loop', corners, values, { raster: { lineWidth } });
    expect(looped.marks().join()).toContain('#');
    expect(worstError(outlined.pixels(), looped.pixels())).toBeLessThan(1e-4);
  }
});

test.each([
  ['ccw', 'none', [1, 3]],
  ['cw', 'none', [2, 3]],
  ['ccw', 'back', [1, 3]],
  ['cw', 'back', undefined],
  ['ccw', 'front', undefined],
])(
  'it has the facing and flat varyings of its triangle: %s, culling %s',
  (frontFace, cull, expected) => {
    const program = programOf(
      (f, [number, ...rest]) => [f.op('select', f.system('frontFacing'), 1, 2), number, ...rest],
      { flat: true },
    );
    const rig = new Rig(8, 8, 'rgba32f');
    rig.draw(
      'triangles',
      CORNERS.map((corner) => rig.at(...corner)),
      [1, 2, 3].map((number) => [number, 0, 0, 0]),
      { program, raster: { outlines: true, frontFace, cull } },
    );
    const drawn = rig.pixels().filter(([red]) => red);
    expect(drawn).toEqual(expected ? Array(18).fill([...expected, 0, 0]) : []);
  },
);

test("it has the depth bias of its triangle's slope, even along a level edge", () => {
  const rig = new Rig(8, 8);
  rig.draw(
    'triangles',
    CORNERS.map(([x, y]) => rig.at(x, y, (y - 0.5) / 8)),
    WHITE,
    {
      output: outputOf({ depth: { compare: 'always', write: true } }),
      raster: { outlines: true, depthBias: { slope: 2, units: 0, clamp: 0 } },
    },
  );
  expect(rig.depths()[3]).toBeCloseTo(0.5 + 2 / 16, 6);
});

test('a clipped triangle is outlined along the cut, and not across its inside', () => {
  const rig = new Rig(7, 5);
  const corners = [
    [0.5, 0.5, 0],
    [6.5, 0.5, 0],
    [0.5, 6.5, 1.5],
  ];
  rig.draw(
    'triangles',
    corners.map((corner) => rig.at(...corner)),
    WHITE,
    { raster: { outlines: true } },
  );
  expect(rig.marks()).toEqual(['#######', '#....#.', '#...#..', '#..#...', '###....']);
});

test('a triangle that is seen edge on still has its outline, and lines are left as they are', () => {
  for (const topology of ['triangles', 'line-strip']) {
    const rig = new Rig(8, 1);
    const corners = [1, 3, 7].map((x) => rig.at(x, 0.5));
    rig.draw(topology, corners, WHITE, { raster: { outlines: true } });
    expect(rig.marks()).toEqual(['.######.']);
  }
});
