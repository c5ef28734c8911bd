/** Where `cpugl render` puts its picture, and in which format. */
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { reasonOf, writeWhole } from '../files.ts';
import { encodeJpeg } from '../images/jpeg/encode.ts';
import { toImageData } from '../images/pixels.ts';
import { toPNG } from '../images/png.ts';

const JPEG = /^\.(jpe?g|jpe|jfif)$/i;
const OTHER_FORMATS = /^\.(avif|bmp|exr|gif|hdr|heic|ico|jxl|p[bgp]m|svg|tga|tiff?|webp)$/i;

/** Undefined for whatever cannot be looked at: the read or the write then says why. */
function identityOf(file: string | number): string | undefined {
  const options = { bigint: true } as const;
  try {
    const { dev, ino }: BigIntStats =
      typeof file === 'number' ? fstatSync(file, options) : statSync(file, options);
    return ino === 0n ? undefined : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Checks the path before any work is done, and gives the function that saves there. */
export function outputTo(path: string, inputs: readonly string[]): (picture: object) => void {
  const refuse = (reason: string, cause?: unknown) =>
    new Error(`cannot write ${path}: ${reason}`, { cause });
  const extension = extname(path);
  if (OTHER_FORMATS.test(extension)) throw refuse('the formats are .png and .jpg');
  const identity = identityOf(path);
  const input = identity && inputs.find((file) => identityOf(file) === identity);
  if (input) throw refuse(`it is the input ${input}; name another file with --out`);

  return (picture) => {
    const bytes = JPEG.test(extension) ? encodeJpeg(toImageData(picture)) : toPNG(picture);
    // Node gives a child a socket for its output, and a socket cannot be opened by its path.
    const isSocket = identity && statSync(path).isSocket();
    try {
      if (isSocket && identity === identityOf(process.stdout.fd)) process.stdout.write(bytes);
      else writeWhole(path, bytes);
    } catch (cause) {
      throw refuse(reasonOf(cause), cause);
    }
  };
}
