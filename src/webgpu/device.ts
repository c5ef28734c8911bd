import { BindGroup, bindGroupDescriptor } from './binding/bind-group.ts';
import { createBindGroupLayout, createPipelineLayout } from './binding/layouts.ts';
import { CommandEncoder } from './commands/command-encoder.ts';
import { bundleEncoderDescriptor, RenderBundleEncoder } from './commands/render-bundle.ts';
import type { Core } from './core.ts';
import { UncapturedErrorEvent } from './errors.ts';
import { SupportedFeatures } from './features.ts';
import { labelled, oneOf, wellFormed } from './idl.ts';
import { importExternalTexture } from './images/external-texture.ts';
import { SupportedLimits } from './limits.ts';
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
  readonly #core: Core;
  readonly #features: GPUSupportedFeatures;
  readonly #limits: GPUSupportedLimits;
  readonly #adapterInfo: GPUAdapterInfo;
  readonly #queue: GPUQueue;
  #label: string;
  #handler: GPUDevice['onuncapturederror'] = null;
  #warnings = 0;

  constructor(core: Core, adapterInfo: GPUAdapterInfo, label: string, queueLabel: string) {
    super();
    this.#core = core;
    this.#features = new SupportedFeatures(core.features);
    this.#limits = SupportedLimits.of(core.limits);
    this.#adapterInfo = adapterInfo;
    this.#queue = new Queue(core, queueLabel);
    this.#label = label;
    core.onUncaptured = (error) => this.#announce(error);
  }

  static coreOf(device: Device): Core {
    return device.#core;
  }

  get features(): GPUSupportedFeatures {
    return this.#features;
  }

  get limits(): GPUSupportedLimits {
    return this.#limits;
  }

  get adapterInfo(): GPUAdapterInfo {
    return this.#adapterInfo;
  }

  get queue(): GPUQueue {
    return this.#queue;
  }

  get lost(): Promise<GPUDeviceLostInfo> {
    return this.#core.lost;
  }

  get label(): string {
    return this.#label;
  }

  set label(label: string) {
    this.#label = wellFormed(`${label}`, 'label');
  }

  get onuncapturederror(): GPUDevice['onuncapturederror'] {
    return this.#handler;
  }

  /** Among the listeners, the handler keeps the place that it had when it was first set. */
  set onuncapturederror(handler: GPUDevice['onuncapturederror']) {
    this.#handler = typeof handler === 'function' ? handler : null;
    if (this.#handler) this.addEventListener('uncapturederror', this.#callHandler);
    else this.removeEventListener('uncapturederror', this.#callHandler);
  }

  destroy(): undefined {
    this.#core.lose('destroyed', 'the device was destroyed');
    this.#core.mappings.endAll();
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

  importExternalTexture(descriptor: GPUExternalTextureDescriptor): GPUExternalTexture {
    return importExternalTexture(this.#core, descriptor);
  }

  pushErrorScope(filter: GPUErrorFilter): undefined {
    this.#core.pushScope(errorFilter(filter, 'pushErrorScope: filter'));
  }

  async popErrorScope(): Promise<GPUError | null> {
    return this.#core.popScope();
  }

  readonly #callHandler = (event: GPUUncapturedErrorEvent): void => {
    if (this.#handler?.call(this, event) === false) event.preventDefault();
  };

  /** A listener can keep the error off the console with `preventDefault()`. */
  #announce(error: GPUError): void {
    const event = new UncapturedErrorEvent('uncapturederror', { error, cancelable: true });
    if (this.dispatchEvent(event) && this.#warnings++ < MOST_WARNINGS)
      console.warn(`WebGPU: ${error.message}`);
  }
}
