import { createCanvas, loadImage as loadWithSkia } from '@napi-rs/canvas';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { loadImage } from '../../../src/host/images/load.ts';
import { toImageData } from '../../../src/host/images/pixels.ts';
import { toPNG } from '../../../src/host/images/png.ts';
import { GREY, GREY_ALPHA, PALETTE, pngFile, RGB, RGBA } from './png-file.ts';

const SIZE = { width: 11, height: 9 };
const CHANNELS = { [GREY]: 1, [RGB]: 3, [PALETTE]: 1, [GREY_ALPHA]: 2, [RGBA]: 4 };
const KINDS = [
  ...[1, 2, 4, 8, 16].map((depth) => [GREY, depth]),
  ...[1, 2, 4, 8].map((depth) => [PALETTE, depth]),
  ...[RGB, GREY_ALPHA, RGBA].flatMap((type) => [8, 16].map((depth) => [type, depth])),
];

const paletteColor = (index) => [index, 255 - index, (index * 7) % 256, 255 - (index % 4) * 50];

function rgbaOf(type, depth, samples) {
  if (type === PALETTE) return paletteColor(samples[0]);
  const bytes = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
  const colors = type === GREY || type === GREY_ALPHA ? [0, 0, 0, 1] : [0, 1, 2, 3];
  return colors.map((channel) => bytes[channel] ?? 255);
}

describe.each([false, true])('interlaced: %s', (interlaced) => {
  test.each(KINDS)('colour type %i at depth %i', async (type, depth) => {
    const samplesAt = (x, y) =>
      Array.from(
        { length: CHANNELS[type] },
        (_, c) => (x * 4099 + y * 7919 + c * 601) % 2 ** depth,
      );
    const palette = Array.from({ length: type === PALETTE ? 2 ** depth : 0 }, (_, i) =>
      paletteColor(i),
    );
    const image = await loadImage(
      pngFile({ ...SIZE, type, depth, interlaced, palette, samplesAt }),
    );

    const expected = Array.from({ length: SIZE.width * SIZE.height }, (_, i) =>
      rgbaOf(type, depth, samplesAt(i % SIZE.width, Math.floor(i / SIZE.width))),
    );
    expect(image).toEqual({ ...SIZE, data: Uint8ClampedArray.from(expected.flat()) });
  });
});

const TWO_PIXELS = { width: 2, height: 1, type: RGB, samplesAt: (x) => [10 + x, 20, 30] };

test('a transparent colour keeps its red, green and blue', async () => {
  const { data } = await loadImage(pngFile({ ...TWO_PIXELS, key: [11, 20, 30] }));
  expect([...data]).toEqual([10, 20, 30, 255, 11, 20, 30, 0]);
});

test('bytes after the last chunk are ignored', async () => {
  const { data } = await loadImage(Buffer.concat([pngFile(TWO_PIXELS), Buffer.from('\r\n')]));
  expect([...data]).toEqual([10, 20, 30, 255, 11, 20, 30, 255]);
});

test('every truncation and every damaged byte is refused', async () => {
  const file = pngFile(TWO_PIXELS);
  for (let at = 8; at < file.length; at++) {
    await expect(loadImage(file.subarray(0, at))).rejects.toThrow(`cut short after ${at} bytes`);
    const damaged = Buffer.from(file);
    damaged[at] ^= 0x10;
    await expect(loadImage(damaged)).rejects.toThrow(/damaged|cut short|past the limit/);
  }
});

describe.each([RGB, RGBA])('with colour type %i', (colorType) => {
  test.each([0, 1, 2, 3, 4])('the filter %i of another encoder is undone', async (filterType) => {
    // Few distinct values make the ties that Paeth's filter must break in its own order.
    const sample = (at) => (Math.imul(at * at, 0x9e3779b1) >>> 29) * 36;
    const data = Buffer.from(
      Array.from({ length: 4 * 32 * 32 }, (_, at) =>
        colorType === RGB && at % 4 === 3 ? 255 : sample(at),
      ),
    );
    const file = PNG.sync.write({ width: 32, height: 32, data }, { colorType, filterType });
    expect([...(await loadImage(file)).data]).toEqual([...data]);
  });
});

test('too few rows are refused', async () => {
  await expect(loadImage(pngFile({ ...TWO_PIXELS, claimedHeight: 3 }))).rejects.toThrow('damaged');
});

test('an absurd size is refused before any memory is taken', async () => {
  const file = pngFile({ ...TWO_PIXELS, claimedHeight: 2 ** 31 - 1 });
  await expect(loadImage(file)).rejects.toThrow('2x2147483647, is past the limit');
});

test('another decoder reads what toPNG writes', async () => {
  const data = Uint8ClampedArray.of(1, 2, 3, 255, 250, 128, 0, 255);
  const context = createCanvas(1, 2).getContext('2d');
  context.drawImage(await loadWithSkia(toPNG({ width: 1, height: 2, data })), 0, 0);
  expect([...context.getImageData(0, 0, 1, 2).data]).toEqual([...data]);
});

test.each([
  [null, 'but got Null'],
  [{ width: 2, height: 2, data: new Uint8Array(4) }, '2x2 has 16 bytes, not 4'],
  [{ width: 1, height: 1, data: new Float32Array(4) }, 'not Float32Array'],
  [{ width: 0.5, height: 2, data: new Uint8Array(4) }, 'whole pixels, not 0.5x2'],
])('toImageData refuses %o', (target, message) => {
  expect(() => toImageData(target)).toThrow(message);
});
