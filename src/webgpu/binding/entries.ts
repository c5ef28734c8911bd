/** The entries of a bind group layout: their defaults, their rules, and the limits on their number. */
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { requireKnownFlags, ShaderStage } from '../flags.ts';
import { type Converted, dictionary, flag, oneOf, optional, or, u32, u64 } from '../idl.ts';
import type { LimitName } from '../limits.ts';
import { can, textureFormat } from '../resources/formats.ts';
import { viewDimension } from '../resources/view.ts';

export const layoutEntry = dictionary({
  binding: u32,
  visibility: u32,
  buffer: optional(
    dictionary({
      type: or(oneOf('uniform', 'storage', 'read-only-storage'), 'uniform'),
      hasDynamicOffset: flag,
      minBindingSize: or(u64, 0),
    }),
  ),
  sampler: optional(
    dictionary({ type: or(oneOf('filtering', 'non-filtering', 'comparison'), 'filtering') }),
  ),
  texture: optional(
    dictionary({
      sampleType: or(oneOf('float', 'unfilterable-float', 'depth', 'sint', 'uint'), 'float'),
      viewDimension: or(viewDimension, '2d'),
      multisampled: flag,
    }),
  ),
  storageTexture: optional(
    dictionary({
      access: or(oneOf('write-only', 'read-only', 'read-write'), 'write-only'),
      format: textureFormat,
      viewDimension: or(viewDimension, '2d'),
    }),
  ),
  externalTexture: optional(dictionary({})),
});
export type LayoutEntry = Converted<typeof layoutEntry>;

export function isWritable({ buffer, storageTexture }: LayoutEntry): boolean {
  return storageTexture ? storageTexture.access !== 'read-only' : buffer?.type === 'storage';
}

/** Entries with the same key are interchangeable. */
export function keyOfEntry({ storageTexture: storage, ...rest }: LayoutEntry): string {
  return JSON.stringify([rest, storage && { ...storage, format: storage.format.name }]);
}

/** On a GPU an external texture may be three planes and a table, with a sampler and uniforms. */
const EXTERNAL_PLANES = 4;

/** The limits on the entries that one stage sees, with the slots that an entry takes of each. */
const PER_STAGE: readonly [LimitName, (entry: LayoutEntry) => number][] = [
  [
    'maxUniformBuffersPerShaderStage',
    ({ buffer, externalTexture }) => (buffer?.type === 'uniform' || externalTexture ? 1 : 0),
  ],
  [
    'maxStorageBuffersPerShaderStage',
    ({ buffer }) => (buffer && buffer.type !== 'uniform' ? 1 : 0),
  ],
  [
    'maxSamplersPerShaderStage',
    ({ sampler, externalTexture }) => (sampler || externalTexture ? 1 : 0),
  ],
  [
    'maxSampledTexturesPerShaderStage',
    ({ texture, externalTexture }) => (externalTexture ? EXTERNAL_PLANES : texture ? 1 : 0),
  ],
  ['maxStorageTexturesPerShaderStage', ({ storageTexture }) => (storageTexture ? 1 : 0)],
];

export function checkCounts(core: Core, entries: readonly LayoutEntry[]): void {
  for (const [name, stage] of Object.entries(ShaderStage)) {
    const visible = entries.filter(({ visibility }) => visibility & stage);
    for (const [limit, slotsOf] of PER_STAGE) {
      const slots = visible.reduce((sum, entry) => sum + slotsOf(entry), 0);
      core.requireWithin(limit, `the number visible to ${name}`, slots);
    }
  }
  const dynamic = entries.filter(({ buffer }) => buffer?.hasDynamicOffset);
  const uniform = dynamic.filter(({ buffer }) => buffer?.type === 'uniform').length;
  const what = 'the number with dynamic offsets';
  core.requireWithin('maxDynamicUniformBuffersPerPipelineLayout', what, uniform);
  core.requireWithin('maxDynamicStorageBuffersPerPipelineLayout', what, dynamic.length - uniform);
}

export function checkEntry(core: Core, entry: LayoutEntry): void {
  const { binding, visibility, buffer, sampler, texture, storageTexture, externalTexture } = entry;
  const refuse = (why: string) => invalid(`binding ${binding}: ${why}`);
  core.requireWithin('maxBindingsPerBindGroup', 'binding + 1', binding + 1);
  requireKnownFlags('the visibility', visibility, ShaderStage);
  if ([buffer, sampler, texture, storageTexture, externalTexture].filter(Boolean).length !== 1) {
    refuse('it needs exactly one of buffer, sampler, texture, storageTexture and externalTexture');
  }
  if (isWritable(entry) && visibility & ShaderStage.VERTEX) {
    refuse(`a vertex shader cannot see a writable storage ${buffer ? 'buffer' : 'texture'}`);
  }
  if (texture?.multisampled && (texture.viewDimension !== '2d' || texture.sampleType === 'float')) {
    refuse("a multisampled texture is '2d', and its sampleType cannot be 'float'");
  }
  if (!storageTexture) return;
  const { access, format } = storageTexture;
  if (storageTexture.viewDimension.startsWith('cube')) refuse('a storage texture is not a cube');
  if (!can(core, format, access)) refuse(`${format.name} cannot be a ${access} storage texture`);
}
