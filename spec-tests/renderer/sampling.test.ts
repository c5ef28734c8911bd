/** The sampler against the formulas of the specifications, written plainly. */
import { describe, expect, test } from 'vitest';
import { programOf, Rig, randomFrom, worstError } from './rig.ts';

const lookup = (dimension, size) =>
  programOf((f, value) =>
    f.sample({
      binding: 0,
      dimension,
      type: 'f32',
      mode: 'level',
      coordinates: value.slice(0, size),
      detail: [value[3]],
    }),
  );
const [FLAT, CUBE] = [lookup('2d', 2), lookup('cube', 3)];
const BORDER = [0.2, 0.4, 0.6, 0.8];

const modulo = (i, size) => ((i % size) + size) % size;
const mirrored = (i) => (i < 0 ? -1 - i : i);
const WRAPS = {
  repeat: modulo,
  mirror: (i, size) => size - 1 - mirrored(modulo(i, 2 * size) - size),
  clamp: (i, size) => Math.max(0, Math.min(i, size - 1)),
  'mirror-once': (i, size) => Math.min(mirrored(i), size - 1),
  border: (i, size) => (i >= 0 && i < size ? i : Number.NaN),
};

const mix = (from, to, weight) => from.map((value, at) => value + (to[at] - value) * weight);

function filtered({ width, height, texels }, sampler, filter, u, v) {
  const texel = (i, j) =>
    texels[WRAPS[sampler.wrapV](j, height) * width + WRAPS[sampler.wrapU](i, width)] ?? BORDER;
  if (filter === 'nearest') return texel(Math.floor(u * width), Math.floor(v * height));
  const [x, y] = [u * width - 0.5, v * height - 0.5];
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const row = (at) => mix(texel(i, at), texel(i + 1, at), x - i);
  return mix(row(j), row(j + 1), y - j);
}

function sampled(levels, sampler, [u, v, , lod]) {
  if (lod <= 0) return filtered(levels[0], sampler, sampler.magFilter, u, v);
  const level = (at) =>
    filtered(levels[Math.min(at, levels.length - 1)], sampler, sampler.minFilter, u, v);
  if (sampler.mipFilter === 'linear')
    return mix(level(Math.floor(lod)), level(Math.floor(lod) + 1), lod % 1);
  return level(sampler.mipFilter === 'none' ? 0 : Math.round(lod));
}

function imageOf(rig, random, format, width, height) {
  const texels = Array.from({ length: width * height }, () =>
    [0, 1, 2, 3].map(() => Math.floor(256 * random()) / 255),
  );
  const surface = rig.renderer.createSurface(format, width, height);
  const data =
    format === 'rgba8'
      ? Uint8Array.from(texels.flat(), (x) => Math.round(255 * x))
      : Float32Array.from(texels.flat());
  surface.modify().set(new Uint8Array(data.buffer));
  return { width, height, texels, surface };
}

const FILTERS = [
  ['nearest', 'nearest', 'none'],
  ['linear', 'linear', 'none'],
  ['linear', 'nearest', 'nearest'],
  ['nearest', 'linear', 'nearest'],
  ['nearest', 'nearest', 'linear'],
  ['linear', 'linear', 'linear'],
];

/** Weights have 8 bits, as in hardware, so each axis that a filter mixes along can be off by this. */
const WEIGHT_ERROR = 1 / 512;

// A filter of bytes also rounds what it mixes to bytes.
describe.each([
  ['rgba8', 2 / 255],
  ['rgba32f', 3 * WEIGHT_ERROR],
])('%s', (format, tolerance) => {
  const wraps = Object.keys(WRAPS);
  const cases = wraps.flatMap((wrapU, at) =>
    FILTERS.map(([magFilter, minFilter, mipFilter], step) => {
      return { magFilter, minFilter, mipFilter, wrapU, wrapV: wraps[(at + step) % 5] };
    }),
  );

  test.each(cases)('%j', (modes) => {
    const random = randomFrom(5);
    const sampler = { ...modes, borderColor: BORDER };
    for (const [width, height] of [
      [8, 4],
      [5, 3],
    ]) {
      const rig = new Rig(64, 1, 'rgba32f');
      const sizes = [0, 1, 2, 3]
        .filter((level) => width >> level)
        .map((level) => [width >> level, height >> level || 1]);
      const levels = sizes.map((size) => imageOf(rig, random, format, ...size));
      // The level of detail is the same across each quad, and never near a tie.
      const places = Array.from({ length: 64 }, (_, at) =>
        [5 * random() - 2, 5 * random() - 2, 0, [-1, 0.3, 0.8, 1.4, 2.2, 7][(at >> 1) % 6]].map(
          Math.fround,
        ),
      );
      rig.row(places, {
        program: FLAT,
        textures: [{ levels: levels.map(({ surface }) => [surface]), sampler }],
      });
      expect(
        worstError(
          rig.pixels(),
          places.map((place) => sampled(levels, sampler, place)),
        ),
      ).toBeLessThan(tolerance);
    }
  });
});

