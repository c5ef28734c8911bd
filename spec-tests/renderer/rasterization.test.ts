import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ADDING, programOf, Rig, randomFrom, worstError } from './rig.ts';

/** Under `ADDING`, the red byte counts how often a pixel was drawn. */
const ONCE = [1 / 255, 0, 0, 0];
const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 6, numRuns });
const eachPixel = ({ target: { width, height } }, value) =>
  Array.from({ length: width * height }, (_, at) =>
    value((at % width) + 0.5, Math.floor(at / width) + 0.5),
  );

describe('a mesh that covers the target draws each pixel exactly once', () => {
  const CELLS = 7;
  function counts(seed, { reach, place, samples = 1 }) {
    const random = randomFrom(seed);
    const rig = new Rig(150, 70, 'rgba8', samples);
    // A corner moves too little to fold a cell over.
    const along = (step, size) =>
      size * (0.5 + reach * ((step + 0.4 * (random() - 0.5)) / CELLS - 0.5));
    const grid = Array.from({ length: (CELLS + 1) ** 2 }, (_, at) =>
      place(rig, along(at % (CELLS + 1), 150), along(Math.floor(at / (CELLS + 1)), 70), random),
    );
    const triangles = Array.from({ length: CELLS ** 2 }, (_, cell) => {
      const a = cell + Math.floor(cell / CELLS);
      const [b, c, d] = [a + 1, a + CELLS + 1, a + CELLS + 2];
      return random() < 0.5 ? [a, b, c, b, c, d] : [a, b, d, a, d, c];
    });
    rig.draw(
      'triangles',
      triangles.flat().map((at) => grid[at]),
      ONCE,
      { output: ADDING },
    );
    return [...new Set(rig.reds())];
  }
  const anywhere = (rig, x, y) => rig.at(x, y);
  const inPerspective = (rig, x, y, random) => rig.at(x, y, 0, 0.1 + 9 * random());

  test.each([
    ['with corners anywhere', { reach: 1.2, place: anywhere }],
    [
      'with corners on the centres of pixels',
      { reach: 1.2, place: (rig, x, y) => rig.at(Math.floor(x) + 0.5, Math.floor(y) + 0.5) },
    ],
    ['in perspective', { reach: 1.2, place: inPerspective }],
    ['each sample of it', { reach: 1.2, place: anywhere, samples: 4 }],
  ])('%s', (_, options) => {
    holds(8, fc.nat(), (seed) => void expect(counts(seed, options)).toEqual([1]));
  });

  test.each([3e2, 3e4, 1e6])('as a fan that reaches %d pixels away', (radius) => {
    holds(8, fc.nat(), (seed) => {
      const random = randomFrom(seed);
      const rig = new Rig(150, 70);
      const rim = Array.from(
        { length: 11 },
        (_, at) => ((at + random() / 2) * 2 * Math.PI) / 11,
      ).map((angle) =>
        rig.at(75 + radius * Math.cos(angle), 35 + radius * Math.sin(angle), 0, 0.5 + random()),
      );
      rig.draw('triangle-fan', [rig.at(150 * random(), 70 * random()), ...rim, rim[0]], ONCE, {
        output: ADDING,
      });
      expect([...new Set(rig.reds())]).toEqual([1]);
    });
  });

  test('from inside a box, parts of which are behind the eye', () => {
    const FACES = [
      [0, 1, 3, 2],
      [4, 5, 7, 6],
      [0, 1, 5, 4],
      [2, 3, 7, 6],
      [0, 2, 6, 4],
      [1, 3, 7, 5],
    ];
    holds(12, fc.nat(), (seed) => {
      const random = randomFrom(seed);
      const turn = (angle, a, b) => [
        a * Math.cos(angle) - b * Math.sin(angle),
        a * Math.sin(angle) + b * Math.cos(angle),
      ];
      const [yaw, pitch] = [7 * random(), 7 * random()];
      const corners = Array.from({ length: 8 }, (_, at) => {
        const [x, far] = turn(yaw, at & 1 ? 1 : -1, at & 2 ? 2 : -1);
        const [y, w] = turn(pitch, at & 4 ? 3 : -1, far);
        return [x, y, w - 0.2, w];
      });
      const rig = new Rig(150, 70);
      rig.draw(
        'triangles',
        FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]).map((at) => corners[at]),
        ONCE,
        { output: ADDING },
      );
      expect([...new Set(rig.reds())]).toEqual([1]);
    });
  });
});

