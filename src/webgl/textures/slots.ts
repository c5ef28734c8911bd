/** The rules that all calls which define or change a texture image share. */
import * as GL from '../constants.ts';
import { MAX_DEPTH } from '../limits.ts';
import type { State } from '../state/state.ts';
import type { ImageFormat } from './format.ts';
import { type Fill, Level } from './image.ts';
import { isPowerOfTwo } from './sampling.ts';
import {
  CUBE,
  CUBE_FACES,
  type Extent,
  sizeName,
  TEXTURE_TARGETS,
  type TextureTarget,
} from './targets.ts';
import type { Texture } from './texture.ts';
import { textureAt } from './textures.ts';

/** The part of a texture that a call names. A call of two dimensions names one layer, at z = 0. */
export interface Region extends Extent {
  readonly dimensions: 2 | 3;
  readonly target: number;
  readonly level: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The place of one `Level` in a texture. */
export interface Slot {
  readonly texture: Texture;
  readonly level: number;
  readonly face: number;
}

/** The kind of texture and the face that an image target names. */
export function parseImageTarget(
  state: State,
  name: number,
  dimensions: 2 | 3,
): readonly [target: TextureTarget, face: number] | undefined {
  const face = name - GL.TEXTURE_CUBE_MAP_POSITIVE_X;
  if (dimensions === 2 && face >= 0 && face < CUBE_FACES) return [CUBE, face];
  const target = TEXTURE_TARGETS.get(name);
  if (target?.dimensions === dimensions && target !== CUBE) return [target, 0];
  return state.errors.invalidEnum('texture image target', name);
}

export function checkLevel(state: State, { limit }: TextureTarget, level: number): boolean {
  const last = 31 - Math.clz32(limit);
  if (level >= 0 && level <= last) return true;
  state.errors.invalidValue(`the level ${level} is not between 0 and ${last}`);
  return false;
}

export function slotOf(state: State, { target, dimensions, level }: Region): Slot | undefined {
  const parsed = parseImageTarget(state, target, dimensions);
  const texture = parsed && textureAt(state, parsed[0]);
  if (!parsed || !texture || !checkLevel(state, texture.target, level)) return undefined;
  return { texture, level, face: parsed[1] };
}

export const isNegative = ({ width, height, depth }: Extent) => Math.min(width, height, depth) < 0;

function sizeProblem({ texture, level }: Slot, size: Extent): string | undefined {
  const { width, height, depth } = size;
  const { target, version } = texture;
  const limit = target.limit >> level;
  if (isNegative(size)) return 'is negative';
  if (Math.max(width, height, target.isVolume ? depth : 0) > limit) {
    return `is past the limit of ${limit} for level ${level}`;
  }
  if (depth > MAX_DEPTH) return `is past the limit of ${MAX_DEPTH} layers`;
  if (target.faces > 1 && width !== height) return 'is not square, as a cube face must be';
  if (level > 0 && version.needsPowersOfTwo && !(isPowerOfTwo(width) && isPowerOfTwo(height))) {
    return 'is not a power of two, as every level but 0 must be';
  }
  return undefined;
}

export function checkNewLevel(state: State, slot: Slot, size: Extent, border: number): boolean {
  const { errors } = state;
  const { texture } = slot;
  const problem = sizeProblem(slot, size);
  if (problem) errors.invalidValue(`the size ${sizeName(texture.target, size)} ${problem}`);
  else if (border !== 0) errors.invalidValue(`the border is ${border}, and must be 0`);
  if (problem || border !== 0) return false;
  return !texture.immutableLevels || errors.refuse(`${texture} has immutable storage`);
}

export function checkFormatFits(
  state: State,
  { texture, level }: Slot,
  format: ImageFormat,
): boolean {
  if (format.depthBits === 0) return true;
  const { target, version } = texture;
  if (version.hasSimpleDepthTextures && (target.faces > 1 || level > 0)) {
    return state.errors.refuse('a depth image can only be level 0 of a TEXTURE_2D');
  }
  return !target.isVolume || state.errors.refuse('a TEXTURE_3D cannot hold depth');
}

/** The level that is in the slot, if the region lies inside it. */
export function levelAround(state: State, slot: Slot, region: Region): Level | undefined {
  const { errors } = state;
  const { texture } = slot;
  const { x, y, z, width, height, depth } = region;
  const named = (size: Extent) => sizeName(texture.target, size);
  const corner = () => `(${[x, y, z].slice(0, region.dimensions).join(', ')})`;
  if (isNegative(region)) return errors.invalidValue(`the size ${named(region)} is negative`);
  if (x < 0 || y < 0 || z < 0) return errors.invalidValue(`the offset ${corner()} is negative`);
  const level = texture.level(slot.level, slot.face);
  if (!level) return errors.invalidOperation(`level ${slot.level} of ${texture} has no image yet`);
  if (x + width <= level.width && y + height <= level.height && z + depth <= level.depth)
    return level;
  return errors.invalidValue(
    `${named(region)} pixels at ${corner()} do not fit in the ${named(level)} image`,
  );
}

/** Puts a new level in the slot. Without the memory for it, the old one stays. */
export function defineLevel(
  state: State,
  { texture, level, face }: Slot,
  format: ImageFormat,
  declared: number,
  size: Extent,
  fill?: Fill,
): void {
  try {
    texture.setLevel(level, face, new Level(state.renderer, format, declared, size, fill));
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}

export function changeLevel(state: State, level: Level, region: Region, fill: Fill): void {
  if (region.width === 0 || region.height === 0) return;
  try {
    for (let index = 0; index < region.depth; index++) fill(level.layers[region.z + index], index);
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}
