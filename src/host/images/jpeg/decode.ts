/** JPEG through libjpeg-turbo, which Chromium uses too. */
import type { Picture } from '../../../renderer/pixels/picture.ts';
import { Codec } from '../codec.ts';
import { upright } from '../orientation.ts';
import { checkImageSize } from '../pixels.ts';
import { damaged, layoutOf } from './segments.ts';

type TurboJpeg = Record<'tjInitDecompress' | 'tjDecompress2', (...args: number[]) => number>;

/** TurboJPEG's pixel formats. */
const [RGBA, CMYK] = [7, 11];
/** The library exports no way to read its message, which replaces the last copy of this text. */
const FIRST_MESSAGE = 'No error\0';

export function decodeJpeg(file: Buffer): Picture {
  const { width, height, components, exif, tidied, hadEndMarker } = layoutOf(file);
  checkImageSize(width, height);
  // A fatal error jumps out of the decoder. The instance is not used again, so it need not return.
  const codec: Codec<TurboJpeg> = new Codec('jpeg', {
    setjmp: () => 0,
    longjmp() {
      throw damaged(message());
    },
  });
  const messageAt = codec.bytes().lastIndexOf(FIRST_MESSAGE);
  const message = () => codec.text(messageAt);

  const { tjInitDecompress, tjDecompress2 } = codec.exports;
  const format = components === 4 ? CMYK : RGBA;
  const input = codec.put(tidied);
  const output = codec.allocate(width * height * 4);
  const decoder = tjInitDecompress();
  const status = tjDecompress2(decoder, input, tidied.length, output, width, 0, height, format, 0);
  // Browsers show a picture despite the decoder's warnings. Half a file is another matter.
  if (status !== 0 && message().startsWith('tj')) throw damaged(message());
  if (status !== 0 && !hadEndMarker && /premature end|instead of RST/i.test(message())) {
    throw damaged(`it is cut short after ${file.length} bytes`);
  }
  const picture = codec.picture(output, width, height);
  if (format === CMYK) inksToLight(picture.data);
  return upright(picture, exif);
}

/** Files hold their inks inverted, as Photoshop began to. Browsers just multiply by the black. */
function inksToLight(data: Uint8ClampedArray): void {
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = at; channel < at + 3; channel++) {
      data[channel] = Math.floor((data[channel] * data[at + 3]) / 255);
    }
    data[at + 3] = 255;
  }
}
