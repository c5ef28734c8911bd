import { defaultRasterState, type RasterState, type Topology } from '../../renderer/index.ts';
import type { Program } from '../../shader/ir/types.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { requireFormatFeatures } from '../resources/formats.ts';
import {
  type PipelineDescriptor,
  pipelineDescriptor,
  TOPOLOGIES,
  type VertexBufferLayout,
} from './descriptor.ts';
import { checkVaryings, checkVertexInputs } from './interfaces.ts';
import { checkOutputs, type Outputs } from './outputs.ts';
import { type Attempt, checkResources, Pipeline, type PipelineState } from './pipeline.ts';
import { chooseStage, linkProgram } from './program.ts';

export interface RenderState extends PipelineState, Outputs {
  readonly program: Program;
  readonly vertexBuffers: readonly (VertexBufferLayout | null)[];
  readonly topology: Topology;
  /** The sample mask leaves no sample. The renderer would ignore it for a target with one. */
  readonly masksAll: boolean;
  readonly stripIndexFormat: GPUIndexFormat | undefined;
  /** A pass fills in its viewport, blend constant and stencil reference before each draw. */
  readonly raster: RasterState;
}

function rasterState(
  core: Core,
  { primitive, depthStencil, multisample }: PipelineDescriptor,
  clipDistances: number,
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
    showsUnclampedDepth: true,
    frontFace: primitive.frontFace,
    cull: primitive.cullMode,
    depthBias: {
      slope: depthStencil?.depthBiasSlopeScale ?? 0,
      units: depthStencil?.depthBias ?? 0,
      clamp: depthStencil?.depthBiasClamp ?? 0,
    },
    clipDistances: (1 << clipDistances) - 1,
    sampleMask: multisample.mask & 0b1111,
    stencilFront: stencil,
    stencilBack: stencil,
  };
}

function checkPipeline(core: Core, descriptor: PipelineDescriptor): RenderState {
  const { primitive, multisample } = descriptor;
  const vertex = chooseStage(core, 'vertex', descriptor.vertex);
  const fragment = descriptor.fragment && chooseStage(core, 'fragment', descriptor.fragment);
  checkVertexInputs(core, descriptor, vertex.entryPoint);
  checkVaryings(core, descriptor, vertex.entryPoint, fragment?.entryPoint);
  const outputs = checkOutputs(core, descriptor, fragment?.entryPoint);
  const raster = rasterState(core, descriptor, vertex.entryPoint.clipDistances);
  const { program, slots } = linkProgram(vertex, fragment);
  return {
    ...checkResources(core, descriptor, fragment ? [vertex, fragment] : [vertex], slots),
    ...outputs,
    program,
    vertexBuffers: descriptor.vertex.buffers,
    topology: TOPOLOGIES[primitive.topology],
    masksAll: (multisample.mask & ((1 << multisample.count) - 1)) === 0,
    stripIndexFormat: primitive.stripIndexFormat,
    raster,
  };
}

export class RenderPipeline extends Pipeline<RenderState> implements GPURenderPipeline {
  declare readonly __brand: 'GPURenderPipeline';
}

export function createRenderPipeline(
  core: Core,
  call: string,
  descriptor: unknown,
  attempt: Attempt,
): RenderPipeline {
  const given = pipelineDescriptor(descriptor, `${call}: descriptor`);
  const attachments = [given.depthStencil, ...(given.fragment?.targets ?? [])];
  requireFormatFeatures(
    core,
    attachments.map((attachment) => attachment?.format),
  );
  const state = attempt(core, call, () => checkPipeline(core, given));
  return new RenderPipeline(core, given.label, state);
}
