import { type Compilation, compile, type Unit } from '../../shader/glsl/index.ts';
import type { Stage } from '../../shader/ir/types.ts';
import { WEB_EXTENSIONS } from '../../webgl/extensions/names.ts';
import { glslExtensions } from '../../webgl/extensions/registry.ts';
import { GLSL_LIMITS } from '../../webgl/limits.ts';
import { SHADERTOY_NAMES, wrapShadertoy } from './shadertoy.ts';

export interface ShaderFile {
  /** What was compiled: the file's text, with what Shadertoy adds if it is in that form. */
  readonly source: string;
  readonly unit: Unit;
  readonly isShadertoy: boolean;
}

type Attempt = Compilation<Unit> & Omit<ShaderFile, 'unit'>;

/** Compiles with every extension allowed, and prints diagnostics as compilers do. Null on error. */
export function compileFile(path: string, text: string, stage: Stage): ShaderFile | null {
  if (text.trim() === '') {
    console.error(`${path}:1:1: error: the file is empty`);
    return null;
  }
  const { unit, diagnostics, source, isShadertoy } = compileEitherForm(text, stage);
  for (const { line, column, severity, message } of diagnostics) {
    console.error(`${path}:${line}:${column}: ${severity}: ${message}`);
  }
  if (!unit && isShadertoy) {
    console.error(`${path}: note: Shadertoy's mainImage is compiled as GLSL ES 1.00, not 3.00`);
  }
  return unit && { source, unit, isShadertoy };
}

function attempt(source: string, stage: Stage, isShadertoy: boolean): Attempt {
  const extensions = glslExtensions(WEB_EXTENSIONS);
  const options = { stage, newestVersion: 100, extensions, limits: GLSL_LIMITS } as const;
  return { ...compile(source, options), source, isShadertoy };
}

function compileEitherForm(text: string, stage: Stage): Attempt {
  const plain = attempt(text, stage, false);
  const code = withoutComments(text);
  if (plain.unit || stage !== 'fragment' || !/\bmainImage\b/.test(code)) return plain;
  const wrapped = compileShadertoy(text, SHADERTOY_NAMES);
  // With errors either way, those of the form that the author meant are the useful ones.
  return wrapped.unit || !/\bvoid\s+main\s*\(/.test(code) ? wrapped : plain;
}

/** A shader that was taken out of Shadertoy often declares some of its names itself. */
function compileShadertoy(text: string, names: readonly string[]): Attempt {
  const result = attempt(wrapShadertoy(text, names), 'fragment', true);
  const declared = (name: string) => result.log.includes(`'${name}' : redefinition`);
  const others = names.filter((name) => !declared(name));
  return others.length < names.length ? compileShadertoy(text, others) : result;
}

export function printLinkError(paths: readonly string[], log: string): void {
  console.error(`${paths.join(' + ')}: error: ${log.replace(/^ERROR: /, '').trim()}`);
}

export function withoutComments(source: string): string {
  return source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ' ');
}
