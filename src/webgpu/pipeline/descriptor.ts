/** The descriptors of pipelines, with their defaults. */
import { PipelineLayout } from '../binding/layouts.ts';
import { ColorWrite } from '../flags.ts';
import {
  type Converted,
  dictionary,
  double,
  flag,
  float,
  i32,
  instance,
  keyOf,
  LABELLED,
  nullable,
  oneOf,
  optional,
  or,
  record,
  required,
  sequence,
  text,
  u32,
  u64,
} from '../idl.ts';
import { textureFormat } from '../resources/formats.ts';
import { compareFunction } from '../resources/sampler.ts';
import { ShaderModule } from './shader-module.ts';
import { vertexFormat } from './vertex-formats.ts';

export const TOPOLOGIES = {
  'point-list': 'points',
  'line-list': 'lines',
  'line-strip': 'line-strip',
  'triangle-list': 'triangles',
  'triangle-strip': 'triangle-strip',
} as const;

export const indexFormat = oneOf('uint16', 'uint32');

const STAGE = {
  module: instance(ShaderModule),
  entryPoint: optional(text),
  constants: record(double),
};

const vertexBuffer = dictionary({
  arrayStride: u64,
  stepMode: or(oneOf('vertex', 'instance'), 'vertex'),
  attributes: sequence(dictionary({ format: vertexFormat, offset: u64, shaderLocation: u32 })),
});

const blendFactor = oneOf(
  ...(['zero', 'one', 'src-alpha-saturated', 'constant', 'one-minus-constant'] as const),
  ...(['src', 'one-minus-src', 'src-alpha', 'one-minus-src-alpha'] as const),
  ...(['dst', 'one-minus-dst', 'dst-alpha', 'one-minus-dst-alpha'] as const),
);

function blendFactorOr(fallback: string) {
  return or((value, name) => {
    if (!`${value}`.includes('src1')) return blendFactor(value, name);
    throw new TypeError(`${name}: cpugl does not implement the feature 'dual-source-blending'`);
  }, fallback);
}

const blendComponent = dictionary({
  operation: or(oneOf('add', 'subtract', 'reverse-subtract', 'min', 'max'), 'add'),
  srcFactor: blendFactorOr('one'),
  dstFactor: blendFactorOr('zero'),
});

const colorTarget = dictionary({
  format: textureFormat,
  blend: optional(dictionary({ color: required(blendComponent), alpha: required(blendComponent) })),
  writeMask: or(u32, ColorWrite.ALL),
});

const stencilOperation = or(
  oneOf(
    ...(['keep', 'zero', 'replace', 'invert'] as const),
    ...(['increment-clamp', 'decrement-clamp', 'increment-wrap', 'decrement-wrap'] as const),
  ),
  'keep',
);

const stencilFace = dictionary({
  compare: or(compareFunction, 'always'),
  failOp: stencilOperation,
  depthFailOp: stencilOperation,
  passOp: stencilOperation,
});

const depthStencil = dictionary({
  format: textureFormat,
  depthWriteEnabled: optional(flag),
  depthCompare: optional(compareFunction),
  stencilFront: stencilFace,
  stencilBack: stencilFace,
  stencilReadMask: or(u32, 0xffff_ffff),
  stencilWriteMask: or(u32, 0xffff_ffff),
  depthBias: or(i32, 0),
  depthBiasSlopeScale: or(float, 0),
  depthBiasClamp: or(float, 0),
});

const automatic = oneOf('auto');
const layoutChoice = (value: unknown, name: string) =>
  value instanceof PipelineLayout ? value : automatic(value, name);

export const computeDescriptor = dictionary({
  ...LABELLED,
  layout: layoutChoice,
  compute: dictionary(STAGE),
});

export const pipelineDescriptor = dictionary({
  ...LABELLED,
  layout: layoutChoice,
  vertex: dictionary({ ...STAGE, buffers: or(sequence(nullable(vertexBuffer)), []) }),
  primitive: dictionary({
    topology: or(keyOf(TOPOLOGIES), 'triangle-list'),
    stripIndexFormat: optional(indexFormat),
    frontFace: or(oneOf('ccw', 'cw'), 'ccw'),
    cullMode: or(oneOf('none', 'front', 'back'), 'none'),
    unclippedDepth: flag,
  }),
  depthStencil: optional(depthStencil),
  multisample: dictionary({
    count: or(u32, 1),
    mask: or(u32, 0xffff_ffff),
    alphaToCoverageEnabled: flag,
  }),
  fragment: optional(dictionary({ ...STAGE, targets: sequence(nullable(colorTarget)) })),
});

export type PipelineDescriptor = Converted<typeof pipelineDescriptor>;
export type ComputeDescriptor = Converted<typeof computeDescriptor>;
export type LayoutChoice = Converted<typeof layoutChoice>;
export type StageDescriptor = ComputeDescriptor['compute'];
export type VertexBufferLayout = Converted<typeof vertexBuffer>;
export type ColorTarget = Converted<typeof colorTarget>;
export type DepthStencil = Converted<typeof depthStencil>;