/** Each face's outward axis, and then those of its two coordinates. */
const FACE_AXES = [
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, -1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ],
  [
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ],
  [
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, -1, 0],
  ],
  [
    [0, 0, -1],
    [-1, 0, 0],
    [0, -1, 0],
  ],
];

function onCube([x, y, z]) {
  const views = FACE_AXES.map((axes) => axes.map(([a, b, c]) => a * x + b * y + c * z));
  const major = Math.max(...views.map(([along]) => along));
  const face = views.findIndex(([along]) => along === major);
  const [u, v] = views[face].slice(1).map((across) => (across / major + 1) / 2);
  return { face, u, v };
}

function towards(face, u, v) {
  const [out, right, down] = FACE_AXES[face];
  return out.map((along, at) => along + (2 * u - 1) * right[at] + (2 * v - 1) * down[at]);
}

test.each(['rgba8', 'rgba32f'])('a seamless cube of %s filters across its edges', (format) => {
  const size = 4;
  const random = randomFrom(5);
  const rig = new Rig(192, 1, 'rgba32f');
  const faces = FACE_AXES.map(() => imageOf(rig, random, format, size, size));
  const sampler = {
    ...{ magFilter: 'linear', minFilter: 'linear', mipFilter: 'none' },
    ...{ wrapU: 'clamp', wrapV: 'clamp', seamless: true },
  };
  // One coordinate keeps away from the corners, where the specifications allow several results.
  const places = Array.from({ length: 192 }, (_, n) => {
    const [any, inner] = [random(), (0.5 + (size - 1) * random()) / size];
    return n < 96 ? [n % 6, any, inner] : [n % 6, inner, any];
  });
  rig.row(
    places.map((place) => [...towards(...place), 0]),
    { program: CUBE, textures: [{ levels: [faces.map(({ surface }) => surface)], sampler }] },
  );
  const expected = places.map(([own, s, t]) => {
    const texel = (i, j) => {
      const { face, u, v } = onCube(towards(own, (i + 0.5) / size, (j + 0.5) / size));
      return filtered(faces[face], sampler, 'nearest', u, v);
    };
    const [x, y] = [s * size - 0.5, t * size - 0.5];
    const [i, j] = [Math.floor(x), Math.floor(y)];
    const row = (at) => mix(texel(i, at), texel(i + 1, at), x - i);
    return mix(row(j), row(j + 1), y - j);
  });
  expect(worstError(rig.pixels(), expected)).toBeLessThan(2 * WEIGHT_ERROR);
});

test.each(['nearest', 'linear'])(
  "a direction picks a cube's face and a place on it, under a %s filter",
  (filter) => {
    const random = randomFrom(8);
    const rig = new Rig(128, 1, 'rgba32f');
    const faces = Array.from({ length: 6 }, () => imageOf(rig, random, 'rgba32f', 4, 4));
    const sampler = {
      magFilter: filter,
      minFilter: filter,
      mipFilter: 'none',
      wrapU: 'clamp',
      wrapV: 'clamp',
    };
    const directions = Array.from({ length: 128 }, () => [
      random() - 0.5,
      random() - 0.5,
      random() - 0.5,
      0,
    ]);
    rig.row(directions, {
      program: CUBE,
      textures: [{ levels: [faces.map(({ surface }) => surface)], sampler }],
    });
    const expected = directions.map((direction) => {
      const { face, u, v } = onCube(direction);
      return filtered(faces[face], sampler, filter, u, v);
    });
    expect(worstError(rig.pixels(), expected)).toBeLessThan(2 * WEIGHT_ERROR);
  },
);

test.each(Object.keys(WRAPS))('a linear filter on the centres of texels gives them: %s', (wrap) => {
  const rig = new Rig(16, 1, 'rgba32f');
  const image = imageOf(rig, randomFrom(3), 'rgba8', 4, 2);
  const sampler = {
    ...{ magFilter: 'linear', minFilter: 'linear', mipFilter: 'none' },
    ...{ wrapU: wrap, wrapV: wrap, borderColor: BORDER },
  };
  const centres = Array.from({ length: 16 }, (_, n) => [(n - 5.5) / 4, ((n % 5) - 1.5) / 2, 0, 0]);
  rig.row(centres, { program: FLAT, textures: [{ levels: [[image.surface]], sampler }] });
  const expected = centres.map((place) => sampled([image], sampler, place));
  expect(worstError(rig.pixels(), expected)).toBeLessThan(1e-6);
});
