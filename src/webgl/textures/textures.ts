/** Binding textures, their parameters and their mipmaps. */
import { RENDERER_LIMITS, type Surface } from '../../renderer/index.ts';
import { downsample } from '../../renderer/pixels/mipmap.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { TEXTURE_MAX_ANISOTROPY_EXT } from '../extensions/constants.ts';
import type { Gated } from '../extensions/names.ts';
import { MAX_TEXTURE_UNITS } from '../limits.ts';
import { mayBind, mayDelete } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import { formatName, isCompressed, isSrgb } from './formats.ts';
import { createImage, type Image } from './image.ts';
import {
  isPowerOfTwo,
  levelCount,
  MAG_FILTERS,
  MIN_FILTERS,
  type Texture,
  WRAPS,
} from './texture.ts';

function bindingsOf(state: State, target: number): (Texture | null)[] | undefined {
  if (target === GL.TEXTURE_2D) return state.textures2D;
  if (target === GL.TEXTURE_CUBE_MAP) return state.texturesCube;
  return state.errors.invalidEnum('texture target', target);
}

export function boundTexture(state: State, target: number): Texture | undefined {
  const bindings = bindingsOf(state, target);
  if (!bindings) return undefined;
  return (
    bindings[state.activeUnit] ??
    state.errors.invalidOperation(
      `no texture is bound to ${enumName(target)} of unit ${state.activeUnit}`,
    )
  );
}

export function activeTexture(state: State, unitName: number): undefined {
  const unit = unitName - GL.TEXTURE0;
  if (unit < 0 || unit >= MAX_TEXTURE_UNITS) {
    return state.errors.invalidEnum('texture unit', unitName);
  }
  state.activeUnit = unit;
}

export function bindTexture(state: State, target: number, texture: Texture | null): undefined {
  const bindings = mayBind(state, texture) && bindingsOf(state, target);
  if (!bindings) return;
  if (texture) {
    if (texture.everBound && texture.target !== target) {
      return state.errors.invalidOperation(
        `${texture} is a ${enumName(texture.target)}, and cannot become a ${enumName(target)}`,
      );
    }
    texture.everBound = true;
    texture.target = target;
  }
  bindings[state.activeUnit] = texture;
}

export function deleteTexture(state: State, texture: Texture | null): void {
  if (!mayDelete(state, texture)) return;
  const bindings = texture.faces > 1 ? state.texturesCube : state.textures2D;
  for (let unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
    if (bindings[unit] === texture) bindings[unit] = null;
  }
  state.framebuffer?.detach(texture);
  texture.delete();
}

interface Parameter extends Gated {
  readonly field: keyof Texture['parameters'];
  /** Absent for the one parameter that is a number. */
  readonly values?: ReadonlyMap<number, Gated>;
}

const PARAMETERS = new Map<number, Parameter>([
  [GL.TEXTURE_MIN_FILTER, { field: 'minFilter', values: MIN_FILTERS }],
  [GL.TEXTURE_MAG_FILTER, { field: 'magFilter', values: MAG_FILTERS }],
  [GL.TEXTURE_WRAP_S, { field: 'wrapS', values: WRAPS }],
  [GL.TEXTURE_WRAP_T, { field: 'wrapT', values: WRAPS }],
  [
    TEXTURE_MAX_ANISOTROPY_EXT,
    { field: 'anisotropy', extension: 'EXT_texture_filter_anisotropic' },
  ],
]);

export function texParameter(state: State, target: number, name: number, value: number): undefined {
  const texture = boundTexture(state, target);
  const parameter = texture && state.lookUp(PARAMETERS, 'texture parameter', name);
  if (!texture || !parameter) return;
  if (parameter.values) {
    const choice = Math.round(value) >>> 0;
    const valid = state.lookUp(parameter.values, 'value for this parameter', choice);
    if (valid) texture.setParameter(parameter.field, choice);
    return;
  }
  if (!(value >= 1)) return state.errors.invalidValue(`the anisotropy ${value} is less than 1`);
  texture.setParameter(parameter.field, Math.min(value, RENDERER_LIMITS.anisotropy));
}

export function getTexParameter(state: State, target: number, name: number): number | undefined {
  const texture = boundTexture(state, target);
  const parameter = texture && state.lookUp(PARAMETERS, 'texture parameter', name);
  return parameter && texture?.parameters[parameter.field];
}

function mipmapProblem(state: State, { format, width, height }: Image): string | undefined {
  if (!isPowerOfTwo(width) || !isPowerOfTwo(height)) {
    return `its size, ${width}x${height}, is not a power of two`;
  }
  if (isCompressed(format) || isSrgb(format) || format.depthBits > 0) {
    return `its format is ${formatName(format)}`;
  }
  // Browsers filter half floats here whatever is enabled, but not floats.
  const unfilterable = format.type === GL.FLOAT && !state.has('OES_texture_float_linear');
  return unfilterable ? 'filtering it needs OES_texture_float_linear' : undefined;
}

export function generateMipmap(state: State, target: number): undefined {
  const texture = boundTexture(state, target);
  if (!texture) return;
  const problem = texture.levelProblem(1) ?? mipmapProblem(state, texture.image(0, 0) as Image);
  if (problem) return state.errors.invalidOperation(`${texture} cannot have mipmaps: ${problem}`);

  // All the levels are made before any is replaced, so that a lack of memory changes nothing.
  const made: { level: number; face: number; image: Image }[] = [];
  try {
    for (let face = 0; face < texture.faces; face++) {
      let image = texture.image(0, face) as Image;
      for (let level = 1, count = levelCount(image); level < count; level++) {
        image = halve(state, image);
        made.push({ level, face, image });
      }
    }
  } catch (thrown) {
    for (const { image } of made) image.destroy();
    return state.errors.outOfMemory(thrown);
  }
  for (const { level, face, image } of made) texture.setImage(state, level, face, image);
}

function halve({ renderer }: State, { format, width, height, surface }: Image): Image {
  return createImage(renderer, format, Math.max(width >> 1, 1), Math.max(height >> 1, 1), (half) =>
    downsample(renderer, surface as Surface, half),
  );
}
