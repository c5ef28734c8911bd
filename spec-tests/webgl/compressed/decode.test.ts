import { readFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { expect, test } from 'vitest';
import { FORMATS } from '../../../src/renderer/formats.ts';
import { linearToSrgbByte } from '../../../src/renderer/pixels/srgb.ts';
import { COMPRESSED_FORMATS } from '../../../src/webgl/compressed/index.ts';
import { channelsOf } from '../../renderer/blocks/channels.ts';
import {
  DIGESTS,
  digestOf,
  ENCODED,
  encodedFile,
  everyMode,
  fixtureOf,
  fromSample,
  isExact,
  randomBlocks,
  SIZE,
} from './samples.ts';

const named = (name) =>
  [...COMPRESSED_FORMATS.values()].find((format) => format.name === `COMPRESSED_${name}`);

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

const ALL = [...COMPRESSED_FORMATS].map(([glEnum, format]) => [format.name, glEnum, format]);
const digests = JSON.parse(readFileSync(DIGESTS, 'utf8'));

test.each(ALL.filter(([, , format]) => !isExact(format)))(
  '%s decodes random blocks as Chromium does',
  (_, glEnum, format) => {
    const { layout, srgb } = FORMATS[format.surfaceFormat];
    const { one, chromiumOne, slack } = unitsOf(format);
    const recorded = Array.from(decodePng(readFileSync(fixtureOf(format))).data, fromSample);
    const differences = channelsOf(format, randomBlocks(format, glEnum), SIZE, SIZE).map(
      (value, index) => {
        const ours = layout === 'floats' ? Math.round(value * one) : value;
        const theirs =
          srgb && index % 4 < 3
            ? linearToSrgbByte(recorded[index])
            : Math.min(Math.round(recorded[index] * chromiumOne), one);
        return Math.abs(ours - theirs);
      },
    );
    expect(Math.max(...differences)).toBeLessThanOrEqual(slack);
  },
);

test.each(ALL.filter(([, , format]) => isExact(format)))(
  '%s decodes blocks of every mode to the bytes that another decoder gave',
  (name, glEnum, format) => {
    const { blocks, width, height } = everyMode(format, glEnum);
    // Chromium drops the sign of a zero, which the specification keeps.
    const floats = () =>
      Float32Array.from(channelsOf(format, blocks, width, height), (one) => one + 0);
    const texels = /FLOAT/.test(name)
      ? new Uint8Array(floats().buffer)
      : format.decode(blocks, width, height);
    expect(digestOf(texels)).toBe(digests[name]);
  },
);

test.each(ENCODED)(
  "a picture from Arm's encoder in blocks of %s decodes as it does there",
  (size) => {
    const file = readFileSync(encodedFile(size));
    const [width, height] = [file.readUintLE(7, 3), file.readUintLE(10, 3)];
    const texels = named(`SRGB8_ALPHA8_ASTC_${size}_KHR`).decode(file.subarray(16), width, height);
    expect(digestOf(texels)).toBe(digests[size]);
  },
);

test.each(ALL)('%s crops the blocks at the edges of a picture', (_, glEnum, format) => {
  const blocks = randomBlocks(format, glEnum);
  // Most random blocks of ASTC are illegal, and so of one colour.
  if (/ASTC/.test(format.name)) for (let i = 0; i < 4; i++) blocks.set([0x42, 0, 1], i * 16);
  const [width, height] = [2 * format.blockWidth, 2 * format.blockHeight];
  const cropped = channelsOf(format, blocks, width, height).filter(
    (_, index) => (index >> 2) % width < width - 3 && index < (height - 1) * width * 4,
  );
  expect(channelsOf(format, blocks, width - 3, height - 1)).toEqual(cropped);
});
