/** The rules that say whether a texture can be sampled, and what the renderer is then given. */
import type { Sampler, Surface, TextureBinding } from '../../renderer/index.ts';
import { STENCIL_INDEX_WEBGL } from '../extensions/constants.ts';
import { type Gate, NEVER } from '../gate.ts';
import type { SamplerClass } from '../programs/types.ts';
import type { SamplerState } from '../samplers/sampler.ts';
import type { State } from '../state/state.ts';
import { numbersOf } from './format.ts';
import { formatName } from './formats.ts';
import type { Level } from './image.ts';
import type { Texture } from './texture.ts';

export interface Sampled {
  readonly binding: TextureBinding;
  readonly class: SamplerClass;
  /** What its filters need. */
  readonly needs: Gate;
}

/** What a pair of texture and sampler gave when they were last looked at. */
interface Verdict {
  readonly revision: number;
  readonly sampler: Sampler;
  /** A string says why the texture is incomplete. */
  readonly result: Sampled | string;
}

const verdicts = new WeakMap<SamplerState, WeakMap<Texture, Verdict>>();

export const isPowerOfTwo = (size: number) => size > 0 && (size & (size - 1)) === 0;

function judge(texture: Texture, sampling: SamplerState): Sampled | string {
  const own = sampling === texture.sampling;
  const known = (own ? texture.verdict : verdicts.get(sampling)?.get(texture)) as
    | Verdict
    | undefined;
  const { revision } = texture;
  const sampler = sampling.description;
  if (known?.revision === revision && known.sampler === sampler) return known.result;
  const verdict = { revision, sampler, result: resolve(texture, sampler) };
  if (own) texture.verdict = verdict;
  else verdicts.set(sampling, (verdicts.get(sampling) ?? new WeakMap()).set(texture, verdict));
  return verdict.result;
}

/** Null if the texture is incomplete. */
export function sampled(state: State, texture: Texture, sampling: SamplerState): Sampled | null {
  const result = judge(texture, sampling);
  return typeof result !== 'string' && state.has(result.needs) ? result : null;
}

/** Why `sampled` gave null. */
export function samplingProblem(state: State, texture: Texture, sampling: SamplerState): string {
  const result = judge(texture, sampling);
  if (typeof result === 'string') return result;
  const format = formatName((texture.level(texture.base) as Level).format, state.version);
  const remedy = state.remedy(result.needs).replace(' before WebGL 2', '');
  return `its filters must be NEAREST, as ${format} has no linear filter${remedy}`;
}

function sizeProblem(texture: Texture, { width, height }: Level, sampler: Sampler) {
  const plain =
    sampler.mipFilter === 'none' && sampler.wrapU === 'clamp' && sampler.wrapV === 'clamp';
  if (plain || !texture.version.needsPowersOfTwo) return undefined;
  if (isPowerOfTwo(width) && isPowerOfTwo(height)) return undefined;
  return (
    `${width}x${height} is not a power of two in size, so it needs CLAMP_TO_EDGE ` +
    'and a TEXTURE_MIN_FILTER of NEAREST or LINEAR'
  );
}

function resolve(texture: Texture, given: Sampler): Sampled | string {
  const { base, target } = texture;
  const first = texture.level(base);
  if (!first || first.empty) return `level ${base} has no image`;
  const tooPlain = sizeProblem(texture, first, given);
  if (tooPlain) return tooPlain;
  const mipmapped = given.mipFilter !== 'none';
  const last = mipmapped ? texture.last : base;
  const problem = texture.chainProblem(last);
  if (problem) return mipmapped ? `TEXTURE_MIN_FILTER asks for mipmaps, and ${problem}` : problem;

  const { format } = first;
  const readsStencil = format.stencil && texture.view.depthStencilMode === STENCIL_INDEX_WEBGL;
  const readsDepth = format.depthBits > 0 && !readsStencil;
  const compare = readsDepth ? given.compare : undefined;
  const sampler: Sampler = {
    ...given,
    compare,
    wrapW: target.isVolume ? given.wrapW : undefined,
    // OpenGL ES 2.0 filters each face alone, but the drivers under browsers filter across edges.
    seamless: target.faces > 1,
  };
  const levels = Array.from({ length: last - base + 1 }, (_, step) =>
    texture
      .images(base + step)
      .map((image) => image[readsStencil ? 'stencil' : 'surface'] as Surface),
  );
  const filters = [given.magFilter, given.minFilter, given.mipFilter].includes('linear');
  return {
    binding: { levels, sampler, luminance: readsDepth && texture.version.hasSimpleDepthTextures },
    class: compare ? 'shadow' : readsStencil ? 'uint' : numbersOf(format),
    needs: !filters || compare ? undefined : readsStencil ? NEVER : format.filters,
  };
}
