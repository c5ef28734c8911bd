/** Files from the usual encoders, against what Chromium's WebGL gets from them. */
import { readdirSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { loadImage } from '../../../src/host/images/load.ts';
import { temporaryFolder, userProject } from '../../support/folders.ts';

const FOLDER = 'fixtures/images';
const NAMES = readdirSync(FOLDER).filter((name) => !['chromium', 'arithmetic.jpg'].includes(name));

const fileOf = (name) => readFileSync(`${FOLDER}/${name}`);
const summary = ({ width, height, data }) => [width, height, Buffer.from(data).toString('hex')];
const inChromium = (name) => summary(decode(readFileSync(`${FOLDER}/chromium/${name}.png`)));
const loaded = async (file) => summary(await loadImage(file));

test.each(NAMES)('%s has the same bytes as in Chromium', async (name) => {
  expect(await loaded(fileOf(name))).toEqual(inChromium(name));
});

test.each(NAMES)('half of %s is refused, unless it holds the first frame', async (name) => {
  const file = fileOf(name);
  const half = loaded(file.subarray(0, file.length >> 1));
  if (name === 'animated.gif') expect(await half).toEqual(inChromium(name));
  else await expect(half).rejects.toThrow(/cut short|damaged/);
});

test.each(['progressive.jpg', 'lossy-alpha.webp', 'interlaced.gif', 'run-length.bmp'])(
  'a wrong byte anywhere in %s gives a picture or an error',
  async (name) => {
    const file = fileOf(name);
    for (let at = 12; at < file.length; at += at < 60 ? 1 : 97) {
      const changed = Buffer.from(file);
      changed[at] ^= 0x10;
      await loadImage(changed).then(
        ({ width, height, data }) => expect(data.length).toBe(width * height * 4),
        // A fault in a decoder would be a TypeError, a RangeError or a WebAssembly trap.
        ({ cause }) => expect(cause.name).toBe('Error'),
      );
    }
  },
);

describe('a JPEG', () => {
  const NAME = 'sampled-2x2.jpg';
  const file = fileOf(NAME);
  const markerAt = (code) => file.indexOf(Buffer.of(0xff, code));
  const inserted = (at, ...bytes) =>
    Buffer.concat([file.subarray(0, at), Buffer.from(bytes), file.subarray(at)]);

  test.each(
    Object.entries({
      'no end marker': file.subarray(0, -2),
      'zeros between segments': inserted(markerAt(0xdb), 0, 0, 0),
      'fill bytes before a marker': inserted(markerAt(0xc0), 0xff, 0xff),
      'padding before its end': inserted(file.length - 2, 0, 0, 0, 0),
      'another file after its end': Buffer.concat([file, fileOf('rgb.jpg')]),
      'no Huffman tables, as from a webcam': Buffer.concat([
        file.subarray(0, markerAt(0xc4)),
        file.subarray(markerAt(0xda)),
      ]),
    }),
  )('with %s loads', async (_, changed) => {
    expect(await loaded(changed)).toEqual(inChromium(NAME));
  });

  test('that claims more pixels than its data can hold is refused', async () => {
    const changed = Buffer.from(file);
    for (const at of [5, 7]) changed.writeUInt16BE(9999, markerAt(0xc0) + at);
    await expect(loadImage(changed)).rejects.toThrow('cannot hold its size, 9999x9999');
  });

  test('with arithmetic coding is refused by name', async () => {
    await expect(loadImage(fileOf('arithmetic.jpg'))).rejects.toThrow('arithmetic-coded JPEG');
  });
});

test('a GIF needs no trailer, and a screen of no size takes that of its frame', async () => {
  const file = fileOf('plain.gif');
  expect(await loaded(file.subarray(0, -1).fill(0, 6, 10))).toEqual(inChromium('plain.gif'));
});

describe('a BMP', () => {
  /** It has four bits to a pixel, and the red of each colour is its index. */
  function bmp(width, height, compression, data) {
    const palette = Array.from({ length: 16 }, (_, index) => index << 16);
    const words = Int32Array.of(0, 0, 118, 40, width, height, 0x40001, compression, 0, 0, 0, 0, 0);
    const parts = ['BM', words.buffer, Int32Array.from(palette).buffer, data];
    return Buffer.concat(parts.map((part) => Buffer.from(part)));
  }
  const redsOf = async (file) => [...(await loadImage(file)).data].filter((_, at) => at % 4 === 0);

  test('with a negative height has its top row first', async () => {
    const rows = [0x12, 0, 0, 0, 0x34, 0, 0, 0];
    expect(await redsOf(bmp(2, 2, 0, rows))).toEqual([3, 4, 1, 2]);
    expect(await redsOf(bmp(2, -2, 0, rows))).toEqual([1, 2, 3, 4]);
  });

  test('of four-bit runs alternates, copies and skips', async () => {
    const [bottom, top] = [
      [3, 0x12, 0, 0],
      [0, 2, 1, 0, 0, 3, 0x45, 0x60, 0, 1],
    ];
    expect(await redsOf(bmp(4, 2, 2, [...bottom, ...top]))).toEqual([0, 4, 5, 6, 1, 2, 1, 0]);
  });

  test('that claims more pixels than it has is refused', async () => {
    await expect(loadImage(bmp(16_000, 16_000, 0, [0]))).rejects.toThrow('cut short');
  });
});

describe('the decoders', () => {
  const SAMPLES = ['rgb.jpg', 'lossy.webp'];
  const project = userProject({
    'load.mjs': `import { loadImage } from 'cpugl';
      Promise.all(process.argv.slice(2).map(loadImage)).then((images) => console.log(JSON.stringify(
        images.map(({ width, height, data }) => [width, height, Buffer.from(data).toString('hex')]))));`,
  });

  test.each(['cjs', 'esm'] as const)('survive in a bundle of the format %s', (format) => {
    const elsewhere = temporaryFolder(Object.fromEntries(SAMPLES.map((n) => [n, fileOf(n)])));
    const outfile = elsewhere.path(format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
    const entryPoints = [project.path('load.mjs')];
    buildSync({ entryPoints, outfile, format, bundle: true, platform: 'node', minify: true });
    const { output } = elsewhere.node([outfile, ...SAMPLES]);
    expect(JSON.parse(output)).toEqual(SAMPLES.map(inChromium));
  });

  test('load at their first use', () => {
    project.write({ 'a.jpg': fileOf('rgb.jpg') });
    const script = `const count = () => Object.keys(require.cache).filter((path) => /codecs/.test(path)).length;
      const { loadImage } = require('cpugl');
      const before = count();
      loadImage('a.jpg').then(() => console.log(before, count()));`;
    expect(project.node(['-e', script]).output).toBe('0 1\n');
  });
});
