import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rig, randomFrom, worstError } from './rig.ts';

const spanOf = (x0, y0, x1, y1) => ({ x0, y0, x1, y1 });

function blit(rig, source, more = {}) {
  const { width, height } = rig.target;
  rig.renderer.blit({
    ...{ source, destination: rig.target.colors[0], clip: rig.whole, filter: 'nearest' },
    ...{ from: spanOf(0, 0, source.width, source.height), to: spanOf(0, 0, width, height) },
    ...more,
  });
}

/** The pixel of the destination, or null if it is left alone. */
function modelled(texels, [width, height], { from, to, clip, filter }, x, y) {
  const within = (value, a, b) => value >= Math.min(a, b) && value < Math.max(a, b);
  const u = from.x0 + ((x + 0.5 - to.x0) * (from.x1 - from.x0)) / (to.x1 - to.x0);
  const v = from.y0 + ((y + 0.5 - to.y0) * (from.y1 - from.y0)) / (to.y1 - to.y0);
  const tests = [
    [within(x, to.x0, to.x1), within(x, clip.x, clip.x + clip.width), within(u, 0, width)],
    [within(y, to.y0, to.y1), within(y, clip.y, clip.y + clip.height), within(v, 0, height)],
    [from.x0 !== from.x1, from.y0 !== from.y1],
  ];
  if (tests.flat().includes(false)) return null;
  if (filter === 'nearest') return texels[Math.floor(v) * width + Math.floor(u)];
  const tent = (at, size, place) =>
    Math.max(1 - Math.abs(at + 0.5 - Math.min(Math.max(place, 0.5), size - 0.5)), 0);
  const weight = (at) => tent(at % width, width, u) * tent(Math.floor(at / width), height, v);
  return [0, 1, 2, 3].map((channel) =>
    texels.reduce((sum, texel, at) => sum + texel[channel] * weight(at), 0),
  );
}

test.each([
  ['rgba8', Uint8Array, 0.501],
  ['rgba32f', Float32Array, 1e-3],
])('any rectangles of %s are scaled, mirrored and clipped', (format, Elements, tolerance) => {
  const random = randomFrom(4);
  const size = [9, 3];
  const texels = Array.from({ length: 27 }, () =>
    [0, 1, 2, 3].map(() => 1 + Math.floor(250 * random())),
  );
  const rig = new Rig(70, 5, format);
  const source = rig.surface(format, ...size, Elements.from(texels.flat()));
  const edge = (max) => fc.integer({ min: -3, max });
  const span = (x, y) => fc.record({ x0: edge(x), y0: edge(y), x1: edge(x), y1: edge(y) });
  const moved = fc.tuple(edge(68), edge(4)).map(([x, y]) => spanOf(x, y, x + 9, y + 3));
  const blits = fc.record({
    from: fc.oneof(span(12, 5), fc.constant(spanOf(0, 0, 9, 3))),
    to: fc.oneof(span(73, 7), moved),
    clip: fc.constantFrom(rig.whole, { x: 3, y: 1, width: 63, height: 3 }),
    filter: fc.constantFrom('nearest', 'linear'),
  });
  let written = 0;
  const check = (given) => {
    rig.clear({ color: [0, 0, 0, 0] });
    blit(rig, source, given);
    const expected = Array.from({ length: 350 }, (_, at) =>
      modelled(texels, size, given, at % 70, Math.floor(at / 70)),
    );
    written += expected.filter(Boolean).length;
    const wanted = expected.map((pixel) => pixel ?? [0, 0, 0, 0]);
    expect(worstError(rig.pixels(), wanted)).toBeLessThan(tolerance);
  };
  fc.assert(fc.property(blits, check), { seed: 2, numRuns: 150 });
  expect(written).toBeGreaterThan(2000);
});

