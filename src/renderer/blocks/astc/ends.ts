/** ASTC's ways to give the two RGBA ends of a partition in 2, 4, 6 or 8 values. */
import { signExtend } from '../blocks.ts';

/** Writes two ends from `ends[at]` on, from the values that start at `values[from]`. */
type EndsDecoder = (values: Uint8Array, from: number, ends: Uint8ClampedArray, at: number) => void;

const OPAQUE = 255;

export const valueCount = (endMode: number) => 2 * (endMode >> 2) + 2;

function set(ends: Uint8ClampedArray, at: number, r: number, g: number, b: number, a: number) {
  ends[at] = r;
  ends[at + 1] = g;
  ends[at + 2] = b;
  ends[at + 3] = a;
}

/** Two ends before they are clamped. */
const pair = new Int32Array(8);

/** Reads one channel of both ends. With `stepped`, a 7-bit base borrows a bit from a signed step. */
function readChannel(values: Uint8Array, from: number, channel: number, stepped: boolean): void {
  const first = values[from];
  const second = values[from + 1];
  const base = stepped ? (first >> 1) | (second & 0x80) : first;
  pair[channel] = base;
  pair[4 + channel] = stepped ? base + signExtend(second >> 1, 6) : second;
}

const grey =
  (hasAlpha: boolean, stepped: boolean): EndsDecoder =>
  (values, from, ends, at) => {
    readChannel(values, from, 0, stepped);
    if (hasAlpha) readChannel(values, from + 2, 3, stepped);
    for (let end = 0; end < 8; end += 4) {
      set(ends, at + end, pair[end], pair[end], pair[end], hasAlpha ? pair[end + 3] : OPAQUE);
    }
  };

const greyWithSmallStep: EndsDecoder = (values, from, ends, at) => {
  const first = (values[from] >> 2) | (values[from + 1] & 0xc0);
  const second = first + (values[from + 1] & 0x3f);
  set(ends, at, first, first, first, OPAQUE);
  set(ends, at + 4, second, second, second, OPAQUE);
};

/** The first end is the second, made darker. */
const scaled =
  (hasAlpha: boolean): EndsDecoder =>
  (values, from, ends, at) => {
    for (let c = 0; c < 3; c++) {
      ends[at + c] = (values[from + c] * values[from + 3]) >> 8;
      ends[at + 4 + c] = values[from + c];
    }
    ends[at + 3] = hasAlpha ? values[from + 4] : OPAQUE;
    ends[at + 7] = hasAlpha ? values[from + 5] : OPAQUE;
  };

/** Ends that come brighter first are swapped, and have red and green halfway to blue. */
const colored =
  (hasAlpha: boolean, stepped: boolean): EndsDecoder =>
  (values, from, ends, at) => {
    for (let c = 0; c < (hasAlpha ? 4 : 3); c++) readChannel(values, from + 2 * c, c, stepped);
    const isContracted = pair[0] + pair[1] + pair[2] > pair[4] + pair[5] + pair[6];
    for (let end = 0; end < 8; end += 4) {
      const blue = pair[end + 2];
      const alpha = hasAlpha ? pair[end + 3] : OPAQUE;
      if (isContracted) {
        set(ends, at + 4 - end, (pair[end] + blue) >> 1, (pair[end + 1] + blue) >> 1, blue, alpha);
      } else set(ends, at + end, pair[end], pair[end + 1], blue, alpha);
    }
  };

/** By end mode. The modes that are missing have a high dynamic range. */
export const ENDS_DECODERS: Readonly<Record<number, EndsDecoder | undefined>> = {
  0: grey(false, false),
  1: greyWithSmallStep,
  4: grey(true, false),
  5: grey(true, true),
  6: scaled(false),
  8: colored(false, false),
  9: colored(false, true),
  10: scaled(true),
  12: colored(true, false),
  13: colored(true, true),
};
