import { RENDERER_LIMITS } from '../renderer/index.ts';
import { operationError } from './errors.ts';

const MIB = 1 << 20;

/** What a device gets unless it asks, and the best that it can ask for. */
const TABLE = {
  maxTextureDimension1D: [8192, RENDERER_LIMITS.surfaceSize],
  maxTextureDimension2D: [8192, RENDERER_LIMITS.surfaceSize],
  maxTextureDimension3D: [2048, 2048],
  maxTextureArrayLayers: [256, 2048],
  maxBindGroups: [4, 8],
  maxBindGroupsPlusVertexBuffers: [24, 24],
  maxBindingsPerBindGroup: [1000, 1000],
  maxDynamicUniformBuffersPerPipelineLayout: [8, 16],
  maxDynamicStorageBuffersPerPipelineLayout: [4, 16],
  maxSampledTexturesPerShaderStage: [16, 32],
  maxSamplersPerShaderStage: [16, 32],
  maxStorageBuffersPerShaderStage: [8, 16],
  maxStorageBuffersInVertexStage: [8, 16],
  maxStorageBuffersInFragmentStage: [8, 16],
  maxStorageTexturesPerShaderStage: [4, 8],
  maxStorageTexturesInVertexStage: [4, 8],
  maxStorageTexturesInFragmentStage: [4, 8],
  maxUniformBuffersPerShaderStage: [12, 16],
  maxUniformBufferBindingSize: [65_536, MIB],
  maxStorageBufferBindingSize: [128 * MIB, 1024 * MIB],
  minUniformBufferOffsetAlignment: [256, 32],
  minStorageBufferOffsetAlignment: [256, 32],
  maxVertexBuffers: [8, RENDERER_LIMITS.vertexInputs],
  maxBufferSize: [256 * MIB, 1024 * MIB],
  maxVertexAttributes: [16, RENDERER_LIMITS.vertexInputs],
  maxVertexBufferArrayStride: [2048, 2048],
  maxInterStageShaderVariables: [16, RENDERER_LIMITS.varyingSlots / 4],
  maxColorAttachments: [8, RENDERER_LIMITS.colorAttachments],
  maxColorAttachmentBytesPerSample: [32, 128],
  maxComputeWorkgroupStorageSize: [16_384, RENDERER_LIMITS.workgroupBytes],
  maxComputeInvocationsPerWorkgroup: [256, RENDERER_LIMITS.workgroupInvocations],
  maxComputeWorkgroupSizeX: [256, RENDERER_LIMITS.workgroupInvocations],
  maxComputeWorkgroupSizeY: [256, RENDERER_LIMITS.workgroupInvocations],
  maxComputeWorkgroupSizeZ: [64, 64],
  maxComputeWorkgroupsPerDimension: [65_535, 65_535],
  maxImmediateSize: [64, 256],
} as const;

export type LimitName = keyof typeof TABLE;
export type Limits = Readonly<Record<LimitName, number>>;

const NAMES = Object.keys(TABLE) as LimitName[];

export class SupportedLimits {
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  static of(limits: Limits): GPUSupportedLimits {
    return new SupportedLimits(limits) as unknown as GPUSupportedLimits;
  }

  static {
    for (const name of NAMES) {
      Object.defineProperty(SupportedLimits.prototype, name, {
        configurable: true,
        get(this: SupportedLimits) {
          return this.#limits[name];
        },
      });
    }
  }
}

/** Only a device in compatibility mode tells these apart. */
const SAME_IN_EACH_STAGE = (['Buffers', 'Textures'] as const).map((kind): LimitName[] => [
  `maxStorage${kind}PerShaderStage`,
  `maxStorage${kind}InVertexStage`,
  `maxStorage${kind}InFragmentStage`,
]);

function limitsOf(choose: (name: LimitName) => number): Limits {
  return Object.fromEntries(NAMES.map((name) => [name, choose(name)])) as Limits;
}

export function adapterLimits(): Limits {
  return limitsOf((name) => TABLE[name][1]);
}

/** A request for less than the usual changes nothing. */
export function deviceLimits(required: ReadonlyMap<string, number | undefined>): Limits {
  for (const [name, value] of required) {
    if (value !== undefined && !Object.hasOwn(TABLE, name)) {
      throw operationError(`requestDevice: '${name}' is not a limit`);
    }
  }
  const choose = (name: LimitName) => {
    const [usual, best] = TABLE[name];
    const value = required.get(name) ?? usual;
    const isAlignment = name.startsWith('min');
    if (isAlignment && (value & (value - 1) || value > 0x8000_0000)) {
      throw operationError(`requestDevice: ${name} (${value}) is not a 32-bit power of two`);
    }
    if (isAlignment ? value < best : value > best) {
      throw operationError(`requestDevice: ${name} (${value}) is past ${best}`);
    }
    return isAlignment ? Math.min(value, usual) : Math.max(value, usual);
  };
  return limitsOf((name) => {
    const together = SAME_IN_EACH_STAGE.find((names) => names.includes(name)) ?? [name];
    return Math.max(...together.map(choose));
  });
}
