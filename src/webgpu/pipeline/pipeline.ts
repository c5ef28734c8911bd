/** What render and compute pipelines share: their layout, and the two ways to make one. */
import { type Resource, slotsOf } from '../../shader/wgsl/index.ts';
import { BindGroupLayout, EMPTY_GROUP, type GroupLayout } from '../binding/layouts.ts';
import type { Core } from '../core.ts';
import { Invalid, invalid, PipelineError } from '../errors.ts';
import { u32 } from '../idl.ts';
import { DeviceObject, describe, inside, stateOf } from '../object.ts';
import type { LayoutChoice } from './descriptor.ts';
import type { ChosenStage, Slots } from './program.ts';
import { automaticLayout, checkLayout, needsOf, resourcesOf } from './shader-layout.ts';

export interface PipelineState {
  readonly name: string;
  readonly slots: Slots;
  readonly groups: readonly GroupLayout[];
  /** Every buffer that the shaders name, even where they never read it. */
  readonly buffersNamed: readonly Resource[];
  /** The words of immediate data that are not padding. */
  readonly immediateWords: readonly number[];
}

/** `slots` holds what lowering the stages has bound. */
export function checkResources(
  core: Core,
  { label, layout }: { label: string; layout: LayoutChoice },
  stages: readonly ChosenStage[],
  slots: Slots,
): PipelineState {
  const entryPoints = stages.map(({ entryPoint }) => entryPoint);
  const needs = needsOf(entryPoints, slots.textures);
  const immediates = entryPoints.flatMap(resourcesOf).filter(({ space }) => space === 'immediate');
  const bytes = Math.max(0, ...immediates.map(({ type }) => type.size));
  const { groups, immediateSize } =
    layout === 'auto' ? automaticLayout(core, needs, bytes) : stateOf(core, layout);
  checkLayout(groups, needs, slots.textures);
  if (bytes > immediateSize) {
    invalid(`the immediate data has ${bytes} bytes, but immediateSize is ${immediateSize}`);
  }
  const immediateWords = immediates.flatMap(({ type }) => slotsOf(type).map(({ word }) => word));
  const buffersNamed = needs.filter(({ entry }) => entry.buffer).map(({ resource }) => resource);
  return { name: describe('pipeline', label), slots, groups, buffersNamed, immediateWords };
}

export abstract class Pipeline<State extends PipelineState>
  extends DeviceObject<State>
  implements GPUPipelineBase
{
  getBindGroupLayout(index: number): BindGroupLayout {
    const { core } = inside(this);
    const at = u32(index, 'getBindGroupLayout: index');
    const layout = core.attempt('getBindGroupLayout', () => {
      core.requireWithin('maxBindGroups', 'index + 1', at + 1);
      return stateOf<State>(core, this).groups[at] ?? EMPTY_GROUP;
    });
    return new BindGroupLayout(core, '', layout);
  }
}

/** Runs the checks of a call, and gives their result, or null for an invalid pipeline. */
export type Attempt = <State>(core: Core, call: string, check: () => State) => State | null;

export const reporting: Attempt = (core, call, check) => core.attempt(call, check);

/** For the calls that give a promise: a failure rejects it, and reaches no error scope. */
export const throwing: Attempt = (core, call, check) => {
  try {
    return core.loss ? null : check();
  } catch (error) {
    if (!(error instanceof Invalid)) throw error;
    throw new PipelineError(`${call}: ${error.message}`, { reason: 'validation' });
  }
};
