import type { RendererOptions } from '../renderer/index.ts';
import { LANGUAGE_FEATURES } from '../shader/wgsl/index.ts';
import { Core } from './core.ts';
import { Device } from './device.ts';
import { operationError } from './errors.ts';
import {
  dictionary,
  LABELLED,
  labelled,
  oneOf,
  optional,
  or,
  record,
  sequence,
  text,
  u64,
} from './idl.ts';
import { adapterLimits, deviceLimits, FEATURES } from './limits.ts';

const adapterOptions = dictionary({
  featureLevel: or(text, 'core'),
  powerPreference: optional(oneOf('low-power', 'high-performance')),
});

const deviceDescriptor = dictionary({
  ...LABELLED,
  requiredFeatures: or(sequence(text), []),
  requiredLimits: record(optional(u64)),
  defaultQueue: labelled,
});

export class AdapterInfo implements GPUAdapterInfo {
  declare readonly __brand: 'GPUAdapterInfo';
  readonly vendor = 'cpugl';
  readonly architecture = 'webassembly';
  readonly device = '';
  readonly description = 'cpugl: WebGPU on the CPU';
  /** What the specification gives an adapter without subgroups. */
  readonly subgroupMinSize = 4;
  readonly subgroupMaxSize = 128;
  readonly isFallbackAdapter = true;
}

export class Adapter implements GPUAdapter {
  declare readonly __brand: 'GPUAdapter';
  readonly features: GPUSupportedFeatures = new Set(FEATURES);
  readonly limits = adapterLimits();
  readonly info = new AdapterInfo();
  readonly #options: RendererOptions;
  #consumed = false;

  constructor(options: RendererOptions) {
    this.#options = options;
  }

  async requestDevice(descriptor?: GPUDeviceDescriptor): Promise<GPUDevice> {
    const given = deviceDescriptor(descriptor, 'requestDevice: descriptor');
    const missing = given.requiredFeatures.find((name) => !FEATURES.some((one) => one === name));
    if (missing !== undefined)
      throw new TypeError(`requestDevice: cpugl does not implement the feature '${missing}'`);
    if (this.#consumed)
      throw operationError(
        'requestDevice: an adapter gives one device, so request another adapter',
      );
    const features = new Set(['core-features-and-limits', ...given.requiredFeatures]);
    const core = new Core(features, deviceLimits(given.requiredLimits), this.#options);
    this.#consumed = true;
    return new Device(core, this.info, given.label, given.defaultQueue.label);
  }
}

export class Gpu implements GPU {
  declare readonly __brand: 'GPU';
  readonly wgslLanguageFeatures: WGSLLanguageFeatures = new Set(LANGUAGE_FEATURES);
  readonly #options: RendererOptions;

  constructor(options: RendererOptions) {
    this.#options = options;
  }

  async requestAdapter(options?: GPURequestAdapterOptions): Promise<GPUAdapter | null> {
    const { featureLevel } = adapterOptions(options, 'requestAdapter: options');
    return featureLevel === 'core' || featureLevel === 'compatibility'
      ? new Adapter(this.#options)
      : null;
  }

  getPreferredCanvasFormat(): GPUTextureFormat {
    return 'rgba8unorm';
  }
}
