import { describe, expect, test } from 'vitest';
import { astcFormat, BLOCK_FORMATS } from '../../../src/renderer/blocks/index.ts';
import { channelsOf } from './channels.ts';

const firstRow = (name, block) => channelsOf(BLOCK_FORMATS[name], block, 4, 1);
const reds = (channels) => channels.filter((_, index) => index % 4 === 0);

/** The 16 bytes of a block, from `[lowest bit, value]` pairs. */
function blockOf(...fields) {
  const whole = fields.reduce(
    (sum, [lowest, value]) => sum | (BigInt(value) << BigInt(lowest)),
    0n,
  );
  return Array.from({ length: 16 }, (_, i) => Number((whole >> BigInt(8 * i)) & 255n));
}

describe('S3TC, RGTC and EAC', () => {
  const INDICES_0_TO_3 = [0b11_10_01_00, 0, 0, 0];
  const [RED, BLUE] = [
    [0x00, 0xf8],
    [0x1f, 0x00],
  ];

  test('DXT1 has thirds between falling ends', () => {
    expect(firstRow('bc1Rgba', [...RED, ...BLUE, ...INDICES_0_TO_3])).toEqual([
      255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255,
    ]);
  });

  test('DXT1 has a half and black after rising ends, and only RGBA makes that black clear', () => {
    const block = [...BLUE, ...RED, ...INDICES_0_TO_3];
    expect(firstRow('bc1Rgba', block).slice(8)).toEqual([128, 0, 128, 255, 0, 0, 0, 0]);
    expect(firstRow('bc1Rgb', block).slice(12)).toEqual([0, 0, 0, 255]);
  });

  test('DXT3 has thirds whatever the order of its ends', () => {
    const block = [0, 0x5a, 0, 0, 0, 0, 0, 0, ...BLUE, ...RED, ...INDICES_0_TO_3];
    const lastTwo = [85, 0, 170, 0xaa, 170, 0, 85, 0x55];
    expect(firstRow('bc2Rgba', block).slice(8)).toEqual(lastTwo);
  });

  test('signed RGTC reads -128 as -1, and keeps the fractions between its ends', () => {
    const indices0267 = [0b10_010_000, 0b111_1, 0, 0, 0, 0];
    const row = reds(firstRow('bc4Signed', [0x80, 0x7f, ...indices0267]));
    expect(row).toEqual([-1, Math.fround(-3 / 5), -1, 1]);
  });

  test('EAC steps by single units when its multiplier is zero', () => {
    const block = [100, 0, 0, 0, 0, 0, 0, 0];
    expect(firstRow('eacR', block)[0]).toBe(Math.fround((100 * 8 + 4 - 3) / 2047));
    expect(firstRow('eacRSigned', block)[0]).toBe(Math.fround((100 * 8 - 3) / 1023));
  });

  test('signed EAC reads a base of -128 as -127', () => {
    const block = [0x80, 0x10, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff];
    expect(firstRow('eacRSigned', block)[0]).toBe(Math.fround((-127 * 8 + 14 * 8) / 1023));
  });
});

describe('BPTC', () => {
  test('a reserved mode is clear black in BC7, and opaque black in BC6H', () => {
    expect(firstRow('bc7Rgba', blockOf([8, 0xffff])).slice(0, 4)).toEqual([0, 0, 0, 0]);
    expect(firstRow('bc6h', blockOf([0, 19], [5, 0xffff])).slice(0, 4)).toEqual([0, 0, 0, 1]);
  });

  test("BC6H's extreme ends are the largest finite half floats", () => {
    expect(firstRow('bc6h', blockOf([0, 3], [5, 1023]))[0]).toBe(65_504);
    const signed = firstRow('bc6hSigned', blockOf([0, 3], [5, 511], [15, 512]));
    expect(signed.slice(0, 4)).toEqual([65_504, -65_504, 0, 1]);
  });
});

describe('ASTC', () => {
  const MAGENTA = [255, 0, 255, 255];
  /** 4x4 weights of two bits. */
  const GRID = [0, 0x42];
  const ORANGE = [64, 0xffff_0000_8000_ffffn];
  const NO_EXTENT = [12, (1n << 52n) - 1n];
  const firstTexel = (block, srgb = false) => channelsOf(astcFormat(4, 4, srgb), block, 1, 1);

  test('a block of one colour needs no extent, but one that it has must not be empty', () => {
    expect(firstTexel(blockOf([0, 0xdfc], NO_EXTENT, ORANGE))).toEqual([255, 128, 0, 255]);
    expect(firstTexel(blockOf([0, 0xdfc], [25, 1], [51, 1], ORANGE))).toEqual([255, 128, 0, 255]);
    expect(firstTexel(blockOf([0, 0xdfc], [25, 1], ORANGE))).toEqual(MAGENTA);
  });

  test('a weight of a third lies a third of the way between two greys', () => {
    const block = blockOf(GRID, [17, 30], [25, 222], [127, 1]);
    expect(firstTexel(block)).toEqual([93, 93, 93, 255]);
  });

  test.each([
    ['a reserved mode', blockOf()],
    ['a grid that is wider than the block', blockOf([0, 0xc2])],
    ['two planes with four partitions', blockOf([0, 0x442], [11, 3])],
    ['more than 18 values', blockOf(GRID, [11, 2], [25, 12])],
    ['ends of a high dynamic range', blockOf(GRID, [13, 2])],
    ['one colour of a high dynamic range', blockOf([0, 0xffc], NO_EXTENT, ORANGE)],
    ['one colour without its reserved bits', blockOf([0, 0x1fc], NO_EXTENT, ORANGE)],
  ])('%s gives the error colour', (_, block) => {
    expect(firstTexel(block)).toEqual(MAGENTA);
    expect(firstTexel(block, true)).toEqual(MAGENTA);
  });
});
