import { compile, type Diagnostic, locate, type Module } from '../../shader/wgsl/index.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { type Converted, dictionary, LABELLED, text } from '../idl.ts';
import { DeviceObject, describe } from '../object.ts';

export const shaderModuleDescriptor = dictionary({ ...LABELLED, code: text });

export interface ModuleState {
  readonly name: string;
  readonly code: string;
  readonly module: Module;
}

export class CompilationMessage implements GPUCompilationMessage {
  declare readonly __brand: 'GPUCompilationMessage';
  readonly #diagnostic: Diagnostic;
  readonly #place: { line: number; column: number };

  constructor(code: string, diagnostic: Diagnostic) {
    this.#diagnostic = diagnostic;
    this.#place = locate(code, diagnostic.span.start);
  }

  get message(): string {
    return this.#diagnostic.message;
  }

  get type(): GPUCompilationMessageType {
    return this.#diagnostic.severity;
  }

  get lineNum(): number {
    return this.#place.line;
  }

  get linePos(): number {
    return this.#place.column;
  }

  get offset(): number {
    return this.#diagnostic.span.start;
  }

  get length(): number {
    return this.#diagnostic.span.end - this.#diagnostic.span.start;
  }
}

export class CompilationInfo implements GPUCompilationInfo {
  declare readonly __brand: 'GPUCompilationInfo';
  readonly #messages: readonly CompilationMessage[];

  constructor(messages: readonly CompilationMessage[]) {
    this.#messages = messages;
  }

  get messages(): readonly CompilationMessage[] {
    return this.#messages;
  }
}

/** Raises a compiler's error as a validation error that says where it is. */
export function invalidShader(
  name: string,
  code: string,
  { message, span }: Omit<Diagnostic, 'severity'>,
): never {
  const { line, column } = locate(code, span.start);
  return invalid(`${name}, at ${line}:${column}: ${message}`);
}

/** Each message costs a pass over the source to find its line. */
const MOST_MESSAGES = 100;

export class ShaderModule extends DeviceObject<ModuleState> implements GPUShaderModule {
  declare readonly __brand: 'GPUShaderModule';
  readonly #messages: readonly CompilationMessage[];

  constructor(core: Core, { label, code }: Converted<typeof shaderModuleDescriptor>) {
    const name = describe('shader module', label);
    const { module, messages } = compile(code, core.features);
    const check = () => ({ name, code, module: module ?? invalidShader(name, code, messages[0]) });
    super(core, label, core.attempt('createShaderModule', check));
    const first = messages.slice(0, MOST_MESSAGES);
    this.#messages = Object.freeze(first.map((message) => new CompilationMessage(code, message)));
  }

  async getCompilationInfo(): Promise<CompilationInfo> {
    return new CompilationInfo(this.#messages);
  }
}