const halves = (min, max) => fc.integer({ min: 2 * min, max: 2 * max }).map((twice) => twice / 2);
const corner = fc.tuple(halves(-8, 40), halves(-8, 24));
const cross = ([ax, ay], [bx, by], x, y) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);

test('a triangle has the centres inside it, and those on its low edges, within the clip rectangle', () => {
  const side = fc.integer({ min: -2, max: 6 });
  holds(120, corner, corner, corner, side, side, (a, b, c, left, top) => {
    const rig = new Rig(32, 16);
    const clip = { x: left, y: top, width: 27, height: 11 };
    rig.draw(
      'triangles',
      [a, b, c].map((point) => rig.at(...point)),
      ONCE,
      { output: ADDING, clip },
    );
    // A tie goes the way that the centre would fall if it were a touch to the right, and less up.
    const covers = (x, y) => {
      const signs = [
        [a, b],
        [b, c],
        [c, a],
      ].map((edge) => Math.sign(cross(...edge, x + 1e-3, y + 1e-6)));
      return (
        Math.abs(signs[0] + signs[1] + signs[2]) === 3 &&
        x > left &&
        x < left + 27 &&
        y > top &&
        y < top + 11
      );
    };
    expect(rig.reds().join('')).toBe(eachPixel(rig, (x, y) => Number(covers(x, y))).join(''));
  });
});

test('varyings are interpolated with perspective', () => {
  const rig = new Rig(8, 8, 'rgba32f');
  const [points, ws] = [
    [
      [-1, -1],
      [19, -2],
      [-3, 22],
    ],
    [1, 4, 0.5],
  ];
  rig.draw(
    'triangles',
    points.map(([x, y], at) => rig.at(x, y, 0, ws[at])),
    [
      [1, 0, 0, 1],
      [0, 1, 0, 1],
      [0, 0, 1, 1],
    ],
  );
  const expected = eachPixel(rig, (x, y) => {
    const weights = ws.map((w, at) => cross(points[(at + 1) % 3], points[(at + 2) % 3], x, y) / w);
    return [...weights.map((weight) => weight / (weights[0] + weights[1] + weights[2])), 1];
  });
  expect(worstError(rig.pixels(), expected)).toBeLessThan(1e-5);
});

test('a line between centres has one pixel in each step but its last, within half a pixel', () => {
  const centre = fc.tuple(fc.nat(15), fc.nat(15));
  holds(100, centre, centre, (from, to) => {
    const rig = new Rig(16, 16);
    rig.draw(
      'lines',
      [from, to].map(([x, y]) => rig.at(x + 0.5, y + 0.5)),
      ONCE,
      { output: ADDING },
    );
    const drawn = rig.reds().flatMap((count, at) => Array(count).fill([at % 16, at >> 4]));
    const major = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
    const span = to[major] - from[major];
    const steps = drawn.map((pixel) => Math.abs(pixel[major] - from[major])).sort((a, b) => a - b);
    expect(steps).toEqual([...Array(Math.abs(span)).keys()]);
    for (const pixel of drawn)
      expect(Math.abs(cross(from, to, ...pixel) / span)).toBeLessThanOrEqual(0.5);
  });
});

test.each([1, 2, 5.5])('a point of size %d is a square about its centre', (pointSize) => {
  const program = programOf(undefined, { pointSize });
  holds(20, fc.nat(127), fc.nat(127), (i, j) => {
    const rig = new Rig(16, 16);
    const [centreX, centreY] = [i / 8, j / 8];
    rig.draw('points', [rig.at(centreX, centreY)], ONCE, { program, output: ADDING });
    const within = (offset) => offset >= -pointSize / 2 && offset < pointSize / 2;
    expect(rig.reds()).toEqual(
      eachPixel(rig, (x, y) => Number(within(x - centreX) && within(y - centreY))),
    );
  });
});

test('a resolve gives the share of the four samples that were covered and not masked', () => {
  const rig = new Rig(5, 1, 'rgba8', 4);
  const cover = (left, right, sampleMask) =>
    rig.draw(
      'triangle-strip',
      [rig.at(left, 0), rig.at(right, 0), rig.at(left, 1), rig.at(right, 1)],
      [0.8, 0, 0, 0],
      { raster: { sampleMask } },
    );
  for (const x of [0, 1, 2, 3]) cover(x, x + (x + 1) / 4, 0b1111);
  cover(4, 5, 0b1010);
  rig.renderer.resolve(rig.target);
  expect(rig.reds(rig.target.resolves[0])).toEqual([51, 102, 153, 204, 102]);
});
