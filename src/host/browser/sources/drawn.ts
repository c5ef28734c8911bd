/** Pixels by way of a 2D canvas, which converts colours but holds them premultiplied. */
import type { Picture } from '../../../renderer/pixels/picture.ts';
import { context2d } from '../drawing-buffer.ts';
import { withAlphaOf } from './alpha.ts';

/** Straight alpha. It throws a `SecurityError` if the source is not origin-clean. */
export function drawnPixels(
  source: CanvasImageSource,
  width: number,
  height: number,
  settings: CanvasRenderingContext2DSettings,
): Picture {
  const context = context2d(new OffscreenCanvas(width, height), settings);
  context.drawImage(source, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

/** The colours go through the canvas opaque, so that low alpha costs them nothing. */
export function convertColors(
  picture: Picture,
  from: PredefinedColorSpace,
  to: PredefinedColorSpace | null,
): Picture {
  if (to === null || to === from) return picture;
  const { width, height } = picture;
  const opaque = picture.data.map((value, index) => (index % 4 === 3 ? 255 : value));
  const context = context2d(new OffscreenCanvas(width, height), { colorSpace: to });
  context.putImageData(new ImageData(opaque, width, height, { colorSpace: from }), 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return withAlphaOf(picture, { width, height, data });
}
