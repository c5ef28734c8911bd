import { defaultRasterState, type RasterState, type Topology } from '../../renderer/index.ts';
import type { Program } from '../../shader/ir/types.ts';
import type { Resource } from '../../shader/wgsl/index.ts';
import { BindGroupLayout, EMPTY_GROUP, type GroupLayout } from '../binding/layouts.ts';
import type { Core } from '../core.ts';
import { Invalid, invalid, PipelineError } from '../errors.ts';
import { u32 } from '../idl.ts';
import { DeviceObject, describe, inside, stateOf } from '../object.ts';
import { requireFormatFeatures } from '../resources/formats.ts';
import {
  type PipelineDescriptor,
  pipelineDescriptor,
  TOPOLOGIES,
  type VertexBufferLayout,
} from './descriptor.ts';
import { checkVaryings, checkVertexInputs } from './interfaces.ts';
import { checkOutputs, type Outputs } from './outputs.ts';
import { chooseStage, linkProgram, type Slots } from './program.ts';
import { automaticLayout, checkLayout, needsOf } from './shader-layout.ts';

export interface PipelineState extends Outputs {
  readonly name: string;
  readonly program: Program;
  readonly slots: Slots;
  readonly groups: readonly GroupLayout[];
  /** Every buffer that the shaders name, even where they never read it. */
  readonly buffersNamed: readonly Resource[];
  readonly vertexBuffers: readonly (VertexBufferLayout | null)[];
  readonly topology: Topology;
  readonly stripIndexFormat: GPUIndexFormat | undefined;
  /** A pass fills in its viewport, blend constant and stencil reference before each draw. */
  readonly raster: RasterState;
}

function rasterState(
  core: Core,
  { primitive, depthStencil, multisample }: PipelineDescriptor,
): RasterState {
  if (primitive.stripIndexFormat && !primitive.topology.endsWith('strip')) {
    invalid(`stripIndexFormat is for strips, not '${primitive.topology}'`);
  }
  if (primitive.unclippedDepth && !core.has('depth-clip-control')) {
    invalid("unclippedDepth needs the device feature 'depth-clip-control'");
  }
  const stencil = {
    reference: 0,
    readMask: (depthStencil?.stencilReadMask ?? 0) & 0xff,
    writeMask: (depthStencil?.stencilWriteMask ?? 0) & 0xff,
  };
  return {
    ...defaultRasterState(0, 0),
    flipY: true,
    depthZeroToOne: true,
    provokingVertex: 'first',
    depthClamp: primitive.unclippedDepth,
    frontFace: primitive.frontFace,
    cull: primitive.cullMode,
    depthBias: {
      slope: depthStencil?.depthBiasSlopeScale ?? 0,
      units: depthStencil?.depthBias ?? 0,
      clamp: depthStencil?.depthBiasClamp ?? 0,
    },
    sampleMask: multisample.mask & 0b1111,
    stencilFront: stencil,
    stencilBack: stencil,
  };
}

function checkPipeline(core: Core, descriptor: PipelineDescriptor): PipelineState {
  const { layout, primitive } = descriptor;
  const vertex = chooseStage(core, 'vertex', descriptor.vertex);
  const fragment = descriptor.fragment && chooseStage(core, 'fragment', descriptor.fragment);
  checkVertexInputs(core, descriptor, vertex.entryPoint);
  checkVaryings(core, descriptor, vertex.entryPoint, fragment?.entryPoint);
  const outputs = checkOutputs(core, descriptor, fragment?.entryPoint);
  const raster = rasterState(core, descriptor);
  const { program, slots } = linkProgram(vertex, fragment);
  const needs = needsOf(
    [vertex.entryPoint, ...(fragment ? [fragment.entryPoint] : [])],
    slots.textures,
  );
  const groups = layout === 'auto' ? automaticLayout(core, needs) : stateOf(core, layout);
  checkLayout(groups, needs, slots.textures);
  return {
    name: describe('pipeline', descriptor.label),
    ...outputs,
    program,
    slots,
    groups,
    buffersNamed: needs.filter(({ entry }) => entry.buffer).map(({ resource }) => resource),
    vertexBuffers: descriptor.vertex.buffers,
    topology: TOPOLOGIES[primitive.topology],
    stripIndexFormat: primitive.stripIndexFormat,
    raster,
  };
}

export class RenderPipeline extends DeviceObject<PipelineState> implements GPURenderPipeline {
  declare readonly __brand: 'GPURenderPipeline';

  getBindGroupLayout(index: number): BindGroupLayout {
    const { core } = inside(this);
    const at = u32(index, 'getBindGroupLayout: index');
    const layout = core.attempt('getBindGroupLayout', () => {
      core.requireWithin('maxBindGroups', 'index + 1', at + 1);
      return stateOf(core, this).groups[at] ?? EMPTY_GROUP;
    });
    return new BindGroupLayout(core, '', layout);
  }
}

function convert(core: Core, call: string, descriptor: unknown): PipelineDescriptor {
  const given = pipelineDescriptor(descriptor, `${call}: descriptor`);
  const attachments = [given.depthStencil, ...(given.fragment?.targets ?? [])];
  requireFormatFeatures(
    core,
    attachments.map((attachment) => attachment?.format),
  );
  return given;
}

export function createRenderPipeline(core: Core, descriptor: unknown): RenderPipeline {
  const given = convert(core, 'createRenderPipeline', descriptor);
  const state = core.attempt('createRenderPipeline', () => checkPipeline(core, given));
  return new RenderPipeline(core, given.label, state);
}

/** A failure rejects the promise, and reaches no error scope. */
export async function createRenderPipelineAsync(
  core: Core,
  descriptor: unknown,
): Promise<RenderPipeline> {
  const given = convert(core, 'createRenderPipelineAsync', descriptor);
  try {
    return new RenderPipeline(core, given.label, core.loss ? null : checkPipeline(core, given));
  } catch (error) {
    if (!(error instanceof Invalid)) throw error;
    throw new PipelineError(`createRenderPipelineAsync: ${error.message}`, {
      reason: 'validation',
    });
  }
}
