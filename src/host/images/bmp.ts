/** BMP of Windows and OS/2: with a palette, with bit fields, or run-length coded. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import { checkImageSize, clampedView } from './pixels.ts';

const FILE_HEAD_BYTES = 14;
const HEADER_BYTES = { os2: 12, windows: 40, withAlphaMask: 56 };
const COMPRESSION = { none: 0, runs8: 1, runs4: 2, bitFields: 3, alphaBitFields: 6 };
const DEPTHS = new Map([
  [COMPRESSION.none, [1, 2, 4, 8, 16, 24, 32]],
  [COMPRESSION.runs8, [8]],
  [COMPRESSION.runs4, [4]],
  [COMPRESSION.bitFields, [16, 32]],
  [COMPRESSION.alphaBitFields, [16, 32]],
]);
const RUN_ESCAPE = { endOfRow: 0, endOfImage: 1, skip: 2 };
const OPAQUE = 0xff << 24;
const DEFAULT_MASKS = new Map([
  [16, [0x7c00, 0x03e0, 0x001f, 0]],
  [24, [0xff0000, 0xff00, 0xff, 0]],
  [32, [0xff0000, 0xff00, 0xff, 0]],
]);

interface Header {
  readonly width: number;
  readonly height: number;
  readonly isTopDown: boolean;
  readonly bits: number;
  readonly compression: number;
  /** Red, green, blue and alpha, for pixels of 16 bits or more. */
  readonly masks: readonly number[];
  readonly palette: Int32Array;
  readonly data: Buffer;
}

const cutShort = (file: Buffer) => new Error(`the BMP is cut short after ${file.length} bytes`);

function headerOf(file: Buffer): Header {
  const word = (at: number): number => {
    if (at + 4 > file.length) throw cutShort(file);
    return file.readInt32LE(at);
  };
  const headerBytes = word(FILE_HEAD_BYTES);
  const isOs2 = headerBytes === HEADER_BYTES.os2;
  const [width, height] = isOs2 ? [word(18) & 0xffff, word(18) >>> 16] : [word(18), word(22)];
  const bits = word(isOs2 ? 22 : 26) >>> 16;
  const field = (at: number) => (at < FILE_HEAD_BYTES + headerBytes ? word(at) : 0);
  const compression = field(30);
  if (headerBytes < HEADER_BYTES.os2 || width < 0) throw new Error('the BMP is damaged');
  if (!DEPTHS.get(compression)?.includes(bits)) {
    throw new Error(`a BMP of ${bits} bits with compression ${compression} is not supported`);
  }

  const hasAlphaMask =
    compression === COMPRESSION.alphaBitFields || headerBytes >= HEADER_BYTES.withAlphaMask;
  const masks = [...(DEFAULT_MASKS.get(bits) ?? [])];
  if (compression >= COMPRESSION.bitFields) masks.splice(0, 3, word(54), word(58), word(62));
  if (hasAlphaMask && bits !== 24) masks[3] = word(66);

  const paletteStart = FILE_HEAD_BYTES + headerBytes;
  const entryBytes = isOs2 ? 3 : 4;
  const colors = bits > 8 ? 0 : Math.min(field(46) >>> 0 || 1 << bits, 1 << bits);
  const start = word(10) >>> 0 || paletteStart + colors * entryBytes;
  if (start > file.length) throw cutShort(file);
  const palette = new Int32Array(256).fill(OPAQUE);
  for (let index = 0, at = paletteStart; index < colors && at + 3 <= start; at += entryBytes) {
    palette[index++] = file.readUIntBE(at, 3) | OPAQUE;
  }
  const data = file.subarray(start);
  return {
    width,
    height: Math.abs(height),
    isTopDown: height < 0,
    bits,
    compression,
    masks,
    palette,
    data,
  };
}

export function decodeBmp(file: Buffer): Picture {
  const header = headerOf(file);
  const { width, height, bits, compression, data } = header;
  checkImageSize(width, height);
  const hasRuns = compression === COMPRESSION.runs8 || compression === COMPRESSION.runs4;
  const pitch = Math.ceil((width * bits) / 32) * 4;
  if (!hasRuns && data.length < pitch * (height - 1) + Math.ceil((width * bits) / 8)) {
    throw cutShort(file);
  }
  const pixels = new Int32Array(width * height).fill(OPAQUE);
  const rowAt = (y: number): Int32Array => {
    const start = (header.isTopDown ? y : height - 1 - y) * width;
    return pixels.subarray(start, start + width);
  };
  if (hasRuns) {
    if (!readRuns(header, rowAt)) throw cutShort(file);
  } else {
    const read = bits > 8 ? fieldReader(header) : paletteReader(header);
    for (let y = 0; y < height; y++) {
      const row = rowAt(y);
      for (let x = 0; x < width; x++) row[x] = read(y * pitch, x);
    }
  }
  return { width, height, data: clampedView(pixels) };
}

/** Gives pixel `x` of the row that starts at a byte of the data. */
type Reader = (start: number, x: number) => number;

function paletteReader({ bits, palette, data }: Header): Reader {
  return (start, x) => {
    const bit = x * bits;
    return palette[(data[start + (bit >>> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1)];
  };
}

function fieldReader({ bits, masks, data }: Header): Reader {
  const [red, green, blue, alpha] = masks.map((mask) => {
    // Of a field that is wider than a byte, the highest bits count.
    const shift = Math.max(31 - Math.clz32(mask & -mask), 24 - Math.clz32(mask), 0);
    const most = mask >>> shift;
    const bytes = Uint8Array.from({ length: most + 1 }, (_, value) => (value * 255) / most + 0.5);
    return { shift, most, bytes };
  });
  const byteOf = (pixel: number, { shift, most, bytes }: typeof red) =>
    bytes[(pixel >>> shift) & most];
  return (start, x) => {
    const pixel = data.readUIntLE(start + (x * bits) / 8, bits / 8);
    const color = byteOf(pixel, red) | (byteOf(pixel, green) << 8) | (byteOf(pixel, blue) << 16);
    return color | (masks[3] ? byteOf(pixel, alpha) << 24 : OPAQUE);
  };
}

/** Pixels that it skips stay black. False if the data ends before the image does. */
function readRuns(header: Header, rowAt: (y: number) => Int32Array): boolean {
  const { width, height, bits, data } = header;
  const read = paletteReader(header);
  const perByte = 8 / bits;
  let [x, y] = [0, 0];
  for (let at = 0; y < height && (y < height - 1 || x < width); ) {
    if (at + 2 > data.length) return false;
    const [count, code] = [data[at++], data[at++]];
    const row = rowAt(y);
    if (count > 0) {
      for (let n = 0; n < count && x < width; n++) row[x++] = read(at - 1, n % perByte);
    } else if (code === RUN_ESCAPE.endOfImage) {
      break;
    } else if (code === RUN_ESCAPE.endOfRow) {
      [x, y] = [0, y + 1];
    } else if (code === RUN_ESCAPE.skip) {
      if (at + 2 > data.length) return false;
      [x, y] = [x + data[at++], y + data[at++]];
    } else {
      for (let n = 0; n < code && x < width; n++) row[x++] = read(at, n);
      at += Math.ceil(code / perByte / 2) * 2;
    }
  }
  return true;
}
