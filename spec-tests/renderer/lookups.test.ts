/** Lookups beyond the filtered plane: volumes, arrays, integers, comparisons, gradients and fetches. */
import { expect, test } from 'vitest';
import { sharedEngine } from '../../src/renderer/engine.ts';
import { programOf, Rig, randomFrom, worstError } from './rig.ts';

const samplerOf = (filter, more = {}) => ({
  ...{ magFilter: filter, minFilter: filter, mipFilter: filter },
  ...{ wrapU: 'repeat', wrapV: 'mirror', wrapW: 'repeat', ...more },
});

const rig = new Rig(1, 1);
const range = (length) => Array.from({ length }, (_, at) => at);

/** `texel(x, y, layer, level)` gives four channels, or one for depth and stencil. */
function levelsOf(format, sizes, texel) {
  const Elements = /^depth|f$/.test(format) ? Float32Array : Int32Array;
  return sizes.map(([width, height, layers], level) =>
    range(layers).map((layer) => {
      const texels = range(width * height).flatMap((at) =>
        texel(at % width, Math.floor(at / width), layer, level),
      );
      return rig.surface(format, width, height, Elements.from(texels));
    }),
  );
}

/** What `read(builder, place)` gives at each place. Both stages must agree. */
function results(texture, places, read, type = 'f32') {
  const inVertex = programOf(undefined, { flat: true });
  const more = (v, place) => {
    for (const [at, value] of read(v, place).entries())
      v.output(`varying.${at}`, v.bitcast('f32', value));
  };
  const programs = [
    programOf(read, { flat: true }),
    { ...inVertex, vertex: programOf(undefined, { more }).vertex },
  ];
  const [first, second] = programs.map((program) => {
    const row = new Rig(places.length, 1, `rgba32${type[0]}`);
    row.row(places, { program, textures: [texture] });
    return row.pixels();
  });
  expect(second).toEqual(first);
  return first;
}

/** A place is three coordinates and a level. */
function lookup(dimension, mode, more = () => ({}), type = 'f32') {
  return (b, place) => {
    const [u, v, w, level] = place.map((value, at) =>
      mode === 'fetch' || (at === 2 && dimension === '2d-array') ? b.convert('i32', value) : value,
    );
    const coordinates = dimension === '2d' ? [u, v] : [u, v, w];
    return b.sample({
      binding: 0,
      dimension,
      type,
      mode,
      coordinates,
      detail: [level],
      ...more(b, place),
    });
  };
}

const VOLUME = [
  [4, 4, 8],
  [2, 2, 4],
  [1, 1, 2],
  [1, 1, 1],
];
const ownPlace = (...place) => place;

test.each(['3d', '2d-array'])(
  'a %s texture is filtered along each axis and between levels',
  (dimension) => {
    const sizes = VOLUME.map(([w, h, d]) => [w, h, dimension === '3d' ? d : 8]);
    const levels = levelsOf('rgba32f', sizes, ownPlace);
    const sampler = samplerOf('linear', { wrapU: 'clamp', wrapV: 'clamp', wrapW: 'clamp' });
    const offset = [1, -1, 2].slice(0, dimension === '3d' ? 3 : 2);
    const random = randomFrom(1);
    const places = range(64).map((n) => [
      random(),
      random(),
      dimension === '3d' ? random() : (n % 10) - 1,
      3 * random(),
    ]);
    // A texel holds its own place, so a linear filter gives where it stands.
    const within = (place, level) => [
      ...sizes[level].map((size, axis) => {
        const texel = axis in offset ? place[axis] * size - 0.5 + offset[axis] : place[axis];
        return Math.min(Math.max(texel, 0), size - 1);
      }),
      level,
    ];
    const expected = places.map((place) => {
      const [near, far] = [Math.floor, Math.ceil].map((round) => within(place, round(place[3])));
      return near.map((value, at) => value + (far[at] - value) * (place[3] % 1));
    });
    const actual = results(
      { levels, sampler },
      places,
      lookup(dimension, 'level', () => ({ offset })),
    );
    expect(worstError(actual, expected)).toBeLessThan(6 / 512);
  },
);

