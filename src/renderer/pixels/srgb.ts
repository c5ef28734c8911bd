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

/** No two thresholds lie in one of these steps from 0 to 1. */
const STEPS = 4096;
let bytesOfSteps: Uint8Array | undefined;

/** The least linear value of each byte. No value reaches the last entry. */
function findThresholds(): Float64Array {
  return Float64Array.from({ length: 257 }, (_, byte) =>
    byte < 256 ? srgbToLinear((byte - 0.5) / 255) : 2,
  );
}

function findBytesOfSteps(least: Float64Array): Uint8Array {
  const bytes = new Uint8Array(STEPS + 1);
  for (let byte = 1; byte < 256; byte++) bytes.fill(byte, Math.ceil(least[byte] * STEPS));
  return bytes;
}

/** The nearest sRGB byte. Values outside [0, 1] are clamped, and NaN gives 0. */
export function linearToSrgbByte(linear: number): number {
  thresholds ??= findThresholds();
  bytesOfSteps ??= findBytesOfSteps(thresholds);
  const value = linear > 0 ? Math.min(linear, 1) : 0;
  const byte = bytesOfSteps[(value * STEPS) | 0];
  return value >= thresholds[byte + 1] ? byte + 1 : byte;
}
