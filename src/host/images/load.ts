import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Picture } from '../../renderer/pixels/picture.ts';
import { reasonOf } from '../files.ts';
import { decodeBmp, decodeGif, decodeJpeg, decodeWebp } from './decoders.ts';
import { bufferView, classOf } from './pixels.ts';
import { decodePng } from './png.ts';

/** A path, a `file:` or `data:` URL, or the bytes of a file. */
export type ImageFile = string | URL | ArrayBuffer | ArrayBufferView;

/** Formats without a decoder are here so that an error can name them. */
const FORMATS = [
  { name: 'PNG', start: /^\x89PNG\r\n/, decode: decodePng },
  { name: 'JPEG', start: /^\xff\xd8\xff/, decode: (file: Buffer) => decodeJpeg(file) },
  { name: 'GIF', start: /^GIF8/, decode: (file: Buffer) => decodeGif(file) },
  { name: 'WebP', start: /^RIFF.{4}WEBP/s, decode: (file: Buffer) => decodeWebp(file) },
  { name: 'AVIF or HEIF', start: /^.{4}ftyp/s },
  { name: 'BMP', start: /^BM/, decode: (file: Buffer) => decodeBmp(file) },
  { name: 'SVG or HTML', start: /^\s*</ },
  { name: 'a Git LFS pointer', start: /^version https:\/\/git-lfs/ },
];

/** Decodes a PNG, JPEG, WebP, GIF or BMP to `{ width, height, data }`, which `texImage2D` accepts. */
export async function loadImage(source: ImageFile): Promise<Picture> {
  return readImage(source);
}

export function readImage(source: ImageFile): Picture {
  const { name, read } = locate(source);
  try {
    return decodeFile(read());
  } catch (cause) {
    throw new Error(`Cannot load the image ${name}: ${reasonOf(cause)}`, { cause });
  }
}

export function decodeFile(bytes: Uint8Array): Picture {
  const file = bufferView(bytes);
  if (file.length === 0) throw new Error('it is empty');
  const head = file.toString('latin1', 0, 32);
  const format = FORMATS.find(({ start }) => start.test(head));
  if (format?.decode) return format.decode(file);
  throw new Error(`it is ${format ? `${format.name}, not` : 'not'} a PNG, JPEG, WebP, GIF or BMP`);
}

function locate(source: ImageFile): { name: string; read(): Uint8Array } {
  if (ArrayBuffer.isView(source)) {
    const bytes = bufferView(source);
    return { name: `of ${bytes.length} bytes`, read: () => bytes };
  }
  if (classOf(source).endsWith('ArrayBuffer')) return locate(new Uint8Array(source as ArrayBuffer));
  const text: unknown = typeof source === 'string' ? source : Object(source).href;
  if (typeof text !== 'string') {
    throw new TypeError(`loadImage takes a path, a URL or bytes, not ${classOf(source)}`);
  }
  if (/^data:/i.test(text)) return { name: `${text.slice(0, 32)}…`, read: () => dataOf(text) };
  return { name: text, read: () => readFileSync(pathOf(text)) };
}

function pathOf(text: string): string {
  if (/^file:/i.test(text)) return fileURLToPath(text);
  if (!/^(\w{2,}:\/\/|blob:)/.test(text)) return text;
  throw new Error('cpugl reads only files and data URLs; fetch it and pass its bytes');
}

export function dataOf(url: string): Uint8Array {
  const comma = url.indexOf(',');
  if (comma < 0) throw new Error('the data URL has no comma before its data');
  const body = url
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(body, /;\s*base64$/i.test(url.slice(0, comma)) ? 'base64' : 'latin1');
}
