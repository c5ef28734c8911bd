import { type Float, fixed, float, gather, type Int, maths } from '../../wasm/index.ts';
import { GLOBAL } from '../layouts.ts';

/** By the table at `GLOBAL.srgbToLinear`. */
export function decodeSrgb(byte: Int): Float {
  return gather(fixed, byte.shl(2), GLOBAL.srgbToLinear).asFloat();
}

export function encodeSrgb(linear: Float): Float {
  const curve = maths.pow(linear, float(1 / 2.4));
  return linear.mul(12.92).where(linear.lt(0.0031308), curve.mul(1.055).sub(0.055));
}
