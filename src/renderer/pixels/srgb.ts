/** The sRGB transfer function, from arithmetic that gives the same bits in every engine. */

/** Newton's method falls steadily from 1 to the root, so it is done when it stops falling. */
function fifthRoot(value: number): number {
  for (let root = 1; ; ) {
    const square = root * root;
    const next = (4 * root + value / (square * square)) / 5;
    if (!(next < root)) return root;
    root = next;
  }
}

/** Both are in [0, 1]. */
export function srgbToLinear(encoded: number): number {
  if (encoded <= 0.04045) return encoded / 12.92;
  const base = (encoded + 0.055) / 1.055;
  return base * base * fifthRoot(base * base);
}

let decoded: Float32Array | undefined;
let thresholds: Float64Array | undefined;

/** The linear value of each sRGB byte. */
export function srgbDecodeTable(): Float32Array {
  decoded ??= Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
  return decoded;
}

/** The nearest sRGB byte. Values outside [0, 1] are clamped, and NaN gives 0. */
export function linearToSrgbByte(linear: number): number {
  thresholds ??= Float64Array.from({ length: 256 }, (_, byte) => srgbToLinear((byte - 0.5) / 255));
  let byte = 0;
  for (let step = 128; step > 0; step >>= 1) {
    if (linear >= thresholds[byte + step]) byte += step;
  }
  return byte;
}
