import { SetLike } from './interfaces.ts';

export const FEATURES = [
  'bgra8unorm-storage',
  'clip-distances',
  'core-features-and-limits',
  'depth-clip-control',
  'depth32float-stencil8',
  'float32-blendable',
  'float32-filterable',
  'indirect-first-instance',
  'rg11b10ufloat-renderable',
  'texture-compression-astc',
  'texture-compression-astc-sliced-3d',
  'texture-compression-bc',
  'texture-compression-bc-sliced-3d',
  'texture-compression-etc2',
] as const;

export type Feature = (typeof FEATURES)[number];

const DEPENDENCIES: Partial<Record<Feature, Feature>> = {
  'texture-compression-astc-sliced-3d': 'texture-compression-astc',
  'texture-compression-bc-sliced-3d': 'texture-compression-bc',
};

export class SupportedFeatures extends SetLike {}

export class LanguageFeatures extends SetLike {}

export function deviceFeatures(required: readonly string[]): ReadonlySet<Feature> {
  const features = new Set<Feature>(['core-features-and-limits']);
  for (const name of required) {
    const feature = FEATURES.find((one) => one === name);
    if (!feature) {
      throw new TypeError(`requestDevice: cpugl does not implement the feature '${name}'`);
    }
    features.add(feature).add(DEPENDENCIES[feature] ?? feature);
  }
  return features;
}
