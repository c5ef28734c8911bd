import { compile } from '../../shader/glsl/index.ts';
import type { Stage } from '../../shader/ir/types.ts';
import { WEB_EXTENSIONS } from '../../webgl/extensions/names.ts';
import { glslExtensions } from '../../webgl/extensions/registry.ts';
import { GLSL_LIMITS } from '../../webgl/limits.ts';

/** Compiles with every extension allowed, and prints diagnostics as compilers do. Null on error. */
export function compileFile(path: string, source: string, stage: Stage) {
  if (source.trim() === '') {
    console.error(`${path}:1:1: error: the file is empty`);
    return null;
  }
  const options = { stage, extensions: glslExtensions(WEB_EXTENSIONS), limits: GLSL_LIMITS };
  const { unit, diagnostics } = compile(source, options);
  for (const { line, column, severity, message } of diagnostics) {
    console.error(`${path}:${line}:${column}: ${severity}: ${message}`);
  }
  return unit;
}

export function printLinkError(paths: readonly string[], log: string): void {
  console.error(`${paths.join(' + ')}: error: ${log.replace(/^ERROR: /, '').trim()}`);
}

export function withoutComments(source: string): string {
  return source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ' ');
}
