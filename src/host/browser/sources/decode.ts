/** The pixels of each kind of `TexImageSource`, with as little loss as a page can arrange. */
import type { Picture } from '../../../renderer/pixels/picture.ts';
import type { DecodedImage, DecodeOptions } from '../../../webgl/host.ts';
import { type Canvas, contextOf, imageDataOf } from '../drawing-buffer.ts';
import { convertColors, drawnPixels } from './drawn.ts';
import { decodeImageElement } from './image.ts';
import { frameSize, storedPixels, videoPixels } from './stored.ts';

type Decoded = DecodedImage | string;

const straight = (picture: Picture): DecodedImage => ({ ...picture, premultiplied: false });

function decodeImageData(image: ImageData, { colorSpace }: DecodeOptions): Decoded {
  const { width, height } = image;
  if (image.data.length === 0) return 'the data of the ImageData has been transferred';
  let { data } = image;
  if (data.BYTES_PER_ELEMENT > 1) data = Uint8ClampedArray.from(data, (value) => value * 255);
  return straight(convertColors({ width, height, data }, image.colorSpace ?? 'srgb', colorSpace));
}

function decodeBitmap(bitmap: ImageBitmap, { colorSpace }: DecodeOptions): Decoded {
  const { width, height } = bitmap;
  if (width === 0) return 'the ImageBitmap has been closed or transferred';
  const picture =
    storedPixels(bitmap, colorSpace) ??
    drawnPixels(bitmap, width, height, { colorSpace: colorSpace ?? 'srgb' });
  return { ...straight(picture), verbatim: true };
}

function decodeCanvas(canvas: Canvas, wanted: DecodeOptions): Decoded {
  const { width, height } = canvas;
  if (width === 0 || height === 0) {
    return straight({ width, height, data: new Uint8ClampedArray(0) });
  }
  const context = contextOf(canvas);
  const colorSpace = wanted.colorSpace ?? context?.gl.drawingBufferColorSpace ?? 'srgb';
  if (!context) return straight(drawnPixels(canvas, width, height, { colorSpace }));
  if (colorSpace !== context.gl.drawingBufferColorSpace) {
    return decodeImageData(imageDataOf(context), wanted);
  }
  return { ...context.readDrawingBuffer(), premultiplied: context.attributes.premultipliedAlpha };
}

function decodeVideo(video: HTMLVideoElement, { colorSpace }: DecodeOptions): Decoded {
  const { videoWidth, videoHeight } = video;
  if (videoWidth === 0 || videoHeight === 0) return 'the video has no frame yet';
  const [width, height] = frameSize(video) ?? [videoWidth, videoHeight];
  return straight(videoPixels(video, width, height, colorSpace ?? 'srgb'));
}

function decodeVideoFrame(frame: VideoFrame, { colorSpace }: DecodeOptions): Decoded {
  const { displayWidth, displayHeight } = frame;
  if (displayWidth === 0) return 'the VideoFrame has been closed';
  return straight(videoPixels(frame, displayWidth, displayHeight, colorSpace ?? 'srgb'));
}

/** By class name, since a source may come from another frame of the page. */
const DECODERS = new Map<unknown, (source: never, wanted: DecodeOptions) => Decoded>([
  ['ImageData', decodeImageData],
  ['ImageBitmap', decodeBitmap],
  ['HTMLImageElement', decodeImageElement],
  ['HTMLCanvasElement', decodeCanvas],
  ['OffscreenCanvas', decodeCanvas],
  ['HTMLVideoElement', decodeVideo],
  ['VideoFrame', decodeVideoFrame],
]);

export function decodeImage(source: unknown, wanted: DecodeOptions): Decoded {
  const decode = DECODERS.get(Object(source)[Symbol.toStringTag]);
  if (decode) return decode(source as never, wanted);
  throw new TypeError(`The source of a texture must be one of ${[...DECODERS.keys()].join(', ')}`);
}
