/** The rules that all calls which define or change a texture image share. */
import type { Rect, Surface } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { MAX_LEVEL, MAX_SIZE } from '../limits.ts';
import type { State } from '../state/state.ts';
import type { ImageFormat } from './formats.ts';
import { createImage, type Image } from './image.ts';
import { CUBE_FACES, isPowerOfTwo, type Texture } from './texture.ts';
import { boundTexture } from './textures.ts';

/** The place of one image in a texture. */
export interface Slot {
  readonly texture: Texture;
  readonly level: number;
  readonly face: number;
}

/** The kind of texture and the face that an image target names. */
export function parseImageTarget(
  state: State,
  target: number,
): readonly [binding: number, face: number] | undefined {
  if (target === GL.TEXTURE_2D) return [GL.TEXTURE_2D, 0];
  const face = target - GL.TEXTURE_CUBE_MAP_POSITIVE_X;
  if (face >= 0 && face < CUBE_FACES) return [GL.TEXTURE_CUBE_MAP, face];
  return state.errors.invalidEnum('texture image target', target);
}

export function checkLevel(state: State, level: number): boolean {
  if (level >= 0 && level <= MAX_LEVEL) return true;
  state.errors.invalidValue(`the level ${level} is not between 0 and ${MAX_LEVEL}`);
  return false;
}

export function slotOf(state: State, target: number, level: number): Slot | undefined {
  const parsed = parseImageTarget(state, target);
  const texture = parsed && boundTexture(state, parsed[0]);
  if (!parsed || !texture || !checkLevel(state, level)) return undefined;
  return { texture, level, face: parsed[1] };
}

function sizeProblem({ texture, level }: Slot, width: number, height: number): string | undefined {
  const limit = MAX_SIZE >> level;
  if (width < 0 || height < 0) return 'is negative';
  if (width > limit || height > limit) return `is past the limit of ${limit} for level ${level}`;
  if (texture.faces > 1 && width !== height) return 'is not square, as a cube face must be';
  if (level > 0 && !(isPowerOfTwo(width) && isPowerOfTwo(height))) {
    return 'is not a power of two, as every level but 0 must be';
  }
  return undefined;
}

export function checkNewImage(
  state: State,
  slot: Slot,
  width: number,
  height: number,
  border: number,
): boolean {
  const problem = sizeProblem(slot, width, height);
  if (problem) state.errors.invalidValue(`the size ${width}x${height} ${problem}`);
  else if (border !== 0) state.errors.invalidValue(`the border is ${border}, and must be 0`);
  return !problem && border === 0;
}

/** The image that is in the slot, if the region lies inside it. */
export function imageAround(state: State, slot: Slot, region: Rect): Image | undefined {
  const { x, y, width, height } = region;
  if (width < 0 || height < 0) return state.errors.negativeSize(width, height);
  if (x < 0 || y < 0) return state.errors.invalidValue(`the offset (${x}, ${y}) is negative`);
  const image = slot.texture.image(slot.level, slot.face);
  if (!image) {
    return state.errors.invalidOperation(`level ${slot.level} of ${slot.texture} has no image yet`);
  }
  if (x + width <= image.width && y + height <= image.height) return image;
  return state.errors.invalidValue(
    `${width}x${height} pixels at (${x}, ${y}) do not fit in the ${image.width}x${image.height} image`,
  );
}

/** Puts a new image in the slot. Without the memory for it, the old one stays. */
export function defineImage(
  state: State,
  { texture, level, face }: Slot,
  format: ImageFormat,
  { width, height }: { width: number; height: number },
  fill?: (surface: Surface) => void,
): void {
  try {
    texture.setImage(state, level, face, createImage(state.renderer, format, width, height, fill));
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}

export function changeImage(
  state: State,
  image: Image,
  region: Rect,
  change: (surface: Surface) => void,
): void {
  try {
    if (image.surface && region.width > 0 && region.height > 0) change(image.surface);
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}
