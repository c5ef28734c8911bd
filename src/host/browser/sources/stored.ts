/**
 * The very bytes that the browser holds for an image or a bitmap: not converted to another colour
 * space, and premultiplied only if they already were. WebCodecs is the one API that shows them.
 */
import type { Picture } from '../../../renderer/pixels/picture.ts';
import { isOpaque, looksLike, withAlphaOf } from './alpha.ts';
import { drawnPixels } from './drawn.ts';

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
  const hasAlpha = format.endsWith('A');
  for (let i = 0; i < data.length; i += 4) {
    const blueValue = data[i + blue];
    data[i] = data[i + red];
    data[i + 2] = blueValue;
    if (!hasAlpha) data[i + 3] = 255;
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

/** Null where there is no WebCodecs, or it will not take the source: the 2D canvas then decides. */
function withFrame<Result>(
  source: CanvasImageSource,
  alpha: AlphaOption,
  read: (frame: VideoFrame) => Result | null,
): Result | null {
  let frame: VideoFrame;
  try {
    frame = new VideoFrame(source, { timestamp: 0, alpha });
  } catch {
    return null;
  }
  try {
    return read(frame);
  } finally {
    frame.close();
  }
}

/** Only APIs that make a bitmap tell this: `naturalWidth` gives a default. */
export function lacksNaturalSize(svg: HTMLImageElement): boolean {
  try {
    new VideoFrame(svg, { timestamp: 0 }).close();
    return false;
  } catch (error) {
    return error instanceof DOMException && error.name === 'InvalidStateError';
  }
}

/** The frame's size in its own pixels, which need not be square as `videoWidth` takes them to be. */
export function frameSize(video: HTMLVideoElement): readonly [number, number] | null {
  return withFrame(video, 'keep', ({ visibleRect, rotation = 0 }: OrientedFrame) => {
    if (!visibleRect) return null;
    const { width, height } = visibleRect;
    return rotation % 180 === 0 ? [width, height] : [height, width];
  });
}

/** The source's stored colours, converted as if they were opaque, with the alpha of `picture`. */
function recolor(source: CanvasImageSource, picture: Picture, colorSpace: PredefinedColorSpace) {
  const { width, height } = picture;
  return withFrame(source, 'discard', (opaque) =>
    withAlphaOf(picture, drawnPixels(opaque, width, height, { colorSpace, alpha: false })),
  );
}

const isSrgb = ({ primaries, transfer }: VideoColorSpace) =>
  primaries === 'bt709' && transfer === 'iec61966-2-1';

/** Converted to `colorSpace` unless that is null. Null if the browser does not show its bytes. */
export function storedPixels(
  source: HTMLImageElement | ImageBitmap,
  colorSpace: PredefinedColorSpace | null,
): Picture | null {
  return withFrame(source, 'keep', (frame) => {
    const copy = copyNow(frame);
    if (!copy) return null;
    const picture = orient(copy, frame);
    if (colorSpace === null || (colorSpace === 'srgb' && isSrgb(frame.colorSpace))) return picture;
    return recolor(frame, picture, colorSpace);
  });
}

/** Straight alpha. A frame does not say whether it is stored that way, so its colours must show it. */
export function videoPixels(
  source: HTMLVideoElement | VideoFrame,
  width: number,
  height: number,
  colorSpace: PredefinedColorSpace,
): Picture {
  const drawn = drawnPixels(source, width, height, { colorSpace });
  const stored = isOpaque(drawn) ? null : recolor(source, drawn, colorSpace);
  return stored && looksLike(stored, drawn, false) ? stored : drawn;
}
