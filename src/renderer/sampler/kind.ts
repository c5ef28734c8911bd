import type { Sampler, TextureBinding } from '../commands.ts';
import { FORMATS, type Format } from '../formats.ts';
import { isStack } from '../resources.ts';

/** What sampling code is specialised on. All else about a texture is data. */
export interface TextureKind
  extends Pick<Sampler, 'magFilter' | 'minFilter' | 'mipFilter' | 'wrapU' | 'wrapV' | 'compare'> {
  readonly key: string;
  readonly format: Format;
  readonly wrapW: Sampler['wrapU'];
  readonly hasBorder: boolean;
  readonly anisotropic: boolean;
  readonly seamless: boolean;
  readonly luminance: boolean;
  /** The layers of each level lie one after another. */
  readonly stacked: boolean;
}

const kinds = new WeakMap<TextureBinding, TextureKind | null>();
const byKey = new Map<string, TextureKind>();

/** Equal kinds are one object. It is null for a texture with no texels. */
export function kindOf(binding: TextureBinding): TextureKind | null {
  let kind = kinds.get(binding);
  if (kind === undefined) {
    kind = describe(binding);
    kinds.set(binding, kind);
  }
  return kind;
}

export function kindAt(
  bindings: readonly (TextureBinding | null)[],
  at: number,
): TextureKind | null {
  const binding = bindings[at];
  return binding ? kindOf(binding) : null;
}

function describe({ levels, sampler, luminance = false }: TextureBinding): TextureKind | null {
  const hasTexels = (layers: TextureBinding['levels'][number]): boolean =>
    layers[0]?.byteLength > 0;
  if (levels.length === 0 || !levels.every(hasTexels)) return null;
  const { format } = levels[0][0];
  const {
    magFilter,
    minFilter,
    wrapU,
    wrapV,
    wrapW = 'clamp',
    compare,
    seamless = false,
  } = sampler;
  const mipFilter = levels.length > 1 ? sampler.mipFilter : 'none';
  const anisotropic =
    (sampler.maxAnisotropy ?? 1) > 1 && minFilter === 'linear' && mipFilter !== 'none';
  const state = {
    magFilter,
    minFilter,
    mipFilter,
    wrapU,
    wrapV,
    wrapW,
    compare,
    anisotropic,
    seamless,
    luminance,
    stacked: levels.every(isStack),
  };
  const key = [format, ...Object.values(state)].join();
  const hasBorder = [wrapU, wrapV, wrapW].includes('border');
  const kind = byKey.get(key) ?? { ...state, key, format: FORMATS[format], hasBorder };
  byKey.set(key, kind);
  return kind;
}
