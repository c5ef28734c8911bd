/** Converts the arguments that say where pixels go, and where they come from. */
import { partOf } from '../buffers/face.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { bytesOf, longLong, nullableView, unsignedLongLong, view } from '../idl.ts';
import type { State } from '../state/state.ts';
import { checkBufferBinding, type Memory } from './client-memory.ts';
import type { Blocks } from './compressed-uploads.ts';
import type { Region } from './slots.ts';
import type { Source, Upload } from './unpack.ts';

/** `corner` and `size` have two numbers each, or three. */
export function regionOf(
  target: number,
  level: number,
  corner: readonly number[],
  size: readonly number[],
): Region {
  const isLayered = size.length === 3;
  return {
    dimensions: isLayered ? 3 : 2,
    target: target >>> 0,
    level: level | 0,
    x: corner[0] | 0,
    y: corner[1] | 0,
    z: corner[2] | 0,
    width: size[0] | 0,
    height: size[1] | 0,
    depth: isLayered ? size[2] | 0 : 1,
  };
}

export const ORIGIN = [0, 0, 0];

/** Spelled out, because spreading an object costs more than a small upload does. */
export function uploadOf(
  region: Region,
  format: number,
  type: number,
  source: Source | null,
): Upload {
  const { dimensions, target, level, x, y, z, width, height, depth } = region;
  // biome-ignore format: the region, and then the pixels
  return {
    dimensions, target, level, x, y, z, width, height, depth,
    format: format >>> 0, type: type >>> 0, source,
  };
}

const DEEP_TYPES = [GL.FLOAT, GL2.HALF_FLOAT, GL2.UNSIGNED_INT_2_10_10_10_REV];

/** Undefined after an error. The host throws if the value is no image at all. */
export function imageOf(
  state: State,
  value: unknown,
  type: number,
): Exclude<Source, Memory> | undefined {
  const { lifecycle } = state;
  const image = lifecycle.options.host.decodeImage(value, {
    premultiplied: state.unpackPremultiplyAlpha,
    colorSpace: state.unpackColorConversion === GL.NONE ? null : lifecycle.unpackColorSpace,
    deep: state.version.hasSizedFormats && DEEP_TYPES.includes(type >>> 0),
  });
  if (typeof image !== 'string') return image;
  return checkBufferBinding(state, 'unpack', false) ? state.errors.invalidValue(image) : undefined;
}

const isObject = (value: unknown) => typeof value === 'object' || typeof value === 'function';

/** A view or null; in WebGL 2 also a view and an offset into it, or an offset into a pixel buffer. */
export function memoryOf(
  { errors, version }: State,
  [value, offset]: readonly unknown[],
): Memory | null {
  if (version.takesRanges && value !== undefined && !isObject(value)) {
    return { view: null, offset: longLong(value as number) };
  }
  const given = nullableView(errors.call, value);
  return (
    given && { view: given, offset: version.takesRanges ? unsignedLongLong(offset as number) : 0 }
  );
}

/** The last arguments of an upload that states its size. In WebGL 2, they may be an image. */
export function sourceOf(
  state: State,
  type: number,
  rest: readonly unknown[],
): Source | null | undefined {
  const [value] = rest;
  const isImage =
    state.version.takesRanges && value && isObject(value) && !ArrayBuffer.isView(value);
  return isImage ? imageOf(state, value, type) : memoryOf(state, rest);
}

/** (view), and in WebGL 2 also (view, offset, length) or (size, offset into the pixel buffer). */
export function blocksOf(state: State, rest: readonly unknown[]): Blocks | undefined {
  const [value, second, third] = rest as readonly number[];
  if (!state.version.takesRanges) return bytesOf(view(state.errors.call, value));
  if (rest.length === 2 && !ArrayBuffer.isView(value))
    return { length: value | 0, offset: longLong(second) };
  return partOf(state, value, second, third);
}
