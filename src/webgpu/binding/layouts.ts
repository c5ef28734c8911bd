/** Bind group layouts and pipeline layouts. */
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { requireKnownFlags, ShaderStage } from '../flags.ts';
import {
  type Converted,
  dictionary,
  flag,
  instance,
  LABELLED,
  nullable,
  oneOf,
  optional,
  or,
  sequence,
  u32,
  u64,
} from '../idl.ts';
import type { LimitName } from '../limits.ts';
import { DeviceObject, stateOf } from '../object.ts';
import { viewDimension } from '../resources/view.ts';

const layoutEntry = dictionary({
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
  storageTexture: optional(dictionary({})),
  externalTexture: optional(dictionary({})),
});
export type LayoutEntry = Converted<typeof layoutEntry>;

/** Fills in the defaults of an entry that the pipeline's own layout needs. */
export function completeEntry(entry: GPUBindGroupLayoutEntry): LayoutEntry {
  return layoutEntry(entry, 'an entry of the automatic layout');
}

export interface GroupLayout {
  /** In the order of their binding numbers, which is also that of dynamic offsets. */
  readonly entries: ReadonlyMap<number, LayoutEntry>;
  /** Layouts with the same key and the same owner are interchangeable. */
  readonly key: string;
  /** Stands for the pipeline whose `'auto'` layout this is a part of. */
  readonly owner: symbol | null;
}

export const EMPTY_GROUP: GroupLayout = { entries: new Map(), key: '[]', owner: null };

/** The limits on the entries that one stage sees, with what each counts. */
const PER_STAGE: readonly [LimitName, (entry: LayoutEntry) => unknown][] = [
  ['maxUniformBuffersPerShaderStage', ({ buffer }) => buffer?.type === 'uniform'],
  ['maxStorageBuffersPerShaderStage', ({ buffer }) => buffer && buffer.type !== 'uniform'],
  ['maxSamplersPerShaderStage', ({ sampler }) => sampler],
  ['maxSampledTexturesPerShaderStage', ({ texture }) => texture],
];

function checkCounts(core: Core, entries: readonly LayoutEntry[]): void {
  for (const [name, stage] of Object.entries(ShaderStage)) {
    const visible = entries.filter(({ visibility }) => visibility & stage);
    for (const [limit, counts] of PER_STAGE) {
      core.requireWithin(limit, `the number visible to ${name}`, visible.filter(counts).length);
    }
  }
  const dynamic = entries.filter(({ buffer }) => buffer?.hasDynamicOffset);
  const uniform = dynamic.filter(({ buffer }) => buffer?.type === 'uniform').length;
  const what = 'the number with dynamic offsets';
  core.requireWithin('maxDynamicUniformBuffersPerPipelineLayout', what, uniform);
  core.requireWithin('maxDynamicStorageBuffersPerPipelineLayout', what, dynamic.length - uniform);
}

function checkEntry(core: Core, entry: LayoutEntry): void {
  const { binding, visibility, buffer, sampler, texture, storageTexture, externalTexture } = entry;
  core.requireWithin('maxBindingsPerBindGroup', 'binding + 1', binding + 1);
  requireKnownFlags('the visibility', visibility, ShaderStage);
  if (storageTexture) invalid('cpugl does not implement storage textures');
  if (externalTexture) invalid('cpugl does not implement external textures');
  if ([buffer, sampler, texture].filter(Boolean).length !== 1) {
    invalid(`binding ${binding} must have exactly one of buffer, sampler and texture`);
  }
  if (buffer?.type === 'storage' && visibility & ShaderStage.VERTEX) {
    invalid(`binding ${binding}: a vertex shader cannot see a writable storage buffer`);
  }
  if (texture?.multisampled && (texture.viewDimension !== '2d' || texture.sampleType === 'float')) {
    invalid(
      `binding ${binding}: a multisampled texture is '2d', and its sampleType cannot be 'float'`,
    );
  }
}

export function checkGroupLayout(
  core: Core,
  given: readonly LayoutEntry[],
  owner: symbol | null,
): GroupLayout {
  const sorted = given.toSorted((a, b) => a.binding - b.binding);
  const entries = new Map<number, LayoutEntry>();
  for (const entry of sorted) {
    if (entries.has(entry.binding)) invalid(`binding ${entry.binding} is given twice`);
    checkEntry(core, entry);
    entries.set(entry.binding, entry);
  }
  checkCounts(core, sorted);
  return { entries, key: JSON.stringify(sorted), owner };
}

export function checkGroups(core: Core, groups: readonly GroupLayout[]): readonly GroupLayout[] {
  core.requireWithin('maxBindGroups', 'the number of bind groups', groups.length);
  checkCounts(
    core,
    groups.flatMap(({ entries }) => [...entries.values()]),
  );
  return groups;
}

export class BindGroupLayout extends DeviceObject<GroupLayout> implements GPUBindGroupLayout {
  declare readonly __brand: 'GPUBindGroupLayout';
}

export class PipelineLayout
  extends DeviceObject<readonly GroupLayout[]>
  implements GPUPipelineLayout
{
  declare readonly __brand: 'GPUPipelineLayout';
}

const groupLayoutDescriptor = dictionary({ ...LABELLED, entries: sequence(layoutEntry) });

export function createBindGroupLayout(core: Core, descriptor: unknown): BindGroupLayout {
  const { label, entries } = groupLayoutDescriptor(descriptor, 'createBindGroupLayout: descriptor');
  const state = core.attempt('createBindGroupLayout', () => checkGroupLayout(core, entries, null));
  return new BindGroupLayout(core, label, state);
}

const pipelineLayoutDescriptor = dictionary({
  ...LABELLED,
  bindGroupLayouts: sequence(nullable(instance(BindGroupLayout))),
  immediateSize: or(u32, 0),
});

export function createPipelineLayout(core: Core, descriptor: unknown): PipelineLayout {
  const given = pipelineLayoutDescriptor(descriptor, 'createPipelineLayout: descriptor');
  const state = core.attempt('createPipelineLayout', () => {
    if (given.immediateSize > 0) invalid('cpugl does not implement immediate data');
    const groups = given.bindGroupLayouts.map((one) => (one ? stateOf(core, one) : EMPTY_GROUP));
    if (groups.some(({ owner }) => owner)) {
      invalid("a bind group layout from a pipeline's 'auto' layout cannot be part of another");
    }
    return checkGroups(core, groups);
  });
  return new PipelineLayout(core, given.label, state);
}
