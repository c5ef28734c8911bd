/** WGSL: `compile` checks a module, and `lowerStage` gives its IR. */
import { checkModule } from './check/module.ts';
import { type Diagnostic, WgslError } from './diagnostics.ts';
import { parse } from './syntax/parser.ts';
import type { Module } from './tree.ts';

export { LANGUAGE_FEATURES } from './check/extensions.ts';
export { type Diagnostic, locate, WgslError } from './diagnostics.ts';
export type { Binder } from './lower/expressions.ts';
export { lowerStage } from './lower/stage.ts';
export type { EntryPoint, Module, Port, Resource } from './tree.ts';
export { slotsOf } from './types.ts';

/** `features` are the device's. Checking stops at the first error, and then there is no module. */
export function compile(
  source: string,
  features: ReadonlySet<string> = new Set(),
): {
  module: Module | null;
  messages: readonly Diagnostic[];
} {
  try {
    const module = checkModule(parse(source), features);
    return { module, messages: module.warnings };
  } catch (error) {
    if (!(error instanceof WgslError)) throw error;
    const { message, span } = error;
    return { module: null, messages: [{ severity: 'error', message, span }] };
  }
}
