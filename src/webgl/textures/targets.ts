/** The kinds of texture. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { Gated } from '../gate.ts';
import { MAX_DEPTH, MAX_SIZE } from '../limits.ts';

export const CUBE_FACES = 6;

export interface TextureTarget extends Gated {
  readonly value: number;
  /** Its place in `State.textures`. */
  readonly index: number;
  /** Its name for `getParameter`. */
  readonly binding: number;
  /** Whether the calls that end in 2D or in 3D give it images. */
  readonly dimensions: 2 | 3;
  readonly faces: number;
  /** The largest width and height. */
  readonly limit: number;
  /** Its layers are a third dimension, which mipmaps halve too. */
  readonly isVolume: boolean;
}

export const FLAT: TextureTarget = {
  value: GL.TEXTURE_2D,
  index: 0,
  binding: GL.TEXTURE_BINDING_2D,
  dimensions: 2,
  faces: 1,
  limit: MAX_SIZE,
  isVolume: false,
};

export const CUBE: TextureTarget = {
  ...FLAT,
  value: GL.TEXTURE_CUBE_MAP,
  index: 1,
  binding: GL.TEXTURE_BINDING_CUBE_MAP,
  faces: CUBE_FACES,
};

export const ARRAY: TextureTarget = {
  ...FLAT,
  value: GL2.TEXTURE_2D_ARRAY,
  index: 2,
  binding: GL2.TEXTURE_BINDING_2D_ARRAY,
  dimensions: 3,
  needs: 'webgl2',
};

export const VOLUME: TextureTarget = {
  ...ARRAY,
  value: GL2.TEXTURE_3D,
  index: 3,
  binding: GL2.TEXTURE_BINDING_3D,
  limit: MAX_DEPTH,
  isVolume: true,
};

export const TEXTURE_TARGETS = new Map(
  [FLAT, CUBE, ARRAY, VOLUME].map((target) => [target.value, target]),
);

export interface Extent {
  readonly width: number;
  readonly height: number;
  /** The number of layers: 1 for the targets of two dimensions. */
  readonly depth: number;
}

/** The number of levels from one of this size down to a single texel. */
export function levelCount({ isVolume }: TextureTarget, { width, height, depth }: Extent): number {
  return 32 - Math.clz32(Math.max(width, height, isVolume ? depth : 0));
}

/** The size that is `steps` levels further down. */
export function mipmapSize({ isVolume }: TextureTarget, size: Extent, steps: number): Extent {
  const halved = (side: number) => Math.max(side >> steps, 1);
  const depth = isVolume ? halved(size.depth) : size.depth;
  return { width: halved(size.width), height: halved(size.height), depth };
}

export function sizeName({ dimensions }: TextureTarget, { width, height, depth }: Extent): string {
  return dimensions === 3 ? `${width}x${height}x${depth}` : `${width}x${height}`;
}