test.each([
  ['2d', [0.6, 1.3, 0, 1], [1, 1, 0, 1]],
  ['2d-array', [0.6, 0.3, 5, 0], [2, 1, 5, 0]],
  ['3d', [-0.1, 0.3, 1.6, 0], [3, 1, 3, 0]],
  ['cube', [0.1, -1, 0.6, 1], [1, 0, 3, 1]],
])('a %s texture of integers keeps every bit', (dimension, place, expected) => {
  const large = (values) => values.map((value) => 2 ** 32 - 1 - value);
  const levels = levelsOf(
    'rgba32u',
    [
      [4, 4, 6],
      [2, 2, 6],
    ],
    (...at) => large(at),
  );
  const texture = { levels, sampler: samplerOf('nearest', { seamless: true }) };
  expect(results(texture, [place], lookup(dimension, 'level', undefined, 'u32'), 'u32')).toEqual([
    large(expected),
  ]);
});

test.each([
  ['stencil8', [200], [200, 0, 0, 1]],
  ['rgb32u', [1, 2, 3, 1], [1, 2, 3, 1]],
])('%s is read as unsigned integers', (format, texel, expected) => {
  const texture = {
    levels: levelsOf(format, [[1, 1, 1]], () => texel),
    sampler: samplerOf('nearest'),
  };
  expect(results(texture, [[0, 0, 0, 0]], lookup('2d', 'level', undefined, 'u32'), 'u32')).toEqual([
    expected,
  ]);
});

test.each([
  ['2d', [0.375, 0.5, 0]],
  ['2d-array', [0.375, 0.5, 3]],
  ['cube', [1, 0, 0.25]],
])('a %s shadow lookup compares each texel, and then filters', (dimension, place) => {
  const read = lookup(dimension, 'level', (b, [, , , reference]) => ({
    reference,
    detail: [b.constant('f32', 0)],
  }));
  const shadows = (format) => {
    const levels = levelsOf(format, [[2, 2, 6]], (x) => [x ? 1 : 0.25]);
    const sampler = samplerOf('linear', { compare: 'less-equal', seamless: true });
    const places = [0.25, 0.5, 1.5].map((reference) => [...place, reference]);
    return results({ levels, sampler }, places, read).map(([lit]) => lit);
  };
  expect(shadows('depth32f')).toEqual([1, 0.25, 0]);
  // For these the reference is clamped.
  expect(shadows('depth24')).toEqual([1, 0.25, 0.25]);
});

test.each([
  ['3d', [0.5, 0.5, 0.5], [0, 0, 0.5, 0.25, 0, 0], 2],
  ['3d', [0.5, 0.5, 0.5], [0, 0, 0, 0.3, 0.4, 0], 1],
  ['cube', [0, 0, 2], [2, 0, 0, 0, 1, 0], 1],
  ['cube', [0.5, 0, -1], [0, 0, 0, 0, 0, 4], 2],
])('gradients choose the level of a %s texture', (dimension, place, gradients, level) => {
  const sizes = dimension === '3d' ? VOLUME : [4, 2, 1].map((side) => [side, side, 6]);
  const texture = { levels: levelsOf('rgba32f', sizes, ownPlace), sampler: samplerOf('linear') };
  const read = lookup(dimension, 'gradient', (b) => ({
    detail: gradients.map((value) => b.constant('f32', value)),
  }));
  expect(results(texture, [[...place, 0]], read)[0][3]).toBeCloseTo(level, 2);
});

test.each([
  [{ minLod: 0.25 }, -3, [0.25, 0]],
  [{ maxLod: 0 }, 3, [0, 0]],
  [{ maxLod: 0.25 }, 3, [0.25, 0]],
  [{ minLod: 1 }, 0, [0, 1]],
])('the limits %j decide the level, and which filter applies', (limits, lod, expected) => {
  const levels = levelsOf(
    'rgba32f',
    [
      [2, 1, 1],
      [1, 1, 1],
    ],
    ownPlace,
  );
  const sampler = samplerOf('nearest', { minFilter: 'linear', ...limits });
  const [[x, , , level]] = results(
    { levels, sampler },
    [[0.375, 0, 0, lod]],
    lookup('2d', 'level'),
  );
  expect([x, level]).toEqual(expected);
});

test("at a cube's corner, three texels that agree give their value", () => {
  const levels = levelsOf('rgba32f', [[2, 2, 6]], (x, y, face) => {
    const isAtCorner = ['0,0,0', '2,1,1', '4,1,0'].includes([face, x, y].join());
    return [isAtCorner ? 5 : 100, 0, 0, 0];
  });
  const texture = { levels, sampler: samplerOf('linear', { seamless: true }) };
  const places = [
    [1, 1, 1, 0],
    [1, 0.9, 0.8, 0],
    [0.8, 1, 0.9, 0],
    [0.9, 0.8, 1, 0],
  ];
  expect(results(texture, places, lookup('cube', 'level')).map(([red]) => red)).toEqual([
    5, 5, 5, 5,
  ]);
});

