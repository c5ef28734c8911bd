import { PNG } from 'pngjs';
import { PICTURE } from '../../src/renderer/pixels/picture.ts';

/** The RGBA bytes in the contents of a PNG file. */
export const bytesOfPng = (file) => [...PNG.sync.read(file).data];

/** A pixel's bytes, counting from the top left. */
export function pixelAt(target, x = 0, y = 0) {
  const { width, data } = target[PICTURE]();
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
}

/** The rows from the top, with a letter for each pixel: black is a dot, and a mixture a query. */
export function sketchOf(target) {
  const { width, height, data } = target[PICTURE]();
  const letter = (at) => {
    const channels = [...data.subarray(4 * at, 4 * at + 3)];
    if (channels.some((channel) => channel !== 0 && channel !== 255)) return '?';
    return '.RGYBMCW'[channels.reduce((bits, channel, n) => bits | (channel && 1 << n), 0)];
  };
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => letter(y * width + x)),
  );
  return rows.map((row) => row.join('')).join(' ');
}
