/** PNG with straight alpha, which a page cannot get through a 2D canvas. */
import { type DecodedPng, decode, encode, hasPngSignature } from 'fast-png';
import type { Picture } from '../../renderer/pixels/picture.ts';

export function encodePng(picture: Picture): Uint8Array<ArrayBuffer> {
  return new Uint8Array(encode({ ...picture, depth: 8, channels: 4 }));
}

/** Gives the samples of a row, which are packed into bytes if they are narrower than one. */
function sampleReader({ data, depth, width, channels }: DecodedPng) {
  if (depth >= 8) return (y: number, index: number) => data[y * width * channels + index];
  const rowBytes = Math.ceil((width * depth) / 8);
  return (y: number, index: number) => {
    const bit = index * depth;
    return (data[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  };
}

/** Fills `data` with RGBA, on the scale of its own elements. */
function toRgba<Data extends Uint8ClampedArray | Uint16Array>(png: DecodedPng, data: Data) {
  const { width, height, channels, depth, transparency } = png;
  const opaque = 256 ** data.BYTES_PER_ELEMENT - 1;
  // A true-colour file may carry a palette too, as a mere suggestion.
  const palette = channels === 1 ? png.palette : undefined;
  const sample = sampleReader(png);
  const scale = opaque / ((1 << depth) - 1);
  const greenStep = channels >= 3 ? 1 : 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let first = 0; first < width * channels; first += channels, at += 4) {
      if (palette) {
        data[at + 3] = 255;
        data.set(palette[sample(y, first)], at);
        continue;
      }
      let isKeyColor = transparency !== undefined;
      for (let c = 0; c < 3; c++) {
        const value = sample(y, first + c * greenStep);
        isKeyColor &&= value === transparency?.[c * greenStep];
        data[at + c] = value * scale;
      }
      if (channels % 2 === 0) data[at + 3] = sample(y, first + channels - 1) * scale;
      else data[at + 3] = isKeyColor ? 0 : opaque;
    }
  }
  return { width, height, data };
}

const SIGNATURE_BYTES = 8;
/** The byte of the header that has the bits of a channel. */
const DEPTH_AT = 24;
/** Around its data, a chunk has a length, a name and a checksum. */
const CHUNK_FRAME_BYTES = 12;

/** Whether the file is a PNG with an ICC profile. */
export function hasProfile(file: Uint8Array): boolean {
  if (!hasPngSignature(file)) return false;
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength);
  let at = SIGNATURE_BYTES;
  for (; at + CHUNK_FRAME_BYTES <= file.length; at += CHUNK_FRAME_BYTES + view.getUint32(at)) {
    if (String.fromCharCode(...file.subarray(at + 4, at + 8)) === 'iCCP') return true;
  }
  return false;
}

function parse(file: Uint8Array): DecodedPng | null {
  try {
    return hasPngSignature(file) ? decode(file) : null;
  } catch {
    return null;
  }
}

/** The colours as the file has them, whatever its profile says. Null if it is not a sound PNG. */
export function decodePng(file: Uint8Array): Picture | null {
  const png = parse(file);
  return png && toRgba(png, new Uint8ClampedArray(png.width * png.height * 4));
}

/** The same with all 16 bits of each channel. Null if the file has fewer. */
export function decodeDeepPng(
  file: Uint8Array,
): (Omit<Picture, 'data'> & { data: Uint16Array }) | null {
  const png = file[DEPTH_AT] === 16 ? parse(file) : null;
  return png && toRgba(png, new Uint16Array(png.width * png.height * 4));
}
