import { type Compilation, compile, type GlslVersion, type Unit } from '../../shader/glsl/index.ts';
import type { Stage } from '../../shader/ir/types.ts';
import { glslExtensions } from '../../webgl/extensions/registry.ts';
import { VERSIONS } from '../../webgl/versions.ts';
import { SHADERTOY_NAMES, shadertoyVersions, wrapShadertoy } from './shadertoy.ts';

export interface ShaderFile {
  /** What was compiled: the file's text, with what Shadertoy adds if it is in that form. */
  readonly source: string;
  readonly unit: Unit;
  readonly isShadertoy: boolean;
}

type Attempt = Compilation<Unit> & Omit<ShaderFile, 'unit'>;

/**
 * Compiles with every extension allowed, and prints diagnostics as compilers do. Null on error.
 * `preferOld` is for a Shadertoy shader that must link with one in GLSL ES 1.00.
 */
export function compileFile(
  path: string,
  text: string,
  stage: Stage,
  preferOld = false,
): ShaderFile | null {
  if (text.trim() === '') {
    console.error(`${path}:1:1: error: the file is empty`);
    return null;
  }
  const { unit, diagnostics, source, isShadertoy } = compileEitherForm(text, stage, preferOld);
  for (const { line, column, severity, message } of diagnostics) {
    console.error(`${path}:${line}:${column}: ${severity}: ${message}`);
  }
  return unit && { source, unit, isShadertoy };
}

/** A shader in 3.00 gets the rules of WebGL 2, and any other those of WebGL 1. */
export function versionOf(source: string): GlslVersion {
  return /^[ \t]*#[ \t]*version[ \t]+[3-9]\d\d\b/m.test(withoutComments(source)) ? 300 : 100;
}

function attempt(source: string, stage: Stage, isShadertoy: boolean): Attempt {
  const { glsl, extensions, limits } = VERSIONS[versionOf(source) === 300 ? 2 : 1];
  const options = { stage, newestVersion: glsl, extensions: glslExtensions(extensions), limits };
  return { ...compile(source, options), source, isShadertoy };
}

function compileEitherForm(text: string, stage: Stage, preferOld: boolean): Attempt {
  const plain = attempt(text, stage, false);
  const code = withoutComments(text);
  if (plain.unit || stage !== 'fragment' || !/\bmainImage\b/.test(code)) return plain;
  const [likelier, other] = shadertoyVersions(code, preferOld);
  const wrapped = compileShadertoy(text, SHADERTOY_NAMES, likelier);
  const fallback = wrapped.unit ? null : compileShadertoy(text, SHADERTOY_NAMES, other);
  if (fallback?.unit) return fallback;
  // With errors either way, those of the form that the author meant are the useful ones.
  return wrapped.unit || !/\bvoid\s+main\s*\(/.test(code) ? wrapped : plain;
}

/** A shader that was taken out of Shadertoy often declares some of its names itself. */
function compileShadertoy(text: string, names: readonly string[], version: GlslVersion): Attempt {
  const result = attempt(wrapShadertoy(text, names, version), 'fragment', true);
  const declared = (name: string) => result.log.includes(`'${name}' : redefinition`);
  const others = names.filter((name) => !declared(name));
  return others.length < names.length ? compileShadertoy(text, others, version) : result;
}

export function printLinkError(paths: readonly string[], log: string): void {
  console.error(`${paths.join(' + ')}: error: ${log.replace(/^ERROR: /, '').trim()}`);
}

export function withoutComments(source: string): string {
  return source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ' ');
}
