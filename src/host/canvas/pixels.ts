/** A canvas's picture, in the form that files and `ImageData` have. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import type { HostedContext } from '../../webgl/host.ts';

/** The drawing buffer with straight alpha, as `toDataURL` and `drawImage` must see it. */
export function straightPicture(context: HostedContext): Picture {
  const picture = context.readDrawingBuffer();
  const { alpha, premultipliedAlpha } = context.attributes;
  if (alpha && premultipliedAlpha) divideByAlpha(picture.data);
  return picture;
}

export function divideByAlpha(data: Uint8ClampedArray): void {
  for (let i = 0; i < data.length; i += 4) {
    const opacity = data[i + 3];
    if (opacity === 255) continue;
    const scale = opacity === 0 ? 0 : 255 / opacity;
    for (let c = i; c < i + 3; c++) data[c] *= scale;
  }
}

export function multiplyByAlpha(data: Uint8ClampedArray): void {
  for (let i = 0; i < data.length; i += 4) {
    for (let c = i; c < i + 3; c++) data[c] *= data[i + 3] / 255;
  }
}
