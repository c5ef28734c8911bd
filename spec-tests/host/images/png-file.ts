/** Writes PNG files of every kind straight from the specification, with no filtering. */
import { crc32, deflateSync } from 'node:zlib';

export const [GREY, RGB, PALETTE, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];

/** The first column, first row, column step and row step of each pass. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function pack(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  return Buffer.from(
    (bits.match(/.{1,8}/g) ?? []).map((b) => Number.parseInt(b.padEnd(8, '0'), 2)),
  );
}

function chunk(type, ...parts) {
  const body = Buffer.concat([Buffer.from(type), ...parts.map((part) => Buffer.from(part))]);
  return Buffer.concat([pack([body.length - 4], 32), body, pack([crc32(body)], 32)]);
}

export function pngFile({ width, height, type, samplesAt, ...options }) {
  const { depth = 8, interlaced = false, palette = [], key, claimedHeight = height } = options;
  const rows = [];
  for (const [left, top, across, down] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    for (let y = top; y < height && left < width; y += down) {
      const samples = [];
      for (let x = left; x < width; x += across) samples.push(...samplesAt(x, y));
      rows.push(Buffer.of(0), pack(samples, depth));
    }
  }
  const colors = palette.flatMap((color) => color.slice(0, 3));
  const alphas = palette.map((color) => color[3]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', pack([width, claimedHeight], 32), [depth, type, 0, 0, Number(interlaced)]),
    ...(palette.length > 0 ? [chunk('PLTE', colors), chunk('tRNS', alphas)] : []),
    ...(key ? [chunk('tRNS', pack(key, 16))] : []),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND'),
  ]);
}
