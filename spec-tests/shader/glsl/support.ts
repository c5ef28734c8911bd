/** Compiles, links and interprets GLSL for the tests beside this file. */
import { expect } from 'vitest';
import {
  type CaptureRequest,
  compile,
  type GlslExtension,
  type GlslLimits,
  type GlslVersion,
  type LinkedProgram,
  link,
} from '../../../src/shader/glsl/index.ts';
import { optimize } from '../../../src/shader/ir/optimize.ts';
import type { Stage } from '../../../src/shader/ir/types.ts';
import { toWord } from '../arithmetic.ts';
import { type Environment, interpret, type Outcome } from '../interpreter.ts';

/** The least that OpenGL ES 2.0 allows, but for vertex samplers and draw buffers. */
export const LIMITS: GlslLimits = {
  maxVertexAttribs: 8,
  maxVertexUniformVectors: 128,
  maxFragmentUniformVectors: 16,
  maxVaryingVectors: 8,
  maxInterfaceVectors: 9,
  maxVertexTextureImageUnits: 4,
  maxTextureImageUnits: 8,
  maxCombinedTextureImageUnits: 10,
  maxDrawBuffers: 4,
  minProgramTexelOffset: -8,
  maxProgramTexelOffset: 7,
  maxUniformBlocks: 4,
  maxUniformBlockBytes: 1024,
  maxClipDistances: 8,
  maxInterleavedCaptureWords: 12,
  maxSeparateCaptureWords: 4,
};

export const EXTENSIONS: readonly GlslExtension[] = [
  'GL_OES_standard_derivatives',
  'GL_EXT_shader_texture_lod',
  'GL_EXT_frag_depth',
  'GL_EXT_draw_buffers',
  'GL_ANGLE_multi_draw',
  'GL_ANGLE_clip_cull_distance',
  'GL_EXT_conservative_depth',
  'GL_NV_shader_noperspective_interpolation',
];

export const EMPTY = 'void main() {}';
export const HIGHP = 'precision highp float;';

const VERSION_300 = '#version 300 es\n';
const versionOf = (source: string): GlslVersion => (source.startsWith(VERSION_300) ? 300 : 100);

export function compileAs(
  stage: Stage,
  source: string,
  extensions = EXTENSIONS,
  newestVersion = versionOf(source),
) {
  return compile(source, { stage, newestVersion, extensions: new Set(extensions), limits: LIMITS });
}

/** A whole shader stands as it is; anything else becomes the body of `main`. */
export function shaderOf(code: string): string {
  return /\bmain\b/.test(code) ? code : `${HIGHP} void main() { ${code} }`;
}

/** As `shaderOf`, in GLSL ES 3.00 and with the extensions that are named turned on. */
export function es3(code: string, ...extensions: GlslExtension[]): string {
  const directives = extensions.map((name) => `#extension ${name} : require\n`).join('');
  return `${VERSION_300}${directives}${HIGHP} ${shaderOf(code)}`;
}

/** An empty shader of the same version. */
export const partnerOf = (code: string) => (versionOf(code) === 300 ? es3(EMPTY) : EMPTY);

export function expectAccepted(code: string, stage: Stage = 'vertex'): void {
  const { unit, log } = compileAs(stage, shaderOf(code));
  expect(unit, log).not.toBeNull();
}

export function expectRefused(code: string, message: string, stage: Stage = 'vertex'): void {
  const { unit, log } = compileAs(stage, shaderOf(code));
  expect(log).toContain(message);
  expect(unit).toBeNull();
}

export function linkSources(
  vertexSource: string,
  fragmentSource: string,
  capture?: CaptureRequest,
) {
  const [vertex, fragment] = [
    compileAs('vertex', vertexSource),
    compileAs('fragment', fragmentSource),
  ];
  if (!vertex.unit || !fragment.unit) throw new Error(vertex.log + fragment.log);
  return link(vertex.unit, fragment.unit, capture);
}

export function programOf(...sources: Parameters<typeof linkSources>): LinkedProgram {
  const { program, log } = linkSources(...sources);
  if (!program) throw new Error(log);
  return program;
}

export interface Setting extends Omit<Environment, 'uniforms'> {
  /** By the names that reflection gives. */
  uniforms?: Record<string, readonly number[]>;
}

/** Runs a stage both as it was lowered and optimised, which must agree. */
export function runStage(program: LinkedProgram, stage: Stage, setting: Setting = {}): Outcome {
  const uniforms = new Int32Array(program.uniformWords);
  for (const { name, type, offset } of program.uniforms) {
    const scalar = /^[ibu]/.test(type) ? 'i32' : 'f32';
    uniforms.set(
      setting.uniforms?.[name]?.map((value) => toWord(scalar, value)) ?? [],
      Math.min(offset, uniforms.length),
    );
  }
  const shader = program.code[stage];
  const outcome = interpret(shader, { ...setting, uniforms });
  const optimized = interpret(optimize(shader), { ...setting, uniforms });
  expect(optimized.discarded).toBe(outcome.discarded);
  for (const [name, value] of outcome.outputs)
    expect(optimized.outputs.get(name)).toBeCloseTo(value, 4);
  return outcome;
}

const four = (outcome: Outcome, name: 'position' | 'color.0') =>
  [0, 1, 2, 3].map((at) => (outcome.outputs.get(`${name}.${at}`) ?? 0) + 0);

export function positionOf(code: string, setting?: Setting): number[] {
  return four(runStage(programOf(shaderOf(code), partnerOf(code)), 'vertex', setting), 'position');
}

export function colorOf(code: string, setting?: Setting): number[] {
  return four(runStage(programOf(partnerOf(code), shaderOf(code)), 'fragment', setting), 'color.0');
}
