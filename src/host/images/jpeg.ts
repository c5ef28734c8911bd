import { decode, encode } from 'jpeg-js';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { reasonOf } from '../files.ts';
import { checkImageSize, clampedView, type Pixels } from './pixels.ts';

/** jpeg-js keeps the second of the two zeros that follow "Exif". */
const EXIF_PADDING = 1;
const LITTLE_ENDIAN_MARK = 0x4949;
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

/** Alpha is ignored. The quality runs from 0 to 1. */
export function encodeJpeg(pixels: Pixels, quality: number): Buffer {
  return encode(pixels, Math.max(1, Math.round(quality * 100))).data;
}

export function decodeJpeg(file: Buffer): Picture {
  let image: Pixels & { exifBuffer?: Uint8Array };
  try {
    image = decode(file, { useTArray: true, maxMemoryUsageInMB: 2048 });
  } catch (cause) {
    throw new Error(`the JPEG is damaged or of a kind not supported: ${reasonOf(cause)}`, {
      cause,
    });
  }
  const { width, height, exifBuffer } = image;
  checkImageSize(width, height);
  const stored = { width, height, data: clampedView(image.data) };
  return exifBuffer ? upright(stored, orientationOf(exifBuffer.subarray(EXIF_PADDING))) : stored;
}

/** Broken metadata counts as none, as it does in browsers. */
function orientationOf(tiff: Uint8Array): number {
  if (tiff.length < 8) return 1;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = view.getUint16(0) === LITTLE_ENDIAN_MARK;
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return 1;
  const end = Math.min(
    tiff.length,
    directory + 2 + view.getUint16(directory, little) * ENTRY_BYTES,
  );
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (view.getUint16(entry, little) === ORIENTATION_TAG) return view.getUint16(entry + 8, little);
  }
  return 1;
}

function upright(stored: Picture, orientation: number): Picture {
  const turn = ORIENTATIONS.get(orientation);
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
