import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { loadImage } from '../../../src/host/images/load.ts';

const COLORS = { R: [255, 0, 0], G: [0, 255, 0], B: [0, 0, 255], W: [255, 255, 255] };

/** 64x32, with quarters that read R G / B W, from Skia's encoder. */
function quarters() {
  const canvas = createCanvas(64, 32);
  const context = canvas.getContext('2d');
  for (const [i, color] of Object.values(COLORS).entries()) {
    context.fillStyle = `rgb(${color})`;
    context.fillRect((i % 2) * 32, (i >> 1) * 16, 32, 16);
  }
  return canvas.toBuffer('image/jpeg', 95);
}

function withExif(tiff) {
  const file = quarters();
  const header = Buffer.from([0xff, 0xe1, 0, tiff.length + 8, ...Buffer.from('Exif\0\0')]);
  return Buffer.concat([file.subarray(0, 2), header, Buffer.from(tiff), file.subarray(2)]);
}

const TIFF = {
  'big-endian': (n) => [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, n, 0, 0],
  'little-endian': (n) => [
    0x49,
    0x49,
    42,
    0,
    8,
    0,
    0,
    0,
    1,
    0,
    0x12,
    1,
    3,
    0,
    1,
    0,
    0,
    0,
    n,
    0,
    0,
    0,
  ],
};

function cornersOf({ width, height, data }) {
  const nameAt = ([u, v]) => {
    const pixel = data.subarray((v * height * width + u * width) * 4);
    const isClose = (color) => color.every((value, c) => Math.abs(value - pixel[c]) < 8);
    return Object.keys(COLORS).find((name) => isClose(COLORS[name]));
  };
  const centres = [0.25, 0.75].flatMap((v) => [0.25, 0.75].map((u) => [u, v]));
  return `${width}x${height} ${centres.map(nameAt).join('')}`;
}

describe.each(Object.keys(TIFF))('%s EXIF', (order) => {
  test.each([
    [1, '64x32 RGBW'],
    [2, '64x32 GRWB'],
    [3, '64x32 WBGR'],
    [4, '64x32 BWRG'],
    [5, '32x64 RBGW'],
    [6, '32x64 BRWG'],
    [7, '32x64 WGBR'],
    [8, '32x64 GWRB'],
    [9, '64x32 RGBW'],
  ])('orientation %i gives %s', async (orientation, corners) => {
    expect(cornersOf(await loadImage(withExif(TIFF[order](orientation))))).toBe(corners);
  });
});

test('metadata that is cut short is ignored', async () => {
  for (const length of [0, 6, 9, 15]) {
    const file = withExif(TIFF['big-endian'](6).slice(0, length));
    expect(cornersOf(await loadImage(file))).toBe('64x32 RGBW');
  }
});

test('a file that is cut short is refused', async () => {
  const file = quarters();
  for (const length of [4, 100, file.length - 40]) {
    await expect(loadImage(file.subarray(0, length))).rejects.toThrow('the JPEG is damaged');
  }
});
