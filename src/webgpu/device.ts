import { BindGroup, bindGroupDescriptor } from './binding/bind-group.ts';
import { createBindGroupLayout, createPipelineLayout } from './binding/layouts.ts';
import { CommandEncoder } from './commands/command-encoder.ts';
import { bundleEncoderDescriptor, RenderBundleEncoder } from './commands/render-bundle.ts';
import type { Core } from './core.ts';
import { notImplemented, UncapturedErrorEvent } from './errors.ts';
import { labelled, oneOf } from './idl.ts';
import { createComputePipeline } from './pipeline/compute-pipeline.ts';
import { reporting, throwing } from './pipeline/pipeline.ts';
import { createRenderPipeline } from './pipeline/render-pipeline.ts';
import { ShaderModule, shaderModuleDescriptor } from './pipeline/shader-module.ts';
import { Queue } from './queue.ts';
import { bufferDescriptor, DeviceBuffer } from './resources/buffer.ts';
import { QuerySet, querySetDescriptor } from './resources/query-set.ts';
import { DeviceSampler, samplerDescriptor } from './resources/sampler.ts';
import { Texture, textureDescriptor } from './resources/texture.ts';

const errorFilter = oneOf('validation', 'out-of-memory', 'internal');

/** As in browsers, a faulty render loop does not flood the console. */
const MOST_WARNINGS = 32;

export class Device extends EventTarget implements GPUDevice {
  declare readonly __brand: 'GPUDevice';
  declare addEventListener: GPUDevice['addEventListener'];
  declare removeEventListener: GPUDevice['removeEventListener'];
  readonly features: GPUSupportedFeatures;
  readonly limits: GPUSupportedLimits;
  readonly queue: GPUQueue;
  readonly lost: Promise<GPUDeviceLostInfo>;
  onuncapturederror: GPUDevice['onuncapturederror'] = null;
  readonly #core: Core;
  #warnings = 0;

  constructor(
    core: Core,
    readonly adapterInfo: GPUAdapterInfo,
    public label: string,
    queueLabel: string,
  ) {
    super();
    this.#core = core;
    this.features = new Set(core.features);
    this.limits = core.limits;
    this.queue = new Queue(core, queueLabel);
    this.lost = core.lost;
    core.onUncaptured = (error) => this.#announce(error);
    this.addEventListener('uncapturederror', (event) => this.onuncapturederror?.(event));
  }

  destroy(): undefined {
    this.#core.lose('destroyed', 'the device was destroyed');
    for (const unmap of this.#core.mappings) unmap();
  }

  createBuffer(descriptor: GPUBufferDescriptor): GPUBuffer {
    return new DeviceBuffer(this.#core, bufferDescriptor(descriptor, 'createBuffer: descriptor'));
  }

  createTexture(descriptor: GPUTextureDescriptor): GPUTexture {
    return new Texture(this.#core, textureDescriptor(descriptor, 'createTexture: descriptor'));
  }

  createSampler(descriptor?: GPUSamplerDescriptor): GPUSampler {
    return new DeviceSampler(
      this.#core,
      samplerDescriptor(descriptor, 'createSampler: descriptor'),
    );
  }

  createBindGroupLayout(descriptor: GPUBindGroupLayoutDescriptor): GPUBindGroupLayout {
    return createBindGroupLayout(this.#core, descriptor);
  }

  createPipelineLayout(descriptor: GPUPipelineLayoutDescriptor): GPUPipelineLayout {
    return createPipelineLayout(this.#core, descriptor);
  }

  createBindGroup(descriptor: GPUBindGroupDescriptor): GPUBindGroup {
    return new BindGroup(
      this.#core,
      bindGroupDescriptor(descriptor, 'createBindGroup: descriptor'),
    );
  }

  createShaderModule(descriptor: GPUShaderModuleDescriptor): GPUShaderModule {
    return new ShaderModule(
      this.#core,
      shaderModuleDescriptor(descriptor, 'createShaderModule: descriptor'),
    );
  }

  createRenderPipeline(descriptor: GPURenderPipelineDescriptor): GPURenderPipeline {
    return createRenderPipeline(this.#core, 'createRenderPipeline', descriptor, reporting);
  }

  async createRenderPipelineAsync(
    descriptor: GPURenderPipelineDescriptor,
  ): Promise<GPURenderPipeline> {
    return createRenderPipeline(this.#core, 'createRenderPipelineAsync', descriptor, throwing);
  }

  createCommandEncoder(descriptor?: GPUCommandEncoderDescriptor): GPUCommandEncoder {
    return new CommandEncoder(
      this.#core,
      labelled(descriptor, 'createCommandEncoder: descriptor').label,
    );
  }

  createRenderBundleEncoder(descriptor: GPURenderBundleEncoderDescriptor): GPURenderBundleEncoder {
    return new RenderBundleEncoder(
      this.#core,
      bundleEncoderDescriptor(descriptor, 'createRenderBundleEncoder: descriptor'),
    );
  }

  createComputePipeline(descriptor: GPUComputePipelineDescriptor): GPUComputePipeline {
    return createComputePipeline(this.#core, 'createComputePipeline', descriptor, reporting);
  }

  async createComputePipelineAsync(
    descriptor: GPUComputePipelineDescriptor,
  ): Promise<GPUComputePipeline> {
    return createComputePipeline(this.#core, 'createComputePipelineAsync', descriptor, throwing);
  }

  createQuerySet(descriptor: GPUQuerySetDescriptor): GPUQuerySet {
    return new QuerySet(this.#core, querySetDescriptor(descriptor, 'createQuerySet: descriptor'));
  }

  importExternalTexture(): never {
    return notImplemented('external textures');
  }

  pushErrorScope(filter: GPUErrorFilter): undefined {
    this.#core.pushScope(errorFilter(filter, 'pushErrorScope: filter'));
  }

  async popErrorScope(): Promise<GPUError | null> {
    return this.#core.popScope();
  }

  /** A listener can keep the error off the console with `preventDefault()`. */
  #announce(error: GPUError): void {
    const event = new UncapturedErrorEvent('uncapturederror', { error, cancelable: true });
    if (this.dispatchEvent(event) && this.#warnings++ < MOST_WARNINGS)
      console.warn(`WebGPU: ${error.message}`);
  }
}
