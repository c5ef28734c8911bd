/** The decoders that most processes never need. The build loads this file at its first use. */
export { decodeBmp } from './bmp.ts';
export { decodeGif } from './gif.ts';
export { decodeJpeg } from './jpeg/decode.ts';
export { decodeWebp } from './webp.ts';
