import { readFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../../src/renderer/formats.ts';
import { linearToSrgbByte } from '../../../src/renderer/pixels/srgb.ts';
import { COMPRESSED_FORMATS } from '../../../src/webgl/compressed/index.ts';
import { fixtureOf, fromSample, randomBlocks, SIZE } from './samples.ts';

const named = (name) =>
  [...COMPRESSED_FORMATS.values()].find((format) => format.name === `COMPRESSED_${name}`);

function channelsOf(format, blocks, width, height) {
  const bytes = format.decode(Uint8Array.from(blocks), width, height);
  const isFloat = FORMATS[format.surfaceFormat].layout === 'floats';
  return [...(isFloat ? new Float32Array(bytes.buffer) : bytes)];
}

/** The integer that stands for 1.0 in the format and in Chromium, and how far the two may differ. */
function unitsOf({ name }) {
  // Chromium widens 11 bits with zeros. It also adds the unsigned format's 4 to signed values,
  // which the specification's formula does not.
  if (/SIGNED_RG?11/.test(name)) return { one: 1023, chromiumOne: 1024, slack: 4 };
  if (/RG?11/.test(name)) return { one: 2047, chromiumOne: 2048, slack: 0 };
  if (/ETC/.test(name)) return { one: 255, chromiumOne: 255, slack: 0 };
  // S3TC and RGTC define real numbers, and leave their rounding open.
  const one = /SIGNED/.test(name) ? 127 : 255;
  return { one, chromiumOne: one, slack: 1 };
}

const firstRow = (name, block) => channelsOf(named(name), block, 4, 1);
const reds = (channels) => channels.filter((_, index) => index % 4 === 0);

describe.each([...COMPRESSED_FORMATS].map(([glEnum, format]) => [format.name, glEnum, format]))(
  '%s',
  (_, glEnum, format) => {
    const blocks = randomBlocks(format, glEnum);

    test('decodes random blocks as Chromium does', () => {
      const { layout, srgb } = FORMATS[format.surfaceFormat];
      const { one, chromiumOne, slack } = unitsOf(format);
      const recorded = Array.from(decodePng(readFileSync(fixtureOf(format))).data, fromSample);
      const differences = channelsOf(format, blocks, SIZE, SIZE).map((value, index) => {
        const ours = layout === 'floats' ? Math.round(value * one) : value;
        const theirs =
          srgb && index % 4 < 3
            ? linearToSrgbByte(recorded[index])
            : Math.min(Math.round(recorded[index] * chromiumOne), one);
        return Math.abs(ours - theirs);
      });
      expect(Math.max(...differences)).toBeLessThanOrEqual(slack);
    });

    test('crops the blocks at the edges of a size that is not a multiple of four', () => {
      const whole = channelsOf(format, blocks, 8, 8);
      const cropped = whole.filter((_, index) => (index >> 2) % 8 < 5 && index < 7 * 8 * 4);
      expect(channelsOf(format, blocks, 5, 7)).toEqual(cropped);
    });
  },
);

describe('from the formulas of the specifications', () => {
  const INDICES_0_TO_3 = [0b11_10_01_00, 0, 0, 0];
  const [RED, BLUE] = [
    [0x00, 0xf8],
    [0x1f, 0x00],
  ];

  test('DXT1 has thirds between falling ends', () => {
    expect(firstRow('RGBA_S3TC_DXT1_EXT', [...RED, ...BLUE, ...INDICES_0_TO_3])).toEqual([
      255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255,
    ]);
  });

  test('DXT1 has a half and black after rising ends, and only RGBA makes that black clear', () => {
    const block = [...BLUE, ...RED, ...INDICES_0_TO_3];
    expect(firstRow('RGBA_S3TC_DXT1_EXT', block).slice(8)).toEqual([128, 0, 128, 255, 0, 0, 0, 0]);
    expect(firstRow('RGB_S3TC_DXT1_EXT', block).slice(12)).toEqual([0, 0, 0, 255]);
  });

  test('DXT3 has thirds whatever the order of its ends', () => {
    const block = [0, 0x5a, 0, 0, 0, 0, 0, 0, ...BLUE, ...RED, ...INDICES_0_TO_3];
    const lastTwo = [85, 0, 170, 0xaa, 170, 0, 85, 0x55];
    expect(firstRow('RGBA_S3TC_DXT3_EXT', block).slice(8)).toEqual(lastTwo);
  });

  test('signed RGTC reads -128 as -1, and keeps the fractions between its ends', () => {
    const indices0267 = [0b10_010_000, 0b111_1, 0, 0, 0, 0];
    const row = reds(firstRow('SIGNED_RED_RGTC1_EXT', [0x80, 0x7f, ...indices0267]));
    expect(row).toEqual([-1, Math.fround(-3 / 5), -1, 1]);
  });

  test('EAC steps by single units when its multiplier is zero', () => {
    const block = [100, 0, 0, 0, 0, 0, 0, 0];
    expect(firstRow('R11_EAC', block)[0]).toBe(Math.fround((100 * 8 + 4 - 3) / 2047));
    expect(firstRow('SIGNED_R11_EAC', block)[0]).toBe(Math.fround((100 * 8 - 3) / 1023));
  });

  test('signed EAC reads a base of -128 as -127', () => {
    const block = [0x80, 0x10, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff];
    expect(firstRow('SIGNED_R11_EAC', block)[0]).toBe(Math.fround((-127 * 8 + 14 * 8) / 1023));
  });
});
