/** How textures are sampled: their own parameters, and sampler objects. */
import { call, type Maker } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import { COMPARISONS } from '../webgl1/state.ts';
import { anyTarget } from './textures.ts';

type Choices = Readonly<Record<string, readonly (string | number)[]>>;

const WRAPS = names('REPEAT MIRRORED_REPEAT CLAMP_TO_EDGE MIRROR_CLAMP_TO_EDGE_EXT');

const OF_SAMPLERS: Choices = {
  TEXTURE_MIN_FILTER: names('NEAREST NEAREST LINEAR NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_LINEAR'),
  TEXTURE_MAG_FILTER: names('NEAREST NEAREST LINEAR'),
  TEXTURE_WRAP_S: WRAPS,
  TEXTURE_WRAP_R: WRAPS,
  TEXTURE_COMPARE_MODE: names('NONE NONE COMPARE_REF_TO_TEXTURE'),
  TEXTURE_COMPARE_FUNC: COMPARISONS,
  TEXTURE_MIN_LOD: [-1000, -1.5, 1],
  TEXTURE_MAX_LOD: [1000, 2, 1],
  TEXTURE_MAX_ANISOTROPY_EXT: [1, 0.5],
};

const OF_TEXTURES: Choices = {
  ...OF_SAMPLERS,
  TEXTURE_BASE_LEVEL: [0, 0, 0, 1, 7, -1],
  TEXTURE_MAX_LEVEL: [0, 1, 1000, -1],
  DEPTH_STENCIL_TEXTURE_MODE_WEBGL: names('DEPTH_COMPONENT STENCIL_INDEX_WEBGL'),
};

const ASKED = [...Object.keys(OF_TEXTURES), 'TEXTURE_IMMUTABLE_FORMAT', 'TEXTURE_IMMUTABLE_LEVELS'];

export function samplerCalls(r: Random): Maker[] {
  function setting(choices: Choices): number[] {
    const [name, values] = r.pick(...Object.entries(r.usually(choices, OF_TEXTURES)));
    const value = r.pick(...values);
    return [r.enum(name), typeof value === 'string' ? r.enum(value) : value];
  }
  const suffix = () => r.pick('i', 'f');
  const ofTexture = () =>
    call(`texParameter${suffix()}`, r.enum(anyTarget(r)), ...setting(OF_TEXTURES));
  const nearest = (target = GL[anyTarget(r)]) => [
    call('texParameteri', target, GL.TEXTURE_MIN_FILTER, GL.NEAREST),
    call('texParameteri', target, GL.TEXTURE_MAG_FILTER, GL.NEAREST),
  ];
  return [
    ofTexture,
    ofTexture,
    nearest,
    () => call(`samplerParameter${suffix()}`, r.object('Sampler'), ...setting(OF_SAMPLERS)),
    () => call('bindSampler', r.usually(r.below(2), 1000), r.objectOrNone('Sampler')),
    () => call('getTexParameter', r.enum(anyTarget(r)), r.enum(...ASKED)),
    () => call('getSamplerParameter', r.object('Sampler'), r.enum(...ASKED)),
  ];
}
