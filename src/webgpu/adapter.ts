import { LANGUAGE_FEATURES } from '../shader/wgsl/index.ts';
import { Core } from './core.ts';
import { Device } from './device.ts';
import { operationError } from './errors.ts';
import { deviceFeatures, FEATURES, LanguageFeatures, SupportedFeatures } from './features.ts';
import type { Host } from './host.ts';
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
import { adapterLimits, deviceLimits, SupportedLimits } from './limits.ts';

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

  get vendor(): string {
    return 'cpugl';
  }

  get architecture(): string {
    return 'webassembly';
  }

  get device(): string {
    return '';
  }

  get description(): string {
    return 'cpugl: WebGPU on the CPU';
  }

  /** These two are what the specification gives an adapter without subgroups. */
  get subgroupMinSize(): number {
    return 4;
  }

  get subgroupMaxSize(): number {
    return 128;
  }

  get isFallbackAdapter(): boolean {
    return true;
  }
}

export class Adapter implements GPUAdapter {
  declare readonly __brand: 'GPUAdapter';
  readonly #features = new SupportedFeatures(FEATURES);
  readonly #limits = SupportedLimits.of(adapterLimits());
  readonly #info = new AdapterInfo();
  readonly #host: Host;
  #consumed = false;

  constructor(host: Host) {
    this.#host = host;
  }

  get features(): GPUSupportedFeatures {
    return this.#features;
  }

  get limits(): GPUSupportedLimits {
    return this.#limits;
  }

  get info(): GPUAdapterInfo {
    return this.#info;
  }

  async requestDevice(descriptor?: GPUDeviceDescriptor): Promise<GPUDevice> {
    const given = deviceDescriptor(descriptor, 'requestDevice: descriptor');
    const features = deviceFeatures(given.requiredFeatures);
    if (this.#consumed)
      throw operationError(
        'requestDevice: an adapter gives one device, so request another adapter',
      );
    const core = new Core(features, deviceLimits(given.requiredLimits), this.#host);
    this.#consumed = true;
    return new Device(core, new AdapterInfo(), given.label, given.defaultQueue.label);
  }
}

export class Gpu implements GPU {
  declare readonly __brand: 'GPU';
  readonly #languageFeatures = new LanguageFeatures(LANGUAGE_FEATURES);
  readonly #host: Host;

  constructor(host: Host) {
    this.#host = host;
  }

  get wgslLanguageFeatures(): WGSLLanguageFeatures {
    return this.#languageFeatures;
  }

  async requestAdapter(options?: GPURequestAdapterOptions): Promise<GPUAdapter | null> {
    const { featureLevel } = adapterOptions(options, 'requestAdapter: options');
    return featureLevel === 'core' || featureLevel === 'compatibility'
      ? new Adapter(this.#host)
      : null;
  }

  getPreferredCanvasFormat(): GPUTextureFormat {
    return 'rgba8unorm';
  }
}
