import { Adapter, AdapterInfo, Gpu } from './adapter.ts';
import { BindGroup } from './binding/bind-group.ts';
import { BindGroupLayout, PipelineLayout } from './binding/layouts.ts';
import { CanvasContext } from './canvas/context.ts';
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
import { LanguageFeatures, SupportedFeatures } from './features.ts';
import { BufferUsage, ColorWrite, MapMode, ShaderStage, TextureUsage } from './flags.ts';
import { ExternalTexture } from './images/external-texture.ts';
import { type Class, defineInterface } from './interfaces.ts';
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

// The source avoids these names, which are also those of global types.
const CLASSES = {
  GPU: Gpu,
  GPUAdapter: Adapter,
  GPUAdapterInfo: AdapterInfo,
  GPUBindGroup: BindGroup,
  GPUBindGroupLayout: BindGroupLayout,
  GPUBuffer: DeviceBuffer,
  GPUCanvasContext: CanvasContext,
  GPUCommandBuffer: CommandBuffer,
  GPUCommandEncoder: CommandEncoder,
  GPUCompilationInfo: CompilationInfo,
  GPUCompilationMessage: CompilationMessage,
  GPUComputePassEncoder: ComputePassEncoder,
  GPUComputePipeline: ComputePipeline,
  GPUDevice: Device,
  GPUDeviceLostInfo: DeviceLostInfo,
  GPUError: DeviceError,
  GPUExternalTexture: ExternalTexture,
  GPUPipelineLayout: PipelineLayout,
  GPUQuerySet: QuerySet,
  GPUQueue: Queue,
  GPURenderBundle: RenderBundle,
  GPURenderBundleEncoder: RenderBundleEncoder,
  GPURenderPassEncoder: RenderPassEncoder,
  GPURenderPipeline: RenderPipeline,
  GPUSampler: DeviceSampler,
  GPUShaderModule: ShaderModule,
  GPUSupportedFeatures: SupportedFeatures,
  GPUSupportedLimits: SupportedLimits,
  GPUTexture: Texture,
  GPUTextureView: TextureView,
  WGSLLanguageFeatures: LanguageFeatures,
};

const CONSTRUCTIBLE = {
  GPUInternalError: InternalError,
  GPUOutOfMemoryError: OutOfMemory,
  GPUPipelineError: PipelineError,
  GPUUncapturedErrorEvent: UncapturedErrorEvent,
  GPUValidationError: ValidationError,
};

function expose<Name extends string>(classes: Record<Name, Class>, isConstructible: boolean) {
  const entries = Object.entries<Class>(classes).map(([name, type]) => [
    name,
    defineInterface(name, type, isConstructible),
  ]);
  return Object.fromEntries(entries) as Record<Name, Class>;
}

export const GLOBALS = {
  ...expose(CLASSES, false),
  ...expose(CONSTRUCTIBLE, true),
  GPUBufferUsage: BufferUsage,
  GPUColorWrite: ColorWrite,
  GPUMapMode: MapMode,
  GPUShaderStage: ShaderStage,
  GPUTextureUsage: TextureUsage,
};
