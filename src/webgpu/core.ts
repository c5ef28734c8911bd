// Not in the entry: its declarations use the types that the user has, from this package or the DOM.
/// <reference types="@webgpu/types" />
import { OutOfMemoryError, Renderer } from '../renderer/index.ts';
import { Invalid, invalid, OutOfMemory, operationError, ValidationError } from './errors.ts';
import type { Feature } from './features.ts';
import type { Host } from './host.ts';
import type { LimitName, Limits } from './limits.ts';
import { Mappings } from './resources/mapping.ts';

export class DeviceLostInfo implements GPUDeviceLostInfo {
  declare readonly __brand: 'GPUDeviceLostInfo';
  readonly #reason: GPUDeviceLostReason;
  readonly #message: string;

  constructor(reason: GPUDeviceLostReason, message: string) {
    this.#reason = reason;
    this.#message = message;
  }

  get reason(): GPUDeviceLostReason {
    return this.#reason;
  }

  get message(): string {
    return this.#message;
  }
}

/** Runs after the current call has returned. Fake timers leave promises alone. */
export function later(work: () => void): void {
  void Promise.resolve().then(work);
}

/** What all of a device's objects share: its renderer, its limits and its errors. */
export class Core {
  readonly renderer: Renderer;
  readonly lost: Promise<DeviceLostInfo>;
  /** Null while the device works. */
  loss: DeviceLostInfo | null = null;
  readonly mappings = new Mappings();
  onUncaptured: (error: GPUError) => void = () => {};
  private readonly scopes: { filter: GPUErrorFilter; error: GPUError | null }[] = [];
  private announceLoss: (info: DeviceLostInfo) => void = () => {};

  constructor(
    readonly features: ReadonlySet<string>,
    readonly limits: Limits,
    readonly host: Host,
  ) {
    this.renderer = new Renderer({
      ...host.rendererOptions(),
      onFault: (reason) => this.lose('unknown', reason),
    });
    this.lost = new Promise((resolve) => {
      this.announceLoss = resolve;
    });
  }

  has(feature: Feature): boolean {
    return this.features.has(feature);
  }

  requireWithin(limit: LimitName, name: string, value: number): void {
    const most = this.limits[limit];
    if (value > most) invalid(`${name} (${value}) is past the limit ${limit} (${most})`);
  }

  /** Does a call's work, unless the device is lost. Gives null, and reports why, if it fails. */
  attempt<T>(call: string, work: () => T): T | null {
    if (this.loss) return null;
    try {
      return work();
    } catch (error) {
      if (error instanceof Invalid) this.reject(`${call}: ${error.message}`);
      else if (error instanceof OutOfMemoryError) {
        this.report('out-of-memory', new OutOfMemory(`${call}: ${error.message}`));
      } else throw error;
      return null;
    }
  }

  /** Reports a validation error. */
  reject(message: string): void {
    this.report('validation', new ValidationError(message));
  }

  pushScope(filter: GPUErrorFilter): void {
    this.scopes.push({ filter, error: null });
  }

  popScope(): GPUError | null {
    if (this.loss) return null;
    const scope = this.scopes.pop();
    if (!scope) throw operationError('popErrorScope: there is no error scope to pop');
    return scope.error;
  }

  /** The renderer may be in the middle of a call, so its memory is freed afterwards. */
  lose(reason: GPUDeviceLostReason, message: string): void {
    if (this.loss) return;
    this.loss = new DeviceLostInfo(reason, message);
    this.announceLoss(this.loss);
    later(() => this.renderer.destroy());
  }

  private report(filter: GPUErrorFilter, error: GPUError): void {
    if (this.loss) return;
    const scope = this.scopes.findLast((one) => one.filter === filter);
    if (scope) scope.error ??= error;
    else later(() => this.onUncaptured(error));
  }
}
