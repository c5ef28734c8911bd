import { isPictured, PICTURE, type Picture } from '../../renderer/pixels/picture.ts';
import { realContextOf } from '../../webgl/debug/inspect.ts';

/** RGBA bytes with the top row first: an `ImageData`, a loaded image, or a plain object. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** Node's `Buffer`, named so that the types also compile in a project without Node's own. */
export type FileBytes = typeof globalThis extends { Buffer: { alloc(size: number): infer Bytes } }
  ? Bytes
  : Uint8Array;

/** The most pixels that an image file may hold: as many as the largest texture. */
export const MAX_IMAGE_PIXELS = 16_384 ** 2;

export function checkImageSize(width: number, height: number): void {
  if (width === 0 || height === 0) throw new Error(`its size is ${width}x${height}`);
  if (width * height <= MAX_IMAGE_PIXELS) return;
  throw new Error(`its size, ${width}x${height}, is past the limit of ${MAX_IMAGE_PIXELS} pixels`);
}

/** The name of a value's class, which unlike `instanceof` holds across realms. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function clampedView({ buffer, byteOffset, byteLength }: ArrayBufferView): Picture['data'] {
  return new Uint8ClampedArray(buffer as ArrayBuffer, byteOffset, byteLength);
}

export function bufferView({ buffer, byteOffset, byteLength }: ArrayBufferView): FileBytes {
  return Buffer.from(buffer as ArrayBuffer, byteOffset, byteLength);
}

function isBytes(data: unknown): data is Pixels['data'] {
  return ArrayBuffer.isView(data) && /^Uint8(Clamped)?Array$/.test(classOf(data));
}

export function isRgbaBytes(width: number, height: number, data: unknown): boolean {
  return isBytes(data) && data.length === width * height * 4;
}

export function checkSides(width: number, height: number): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 0)) return;
  throw new TypeError(`An image's size must be in whole pixels, not ${width}x${height}`);
}

/** A frame of an animation, on a transparent canvas. */
export function placeOnCanvas(
  frame: Picture,
  x: number,
  y: number,
  width: number,
  height: number,
): Picture {
  if (x + frame.width > width || y + frame.height > height) {
    throw new Error(`its first frame reaches past its size, ${width}x${height}`);
  }
  if (frame.width === width && frame.height === height) return frame;
  const data = new Uint8ClampedArray(width * height * 4);
  const rowLength = frame.width * 4;
  for (let row = 0; row < frame.height; row++) {
    const pixels = frame.data.subarray(row * rowLength, (row + 1) * rowLength);
    data.set(pixels, ((y + row) * width + x) * 4);
  }
  return { width, height, data };
}

/** Null if the value is not shaped like `ImageData`; a `TypeError` if it is, but is inconsistent. */
export function asPixels(value: unknown): Picture | null {
  const { width, height, data } = Object(value);
  if (!ArrayBuffer.isView(data) && !Array.isArray(data)) return null;
  if (!isBytes(data)) {
    throw new TypeError(
      `An image's data must be a Uint8Array or a Uint8ClampedArray, not ${classOf(data)}`,
    );
  }
  checkSides(width, height);
  const length = width * height * 4;
  if (data.byteLength !== length) {
    throw new TypeError(
      `An RGBA image of ${width}x${height} has ${length} bytes, not ${data.byteLength}`,
    );
  }
  return { width, height, data: clampedView(data) };
}

/**
 * A copy of the target's pixels as they are stored, top row first. The target is a WebGL context,
 * a canvas, a `GPUTexture`, a Direct3D surface, an OpenGL window or an image.
 */
export function toImageData(target: object): Picture {
  const pictured = isPictured(target) ? target : realContextOf(target);
  if (isPictured(pictured)) return pictured[PICTURE]();
  const pixels = asPixels(target);
  if (pixels) return { ...pixels, data: pixels.data.slice() };
  throw new TypeError(
    `Expected a cpugl context, canvas or render target, or { width, height, data }, ` +
      `but got ${classOf(target)}`,
  );
}
