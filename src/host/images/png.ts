import { crc32, inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { upright } from './orientation.ts';
import { checkImageSize, clampedView, type FileBytes, toImageData } from './pixels.ts';
import { isPlain, unfilter } from './plain-png.ts';

const SIGNATURE_BYTES = 8;
/** A chunk's length and type. */
const CHUNK_HEAD_BYTES = 8;
const CHECKSUM_BYTES = 4;
const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];
/** Each pass of an interlaced image has its own filter bytes and padding. */
const MOST_INTERLACE_GROWTH = 4;
const PAETH_FILTER = 4;
const HEADER_BYTES = 13;
const ORDINARY_CHUNK = /^(IDAT|IEND|(?!tRNS)[a-z])/;

/** The PNG file of `toImageData(target)`. */
export function toPNG(target: object): FileBytes {
  const { width, height, data } = toImageData(target);
  if (data.length === 0) throw new RangeError(`A PNG cannot have the size ${width}x${height}`);
  const image = { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) };
  return PNG.sync.write(image as PNG, { filterType: PAETH_FILTER }) as FileBytes;
}

export function decodePng(file: FileBytes): Picture {
  const { header, compressed, exif, end, isOrdinary } = readChunks(file);
  let image: PNG & { depth: number; transColor?: number[] };
  try {
    const rows = inflateRows(header, compressed);
    const plain = isOrdinary && isPlain(header) && plainPicture(header, rows);
    if (plain) return upright(plain, exif);
    image = PNG.sync.read(file.subarray(0, end));
  } catch (cause) {
    throw new Error('the PNG is damaged: a checksum, a chunk or its pixel data is wrong', {
      cause,
    });
  }
  const data = clampedView(image.data);
  if (image.transColor) restoreKeyColor(data, image.transColor, image.depth);
  return upright({ width: image.width, height: image.height, data }, exif);
}

function plainPicture(header: Buffer, rows: Buffer): Picture | null {
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const channels = CHANNELS_BY_COLOR_TYPE[header[9]];
  const pixels = rows.length === height * (1 + width * channels) && unfilter(rows, width, channels);
  return pixels ? { width, height, data: clampedView(pixels) } : null;
}

interface Chunks {
  readonly header: Buffer;
  readonly compressed: Buffer;
  /** As in Chromium, it counts only before the pixels. */
  readonly exif: Buffer | undefined;
  readonly end: number;
  /** Every chunk is sound, and none but the header says what the pixels mean. */
  readonly isOrdinary: boolean;
}

/** Browsers ignore what follows the last chunk, which pngjs would refuse. */
function readChunks(file: Buffer): Chunks {
  const header = file.subarray(SIGNATURE_BYTES + CHUNK_HEAD_BYTES);
  const parts: Buffer[] = [];
  let exif: Buffer | undefined;
  // Node has had this checksum since 20.15.
  let isOrdinary = typeof crc32 === 'function';
  for (let offset = SIGNATURE_BYTES; offset + CHUNK_HEAD_BYTES <= file.length; ) {
    const start = offset + CHUNK_HEAD_BYTES;
    const type = file.toString('latin1', offset + 4, start);
    offset = start + file.readUInt32BE(offset) + CHECKSUM_BYTES;
    if (offset > file.length) break;
    const body = file.subarray(start, offset - CHECKSUM_BYTES);
    const isFirst = start === SIGNATURE_BYTES + CHUNK_HEAD_BYTES;
    isOrdinary &&= isFirst
      ? type === 'IHDR' && body.length === HEADER_BYTES
      : ORDINARY_CHUNK.test(type);
    isOrdinary &&=
      crc32(file.subarray(start - 4, start + body.length)) ===
      file.readUInt32BE(start + body.length);
    if (type === 'IDAT') parts.push(body);
    if (type === 'eXIf' && parts.length === 0) exif ??= body;
    if (type !== 'IEND' || parts.length === 0) continue;
    checkImageSize(header.readUInt32BE(0), header.readUInt32BE(4));
    return { header, compressed: Buffer.concat(parts), exif, end: offset, isOrdinary };
  }
  throw new Error(`the PNG is cut short after ${file.length} bytes`);
}

/** pngjs would fill missing rows with whatever was in memory, and inflate without a bound. */
function inflateRows(header: Buffer, compressed: Buffer): Buffer {
  const [depth, colorType] = header.subarray(8);
  const rowBits = header.readUInt32BE(0) * depth * CHANNELS_BY_COLOR_TYPE[colorType];
  const least = header.readUInt32BE(4) * (1 + Math.ceil(rowBits / 8));
  const rows = inflateSync(compressed, { maxOutputLength: least * MOST_INTERLACE_GROWTH });
  if (rows.length < least) throw new Error('rows are missing');
  return rows;
}

/** pngjs blackens the pixels of the transparent colour, but a texture keeps their colour. */
function restoreKeyColor(data: Uint8ClampedArray, key: readonly number[], depth: number): void {
  const color = [0, 1, 2].map((channel) => ((key[channel] ?? key[0]) * 255) / ((1 << depth) - 1));
  for (let offset = 0; offset < data.length; offset += 4) {
    if (data[offset + 3] === 0) data.set(color, offset);
  }
}
