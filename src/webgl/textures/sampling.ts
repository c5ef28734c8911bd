/** The rules that say whether a texture can be sampled, and what the renderer is then given. */
import type { Sampler, Surface, TextureBinding } from '../../renderer/index.ts';
import { STENCIL_INDEX_WEBGL } from '../extensions/constants.ts';
import { NEVER } from '../gate.ts';
import type { SamplerState } from '../samplers/sampler.ts';
import type { State } from '../state/state.ts';
import { numbersOf } from './format.ts';
import { formatName } from './formats.ts';
import type { Level } from './image.ts';
import type { Sampled, Texture } from './texture.ts';

/** What each sampler object found. A texture keeps what its own parameters found. */
const remembered = new WeakMap<SamplerState, WeakMap<Texture, Sampled>>();

export const isPowerOfTwo = (size: number) => size > 0 && (size & (size - 1)) === 0;

export function sampled(texture: Texture, sampling: SamplerState): Sampled {
  const isOwn = sampling === texture.sampling;
  const known = isOwn ? texture.sampled : remembered.get(sampling)?.get(texture);
  const sampler = sampling.description;
  if (known?.revision === texture.revision && known.sampler === sampler) return known;
  const found = resolve(texture, sampler);
  if (isOwn) texture.sampled = found;
  else remembered.set(sampling, (remembered.get(sampling) ?? new WeakMap()).set(texture, found));
  return found;
}

export function isComplete(state: State, { binding, needs }: Sampled): boolean {
  return binding !== null && state.has(needs);
}

/** Why it is not complete. */
export function samplingProblem(
  state: State,
  texture: Texture,
  { problem, needs }: Sampled,
): string {
  if (problem) return problem;
  const format = formatName((texture.level(texture.base) as Level).format, state.version);
  return `its filters must be NEAREST, as ${format} has no linear filter${state.remedy(needs)}`;
}

function levelsProblem(texture: Texture, { width, height }: Level, sampler: Sampler) {
  const mipmapped = sampler.mipFilter !== 'none';
  const isPlain = !mipmapped && sampler.wrapU === 'clamp' && sampler.wrapV === 'clamp';
  if (
    !isPlain &&
    texture.version.needsPowersOfTwo &&
    !(isPowerOfTwo(width) && isPowerOfTwo(height))
  ) {
    return (
      `${width}x${height} is not a power of two in size, so it needs CLAMP_TO_EDGE ` +
      'and a TEXTURE_MIN_FILTER of NEAREST or LINEAR'
    );
  }
  const { base, last } = texture;
  const problem = texture.chainProblem(mipmapped ? last : Math.min(base, last));
  return problem && mipmapped ? `TEXTURE_MIN_FILTER asks for mipmaps, and ${problem}` : problem;
}

function resolve(texture: Texture, given: Sampler): Sampled {
  const { base, last, target, revision, version } = texture;
  const first = texture.level(base);
  const nothing = { binding: null, fetchable: null, needs: undefined };
  const noImage = `level ${base} has no image`;
  if (!first) return { revision, sampler: given, class: null, problem: noImage, ...nothing };
  const { format } = first;
  const readsStencil = format.stencil && texture.view.depthStencilMode === STENCIL_INDEX_WEBGL;
  const readsDepth = format.depthBits > 0 && !readsStencil;
  const compare = readsDepth ? given.compare : undefined;
  const found = {
    revision,
    sampler: given,
    class: compare ? 'shadow' : readsStencil ? 'uint' : numbersOf(format),
    problem: first.empty ? noImage : (levelsProblem(texture, first, given) ?? ''),
  } as const;
  if (found.problem) return { ...found, ...nothing };

  const sampler: Sampler = {
    ...given,
    compare,
    wrapW: target.isVolume ? given.wrapW : undefined,
    // OpenGL ES 2.0 filters each face alone, but the drivers under browsers filter across edges.
    seamless: target.faces > 1,
  };
  const surfacesOf = (level: number) =>
    texture.images(level).map((image) => image[readsStencil ? 'stencil' : 'surface'] as Surface);
  const downTo = (end: number): TextureBinding => ({
    levels: Array.from({ length: end - base + 1 }, (_, step) => surfacesOf(base + step)),
    sampler,
    luminance: readsDepth && version.hasSimpleDepthTextures,
  });
  const mipmapped = given.mipFilter !== 'none';
  const hidesLevels =
    !mipmapped && version.fetchesTexels && last > base && !texture.chainProblem(last);
  const filters = [given.magFilter, given.minFilter, given.mipFilter].includes('linear');
  return {
    ...found,
    binding: downTo(mipmapped ? last : base),
    fetchable: hidesLevels ? downTo(last) : null,
    needs: !filters || compare ? undefined : readsStencil ? NEVER : format.filters,
  };
}
