/** Where a texel is in its row, and its colour from there. */
import type { Int, Reader } from '../../wasm/index.ts';
import { bytesPerPixel, type Format } from '../formats.ts';
import { type Color, decodeColor } from '../fragment/color.ts';
import { loadScattered, widen } from '../pixels/stored.ts';

export function columnOffset(format: Format, column: Int): Int {
  return column.mul(bytesPerPixel(format));
}

function decodeTexels(format: Format, stored: readonly Int[]): Color {
  return decodeColor(format, widen(format, stored));
}

/** The texel at each lane's address. */
export function loadTexels(reader: Reader, format: Format, addresses: Int): Color {
  return decodeTexels(format, loadScattered(reader, format, addresses));
}