test('a fetch adds its offset, and gives zeros outside the texture unless it clamps', () => {
  const levels = levelsOf('rgba32f', VOLUME, (...place) => place.map((at) => at + 1));
  const texture = { levels, sampler: samplerOf('nearest') };
  const fetched = (places, clamps) =>
    results(
      texture,
      places,
      lookup('3d', 'fetch', () => ({ offset: [1, 0, -1], clamps })),
    );
  expect(
    fetched([
      [2, 3, 8, 0],
      [-1, 1, 2, 1],
    ]),
  ).toEqual([
    [4, 4, 8, 1],
    [1, 2, 2, 2],
  ]);
  const outside = [
    [3, 0, 1, 0],
    [0, -1, 1, 0],
    [0, 0, 0, 0],
    [0, 0, 5, 1],
    [-1, 0, 1, 4],
    [-1, 0, 1, -1],
    [0, 3e9, 1, 0],
  ];
  expect(fetched(outside)).toEqual(outside.map(() => [0, 0, 0, 0]));
  expect(fetched([[9, -9, 99, 0]], true)).toEqual([[4, 1, 8, 1]]);
});

test('a missing texture is one opaque black texel, of whatever type is asked for', () => {
  const place = [[0, 0, 0, 0]];
  const shadow = lookup('cube', 'level', (_, [reference]) => ({ reference }));
  const sizes = (b) => ['width', 'height', 'layers', 'levels'].map((of) => b.size(of, 0));
  expect(results(null, place, lookup('3d', 'fetch', undefined, 'i32'), 'i32')).toEqual([
    [0, 0, 0, 1],
  ]);
  expect(results(null, place, shadow)).toEqual([[0, 0, 0, 1]]);
  expect(results(null, place, sizes, 'i32')).toEqual([[1, 1, 1, 1]]);
});

test('2,048 layers are described once for many draws, while buffers change between them', () => {
  const texture = {
    levels: levelsOf('rgba32f', [[1, 1, 2048]], ownPlace),
    sampler: samplerOf('nearest'),
  };
  const program = programOf(lookup('2d-array', 'level'));
  const row = new Rig(1, 1, 'rgba32f');
  const inputs = [null, row.array([[0, 0, 0, 0]])];
  const records = new Set();
  for (const layer of [5, 1000, 2047]) {
    inputs[1].buffer.modify().set(new Uint8Array(Float32Array.of(0, 0, layer, 0).buffer));
    row.row([[0, 0, 0, 0]], { program, inputs, textures: [texture] });
    records.add(sharedEngine().batch.textures.get(texture));
  }
  expect([...records]).toEqual([expect.any(Number)]);
  expect(row.pixels()).toEqual([[0, 0, 2047, 0]]);
});

test('a gather orders its texels by their places before they are mirrored', () => {
  const levels = levelsOf('r32f', [[4, 1, 1]], (x) => [x, 0, 0, 1]);
  const texture = { levels, sampler: samplerOf('linear', { wrapU: 'mirror' }) };
  const gather = lookup('2d', 'gather', (b) => ({ detail: [b.constant('i32', 0)] }));
  const places = [0.25, 1, 1.25, 2, -0.25, 1.375].map((u) => [u, 0.5, 0, 0]);
  expect(results(texture, places, gather).map(([left, right]) => `${left}${right}`)).toEqual([
    ...['01', '33', '32', '00', '10', '21'],
  ]);
});

test('a cube of an array is filtered across its own seams, and its number is clamped', () => {
  const levels = levelsOf('r32f', [[2, 2, 18]], (_x, _y, layer) => [layer, 0, 0, 1]);
  const texture = { levels, sampler: samplerOf('linear', { seamless: true }) };
  const read = (b, [x, y, z, cube]) =>
    b.sample({
      ...{ binding: 0, dimension: 'cube-array', type: 'f32', mode: 'level' },
      coordinates: [x, y, z, b.convert('i32', cube)],
      detail: [b.constant('f32', 0)],
    });
  const places = [
    [0, -1, 0, 1],
    [1, 0, 1, 2],
    [0, 0, -1, 9],
    [-1, 0, 0, -3],
  ];
  // The second is halfway between +x and +z.
  expect(results(texture, places, read).map(([red]) => red)).toEqual([9, 14, 17, 1]);
});
