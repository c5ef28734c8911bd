/** `generateMipmap`. */
import type { Surface } from '../../renderer/index.ts';
import { downsample, downsampleVolume } from '../../renderer/pixels/mipmap.ts';
import type { State } from '../state/state.ts';
import { isColor, isSrgb } from './format.ts';
import { formatName } from './formats.ts';
import { Level } from './image.ts';
import { isPowerOfTwo } from './sampling.ts';
import { mipmapSize } from './targets.ts';
import type { Texture } from './texture.ts';
import { boundTexture } from './textures.ts';

function levelProblem(state: State, { format, isSized, width, height }: Level) {
  if (state.version.needsPowersOfTwo && !(isPowerOfTwo(width) && isPowerOfTwo(height))) {
    return `its size, ${width}x${height}, is not a power of two`;
  }
  const name = formatName(format, state.version);
  if (format.compressed || !isColor(format) || (isSrgb(format) && !isSized)) {
    return `its format is ${name}`;
  }
  if (isSized && !state.has(format.renders)) {
    return `${name} cannot be drawn to${state.remedy(format.renders)}`;
  }
  // Browsers filter half floats here whatever is enabled, but not floats.
  const filters = state.has(format.filters) || (format.kind === 'float' && format.bits[0] === 16);
  return filters ? undefined : `${name} cannot be filtered${state.remedy(format.filters)}`;
}

/** Makes all that are missing before it replaces any, so that a lack of memory changes nothing. */
function completeChain({ renderer }: State, texture: Texture, first: Level): void {
  const { base, last, target } = texture;
  const made: { index: number; face: number; level: Level }[] = [];
  try {
    for (let index = base + 1; index <= last; index++) {
      const size = mipmapSize(target, first, index - base);
      for (let face = 0; face < target.faces; face++) {
        if (texture.level(index, face)?.is(first.format, size)) continue;
        made.push({ index, face, level: new Level(renderer, first.format, first.declared, size) });
      }
    }
  } catch (thrown) {
    for (const { level } of made) level.destroy();
    throw thrown;
  }
  for (const { index, face, level } of made) texture.setLevel(index, face, level);
}

export function generateMipmap(state: State, target: number): undefined {
  const texture = boundTexture(state, target);
  if (!texture) return;
  const { base, last } = texture;
  const first = texture.level(base) as Level;
  const problem = texture.chainProblem(base) ?? levelProblem(state, first);
  if (problem) return state.errors.invalidOperation(`${texture} cannot have mipmaps: ${problem}`);

  const { renderer } = state;
  const surfacesOf = (level: number) =>
    texture.images(level).map(({ surface }) => surface as Surface);
  try {
    completeChain(state, texture, first);
    for (let level = base; level < last; level++) {
      const [larger, smaller] = [surfacesOf(level), surfacesOf(level + 1)];
      if (texture.target.isVolume) downsampleVolume(renderer, larger, smaller);
      else
        for (const [layer, surface] of larger.entries())
          downsample(renderer, surface, smaller[layer]);
    }
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}
