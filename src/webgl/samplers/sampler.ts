/** The way that a texture is sampled. A texture has its own, which a sampler object overrides. */
import type { Filter, Sampler as RendererSampler, Wrap } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { MIRROR_CLAMP_TO_EDGE_EXT } from '../extensions/constants.ts';
import { choices, nameIn } from '../gate.ts';
import { WebGLSampler } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';
import { COMPARISONS } from '../state/comparisons.ts';

export const MAG_FILTERS = choices<Filter>([
  [GL.NEAREST, 'nearest'],
  [GL.LINEAR, 'linear'],
]);

export const MIN_FILTERS = choices<readonly [within: Filter, between: Filter | 'none']>([
  [GL.NEAREST, ['nearest', 'none']],
  [GL.LINEAR, ['linear', 'none']],
  [GL.NEAREST_MIPMAP_NEAREST, ['nearest', 'nearest']],
  [GL.LINEAR_MIPMAP_NEAREST, ['linear', 'nearest']],
  [GL.NEAREST_MIPMAP_LINEAR, ['nearest', 'linear']],
  [GL.LINEAR_MIPMAP_LINEAR, ['linear', 'linear']],
]);

export const WRAPS = choices<Wrap>([
  [GL.REPEAT, 'repeat'],
  [GL.MIRRORED_REPEAT, 'mirror'],
  [GL.CLAMP_TO_EDGE, 'clamp'],
  [MIRROR_CLAMP_TO_EDGE_EXT, 'mirror-once', 'EXT_texture_mirror_clamp_to_edge'],
]);

export const INITIAL_SAMPLING = {
  minFilter: GL.NEAREST_MIPMAP_LINEAR as number,
  magFilter: GL.LINEAR as number,
  wrapS: GL.REPEAT as number,
  wrapT: GL.REPEAT as number,
  wrapR: GL.REPEAT as number,
  anisotropy: 1,
  minLod: -1000,
  maxLod: 1000,
  compareMode: GL.NONE as number,
  compareFunc: GL.LEQUAL as number,
};

export type SamplingField = keyof typeof INITIAL_SAMPLING;

export class SamplerState {
  readonly values = { ...INITIAL_SAMPLING };
  private described: RendererSampler | null = null;

  set(field: SamplingField, value: number): void {
    if (this.values[field] === value) return;
    this.values[field] = value;
    this.described = null;
  }

  /** It is the same object until something changes. */
  get description(): RendererSampler {
    this.described ??= this.describe();
    return this.described;
  }

  private describe(): RendererSampler {
    const { values } = this;
    const [minFilter, mipFilter] = nameIn(MIN_FILTERS, values.minFilter);
    return {
      magFilter: nameIn(MAG_FILTERS, values.magFilter),
      minFilter,
      mipFilter,
      wrapU: nameIn(WRAPS, values.wrapS),
      wrapV: nameIn(WRAPS, values.wrapT),
      wrapW: nameIn(WRAPS, values.wrapR),
      maxAnisotropy: values.anisotropy,
      minLod: values.minLod,
      maxLod: values.maxLod,
      compare: values.compareMode === GL.NONE ? undefined : nameIn(COMPARISONS, values.compareFunc),
    };
  }
}

export class Sampler extends GLObject {
  static readonly interfaceName = 'WebGLSampler';
  override everBound = true;
  readonly sampling = new SamplerState();

  constructor(owner: Owner) {
    super(owner, WebGLSampler);
  }
}
