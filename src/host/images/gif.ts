/** The first frame of a GIF. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import { checkImageSize, clampedView, placeOnCanvas } from './pixels.ts';

const BLOCK = { extension: 0x21, image: 0x2c };
const GRAPHIC_CONTROL = 0xf9;
const FLAG = { hasPalette: 0x80, interlaced: 0x40, transparent: 0x01 };
const SIGNATURE_BYTES = 6;
const LONGEST_CODE = 12;
const MOST_CODES = 1 << LONGEST_CODE;
const OPAQUE = 0xff << 24;
/** Each pass's first row and step. */
const INTERLACING = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

class Cursor {
  private at = SIGNATURE_BYTES;

  constructor(private readonly file: Buffer) {}

  take(length: number): Buffer {
    const { file, at } = this;
    if (at + length > file.length)
      throw new Error(`the GIF is cut short after ${file.length} bytes`);
    this.at += length;
    return file.subarray(at, this.at);
  }

  byte(): number {
    return this.take(1)[0];
  }

  pair(): number[] {
    return [this.take(2).readUInt16LE(), this.take(2).readUInt16LE()];
  }

  /** Data comes in pieces, each after its length. */
  pieces(): Buffer {
    const pieces: Buffer[] = [];
    for (let length = this.byte(); length > 0; length = this.byte()) pieces.push(this.take(length));
    return Buffer.concat(pieces);
  }

  /** The palette that the flags announce, if any. An index past its end is black. */
  palette(flags: number): Int32Array | null {
    if (!(flags & FLAG.hasPalette)) return null;
    const bytes = this.take(3 * (2 << (flags & 7)));
    return Int32Array.from({ length: 256 }, (_, index) =>
      3 * index < bytes.length ? bytes.readUIntLE(3 * index, 3) | OPAQUE : OPAQUE,
    );
  }
}

export function decodeGif(file: Buffer): Picture {
  const cursor = new Cursor(file);
  const [screenWidth, screenHeight] = cursor.pair();
  const shared = cursor.palette(cursor.take(3)[0]);
  let transparent: number | undefined;
  for (let block = cursor.byte(); block !== BLOCK.image; block = cursor.byte()) {
    if (block !== BLOCK.extension) throw new Error('the GIF has no picture');
    const [label, body] = [cursor.byte(), cursor.pieces()];
    if (label === GRAPHIC_CONTROL) transparent = body[0] & FLAG.transparent ? body[3] : undefined;
  }

  const [[x, y], [width, height], flags] = [cursor.pair(), cursor.pair(), cursor.byte()];
  // As in browsers, a first frame that reaches past the screen enlarges it.
  const size = [Math.max(screenWidth, x + width), Math.max(screenHeight, y + height)] as const;
  checkImageSize(...size);
  const palette = cursor.palette(flags) ?? shared ?? new Int32Array(256).fill(OPAQUE);
  if (transparent !== undefined) palette[transparent] = 0;
  const indices = expand(cursor.byte(), cursor.pieces(), width * height);

  const pixels = new Int32Array(width * height);
  let from = 0;
  for (const [first, step] of flags & FLAG.interlaced ? INTERLACING : [[0, 1]]) {
    for (let row = first; row < height; row += step) {
      for (let to = row * width, end = to + width; to < end; )
        pixels[to++] = palette[indices[from++]];
    }
  }
  return placeOnCanvas({ width, height, data: clampedView(pixels) }, x, y, ...size);
}

/** Undoes LZW. Each code stands for a run that is already in the output, so that is the table. */
function expand(literalBits: number, data: Buffer, length: number): Uint8Array {
  const damaged = new Error('the GIF is damaged: its pixel data is wrong or ends early');
  // A code has at least two bits, and gives fewer indices than there are codes.
  if (literalBits > 8 || length > data.length * 4 * MOST_CODES) throw damaged;
  const output = new Uint8Array(length);
  const [starts, lengths] = [new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)];
  const clear = 1 << literalBits;
  let [next, codeBits, bit] = [clear + 2, literalBits + 1, 0];
  let [written, previous] = [0, -1];
  while (written < length) {
    if (bit + codeBits > data.length * 8) throw damaged;
    const at = bit >>> 3;
    const window = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
    const code = (window >> (bit & 7)) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (code === clear) {
      [next, codeBits, previous] = [clear + 2, literalBits + 1, -1];
      continue;
    }
    // The new code is the last run, with the first index of this one.
    if (previous >= 0 && next < MOST_CODES) {
      starts[next] = previous;
      lengths[next++] = written - previous + 1;
    }
    if (code === clear + 1 || code >= next) throw damaged;
    if (next >= 1 << codeBits && codeBits < LONGEST_CODE) codeBits++;
    previous = written;
    if (code < clear) output[written++] = code;
    else for (let n = 0; n < lengths[code]; n++) output[written++] = output[starts[code] + n];
  }
  return output;
}
