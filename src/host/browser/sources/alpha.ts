/** Small questions about the alpha channel of a picture. */
import type { Picture } from '../../../renderer/pixels/picture.ts';

export function isOpaque({ data }: Picture): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return false;
  return true;
}

/** Gives `colors` the alpha channel of `original`. */
export function withAlphaOf(original: Picture, colors: Picture): Picture {
  for (let i = 3; i < colors.data.length; i += 4) colors.data[i] = original.data[i];
  return colors;
}

/** Allows for rounding, and for a colour conversion that came after the premultiplication. */
const MOST_DIFFERENCE = 2;

/** Whether the two are the same picture once premultiplied. */
export function looksLike(
  straight: Picture,
  other: Picture,
  isOtherPremultiplied: boolean,
): boolean {
  if (straight.width !== other.width || straight.height !== other.height) return false;
  return straight.data.every((value, index) => {
    const opacity = index % 4 === 3 ? 1 : straight.data[index | 3] / 255;
    const shown = other.data[index] * (isOtherPremultiplied ? 1 : opacity);
    return Math.abs(value * opacity - shown) <= MOST_DIFFERENCE;
  });
}
