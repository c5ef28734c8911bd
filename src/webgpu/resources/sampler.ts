import { RENDERER_LIMITS, type Sampler } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import {
  type Converted,
  type Converter,
  dictionary,
  float,
  keyOf,
  LABELLED,
  oneOf,
  optional,
  or,
} from '../idl.ts';
import { DeviceObject } from '../object.ts';

const WRAPS = { 'clamp-to-edge': 'clamp', repeat: 'repeat', 'mirror-repeat': 'mirror' } as const;

const addressMode = or(keyOf(WRAPS), 'clamp-to-edge');
const filterMode = or(oneOf('nearest', 'linear'), 'nearest');
/** `[Clamp] unsigned short` */
const anisotropy: Converter<number> = (value) => Math.max(Math.round(Number(value)) || 0, 0);

export const compareFunction = oneOf(
  ...(['never', 'less', 'equal', 'less-equal'] as const),
  ...(['greater', 'not-equal', 'greater-equal', 'always'] as const),
);

export const samplerDescriptor = dictionary({
  ...LABELLED,
  addressModeU: addressMode,
  addressModeV: addressMode,
  addressModeW: addressMode,
  magFilter: filterMode,
  minFilter: filterMode,
  mipmapFilter: filterMode,
  lodMinClamp: or(float, 0),
  lodMaxClamp: or(float, 32),
  compare: optional(compareFunction),
  maxAnisotropy: or(anisotropy, 1),
});
type Descriptor = Converted<typeof samplerDescriptor>;

export function filtersOf({ magFilter, minFilter, mipFilter }: Sampler): string[] {
  return [magFilter, minFilter, mipFilter];
}

function checkSampler(given: Descriptor): Sampler {
  const sampler: Sampler = {
    magFilter: given.magFilter,
    minFilter: given.minFilter,
    mipFilter: given.mipmapFilter,
    wrapU: WRAPS[given.addressModeU],
    wrapV: WRAPS[given.addressModeV],
    wrapW: WRAPS[given.addressModeW],
    minLod: given.lodMinClamp,
    maxLod: given.lodMaxClamp,
    compare: given.compare,
    maxAnisotropy: Math.min(given.maxAnisotropy, RENDERER_LIMITS.anisotropy),
    seamless: true,
  };
  if (given.lodMinClamp < 0) invalid(`lodMinClamp (${given.lodMinClamp}) is negative`);
  if (given.lodMaxClamp < given.lodMinClamp) invalid('lodMaxClamp is less than lodMinClamp');
  if (given.maxAnisotropy < 1) invalid('maxAnisotropy must be at least 1');
  if (given.maxAnisotropy > 1 && filtersOf(sampler).includes('nearest')) {
    invalid("a maxAnisotropy above 1 needs all three filters to be 'linear'");
  }
  return sampler;
}

/** For a texture that a shader reads without a sampler. */
export const NO_SAMPLER = checkSampler(samplerDescriptor({}, 'the default sampler'));

export class DeviceSampler extends DeviceObject<Sampler> implements GPUSampler {
  declare readonly __brand: 'GPUSampler';

  constructor(core: Core, descriptor: Descriptor) {
    super(
      core,
      descriptor.label,
      core.attempt('createSampler', () => checkSampler(descriptor)),
    );
  }
}
