/** What the GLSL front end gives to its callers. It speaks in GLSL's names, never in GL enums. */
import type { Program, Stage } from '../ir/types.ts';

export type GlslExtension =
  | 'GL_OES_standard_derivatives'
  | 'GL_EXT_shader_texture_lod'
  | 'GL_EXT_frag_depth'
  | 'GL_EXT_draw_buffers'
  | 'GL_ANGLE_multi_draw';

/** The values of the `gl_Max…` constants, which linking also enforces. */
export interface GlslLimits {
  readonly maxVertexAttribs: number;
  readonly maxVertexUniformVectors: number;
  readonly maxFragmentUniformVectors: number;
  readonly maxVaryingVectors: number;
  readonly maxVertexTextureImageUnits: number;
  readonly maxTextureImageUnits: number;
  readonly maxCombinedTextureImageUnits: number;
  /** Applies when `GL_EXT_draw_buffers` is available; otherwise the limit is 1. */
  readonly maxDrawBuffers: number;
}

export interface CompileOptions {
  readonly stage: Stage;
  /** Those that an `#extension` line may turn on. */
  readonly extensions: ReadonlySet<GlslExtension>;
  readonly limits: GlslLimits;
}

/** Lines and columns count from 1. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** The result of `compile(source, options)`. `Unit` is the checked shader that `link` takes. */
export interface Compilation<Unit> {
  /** Null if there were errors. */
  readonly unit: Unit | null;
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics as browsers print them: `ERROR: 0:12: …`. */
  readonly log: string;
}

export type GlslTypeName =
  | ('float' | 'vec2' | 'vec3' | 'vec4' | 'mat2' | 'mat3' | 'mat4')
  | ('int' | 'ivec2' | 'ivec3' | 'ivec4' | 'bool' | 'bvec2' | 'bvec3' | 'bvec4')
  | ('sampler2D' | 'samplerCube');

export interface ActiveAttribute {
  readonly name: string;
  readonly type: GlslTypeName;
  /** The draw input that feeds it. A matrix takes one input for each column, from this one on. */
  readonly input: number;
}

/** Structs are split into their members, as `getActiveUniform` lists them. */
export interface ActiveUniform {
  /** Such as `lights[1].color`, without the final `[0]` of an array. */
  readonly name: string;
  readonly type: GlslTypeName;
  /** Null if it is not an array. */
  readonly length: number | null;
  /**
   * For a sampler, the texture binding of its first element; the others follow. Otherwise its first
   * word in the draw's uniforms: components, columns and elements follow with no padding, as f32
   * for float types and as i32 for int and bool.
   */
  readonly offset: number;
}

/** Immutable, so that equal sources can share one. It holds no attribute locations. */
export interface LinkedProgram {
  readonly code: Program;
  readonly attributes: readonly ActiveAttribute[];
  /** Every attribute that the source names in a statement, active or not: aliasing counts these. */
  readonly referencedAttributes: readonly Omit<ActiveAttribute, 'input'>[];
  readonly uniforms: readonly ActiveUniform[];
  readonly uniformWords: number;
  readonly textureBindings: number;
  /** The word of `gl_DepthRange.near`, followed by `far` and `diff`, if a stage reads it. */
  readonly depthRangeOffset: number | null;
  /** The word of `gl_DrawID`, an i32, if it is read. */
  readonly drawIdOffset: number | null;
  /** Bit n is set if the fragment shader has a statement that writes colour attachment n. */
  readonly colorOutputs: number;
}

/** The result of `link(vertexUnit, fragmentUnit)`. */
export interface Linkage {
  readonly program: LinkedProgram | null;
  readonly log: string;
}