test('edges can be any 32-bit integers', () => {
  const rig = new Rig(4, 1);
  const source = rig.surface('r8', 4, 1, Int32Array.of(1, 2, 3, 4));
  const [least, most] = [-(2 ** 31), 2 ** 31 - 1];
  blit(rig, source, {
    from: spanOf(least, least, most, most),
    to: spanOf(least, least, most, most),
  });
  expect(rig.reds()).toEqual([1, 2, 3, 4]);
  blit(rig, source, { from: spanOf(most, 0, 4 - most, 1), to: spanOf(4 - most, 0, most, 1) });
  expect(rig.reds()).toEqual([4, 3, 2, 1]);
  blit(rig, source, { from: spanOf(1, 0, 2, 1), to: spanOf(least, least, most, most) });
  expect(rig.reds()).toEqual([2, 2, 2, 2]);
});

test.each([
  ['srgba8', 'rgba8', [64, 188], 'nearest', 128],
  ['rgba8', 'srgba8', [64, 128], 'nearest', 188],
  ['srgba8', 'srgba8', [0, 255], 'linear', 188],
  ['srgba8', 'rgba8', [0, 255], 'linear', 128],
])(
  'from %s to %s, colours are mixed and converted as linear light',
  (from, to, reds, filter, red) => {
    const rig = new Rig(1, 1, to);
    blit(rig, rig.surface(from, 2, 1, Int32Array.from(reds)), { filter });
    expect(rig.reds()).toEqual([red]);
  },
);

test('floats are clamped on their way to bytes', () => {
  const rig = new Rig(1, 1);
  blit(rig, rig.surface('rgba32f', 1, 1, Float32Array.of(7, -7, Number.NaN, 0.2)));
  expect(rig.pixels()).toEqual([[255, 0, 0, 51]]);
});

test.each([
  ['rgba8', Uint8Array, [10, 20, 30, 42], 26],
  ['srgba8', Uint8Array, [0, 255, 0, 255], 188],
  ['srgba8', Uint8Array, [77, 77, 77, 77], 77],
  ['rgba32f', Float32Array, [1, 2, 3, -4096], -1022.5],
  ['rgba16f', Float32Array, [2048, 2048, 2050, 2048], 2048],
  ['rg11b10f', Float32Array, [64, 65, 65, 65], 65],
  ['rgba32u', Uint32Array, [5, 6, 7, 8], 5],
])('the samples of %s resolve', (format, Elements, samples, expected) => {
  const rig = new Rig(5, 1, format);
  const elements = Elements.from(samples.flatMap((value) => Array(20).fill(value)));
  blit(rig, rig.surface(format, 5, 1, elements, 4));
  expect(rig.reds()).toEqual(Array(5).fill(expected));
});

test.each([1, 4])('depth and stencil are copied from %i samples, between other work', (samples) => {
  const [from, to] = [new Rig(6, 1, 'rgba8', samples), new Rig(6, 1)];
  from.clear({ depth: 0.25, stencil: 7 });
  to.clear({ depth: 1, stencil: 1 });
  for (const plane of ['depth', 'stencil']) {
    const clip = { x: 1, y: 0, width: 4, height: 1 };
    blit(to, from.target[plane], { destination: to.target[plane], clip });
  }
  from.clear({ depth: 0.5, stencil: 9 });
  expect(to.depths()).toEqual([1, 0.25, 0.25, 0.25, 0.25, 1]);
  expect(to.stencils()).toEqual([1, 7, 7, 7, 7, 1]);
});

test('a blit sees what was drawn before it, and not what is changed after it', () => {
  const rig = new Rig(2, 1);
  const copy = rig.renderer.createSurface('rgba8', 2, 1);
  const [source] = rig.target.colors;
  rig.fill([0.2, 0, 0, 0]);
  blit(rig, source, { destination: copy, to: spanOf(0, 0, 1, 1) });
  source.modify().fill(9);
  blit(rig, source, { destination: copy, to: spanOf(1, 0, 2, 1) });
  rig.fill([1, 0, 0, 0]);
  expect(rig.reds(copy)).toEqual([51, 9]);
});
