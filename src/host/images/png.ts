import { PNG } from 'pngjs';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { checkImageSize, clampedView, toImageData } from './pixels.ts';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;
const PAETH_FILTER = 4;

/** The PNG file of `toImageData(target)`. */
export function toPNG(target: object): Buffer {
  const { width, height, data } = toImageData(target);
  const image = { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) };
  return PNG.sync.write(image as PNG, { filterType: PAETH_FILTER });
}

export function decodePng(file: Buffer): Picture {
  const whole = file.subarray(0, endOfChunks(file));
  let image: PNG & { depth: number; transColor?: number[] };
  try {
    image = PNG.sync.read(whole);
  } catch (cause) {
    throw new Error('the PNG is damaged: a checksum, a chunk or its pixel data is wrong', {
      cause,
    });
  }
  const data = clampedView(image.data);
  if (image.transColor) restoreKeyColor(data, image.transColor, image.depth);
  return { width: image.width, height: image.height, data };
}

/** Browsers ignore what follows the last chunk, which pngjs would refuse. */
function endOfChunks(file: Buffer): number {
  let offset = SIGNATURE_BYTES;
  while (offset + CHUNK_FRAME_BYTES <= file.length) {
    const type = file.toString('latin1', offset + 4, offset + 8);
    const end = offset + CHUNK_FRAME_BYTES + file.readUInt32BE(offset);
    if (end > file.length) break;
    if (type === 'IHDR')
      checkImageSize(file.readUInt32BE(offset + 8), file.readUInt32BE(offset + 12));
    if (type === 'IEND') return end;
    offset = end;
  }
  throw new Error(`the PNG is cut short after ${file.length} bytes`);
}

/** pngjs blackens the pixels of the transparent colour, but a texture keeps their colour. */
function restoreKeyColor(data: Uint8ClampedArray, key: readonly number[], depth: number): void {
  const color = [0, 1, 2].map((channel) => ((key[channel] ?? key[0]) * 255) / ((1 << depth) - 1));
  for (let offset = 0; offset < data.length; offset += 4) {
    if (data[offset + 3] === 0) data.set(color, offset);
  }
}
