/** The layout that shaders ask for: `'auto'` makes it, and an explicit one must agree with it. */
import type { EntryPoint, Resource } from '../../shader/wgsl/index.ts';
import { type LayoutEntry, layoutEntry } from '../binding/entries.ts';
import {
  checkGroupLayout,
  checkLayoutLimits,
  type GroupLayout,
  type Layout,
} from '../binding/layouts.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { ShaderStage } from '../flags.ts';
import { isFormatName } from '../resources/formats.ts';
import type { TextureSlot } from './program.ts';

const SAMPLE_TYPES = {
  f32: 'unfilterable-float',
  i32: 'sint',
  u32: 'uint',
  depth: 'depth',
} as const;

const ACCESSES = { read: 'read-only', write: 'write-only', read_write: 'read-write' } as const;

const VISIBILITIES = {
  vertex: ShaderStage.VERTEX,
  fragment: ShaderStage.FRAGMENT,
  compute: ShaderStage.COMPUTE,
};

/** The least that a layout must offer a resource. */
interface Need {
  readonly resource: Resource;
  readonly entry: LayoutEntry;
}

export function nameOf({ name, group, binding }: Resource): string {
  return `'${name}' at @group(${group}) @binding(${binding})`;
}

/** The member of a layout entry that says what kind of resource it is for. */
function memberFor({ type, space, access }: Resource, isSampled: boolean): object {
  if (type.kind === 'sampler') {
    return { sampler: { type: type.name === 'sampler' ? 'filtering' : 'comparison' } };
  }
  if (type.kind !== 'texture') {
    const kind = space === 'uniform' || access === 'read_write' ? space : 'read-only-storage';
    return { buffer: { type: kind, minBindingSize: type.size } };
  }
  const { dimension: viewDimension, multisampled, sampled, storage, external } = type;
  if (external) return { externalTexture: {} };
  if (storage) {
    const { format } = storage;
    return { storageTexture: { format, access: ACCESSES[storage.access], viewDimension } };
  }
  const sampleType = isSampled && sampled === 'f32' ? 'float' : SAMPLE_TYPES[sampled];
  return { texture: { sampleType, viewDimension, multisampled } };
}

function entryFor(resource: Resource, visibility: number, isSampled: boolean): LayoutEntry {
  const { binding, type } = resource;
  const format = type.kind === 'texture' && type.storage?.format;
  if (format && !isFormatName(format)) {
    invalid(`${nameOf(resource)} has the format ${format}, which cpugl does not implement`);
  }
  return layoutEntry({ binding, visibility, ...memberFor(resource, isSampled) }, resource.name);
}

export function resourcesOf({ uses }: EntryPoint): Resource[] {
  return [...uses.globals].filter((global) => global.kind === 'resource');
}

export function needsOf(stages: readonly EntryPoint[], slots: readonly TextureSlot[]): Need[] {
  const sampled = new Set(slots.filter(({ sampler }) => sampler).map(({ texture }) => texture));
  return stages.flatMap((entryPoint) =>
    resourcesOf(entryPoint)
      .filter(({ space }) => space !== 'immediate')
      .map((resource) => ({
        resource,
        entry: entryFor(resource, VISIBILITIES[entryPoint.stage], sampled.has(resource)),
      })),
  );
}

/** What a shader can tell of an entry: it does not know whether a filter is allowed. */
function kindOf({ buffer, sampler, texture, storageTexture }: LayoutEntry): string {
  if (buffer) return `a ${buffer.type} buffer`;
  if (sampler) return sampler.type === 'comparison' ? 'a comparison sampler' : 'a sampler';
  if (storageTexture) {
    const { access, viewDimension, format } = storageTexture;
    return `a ${access} ${viewDimension} ${format.name} storage texture`;
  }
  if (!texture) return 'an external texture';
  const sampleType = texture.sampleType.replace('unfilterable-', '');
  return `a ${texture.multisampled ? 'multisampled ' : ''}${texture.viewDimension} ${sampleType} texture`;
}

/** A shader may read depth as floats, and only write what it could also read. */
function serves(given: LayoutEntry, needed: LayoutEntry): boolean {
  const [offered, wanted] = [kindOf(given), kindOf(needed)];
  const lesser = offered.replace(' depth ', ' float ').replace('read-write', 'write-only');
  return wanted === offered || wanted === lesser;
}

/** For a binding that both stages use. If they disagree in kind, `checkLayout` will say so. */
function merge(a: LayoutEntry, b: LayoutEntry): LayoutEntry {
  const asksMore =
    (b.buffer?.minBindingSize ?? 0) > (a.buffer?.minBindingSize ?? 0) ||
    b.texture?.sampleType === 'float' ||
    a.texture?.sampleType === 'depth';
  return { ...(asksMore ? b : a), visibility: a.visibility | b.visibility };
}

export function automaticLayout(core: Core, needs: readonly Need[], immediateSize: number): Layout {
  const groups: Map<number, LayoutEntry>[] = [];
  for (const { resource, entry } of needs) {
    core.requireWithin('maxBindGroups', '@group + 1', resource.group + 1);
    while (groups.length <= resource.group) groups.push(new Map());
    const entries = groups[resource.group];
    entries.set(entry.binding, merge(entries.get(entry.binding) ?? entry, entry));
  }
  const owner = Symbol('an automatic layout');
  return checkLayoutLimits(core, {
    groups: groups.map((entries) => checkGroupLayout(core, [...entries.values()], owner)),
    immediateSize,
  });
}

export function checkLayout(
  groups: readonly GroupLayout[],
  needs: readonly Need[],
  slots: readonly TextureSlot[],
): void {
  const offered = (resource: Resource) =>
    groups[resource.group]?.entries.get(resource.binding) ??
    invalid(`the layout has no entry for ${nameOf(resource)}`);
  for (const { resource, entry } of needs) {
    const given = offered(resource);
    const name = nameOf(resource);
    if (!(given.visibility & entry.visibility))
      invalid(`the layout hides ${name} from a stage that uses it`);
    if (!serves(given, entry))
      invalid(`${name} is ${kindOf(entry)}, but the layout has ${kindOf(given)}`);
    const least = given.buffer?.minBindingSize;
    if (least && least < resource.type.size) {
      invalid(`${name} needs ${resource.type.size} bytes, but minBindingSize is ${least}`);
    }
  }
  for (const { texture, sampler } of slots) {
    const filters = sampler && offered(sampler).sampler?.type === 'filtering';
    const sampleType = offered(texture).texture?.sampleType ?? 'float';
    // As in browsers: an automatic layout has no way to ask for a sampler that does not filter.
    const isExcused = sampleType === 'depth' && groups[texture.group].owner;
    if (filters && sampleType !== 'float' && !isExcused) {
      invalid(
        `${nameOf(texture)} cannot be filtered, but ${nameOf(sampler)} is a filtering sampler`,
      );
    }
  }
}
