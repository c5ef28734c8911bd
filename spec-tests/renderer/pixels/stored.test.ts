/** Narrow formats take their own size, and act as a wide one with the same values does. */
import { expect, test } from 'vitest';
import { fromHalf } from '../../../src/renderer/pixels/half.ts';
import { outputOf, programOf, Rig, randomFrom } from '../rig.ts';

const range = (length) => Array.from({ length }, (_, at) => at);

/** Every half float but the NaNs, of which a surface has one. */
const HALVES = range(0x1_0000).map(fromHalf);

function blit(rig, source, destination) {
  const span = { x0: 0, y0: 0, x1: source.width, y1: source.height };
  rig.renderer.blit({
    source,
    destination,
    from: span,
    to: span,
    clip: rig.whole,
    filter: 'nearest',
  });
  return rig.pixels(destination);
}

test('every half float is widened and narrowed exactly', () => {
  const rig = new Rig(128, 128, 'rgba16f');
  const [wide, narrow] = [
    rig.surface('rgba32f', 128, 128, Float32Array.from(HALVES)),
    rig.target.colors[0],
  ];
  const wrong = (pixels) => pixels.flat().filter((value, at) => !Object.is(value, HALVES[at]));
  expect(wrong(blit(rig, wide, narrow))).toEqual([]);
  expect(wrong(blit(rig, narrow, rig.renderer.createSurface('rgba32f', 128, 128)))).toEqual([]);
});

test.each([
  ['r8', 1, Uint8Array, 255],
  ['rg8', 2, Uint8Array, 255],
  ['r8u', 1, Int32Array, 255],
  ['rg8i', 2, Int32Array, -128],
  ['rgba8i', 4, Int32Array, -128],
  ['r16i', 2, Int32Array, -32768],
  ['rgba16u', 8, Int32Array, 65535],
  ['rg32u', 8, Int32Array, 2 ** 31],
  ['r16f', 2, Float32Array, -9],
  ['rg16f', 4, Float32Array, 9],
  ['rgba16f', 8, Float32Array, -9],
  ['r32f', 4, Float32Array, 9],
])(
  '%s takes %i bytes, and comes whole through tiles and blits',
  (format, size, Elements, largest) => {
    const [width, height] = [71, 3];
    const rig = new Rig(width, height, format);
    const random = randomFrom(size);
    const elements = Elements.from(range(4 * width * height), () => random() * largest);
    const source = rig.surface(format, width, height, elements);
    const expected = rig.pixels(source);
    expect(source.byteLength).toBe(size * width * height);
    expect(blit(rig, source, rig.target.colors[0])).toEqual(expected);
    for (const x of [0, 70]) {
      const colors = [{ value: [0, 0, 0, 0], writeMask: 1 }];
      const clip = { x, y: 2, width: 1, height: 1 };
      rig.renderer.clear({ target: rig.target, clip, colors, depth: null, stencil: null });
      expected[2 * width + x][0] = 0;
    }
    expect(rig.pixels()).toEqual(expected);
  },
);

const SPECIAL = [Infinity, -Infinity, Number.NaN, -0, 2 ** -24, -(2 ** -15), 65504, -65504];

test.each(
  [
    ['r8', 'rgba8', 1],
    ['rg8', 'rgba8', 2],
    ['r16f', 'rgba32f', 1],
    ['rg16f', 'rgba32f', 2],
    ['rgba16f', 'rgba32f', 4],
    ['r32f', 'rgba32f', 1],
    ['rg32f', 'rgba32f', 2],
  ].flatMap((row) => ['2d', '3d', 'cube'].map((dimension) => [dimension, ...row])),
)('a %s texture of %s is filtered to the bit as one of %s', (dimension, narrow, wide, channels) => {
  const random = randomFrom(channels);
  const places = range(200).map((n) =>
    range(4).map(() => (n < 150 ? random() * 1.4 - 0.2 : Math.floor(random() * 8) / 8 + 1 / 16)),
  );
  const program = programOf(
    (b, place) => {
      const coordinates = place.slice(0, dimension === '2d' ? 2 : 3);
      const detail = [b.constant('f32', 0)];
      return b.sample({ binding: 0, dimension, type: 'f32', mode: 'level', coordinates, detail });
    },
    { flat: true },
  );
  for (const [wrap, specials] of [
    ['repeat', 0.02],
    ['clamp', 0.02],
    ['clamp', 0],
  ]) {
    const value = () =>
      random() < specials
        ? SPECIAL[Math.floor(random() * 8)]
        : Math.floor(random() * 2000 - 500) / 64;
    const layers = range(dimension === '2d' ? 1 : 6).map(() =>
      wide === 'rgba8'
        ? Uint8Array.from(range(256), () => random() * 256)
        : Float32Array.from(range(256), value),
    );
    const [actual, expected] = [narrow, wide].map((format) => {
      const rig = new Rig(places.length, 1, 'rgba32f');
      const filters = {
        magFilter: 'linear',
        minFilter: 'linear',
        mipFilter: 'none',
        seamless: true,
      };
      // The wide layers are apart, and so are found through a table.
      const apart = () => layers.map((elements) => rig.surface(format, 8, 8, elements));
      const levels = [format === wide ? apart() : rig.layers(format, 8, 8, layers)];
      const textures = [{ levels, sampler: { ...filters, wrapU: wrap, wrapV: wrap, wrapW: wrap } }];
      rig.row(places, { program, textures, output: outputOf({ writeMask: (1 << channels) - 1 }) });
      return rig.pixels();
    });
    expect(new Set(expected.flat()).size).toBeGreaterThan(50);
    expect(actual).toEqual(expected);
  }
});
