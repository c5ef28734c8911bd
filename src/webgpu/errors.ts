export abstract class DeviceError implements GPUError {
  readonly message: string;

  constructor(message: string) {
    this.message = `${message}`;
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

export class PipelineError extends DOMException implements GPUPipelineError {
  declare readonly __brand: 'GPUPipelineError';
  readonly reason: GPUPipelineErrorReason;

  constructor(message: string | undefined, { reason }: GPUPipelineErrorInit) {
    super(message, 'GPUPipelineError');
    this.reason = reason;
  }
}

export class UncapturedErrorEvent extends Event implements GPUUncapturedErrorEvent {
  declare readonly __brand: 'GPUUncapturedErrorEvent';
  readonly error: GPUError;

  constructor(type: string, init: GPUUncapturedErrorEventInit) {
    super(type, init);
    this.error = init.error;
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

/** For a call or a member that belongs to a part of WebGPU which is not implemented. */
export function notImplemented(what: string): never {
  throw new DOMException(`cpugl does not implement ${what}`, 'NotSupportedError');
}

export function requireMultiple(name: string, value: number, multiple: number): void {
  if (value % multiple !== 0) invalid(`${name} (${value}) is not a multiple of ${multiple}`);
}

export function requireAtMost(name: string, value: number, most: number): void {
  if (value > most) invalid(`${name} (${value}) is more than ${most}`);
}
