/**
 * The very bytes that the browser holds for an image or a bitmap: not converted to another colour
 * space, and premultiplied only if they already were. WebCodecs is the one API that shows them.
 */
import type { Picture } from '../../../renderer/pixels/picture.ts';
import { drawnPixels, withAlphaOf } from './drawn.ts';

/** An EXIF orientation: a clockwise turn, and then a flip from left to right. */
type OrientedFrame = VideoFrame & { readonly rotation?: number; readonly flip?: boolean };

const UNWRITTEN = 0xa5;
const RGB_FORMAT = /^(RGB|BGR)[AX]$/;

function copyNow(frame: VideoFrame): Picture | null {
  const { format, visibleRect } = frame;
  if (!format || !RGB_FORMAT.test(format) || !visibleRect) return null;
  const { width, height } = visibleRect;
  const data = new Uint8ClampedArray(width * height * 4).fill(UNWRITTEN);
  // The promise is for frames on a GPU. One in main memory has been copied when the call returns.
  frame.copyTo(data).catch(() => {});
  if (data.every((byte) => byte === UNWRITTEN)) return null;
  const [red, blue] = format.startsWith('RGB') ? [0, 2] : [2, 0];
  const isOpaque = format.endsWith('X');
  for (let i = 0; i < data.length; i += 4) {
    const blueValue = data[i + blue];
    data[i] = data[i + red];
    data[i + 2] = blueValue;
    if (isOpaque) data[i + 3] = 255;
  }
  return { width, height, data };
}

function orient(picture: Picture, { rotation = 0, flip = false }: OrientedFrame): Picture {
  if (rotation === 0 && !flip) return picture;
  const isSideways = rotation % 180 !== 0;
  const width = isSideways ? picture.height : picture.width;
  const height = isSideways ? picture.width : picture.height;
  const reversesX = (rotation === 90 || rotation === 180) !== flip;
  const reversesY = rotation >= 180;
  const from = new Uint32Array(picture.data.buffer);
  const to = new Uint32Array(from.length);
  for (let y = 0; y < height; y++) {
    const v = reversesY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const u = reversesX ? width - 1 - x : x;
      to[y * width + x] = from[isSideways ? u * picture.width + v : v * picture.width + u];
    }
  }
  return { width, height, data: new Uint8ClampedArray(to.buffer) };
}

function withFrame<Result>(frame: VideoFrame, use: (frame: VideoFrame) => Result): Result {
  try {
    return use(frame);
  } finally {
    frame.close();
  }
}

/** Null where there is no WebCodecs, or it will not take the source: the 2D canvas then decides. */
function frameOf(source: CanvasImageSource): VideoFrame | null {
  try {
    return new VideoFrame(source, { timestamp: 0 });
  } catch {
    return null;
  }
}

const isSrgb = ({ primaries, transfer }: VideoColorSpace) =>
  primaries === 'bt709' && transfer === 'iec61966-2-1';

/** Converted to `colorSpace` unless that is null. Null if the browser does not show its bytes. */
export function storedPixels(
  source: HTMLImageElement | ImageBitmap,
  colorSpace: PredefinedColorSpace | null,
): Picture | null {
  const wrapped = frameOf(source);
  if (!wrapped) return null;
  return withFrame(wrapped, (frame) => {
    const copy = copyNow(frame);
    if (!copy) return null;
    const picture = orient(copy, frame);
    if (colorSpace === null || (colorSpace === 'srgb' && isSrgb(frame.colorSpace))) return picture;
    const colors = withFrame(new VideoFrame(frame, { alpha: 'discard' }), (opaque) =>
      drawnPixels(opaque, picture.width, picture.height, { colorSpace, alpha: false }),
    );
    return withAlphaOf(picture, colors);
  });
}
