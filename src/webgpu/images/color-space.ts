/** Between sRGB and Display P3, which share a transfer function and a white point. */
import { srgbDecodeTable } from '../../renderer/pixels/srgb.ts';
import type { Image } from '../host.ts';
import { oneOf, or } from '../idl.ts';

export const colorSpace = or(oneOf('srgb', 'display-p3'), 'srgb');

/** The rows of the matrix that takes linear colours into each space from the other. */
const INTO = {
  srgb: [
    [1.224_940_176, -0.224_940_176, 0],
    [-0.042_056_955, 1.042_056_955, 0],
    [-0.019_637_555, -0.078_636_046, 1.098_273_601],
  ],
  'display-p3': [
    [0.822_461_969, 0.177_538_031, 0],
    [0.033_194_199, 0.966_805_801, 0],
    [0.017_082_631, 0.072_397_441, 0.910_519_928],
  ],
};

/** Newton's method falls steadily to the root. `Math.cbrt` differs between engines. */
function cubeRoot(value: number): number {
  for (let root = Math.max(value, Math.sqrt(Math.sqrt(value))); ; ) {
    const next = (2 * root + value / (root * root)) / 3;
    if (!(next < root)) return root;
    root = next;
  }
}

/** The transfer function, extended to colours outside the gamut. */
function encode(linear: number): number {
  const size = Math.abs(linear);
  if (size <= 0.003_130_8) return linear * 12.92;
  // The exponent 1 / 2.4 is 1/4 + 1/6.
  const power = Math.sqrt(Math.sqrt(size) * cubeRoot(size));
  return Math.sign(linear) * (1.055 * power - 0.055);
}

/** RGBA floats with straight alpha, from an image that is in the other space. */
export function convertedTo(space: PredefinedColorSpace, image: Image): Float32Array {
  const { data, premultiplied } = image;
  const table = srgbDecodeTable();
  const rows = INTO[space];
  const result = new Float32Array(data.length);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    const scale = premultiplied && alpha > 0 ? 255 / alpha : 1;
    const linear = (byte: number) => table[Math.min(Math.round(byte * scale), 255)];
    const [red, green, blue] = [linear(data[at]), linear(data[at + 1]), linear(data[at + 2])];
    for (const [channel, row] of rows.entries()) {
      result[at + channel] = encode(row[0] * red + row[1] * green + row[2] * blue);
    }
    result[at + 3] = alpha / 255;
  }
  return result;
}
