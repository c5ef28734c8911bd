/**
 * The usual PNG, which every snapshot is: 8-bit RGB or RGBA, in one pass, with no key colour. A test
 * file reads it here in less time than it takes to load pngjs.
 */

/** Whether the chunk `IHDR` describes such a file, with the only compression and filters there are. */
export function isPlain(header: Uint8Array): boolean {
  const [depth, colorType, ...methods] = header.subarray(8, 13);
  return depth === 8 && (colorType === 2 || colorType === 6) && methods.every((code) => code === 0);
}

/** Each row starts with the number of its filter. It gives RGBA, or null if one is unknown. */
export function unfilter(rows: Uint8Array, width: number, channels: number): Uint8Array | null {
  const length = width * channels;
  const height = rows.length / (length + 1);
  const pixels = new Uint8Array(length * height);
  let above: Uint8Array = new Uint8Array(length);
  for (let y = 0; y < height; y++) {
    const start = y * (length + 1);
    const undo = FILTERS[rows[start]];
    if (!undo) return null;
    const row = pixels.subarray(y * length, (y + 1) * length);
    row.set(rows.subarray(start + 1, start + 1 + length));
    undo(row, above, channels);
    above = row;
  }
  return channels === 4 ? pixels : withAlpha(pixels);
}

/** `step` bytes back is the same channel of the pixel to the left. */
type Filter = (row: Uint8Array, above: Uint8Array, step: number) => void;

const FILTERS: readonly Filter[] = [() => {}, addLeft, addAbove, addAverage, addPaeth];

function addLeft(row: Uint8Array, _: Uint8Array, step: number): void {
  for (let at = step; at < row.length; at++) row[at] += row[at - step];
}

function addAbove(row: Uint8Array, above: Uint8Array): void {
  for (let at = 0; at < row.length; at++) row[at] += above[at];
}

function addAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
  for (let at = step; at < row.length; at++) row[at] += (row[at - step] + above[at]) >> 1;
}

function addPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  for (let channel = 0; channel < step; channel++) {
    let left = 0;
    let corner = 0;
    for (let at = channel; at < length; at += step) {
      const up = above[at];
      left = (row[at] + (up === corner ? left : nearest(left, up, corner))) & 0xff;
      row[at] = left;
      corner = up;
    }
  }
}

/** Of the three, the one that is nearest to `left + up - corner`. */
function nearest(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

function withAlpha(rgb: Uint8Array): Uint8Array {
  const rgba = new Uint8Array((rgb.length / 3) * 4);
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    rgba[to] = rgb[from];
    rgba[to + 1] = rgb[from + 1];
    rgba[to + 2] = rgb[from + 2];
    rgba[to + 3] = 255;
  }
  return rgba;
}
