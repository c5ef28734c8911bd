/** Turns a picture as its EXIF data says. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import { clampedView } from './pixels.ts';

/** By the first four bytes of TIFF data. */
const IS_LITTLE_ENDIAN = new Map([
  [0x4949_2a00, true],
  [0x4d4d_002a, false],
]);
const SHORT = 3;
const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** By EXIF orientation: how the upright picture's coordinates give the stored ones. */
const ORIENTATIONS = new Map([
  [2, { transposed: false, mirrorX: true, mirrorY: false }],
  [3, { transposed: false, mirrorX: true, mirrorY: true }],
  [4, { transposed: false, mirrorX: false, mirrorY: true }],
  [5, { transposed: true, mirrorX: false, mirrorY: false }],
  [6, { transposed: true, mirrorX: false, mirrorY: true }],
  [7, { transposed: true, mirrorX: true, mirrorY: true }],
  [8, { transposed: true, mirrorX: true, mirrorY: false }],
]);

/** Broken metadata counts as none, as it does in browsers. */
function orientationOf(tiff: Uint8Array): number {
  if (tiff.length < 8) return 1;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = IS_LITTLE_ENDIAN.get(view.getUint32(0));
  if (little === undefined) return 1;
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return 1;
  const end = Math.min(
    tiff.length,
    directory + 2 + view.getUint16(directory, little) * ENTRY_BYTES,
  );
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    const [tag, type, value] = [0, 2, 8].map((at) => view.getUint16(entry + at, little));
    const count = view.getUint32(entry + 4, little);
    if (tag === ORIENTATION_TAG && type === SHORT && count === 1) return value;
  }
  return 1;
}

export function upright(stored: Picture, tiff: Uint8Array | undefined): Picture {
  const turn = tiff && ORIENTATIONS.get(orientationOf(tiff));
  if (!turn) return stored;
  const { transposed, mirrorX, mirrorY } = turn;
  const width = transposed ? stored.height : stored.width;
  const height = transposed ? stored.width : stored.height;
  const from = new Uint32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = new Uint32Array(width * height);
  for (let y = 0; y < stored.height; y++) {
    const v = mirrorY ? stored.height - 1 - y : y;
    for (let x = 0; x < stored.width; x++) {
      const u = mirrorX ? stored.width - 1 - x : x;
      to[transposed ? u * width + v : v * width + u] = from[y * stored.width + x];
    }
  }
  return { width, height, data: clampedView(to) };
}
