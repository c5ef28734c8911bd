import { dictionary, instance, oneOf, required, text } from './idl.ts';

export abstract class DeviceError implements GPUError {
  readonly #message: string;

  constructor(message: string) {
    this.#message = text(message, `${new.target.name}: message`);
  }

  get message(): string {
    return this.#message;
  }
}

export class ValidationError extends DeviceError implements GPUValidationError {
  declare readonly __brand: 'GPUValidationError';
}

export class OutOfMemory extends DeviceError implements GPUOutOfMemoryError {
  declare readonly __brand: 'GPUOutOfMemoryError';
}

export class InternalError extends DeviceError implements GPUInternalError {
  declare readonly __brand: 'GPUInternalError';
}

const pipelineErrorInit = required(dictionary({ reason: oneOf('validation', 'internal') }));

export class PipelineError extends DOMException implements GPUPipelineError {
  declare readonly __brand: 'GPUPipelineError';
  readonly #reason: GPUPipelineErrorReason;

  constructor(message: string | undefined, options: GPUPipelineErrorInit) {
    super(message, 'GPUPipelineError');
    this.#reason = pipelineErrorInit(options, 'GPUPipelineError: options').reason;
  }

  get reason(): GPUPipelineErrorReason {
    return this.#reason;
  }
}

const errorEventInit = dictionary({ error: instance(DeviceError) });

export class UncapturedErrorEvent extends Event implements GPUUncapturedErrorEvent {
  declare readonly __brand: 'GPUUncapturedErrorEvent';
  readonly #error: GPUError;

  constructor(type: string, init: GPUUncapturedErrorEventInit) {
    super(type, init);
    this.#error = errorEventInit(init, 'GPUUncapturedErrorEvent: options').error;
  }

  get error(): GPUError {
    return this.#error;
  }
}

/** A broken rule, on its way to the call that turns it into a `GPUValidationError`. */
export class Invalid extends Error {}

export function invalid(message: string): never {
  throw new Invalid(message);
}

export function operationError(message: string): DOMException {
  return new DOMException(message, 'OperationError');
}

export function requireMultiple(name: string, value: number, multiple: number): void {
  if (value % multiple !== 0) invalid(`${name} (${value}) is not a multiple of ${multiple}`);
}

export function requireAtMost(name: string, value: number, most: number): void {
  if (value > most) invalid(`${name} (${value}) is more than ${most}`);
}
