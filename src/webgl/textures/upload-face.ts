// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods that give pixels to textures. */
import { enter, Face } from '../face.ts';
import type { State } from '../state/state.ts';
import { blocksOf, imageOf, ORIGIN, regionOf, sourceOf, uploadOf } from './arguments.ts';
import { compressedTexImage, compressedTexSubImage } from './compressed-uploads.ts';
import { copyTexImage, copyTexSubImage } from './copies.ts';
import type { Region } from './slots.ts';
import type { Upload } from './unpack.ts';
import { texImage, texSubImage } from './uploads.ts';

/** An upload that has the size of its image. The rest is (format, type, image). */
function wholeImage(
  state: State,
  target: GLenum,
  level: GLint,
  corner: readonly number[],
  rest: readonly unknown[],
): Upload | undefined {
  const [format, type] = rest as readonly number[];
  const image = imageOf(state, rest[2], type);
  if (!image) return undefined;
  return uploadOf(
    regionOf(target, level, corner, [image.width, image.height]),
    format,
    type,
    image,
  );
}

function sized(
  state: State,
  region: Region,
  format: GLenum,
  type: GLenum,
  rest: readonly unknown[],
): Upload | undefined {
  const source = sourceOf(state, type, rest);
  return source === undefined ? undefined : uploadOf(region, format, type, source);
}

export class UploadFace extends Face {
  /** The rest is (format, type, image), or (width, height, border, format, type, pixels…). */
  texImage2D(target: GLenum, level: GLint, internal: GLint, ...rest: unknown[]): void {
    const state = enter(this, 'texImage2D', arguments.length, rest.length === 3 ? 6 : 9);
    const [width, height, border, format, type] = rest as number[];
    const upload =
      rest.length === 3
        ? wholeImage(state, target, level, ORIGIN, rest)
        : sized(
            state,
            regionOf(target, level, ORIGIN, [width, height]),
            format,
            type,
            rest.slice(5),
          );
    if (upload) texImage(state, upload, internal >>> 0, rest.length === 3 ? 0 : border | 0);
  }

  /** The rest is (format, type, image), or (width, height, format, type, pixels…). */
  texSubImage2D(target: GLenum, level: GLint, x: GLint, y: GLint, ...rest: unknown[]): void {
    const state = enter(this, 'texSubImage2D', arguments.length, rest.length === 3 ? 7 : 9);
    const [width, height, format, type] = rest as number[];
    const upload =
      rest.length === 3
        ? wholeImage(state, target, level, [x, y], rest)
        : sized(
            state,
            regionOf(target, level, [x, y], [width, height]),
            format,
            type,
            rest.slice(4),
          );
    if (upload) texSubImage(state, upload);
  }

  copyTexImage2D(
    target: GLenum,
    level: GLint,
    internal: GLenum,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
  ): void {
    const state = enter(this, 'copyTexImage2D', arguments.length, 8);
    const region = regionOf(target, level, ORIGIN, [width, height]);
    copyTexImage(state, region, internal >>> 0, { x: x | 0, y: y | 0 }, border | 0);
  }

  copyTexSubImage2D(
    target: GLenum,
    level: GLint,
    toX: GLint,
    toY: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
  ): void {
    const state = enter(this, 'copyTexSubImage2D', arguments.length, 8);
    const region = regionOf(target, level, [toX, toY], [width, height]);
    copyTexSubImage(state, region, { x: x | 0, y: y | 0 });
  }

  compressedTexImage2D(
    target: GLenum,
    level: GLint,
    format: GLenum,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
    data: unknown,
    ...rest: unknown[]
  ): void {
    const state = enter(this, 'compressedTexImage2D', arguments.length, 7);
    const region = regionOf(target, level, ORIGIN, [width, height]);
    const blocks = blocksOf(state, [data, ...rest]);
    if (blocks) compressedTexImage(state, region, format >>> 0, border | 0, blocks);
  }

  compressedTexSubImage2D(
    target: GLenum,
    level: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    data: unknown,
    ...rest: unknown[]
  ): void {
    const state = enter(this, 'compressedTexSubImage2D', arguments.length, 8);
    const region = regionOf(target, level, [x, y], [width, height]);
    const blocks = blocksOf(state, [data, ...rest]);
    if (blocks) compressedTexSubImage(state, region, format >>> 0, blocks);
  }
}

/** What WebGL 2 adds. */
export class UploadFace2 extends Face {
  texImage3D(
    target: GLenum,
    level: GLint,
    internal: GLint,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    border: GLint,
    format: GLenum,
    type: GLenum,
    pixels: unknown,
    offset: unknown = 0,
  ): void {
    const state = enter(this, 'texImage3D', arguments.length, 10);
    const region = regionOf(target, level, ORIGIN, [width, height, depth]);
    const upload = sized(state, region, format, type, [pixels, offset]);
    if (upload) texImage(state, upload, internal >>> 0, border | 0);
  }

  texSubImage3D(
    target: GLenum,
    level: GLint,
    x: GLint,
    y: GLint,
    z: GLint,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    format: GLenum,
    type: GLenum,
    pixels: unknown,
    offset: unknown = 0,
  ): void {
    const state = enter(this, 'texSubImage3D', arguments.length, 11);
    const region = regionOf(target, level, [x, y, z], [width, height, depth]);
    const upload = sized(state, region, format, type, [pixels, offset]);
    if (upload) texSubImage(state, upload);
  }

  copyTexSubImage3D(
    target: GLenum,
    level: GLint,
    toX: GLint,
    toY: GLint,
    toZ: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
  ): void {
    const state = enter(this, 'copyTexSubImage3D', arguments.length, 9);
    const region = regionOf(target, level, [toX, toY, toZ], [width, height, 1]);
    copyTexSubImage(state, region, { x: x | 0, y: y | 0 });
  }

  compressedTexImage3D(
    target: GLenum,
    level: GLint,
    format: GLenum,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    border: GLint,
    data: unknown,
    ...rest: unknown[]
  ): void {
    const state = enter(this, 'compressedTexImage3D', arguments.length, 8);
    const region = regionOf(target, level, ORIGIN, [width, height, depth]);
    const blocks = blocksOf(state, [data, ...rest]);
    if (blocks) compressedTexImage(state, region, format >>> 0, border | 0, blocks);
  }

  compressedTexSubImage3D(
    target: GLenum,
    level: GLint,
    x: GLint,
    y: GLint,
    z: GLint,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    format: GLenum,
    data: unknown,
    ...rest: unknown[]
  ): void {
    const state = enter(this, 'compressedTexSubImage3D', arguments.length, 10);
    const region = regionOf(target, level, [x, y, z], [width, height, depth]);
    const blocks = blocksOf(state, [data, ...rest]);
    if (blocks) compressedTexSubImage(state, region, format >>> 0, blocks);
  }
}

Object.defineProperty(UploadFace.prototype.texImage2D, 'length', { value: 6 });
Object.defineProperty(UploadFace.prototype.texSubImage2D, 'length', { value: 7 });
