/** WebP through libwebp. As in Chromium, an animation gives its first frame and EXIF is ignored. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import { Codec } from './codec.ts';
import { checkImageSize, placeOnCanvas } from './pixels.ts';

interface LibWebp {
  WebPDecodeRGBA(file: number, bytes: number, widthAt: number, heightAt: number): number;
}

const RIFF_HEAD_BYTES = 12;
const CHUNK_HEAD_BYTES = 8;
const CANVAS_BYTES = 10;
const FRAME_HEAD_BYTES = 16;

/** The body of the first chunk of each type. */
function chunksOf(file: Buffer): Map<string, Buffer> {
  const size = CHUNK_HEAD_BYTES + file.readUInt32LE(4);
  if (size > file.length) throw new Error(`the WebP is cut short after ${file.length} bytes`);
  const chunks = new Map<string, Buffer>();
  for (let at = RIFF_HEAD_BYTES; at + CHUNK_HEAD_BYTES <= size; ) {
    const type = file.toString('latin1', at, at + 4);
    const length = file.readUInt32LE(at + 4);
    const start = at + CHUNK_HEAD_BYTES;
    if (!chunks.has(type)) chunks.set(type, file.subarray(start, start + length));
    at = start + length + (length & 1);
  }
  return chunks;
}

/** Takes a whole file, or the chunks of one frame. */
function decodeStill(bytes: Buffer): Picture {
  const codec = new Codec<LibWebp>('webp');
  const input = codec.put(bytes);
  const size = codec.allocate(8);
  const output = codec.exports.WebPDecodeRGBA(input, bytes.length, size, size + 4);
  if (output === 0) throw new Error('the WebP is damaged');
  const [width, height] = [size, size + 4].map((at) => codec.bytes().readUInt32LE(at));
  return codec.picture(output, width, height);
}

export function decodeWebp(file: Buffer): Picture {
  const chunks = chunksOf(file);
  const [canvas, frame] = [chunks.get('VP8X'), chunks.get('ANMF')];
  if (!canvas || !frame) return decodeStill(file);
  if (canvas.length < CANVAS_BYTES || frame.length < FRAME_HEAD_BYTES) {
    throw new Error('the WebP is damaged');
  }
  const [width, height] = [4, 7].map((at) => canvas.readUIntLE(at, 3) + 1);
  checkImageSize(width, height);
  const [x, y] = [0, 3].map((at) => frame.readUIntLE(at, 3) * 2);
  return placeOnCanvas(decodeStill(frame.subarray(FRAME_HEAD_BYTES)), x, y, width, height);
}
