/** Bind group layouts and pipeline layouts. */
import type { Core } from '../core.ts';
import { invalid, requireMultiple } from '../errors.ts';
import { dictionary, instance, LABELLED, nullable, or, sequence, u32 } from '../idl.ts';
import { DeviceObject, stateOf } from '../object.ts';
import { COPY_ALIGNMENT } from '../resources/buffer.ts';
import { requireFormatFeatures } from '../resources/formats.ts';
import { checkCounts, checkEntry, keyOfEntry, type LayoutEntry, layoutEntry } from './entries.ts';

export interface GroupLayout {
  /** In the order of their binding numbers, which is also that of dynamic offsets. */
  readonly entries: ReadonlyMap<number, LayoutEntry>;
  /** Layouts with the same key and the same owner are interchangeable. */
  readonly key: string;
  /** Stands for the pipeline whose `'auto'` layout this is a part of. */
  readonly owner: symbol | null;
}

export interface Layout {
  readonly groups: readonly GroupLayout[];
  readonly immediateSize: number;
}

export const EMPTY_GROUP: GroupLayout = { entries: new Map(), key: '', owner: null };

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
  return { entries, key: sorted.map(keyOfEntry).join(), owner };
}

export function checkLayoutLimits(core: Core, layout: Layout): Layout {
  const { groups, immediateSize } = layout;
  core.requireWithin('maxBindGroups', 'the number of bind groups', groups.length);
  core.requireWithin('maxImmediateSize', 'immediateSize', immediateSize);
  requireMultiple('immediateSize', immediateSize, COPY_ALIGNMENT);
  checkCounts(
    core,
    groups.flatMap(({ entries }) => [...entries.values()]),
  );
  return layout;
}

export class BindGroupLayout extends DeviceObject<GroupLayout> implements GPUBindGroupLayout {
  declare readonly __brand: 'GPUBindGroupLayout';
}

export class PipelineLayout extends DeviceObject<Layout> implements GPUPipelineLayout {
  declare readonly __brand: 'GPUPipelineLayout';
}

const groupLayoutDescriptor = dictionary({ ...LABELLED, entries: sequence(layoutEntry) });

export function createBindGroupLayout(core: Core, descriptor: unknown): BindGroupLayout {
  const { label, entries } = groupLayoutDescriptor(descriptor, 'createBindGroupLayout: descriptor');
  requireFormatFeatures(
    core,
    entries.map(({ storageTexture }) => storageTexture?.format),
  );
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
    const groups = given.bindGroupLayouts.map((one) => (one ? stateOf(core, one) : EMPTY_GROUP));
    if (groups.some(({ owner }) => owner)) {
      invalid("a bind group layout from a pipeline's 'auto' layout cannot be part of another");
    }
    return checkLayoutLimits(core, { groups, immediateSize: given.immediateSize });
  });
  return new PipelineLayout(core, given.label, state);
}
