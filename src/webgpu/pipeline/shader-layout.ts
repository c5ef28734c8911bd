/** The layout that shaders ask for: `'auto'` makes it, and an explicit one must agree with it. */
import type { EntryPoint, Resource } from '../../shader/wgsl/index.ts';
import {
  checkGroupLayout,
  checkGroups,
  completeEntry,
  type GroupLayout,
  type LayoutEntry,
} from '../binding/layouts.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { ShaderStage } from '../flags.ts';
import type { TextureSlot } from './program.ts';

const SAMPLE_TYPES = {
  f32: 'unfilterable-float',
  i32: 'sint',
  u32: 'uint',
  depth: 'depth',
} as const;

/** The least that a layout must offer a resource. */
interface Need {
  readonly resource: Resource;
  readonly entry: LayoutEntry;
}

export function nameOf({ name, group, binding }: Resource): string {
  return `'${name}' at @group(${group}) @binding(${binding})`;
}

function entryFor(
  resource: Resource,
  visibility: number,
  isSampled: boolean,
): GPUBindGroupLayoutEntry {
  const { binding, type, space } = resource;
  if (type.kind === 'sampler') {
    return {
      binding,
      visibility,
      sampler: { type: type.name === 'sampler' ? 'filtering' : 'comparison' },
    };
  }
  if (type.kind === 'texture') {
    const sampleType = isSampled && type.sampled === 'f32' ? 'float' : SAMPLE_TYPES[type.sampled];
    const texture = {
      sampleType,
      viewDimension: type.dimension,
      multisampled: type.multisampled,
    } as const;
    return { binding, visibility, texture };
  }
  const buffer = {
    type: space === 'uniform' ? space : 'read-only-storage',
    minBindingSize: type.size,
  } as const;
  return { binding, visibility, buffer };
}

export function needsOf(stages: readonly EntryPoint[], slots: readonly TextureSlot[]): Need[] {
  const sampled = new Set(slots.filter(({ sampler }) => sampler).map(({ texture }) => texture));
  return stages.flatMap(({ stage, uses }) => {
    const visibility = stage === 'vertex' ? ShaderStage.VERTEX : ShaderStage.FRAGMENT;
    const resources = [...uses.globals].filter((global) => global.kind === 'resource');
    return resources.map((resource) => {
      return {
        resource,
        entry: completeEntry(entryFor(resource, visibility, sampled.has(resource))),
      };
    });
  });
}

/** What a shader can tell of an entry: it does not know whether a filter is allowed. */
function kindOf({ buffer, sampler, texture }: LayoutEntry): string {
  if (!texture)
    return buffer
      ? `a ${buffer.type} buffer`
      : `a ${sampler?.type === 'comparison' ? 'comparison ' : ''}sampler`;
  const sampleType = texture.sampleType.replace('unfilterable-', '');
  return `a ${texture.multisampled ? 'multisampled ' : ''}${texture.viewDimension} ${sampleType} texture`;
}

/** For a binding that both stages use. If they disagree in kind, `checkLayout` will say so. */
function merge(a: LayoutEntry, b: LayoutEntry): LayoutEntry {
  const larger = (b.buffer?.minBindingSize ?? 0) > (a.buffer?.minBindingSize ?? 0);
  const stricter = larger || b.texture?.sampleType === 'float' ? b : a;
  return { ...stricter, visibility: a.visibility | b.visibility };
}

export function automaticLayout(core: Core, needs: readonly Need[]): readonly GroupLayout[] {
  const groups: Map<number, LayoutEntry>[] = [];
  for (const { resource, entry } of needs) {
    core.requireWithin('maxBindGroups', '@group + 1', resource.group + 1);
    while (groups.length <= resource.group) groups.push(new Map());
    const entries = groups[resource.group];
    entries.set(entry.binding, merge(entries.get(entry.binding) ?? entry, entry));
  }
  const owner = Symbol('an automatic layout');
  return checkGroups(
    core,
    groups.map((entries) => checkGroupLayout(core, [...entries.values()], owner)),
  );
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
    if (kindOf(given) !== kindOf(entry))
      invalid(`${name} is ${kindOf(entry)}, but the layout has ${kindOf(given)}`);
    const least = given.buffer?.minBindingSize;
    if (least && least < resource.type.size) {
      invalid(`${name} needs ${resource.type.size} bytes, but minBindingSize is ${least}`);
    }
  }
  for (const { texture, sampler } of slots) {
    const filters = sampler && offered(sampler).sampler?.type === 'filtering';
    const sampleType = offered(texture).texture?.sampleType;
    // As in browsers: an automatic layout has no way to ask for a sampler that does not filter.
    const isExcused = sampleType === 'depth' && groups[texture.group].owner;
    if (filters && sampleType !== 'float' && !isExcused) {
      invalid(
        `${nameOf(texture)} cannot be filtered, but ${nameOf(sampler)} is a filtering sampler`,
      );
    }
  }
}
