/** Moves rectangles of pixels between the client's memory and RGBA bytes. */
import type { Rect } from '../renderer/index.ts';
import * as C from './constants.ts';
import { DATA_TYPES, type DataType, memoryOf, UBYTE } from './data-types.ts';
import { invalidEnum, lookUp } from './errors.ts';
import type { Variables } from './variables.ts';

const LUMINANCE = 4;

/** For each component in the client's memory, its RGBA channel. */
const COLOR_FORMATS = new Map<number, readonly number[]>([
  [C.GL_RED, [0]],
  [C.GL_GREEN, [1]],
  [C.GL_BLUE, [2]],
  [C.GL_ALPHA, [3]],
  [C.GL_RGB, [0, 1, 2]],
  [C.GL_RGBA, [0, 1, 2, 3]],
  [C.GL_BGR_EXT, [2, 1, 0]],
  [C.GL_BGRA_EXT, [2, 1, 0, 3]],
  [C.GL_LUMINANCE, [LUMINANCE]],
  [C.GL_LUMINANCE_ALPHA, [LUMINANCE, 3]],
]);

export function channelsOf(format: number): readonly number[] {
  return lookUp(COLOR_FORMATS, format, 'a format of colour pixels');
}

export function pixelTypeOf(type: number): DataType {
  if (type === C.GL_DOUBLE) throw invalidEnum('a type of pixel', type);
  return lookUp(DATA_TYPES, type, 'a type of pixel');
}

export interface ImageShape {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly type: DataType;
}

/** An image in the client's memory, laid out by `glPixelStore`. */
export class ClientImage {
  private readonly view: DataView;
  private readonly start: number;
  private readonly rowBytes: number;
  private readonly pixelBytes: number;
  private readonly littleEndian: boolean;

  constructor(
    variables: Variables,
    direction: 'pack' | 'unpack',
    readonly shape: ImageShape,
    pointer: ArrayBufferView | null,
  ) {
    const { width, height, components, type } = shape;
    const shift = direction === 'pack' ? C.GL_PACK_ALIGNMENT - C.GL_UNPACK_ALIGNMENT : 0;
    const store = (unpackName: number) => variables.number(unpackName + shift);
    const alignment = store(C.GL_UNPACK_ALIGNMENT);
    const rowLength = store(C.GL_UNPACK_ROW_LENGTH) || width;
    this.pixelBytes = components * type.bytes;
    this.rowBytes = Math.ceil((rowLength * this.pixelBytes) / alignment) * alignment;
    this.start =
      store(C.GL_UNPACK_SKIP_ROWS) * this.rowBytes +
      store(C.GL_UNPACK_SKIP_PIXELS) * this.pixelBytes;
    this.littleEndian = !store(C.GL_UNPACK_SWAP_BYTES);
    this.view = memoryOf(pointer, width && height ? this.offset(width, height - 1, 0) : 0);
  }

  load(x: number, y: number, component: number): number {
    return this.shape.type.load(this.view, this.offset(x, y, component), this.littleEndian);
  }

  store(x: number, y: number, component: number, value: number): void {
    this.shape.type.store(this.view, this.offset(x, y, component), value, this.littleEndian);
  }

  row(y: number): Uint8Array {
    const { buffer, byteOffset } = this.view;
    return new Uint8Array(
      buffer,
      byteOffset + this.offset(0, y, 0),
      this.shape.width * this.pixelBytes,
    );
  }

  private offset(x: number, y: number, component: number): number {
    return this.start + y * this.rowBytes + x * this.pixelBytes + component * this.shape.type.bytes;
  }
}

function isRgbaBytes(image: ClientImage, channels: readonly number[]): boolean {
  return image.shape.type === UBYTE && channels === COLOR_FORMATS.get(C.GL_RGBA);
}

export function unpackColors(image: ClientImage, channels: readonly number[]): Uint8ClampedArray {
  const { width, height, type } = image.shape;
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let y = 0; y < height && width > 0; y++) {
    if (isRgbaBytes(image, channels)) {
      rgba.set(image.row(y), 4 * y * width);
      continue;
    }
    for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
      rgba[at + 3] = 255;
      for (let component = 0; component < channels.length; component++) {
        const value = 255 * type.normalize(image.load(x, y, component));
        if (channels[component] === LUMINANCE) rgba.fill(value, at, at + 3);
        else rgba[at + channels[component]] = value;
      }
    }
  }
  return rgba;
}

/** The part of a source that a rectangle of the same size as the client's image covers. */
export interface Overlap {
  /** In the rectangle's own coordinates. */
  readonly inside: Rect;
  /** The source's pixel at a position in the rectangle. */
  readonly indexOf: (x: number, y: number) => number;
}

export function overlapOf(rect: Rect, source: { width: number; height: number }): Overlap {
  const x = Math.max(0, -rect.x);
  const y = Math.max(0, -rect.y);
  const width = Math.min(rect.width, source.width - rect.x) - x;
  const height = Math.min(rect.height, source.height - rect.y) - y;
  return {
    inside: width > 0 && height > 0 ? { x, y, width, height } : { x: 0, y: 0, width: 0, height: 0 },
    indexOf: (column, row) => (rect.y + row) * source.width + rect.x + column,
  };
}

/** Stores what `read` gives for each component. Pixels outside the source are left as they were. */
export function pack(
  image: ClientImage,
  { inside, indexOf }: Overlap,
  read: (pixel: number, component: number) => number,
): void {
  for (let y = inside.y; y < inside.y + inside.height; y++) {
    for (let x = inside.x; x < inside.x + inside.width; x++) {
      for (let component = 0; component < image.shape.components; component++) {
        image.store(x, y, component, read(indexOf(x, y), component));
      }
    }
  }
}

/** Copies RGBA rows, giving each to `write` with its place in the rectangle. */
export function copyRows(
  rgba: Uint8Array,
  { inside, indexOf }: Overlap,
  write: (row: Uint8Array, x: number, y: number) => void,
): void {
  for (let y = inside.y; y < inside.y + inside.height; y++) {
    const from = 4 * indexOf(inside.x, y);
    write(rgba.subarray(from, from + 4 * inside.width), inside.x, y);
  }
}

export function packColors(
  image: ClientImage,
  channels: readonly number[],
  overlap: Overlap,
  rgba: Uint8Array,
): void {
  if (isRgbaBytes(image, channels)) {
    copyRows(rgba, overlap, (row, x, y) => image.row(y).set(row, 4 * x));
    return;
  }
  pack(image, overlap, (pixel, component) => {
    const at = 4 * pixel;
    const channel = channels[component];
    const byte =
      channel === LUMINANCE ? rgba[at] + rgba[at + 1] + rgba[at + 2] : rgba[at + channel];
    return image.shape.type.denormalize(Math.min(byte, 255) / 255);
  });
}
