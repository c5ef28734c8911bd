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
import { ExternalTexture } from '../images/external-texture.ts';
import { DeviceObject, describe, stateOf } from '../object.ts';
import {
  type BufferState,
  COPY_ALIGNMENT,
  DeviceBuffer,
  type Resource,
  requireRange,
} from '../resources/buffer.ts';
import { DeviceSampler, filtersOf } from '../resources/sampler.ts';
import { Texture, viewOrTexture } from '../resources/texture.ts';
import { TextureView, type ViewState } from '../resources/view.ts';
import { isWritable, type LayoutEntry } from './entries.ts';
import { BindGroupLayout, type GroupLayout } from './layouts.ts';

const bufferBinding = dictionary({
  buffer: instance(DeviceBuffer),
  offset: or(u64, 0),
  size: optional(u64),
});

function bindingResource(value: unknown, name: string) {
  if (value instanceof DeviceSampler || value instanceof ExternalTexture) return value;
  if (value instanceof Texture || value instanceof TextureView) return viewOrTexture(value, name);
  return bufferBinding(value instanceof DeviceBuffer ? { buffer: value } : value, name);
}

export const bindGroupDescriptor = dictionary({
  ...LABELLED,
  layout: instance(BindGroupLayout),
  entries: sequence(dictionary({ binding: u32, resource: bindingResource })),
});
type Descriptor = Converted<typeof bindGroupDescriptor>;

interface Bound {
  readonly binding: number;
  readonly visibility: number;
  readonly writable: boolean;
}

export interface BoundBuffer extends Bound {
  readonly buffer: BufferState;
  readonly offset: number;
  readonly size: number;
  /** What its offsets must be multiples of. */
  readonly alignment: number;
  /** Which of the dynamic offsets it takes, or -1. */
  readonly dynamicIndex: number;
}

export interface BoundView extends Bound {
  readonly view: ViewState;
}

/** Each list is in the order of the binding numbers. */
export interface GroupState {
  readonly name: string;
  readonly layout: GroupLayout;
  readonly buffers: BoundBuffer[];
  readonly samplers: { readonly binding: number; readonly sampler: Sampler }[];
  readonly views: BoundView[];
  /** The buffers that take dynamic offsets. */
  readonly dynamic: BoundBuffer[];
  readonly resources: Resource[];
}

const BUFFER_RULES = {
  uniform: {
    usage: 'UNIFORM',
    alignment: 'minUniformBufferOffsetAlignment',
    size: 'maxUniformBufferBindingSize',
  },
  storage: {
    usage: 'STORAGE',
    alignment: 'minStorageBufferOffsetAlignment',
    size: 'maxStorageBufferBindingSize',
  },
} as const;

const EXTERNAL_FORMATS = ['rgba8unorm', 'bgra8unorm', 'rgba16float'];

function checkBuffer(
  core: Core,
  { buffer: layout, binding, visibility }: LayoutEntry,
  given: Converted<typeof bufferBinding>,
  dynamicBefore: number,
): BoundBuffer {
  if (!layout) invalid(`binding ${binding} of the layout is not for a buffer`);
  const buffer = stateOf(core, given.buffer);
  const { offset } = given;
  const rules = layout.type === 'uniform' ? BUFFER_RULES.uniform : BUFFER_RULES.storage;
  requireUsage(buffer, BufferUsage, rules.usage);
  const size = requireRange(buffer, offset, given.size);
  const alignment = core.limits[rules.alignment];
  requireMultiple(`the offset of binding ${binding}`, offset, alignment);
  const what = `the size of binding ${binding}`;
  if (size === 0) invalid(`${what} is zero`);
  if (size < layout.minBindingSize)
    invalid(`${what} (${size}) is less than minBindingSize (${layout.minBindingSize})`);
  core.requireWithin(rules.size, what, size);
  if (layout.type !== 'uniform') requireMultiple(what, size, COPY_ALIGNMENT);
  const writable = layout.type === 'storage';
  const dynamicIndex = layout.hasDynamicOffset ? dynamicBefore : -1;
  return { binding, visibility, writable, buffer, offset, size, alignment, dynamicIndex };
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

function sampleTypesOf(core: Core, view: ViewState): GPUTextureSampleType[] {
  const own = view.planes[0].sampleType;
  if (own === 'float' || own === 'depth') return [own, 'unfilterable-float'];
  return own === 'unfilterable-float' && core.has('float32-filterable') ? [own, 'float'] : [own];
}

function checkView(core: Core, entry: LayoutEntry, view: ViewState): BoundView {
  const { binding, visibility, texture, storageTexture, externalTexture } = entry;
  const needs = (what: string) =>
    invalid(`binding ${binding} needs ${what}, which ${view.name} has not`);
  if (!texture && !storageTexture && !externalTexture)
    invalid(`binding ${binding} of the layout is not for a texture`);
  requireUsage(view, TextureUsage, storageTexture ? 'STORAGE_BINDING' : 'TEXTURE_BINDING');
  if (view.planes.length > 1)
    invalid(`${view.name} has two aspects, and a shader can read only one`);
  const dimension = (texture ?? storageTexture)?.viewDimension ?? '2d';
  if (view.dimension !== dimension) needs(`the dimension '${dimension}'`);
  const multisampled = texture?.multisampled ?? false;
  if (multisampled !== view.texture.sampleCount > 1)
    needs(multisampled ? 'several samples' : 'one sample');
  if (!texture && view.levels.count > 1) needs('just one level');
  if (texture && !sampleTypesOf(core, view).includes(texture.sampleType))
    needs(`the sampleType '${texture.sampleType}'`);
  if (storageTexture && storageTexture.format !== view.format)
    needs(`the format ${storageTexture.format.name}`);
  if (externalTexture && !EXTERNAL_FORMATS.includes(view.format.name))
    needs(`one of the formats ${EXTERNAL_FORMATS.join(', ')}`);
  return { binding, visibility, writable: isWritable(entry), view };
}

function checkGroup(core: Core, given: Descriptor): GroupState {
  const layout = stateOf(core, given.layout);
  const { entries } = given;
  if (entries.length !== layout.entries.size) {
    invalid(`there are ${entries.length} entries, but the layout has ${layout.entries.size}`);
  }
  const group: GroupState = {
    name: describe('bind group', given.label),
    layout,
    buffers: [],
    samplers: [],
    views: [],
    dynamic: [],
    resources: [],
  };
  let previous = -1;
  for (const { binding, resource } of entries.sort((a, b) => a.binding - b.binding)) {
    const entry = layout.entries.get(binding) ?? invalid(`the layout has no binding ${binding}`);
    if (binding === previous) invalid(`binding ${binding} is given twice`);
    previous = binding;
    if (resource instanceof DeviceSampler) {
      group.samplers.push({ binding, sampler: checkSampler(entry, stateOf(core, resource)) });
    } else if (resource instanceof TextureView || resource instanceof ExternalTexture) {
      if (resource instanceof ExternalTexture && !entry.externalTexture)
        invalid(`binding ${binding} of the layout is not for an external texture`);
      const view = stateOf(core, resource);
      group.views.push(checkView(core, entry, view));
      group.resources.push(view.texture);
    } else {
      const bound = checkBuffer(core, entry, resource, group.dynamic.length);
      group.buffers.push(bound);
      group.resources.push(bound.buffer);
      if (bound.dynamicIndex >= 0) group.dynamic.push(bound);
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
