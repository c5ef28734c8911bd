import type { Shader } from '../../shader/ir/types.ts';
import { WORD_BYTES } from '../../wasm/index.ts';
import type { Core } from '../core.ts';
import { type ComputeDescriptor, computeDescriptor } from './descriptor.ts';
import { type Attempt, checkResources, Pipeline, type PipelineState } from './pipeline.ts';
import { chooseStage, lower, Slots } from './program.ts';

export interface ComputeState extends PipelineState {
  readonly shader: Shader;
}

export class ComputePipeline extends Pipeline<ComputeState> implements GPUComputePipeline {
  declare readonly __brand: 'GPUComputePipeline';
}

function checkWorkgroup(core: Core, { workgroup }: Shader): void {
  if (!workgroup) throw new Error('a compute shader has no workgroup');
  const [x, y, z] = workgroup.size;
  core.requireWithin('maxComputeWorkgroupSizeX', 'the x of @workgroup_size', x);
  core.requireWithin('maxComputeWorkgroupSizeY', 'the y of @workgroup_size', y);
  core.requireWithin('maxComputeWorkgroupSizeZ', 'the z of @workgroup_size', z);
  core.requireWithin('maxComputeInvocationsPerWorkgroup', "a workgroup's size", x * y * z);
  const bytes = workgroup.words * WORD_BYTES;
  core.requireWithin('maxComputeWorkgroupStorageSize', 'the size of workgroup memory', bytes);
}

function checkPipeline(core: Core, descriptor: ComputeDescriptor): ComputeState {
  const stage = chooseStage(core, 'compute', descriptor.compute);
  const slots = new Slots();
  const shader = lower(stage, slots);
  checkWorkgroup(core, shader);
  return { ...checkResources(core, descriptor, [stage], slots), shader };
}

export function createComputePipeline(
  core: Core,
  call: string,
  descriptor: unknown,
  attempt: Attempt,
): ComputePipeline {
  const given = computeDescriptor(descriptor, `${call}: descriptor`);
  const state = attempt(core, call, () => checkPipeline(core, given));
  return new ComputePipeline(core, given.label, state);
}
