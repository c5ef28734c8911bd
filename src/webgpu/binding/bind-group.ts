import type { Sampler } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid, requireMultiple } from '../errors.ts';
import { BufferUsage, requireUsage, TextureUsage } from '../flags.ts';
import {
  type Converted,
  dictionary,
  instance,
  LABELLED,
  optional,
  or,
  sequence,
  u32,
  u64,
} from '../idl.ts';
import { DeviceObject, describe, stateOf } from '../object.ts';
import {
  type BufferState,
  COPY_ALIGNMENT,
  DeviceBuffer,
  requireRange,
} from '../resources/buffer.ts';
import { DeviceSampler, filtersOf } from '../resources/sampler.ts';
import { Texture, viewOrTexture } from '../resources/texture.ts';
import { TextureView, type ViewState } from '../resources/view.ts';
import { BindGroupLayout, type GroupLayout, type LayoutEntry } from './layouts.ts';

const bufferBinding = dictionary({
  buffer: instance(DeviceBuffer),
  offset: or(u64, 0),
  size: optional(u64),
});

function bindingResource(value: unknown, name: string) {
  if (value instanceof DeviceSampler) return value;
  if (value instanceof Texture || value instanceof TextureView) return viewOrTexture(value, name);
  return bufferBinding(value instanceof DeviceBuffer ? { buffer: value } : value, name);
}

export const bindGroupDescriptor = dictionary({
  ...LABELLED,
  layout: instance(BindGroupLayout),
  entries: sequence(dictionary({ binding: u32, resource: bindingResource })),
});
type Descriptor = Converted<typeof bindGroupDescriptor>;

export interface BoundBuffer {
  readonly buffer: BufferState;
  readonly offset: number;
  readonly size: number;
  readonly writable: boolean;
  /** What its offsets must be multiples of. */
  readonly alignment: number;
}

/** Each map is by binding number. */
export interface GroupState {
  readonly name: string;
  readonly layout: GroupLayout;
  readonly buffers: Map<number, BoundBuffer>;
  readonly samplers: Map<number, Sampler>;
  readonly views: Map<number, ViewState>;
  /** The buffers that take dynamic offsets, in the order in which they take them. */
  readonly dynamic: BoundBuffer[];
}

function checkBuffer(
  core: Core,
  { buffer: layout, binding }: LayoutEntry,
  given: Converted<typeof bufferBinding>,
): BoundBuffer {
  if (!layout) invalid(`binding ${binding} of the layout is not for a buffer`);
  const buffer = stateOf(core, given.buffer);
  const kind = layout.type === 'uniform' ? 'Uniform' : 'Storage';
  requireUsage(buffer, BufferUsage, kind === 'Uniform' ? 'UNIFORM' : 'STORAGE');
  const size = requireRange(buffer, given.offset, given.size);
  const alignment = core.limits[`min${kind}BufferOffsetAlignment`];
  requireMultiple(`the offset of binding ${binding}`, given.offset, alignment);
  const what = `the size of binding ${binding}`;
  if (size === 0) invalid(`${what} is zero`);
  if (size < layout.minBindingSize)
    invalid(`${what} (${size}) is less than minBindingSize (${layout.minBindingSize})`);
  core.requireWithin(`max${kind}BufferBindingSize`, what, size);
  if (kind === 'Storage') requireMultiple(what, size, COPY_ALIGNMENT);
  return { buffer, offset: given.offset, size, writable: layout.type === 'storage', alignment };
}

function checkSampler({ sampler: layout, binding }: LayoutEntry, sampler: Sampler): Sampler {
  if (!layout) invalid(`binding ${binding} of the layout is not for a sampler`);
  const comparesWrongly = (layout.type === 'comparison') !== (sampler.compare !== undefined);
  if (
    comparesWrongly ||
    (layout.type === 'non-filtering' && filtersOf(sampler).includes('linear'))
  ) {
    invalid(`binding ${binding} needs a ${layout.type} sampler`);
  }
  return sampler;
}

function checkView(
  core: Core,
  { texture: layout, binding }: LayoutEntry,
  view: ViewState,
): ViewState {
  if (!layout) invalid(`binding ${binding} of the layout is not for a texture`);
  requireUsage(view, TextureUsage, 'TEXTURE_BINDING');
  if (view.planes.length > 1)
    invalid(`${view.name} has two aspects, and a shader can read only one`);
  const needs = (what: string) =>
    invalid(`binding ${binding} needs ${what}, which ${view.name} has not`);
  if (view.dimension !== layout.viewDimension) needs(`the dimension '${layout.viewDimension}'`);
  if (layout.multisampled !== view.texture.sampleCount > 1)
    needs(layout.multisampled ? 'several samples' : 'one sample');
  const own = view.planes[0].sampleType;
  const offered: GPUTextureSampleType[] = [own];
  if (own === 'float' || own === 'depth') offered.push('unfilterable-float');
  if (own === 'unfilterable-float' && core.has('float32-filterable')) offered.push('float');
  if (!offered.includes(layout.sampleType)) needs(`the sampleType '${layout.sampleType}'`);
  return view;
}

function checkGroup(core: Core, { label, entries, ...given }: Descriptor): GroupState {
  const layout = stateOf(core, given.layout);
  if (entries.length !== layout.entries.size) {
    invalid(`there are ${entries.length} entries, but the layout has ${layout.entries.size}`);
  }
  const name = describe('bind group', label);
  const group: GroupState = {
    name,
    layout,
    buffers: new Map(),
    samplers: new Map(),
    views: new Map(),
    dynamic: [],
  };
  const sorted = entries.toSorted((a, b) => a.binding - b.binding);
  for (const [at, { binding, resource }] of sorted.entries()) {
    const entry = layout.entries.get(binding) ?? invalid(`the layout has no binding ${binding}`);
    if (sorted[at - 1]?.binding === binding) invalid(`binding ${binding} is given twice`);
    if (resource instanceof DeviceSampler) {
      group.samplers.set(binding, checkSampler(entry, stateOf(core, resource)));
    } else if (resource instanceof TextureView) {
      group.views.set(binding, checkView(core, entry, stateOf(core, resource)));
    } else {
      const bound = checkBuffer(core, entry, resource);
      group.buffers.set(binding, bound);
      if (entry.buffer?.hasDynamicOffset) group.dynamic.push(bound);
    }
  }
  return group;
}

export class BindGroup extends DeviceObject<GroupState> implements GPUBindGroup {
  declare readonly __brand: 'GPUBindGroup';

  constructor(core: Core, descriptor: Descriptor) {
    super(
      core,
      descriptor.label,
      core.attempt('createBindGroup', () => checkGroup(core, descriptor)),
    );
  }
}
