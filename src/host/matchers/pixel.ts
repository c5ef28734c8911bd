import { toImageData } from '../images/pixels.ts';
import { checkOptions, type Outcome } from './outcome.ts';
import type { Color, PixelOptions } from './types.ts';

const OPTIONS = { tolerance: 255, origin: ['top-left', 'bottom-left'] };

export function toHavePixel(
  target: object,
  x: number,
  y: number,
  color: Color,
  options: PixelOptions = {},
): Outcome {
  checkOptions('toHavePixel', options, OPTIONS);
  const { tolerance = 0, origin = 'top-left' } = options;
  const expected = channelsOf(color);
  const { width, height, data } = toImageData(target);
  if (!isIndex(x, width) || !isIndex(y, height)) {
    throw new RangeError(
      `toHavePixel: (${x}, ${y}) is not a pixel of a ${width}x${height} picture`,
    );
  }

  const colorIn = (row: number) =>
    data.subarray((row * width + x) * 4).subarray(0, expected.length);
  const matchesIn = (row: number) =>
    colorIn(row).every((value, channel) => Math.abs(value - expected[channel]) <= tolerance);
  const row = origin === 'top-left' ? y : height - 1 - y;
  const pass = matchesIn(row);
  const lines = [
    `The pixel (${x}, ${y}) from the ${origin} corner is [${colorIn(row).join(', ')}],`,
    `but should ${pass ? 'not ' : ''}be ` +
      `${tolerance ? `within ${tolerance} of ` : ''}[${expected.join(', ')}].`,
  ];
  if (!pass && !options.origin && matchesIn(height - 1 - row)) {
    lines.push("It would match if counted as readPixels does, with { origin: 'bottom-left' }.");
  }
  return { pass, message: () => lines.join(' ') };
}

function isIndex(value: number, length: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < length;
}

function channelsOf(color: Color): number[] {
  const channels = typeof color === 'string' ? parseHex(color) : Array.from(color ?? []);
  const isColor = channels.length === 3 || channels.length === 4;
  if (isColor && channels.every((value) => value >= 0 && value <= 255)) return channels;
  throw new TypeError(
    `toHavePixel: a colour is three or four numbers from 0 to 255, or like "#ff8000", not ${color}`,
  );
}

function parseHex(text: string): number[] {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1] ?? '';
  const pairs = (digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? [];
  return pairs.map((pair) => Number.parseInt(pair, 16));
}
