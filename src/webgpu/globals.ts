import { Adapter, AdapterInfo, Gpu } from './adapter.ts';
import { BindGroup } from './binding/bind-group.ts';
import { BindGroupLayout, PipelineLayout } from './binding/layouts.ts';
import { CommandEncoder } from './commands/command-encoder.ts';
import { CommandBuffer } from './commands/command-recording.ts';
import { ComputePassEncoder } from './commands/compute-pass.ts';
import { RenderBundle, RenderBundleEncoder } from './commands/render-bundle.ts';
import { RenderPassEncoder } from './commands/render-pass.ts';
import { DeviceLostInfo } from './core.ts';
import { Device } from './device.ts';
import {
  DeviceError,
  InternalError,
  OutOfMemory,
  PipelineError,
  UncapturedErrorEvent,
  ValidationError,
} from './errors.ts';
import { BufferUsage, ColorWrite, MapMode, ShaderStage, TextureUsage } from './flags.ts';
import { SupportedLimits } from './limits.ts';
import { ComputePipeline } from './pipeline/compute-pipeline.ts';
import { RenderPipeline } from './pipeline/render-pipeline.ts';
import { CompilationInfo, CompilationMessage, ShaderModule } from './pipeline/shader-module.ts';
import { Queue } from './queue.ts';
import { DeviceBuffer } from './resources/buffer.ts';
import { QuerySet } from './resources/query-set.ts';
import { DeviceSampler } from './resources/sampler.ts';
import { Texture } from './resources/texture.ts';
import { TextureView } from './resources/view.ts';

const CLASSES = {
  GPU: Gpu,
  GPUAdapter: Adapter,
  GPUAdapterInfo: AdapterInfo,
  GPUBindGroup: BindGroup,
  GPUBindGroupLayout: BindGroupLayout,
  GPUBuffer: DeviceBuffer,
  GPUCommandBuffer: CommandBuffer,
  GPUCommandEncoder: CommandEncoder,
  GPUCompilationInfo: CompilationInfo,
  GPUCompilationMessage: CompilationMessage,
  GPUComputePassEncoder: ComputePassEncoder,
  GPUComputePipeline: ComputePipeline,
  GPUDevice: Device,
  GPUDeviceLostInfo: DeviceLostInfo,
  GPUError: DeviceError,
  GPUInternalError: InternalError,
  GPUOutOfMemoryError: OutOfMemory,
  GPUPipelineError: PipelineError,
  GPUPipelineLayout: PipelineLayout,
  GPUQuerySet: QuerySet,
  GPUQueue: Queue,
  GPURenderBundle: RenderBundle,
  GPURenderBundleEncoder: RenderBundleEncoder,
  GPURenderPassEncoder: RenderPassEncoder,
  GPURenderPipeline: RenderPipeline,
  GPUSampler: DeviceSampler,
  GPUShaderModule: ShaderModule,
  GPUSupportedLimits: SupportedLimits,
  GPUTexture: Texture,
  GPUTextureView: TextureView,
  GPUUncapturedErrorEvent: UncapturedErrorEvent,
  GPUValidationError: ValidationError,
};

// The source avoids these names, which are also those of global types. Users and messages see them.
for (const [value, type] of Object.entries(CLASSES)) {
  Object.defineProperty(type, 'name', { value });
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value, configurable: true });
}

export const GLOBALS = {
  ...CLASSES,
  GPUBufferUsage: BufferUsage,
  GPUColorWrite: ColorWrite,
  GPUMapMode: MapMode,
  GPUShaderStage: ShaderStage,
  GPUTextureUsage: TextureUsage,
};
