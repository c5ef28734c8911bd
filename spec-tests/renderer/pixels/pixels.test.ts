import { describe, expect, test } from 'vitest';
import { Renderer } from '../../../src/renderer/index.ts';
import { fromHalf, quietHalves, toHalf } from '../../../src/renderer/pixels/half.ts';
import { downsample, downsampleVolume } from '../../../src/renderer/pixels/mipmap.ts';
import { pictureOf } from '../../../src/renderer/pixels/picture.ts';
import {
  linearToSrgbByte,
  srgbDecodeTable,
  srgbToLinear,
} from '../../../src/renderer/pixels/srgb.ts';
import { asFloats } from '../../../src/renderer/pixels/views.ts';

const renderer = new Renderer();
const halves = (...values) => Uint16Array.from(values, toHalf);

function surfaceOf(format, width, height, elements) {
  const surface = renderer.createSurface(format, width, height);
  surface.modify().set(new Uint8Array(elements.buffer));
  return surface;
}

describe('half floats', () => {
  test.each([
    [0x3c00, 1],
    [0xc000, -2],
    [0x7bff, 65_504],
    [0x0001, 2 ** -24],
    [0x8000, -0],
    [0x7c00, Infinity],
    [0x7e00, Number.NaN],
  ])('%i is %d', (bits, value) => {
    expect([fromHalf(bits), toHalf(value)]).toEqual([value, bits]);
  });

  test.each([
    [[0x7c00, 0xfc00, 0x8000, 0x7bff], false, [0x7c00, 0xfc00, 0x8000, 0x7bff]],
    [[0x7c01, 1], false, [0x7e00, 1]],
    [[1, 0xffff], false, [1, 0x7e00]],
    [[1, 2, 0xfc01], true, [1, 2, 0xfe00]],
  ])('among %j, only a NaN is made quiet', (given, keepsSign, expected) => {
    const halves = Uint16Array.from(given);
    quietHalves(new Uint8Array(halves.buffer), keepsSign);
    expect([...halves]).toEqual(expected);
  });

  test('every one survives a round trip, and a tie goes to the even neighbour', () => {
    const wrong = Array.from({ length: 0x7bff }, (_, bits) => bits).filter((bits) => {
      const tie = (fromHalf(bits) + fromHalf(bits + 1)) / 2;
      return toHalf(fromHalf(bits)) !== bits || toHalf(tie) !== bits + (bits & 1);
    });
    expect(wrong).toEqual([]);
    expect([toHalf(65_519), toHalf(65_520)]).toEqual([0x7bff, 0x7c00]);
  });
});

test('sRGB follows its formula, and every byte survives a round trip', () => {
  for (const encoded of [0.05, 0.3, 0.9, 1]) {
    expect(srgbToLinear(encoded)).toBeCloseTo(((encoded + 0.055) / 1.055) ** 2.4, 14);
  }
  expect(Array.from(srgbDecodeTable(), linearToSrgbByte)).toEqual([...new Array(256).keys()]);
  const ties = Array.from({ length: 255 }, (_, byte) => srgbToLinear((byte + 0.5) / 255));
  expect(ties.map((tie) => linearToSrgbByte(tie * (1 - 1e-12)))).toEqual([...ties.keys()]);
  expect(ties.map((tie) => linearToSrgbByte(tie) - 1)).toEqual([...ties.keys()]);
  expect([-1, Number.NaN, 2].map(linearToSrgbByte)).toEqual([0, 0, 255]);
});

test.each([
  ['rgba8', Uint8Array.of(0, 255, 1, 200, 255, 255, 2, 100), Uint8Array.of(128, 255, 2, 150)],
  ['srgba8', Uint8Array.of(0, 255, 0, 0, 255, 255, 0, 255), Uint8Array.of(188, 255, 0, 128)],
  ['rgba32f', Float32Array.of(1, -4, 0, 2048, 2, 0, 0, 2050), Float32Array.of(1.5, -2, 0, 2049)],
  ['rgba16f', halves(1, -4, 0, 2048, 2, 0, 0, 2050), halves(1.5, -2, 0, 2048)],
  ['r16f', halves(1, 2), halves(1.5)],
  ['r8', Uint8Array.of(1, 254), Uint8Array.of(128)],
  ['rg8', Uint8Array.of(0, 9, 255, 3), Uint8Array.of(128, 6)],
  ['rg8i', Int8Array.of(-1, 2, 3, 4), Int8Array.of(-1, 2)],
  ['rgba32u', Uint32Array.of(1, 2, 3, 4, 5, 6, 7, 8), Uint32Array.of(1, 2, 3, 4)],
  ['rg11b10f', Float32Array.of(64, 65, 32, 1, 65, 66, 33, 1), Float32Array.of(64, 66, 32, 1)],
])('a mipmap of %s, from a row, a column or two slices', (format, pair, expected) => {
  for (const [width, height] of [
    [2, 1],
    [1, 2],
  ]) {
    const half = renderer.createSurface(format, 1, 1);
    downsample(renderer, surfaceOf(format, width, height, pair), half);
    expect([...half.read()]).toEqual([...new Uint8Array(expected.buffer)]);
  }
  const slices = [pair.slice(0, pair.length / 2), pair.slice(pair.length / 2)].map((pixel) =>
    surfaceOf(format, 1, 1, pixel),
  );
  const half = renderer.createSurface(format, 1, 1);
  downsampleVolume(renderer, slices, [half]);
  expect([...half.read()]).toEqual([...new Uint8Array(expected.buffer)]);
});

test.each([
  [5, [3.5, 11.5]],
  [1, [1.5]],
])('a mipmap of a volume of %i slices averages its boxes', (depth, expected) => {
  const slices = Array.from({ length: depth }, (_, z) =>
    surfaceOf(
      'rgba32f',
      2,
      2,
      Float32Array.from({ length: 16 }, (_, at) => 4 * z + (at >> 2)),
    ),
  );
  const smaller = expected.map(() => renderer.createSurface('rgba32f', 1, 1));
  downsampleVolume(renderer, slices, smaller);
  expect(smaller.map((half) => asFloats(half.read())[0])).toEqual(expected);
});

test('a picture has its top row first, and clamps floats', () => {
  const surface = surfaceOf('rgba32f', 1, 2, Float32Array.of(2, -1, 0.2, 1, 0, 0, 0, 0));
  expect([...pictureOf(surface, 'top').data]).toEqual([255, 0, 51, 255, 0, 0, 0, 0]);
  expect([...pictureOf(surface, 'bottom').data]).toEqual([0, 0, 0, 0, 255, 0, 51, 255]);
});
