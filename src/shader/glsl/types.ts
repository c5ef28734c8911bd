/** What the GLSL front end gives to its callers. It speaks in GLSL's names, never in GL enums. */
import type { Program, Stage } from '../ir/types.ts';

export type GlslExtension =
  | 'GL_OES_standard_derivatives'
  | 'GL_EXT_shader_texture_lod'
  | 'GL_EXT_frag_depth'
  | 'GL_EXT_draw_buffers'
  | 'GL_ANGLE_multi_draw'
  | 'GL_ANGLE_clip_cull_distance'
  | 'GL_EXT_conservative_depth'
  | 'GL_NV_shader_noperspective_interpolation';

/** The number on a `#version` line. */
export type GlslVersion = 100 | 300;

/** The values of the `gl_Max…` constants, which linking also enforces. */
export interface GlslLimits {
  readonly maxVertexAttribs: number;
  readonly maxVertexUniformVectors: number;
  readonly maxFragmentUniformVectors: number;
  readonly maxVaryingVectors: number;
  /** What passes between the stages: the varyings, and the position. */
  readonly maxInterfaceVectors: number;
  readonly maxVertexTextureImageUnits: number;
  readonly maxTextureImageUnits: number;
  readonly maxCombinedTextureImageUnits: number;
  /** Applies when `GL_EXT_draw_buffers` is available; otherwise the limit is 1. */
  readonly maxDrawBuffers: number;
  readonly minProgramTexelOffset: number;
  readonly maxProgramTexelOffset: number;
  /** For each stage. */
  readonly maxUniformBlocks: number;
  readonly maxUniformBlockBytes: number;
  /** Of clip distances, of cull distances, and of both together. */
  readonly maxClipDistances: number;
  readonly maxInterleavedCaptureWords: number;
  readonly maxSeparateCaptureWords: number;
}

export interface CompileOptions {
  readonly stage: Stage;
  /** With 300, WebGL 2's rules apply, to shaders of either version. */
  readonly newestVersion: GlslVersion;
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
  | ('uint' | 'uvec2' | 'uvec3' | 'uvec4')
  | ('mat2x3' | 'mat2x4' | 'mat3x2' | 'mat3x4' | 'mat4x2' | 'mat4x3')
  | `${'' | 'i' | 'u'}sampler${'2D' | '3D' | 'Cube' | '2DArray'}`
  | `sampler${'2D' | 'Cube' | '2DArray'}Shadow`;

export interface ActiveAttribute {
  readonly name: string;
  readonly type: GlslTypeName;
  /** The draw input that feeds it. A matrix takes one input for each column, from this one on. */
  readonly input: number;
  /** From `layout(location = n)`. */
  readonly location: number | null;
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
   * for float types and as integers for int, uint and bool.
   */
  readonly offset: number;
}

/** A uniform inside a block, laid out by std140. Offsets and strides count bytes. */
export interface BlockMember extends ActiveUniform {
  /** Zero if it is not an array. */
  readonly arrayStride: number;
  /** Zero if it is not a matrix. */
  readonly matrixStride: number;
  readonly rowMajor: boolean;
}

/** Its index in the program's list is the draw's buffer that it reads. */
export interface ActiveBlock {
  /** Each element of an array of blocks is one, such as `Lights[1]`. */
  readonly name: string;
  readonly bytes: number;
  /** The elements of an array of blocks share one list. */
  readonly members: readonly BlockMember[];
  readonly stages: readonly Stage[];
}

/** A fragment output that the source declares. */
export interface ActiveOutput {
  readonly name: string;
  readonly type: GlslTypeName;
  readonly length: number | null;
  readonly location: number;
}

/** The vertex outputs that transform feedback records, by the names that the user gave. */
export interface CaptureRequest {
  readonly names: readonly string[];
  /** Each goes to a buffer of its own. */
  readonly separate: boolean;
}

/** The vertex shader gives its components as `capture.<first>` on. The next one's follow. */
export interface CapturedVarying {
  readonly name: string;
  readonly type: GlslTypeName;
  /** Elements: 1 unless it is a whole array. */
  readonly size: number;
  readonly first: number;
  readonly words: number;
}

/** Immutable, so that equal sources can share one. It holds no attribute locations. */
export interface LinkedProgram {
  readonly code: Program;
  /** Both stages have the same. */
  readonly version: GlslVersion;
  readonly attributes: readonly ActiveAttribute[];
  /**
   * The attributes that may not share a location, active or not: in version 100 those that a
   * statement names, and in 300 all that are declared.
   */
  readonly referencedAttributes: readonly Omit<ActiveAttribute, 'input'>[];
  readonly uniforms: readonly ActiveUniform[];
  readonly uniformWords: number;
  readonly textureBindings: number;
  /** The word of `gl_DepthRange.near`, followed by `far` and `diff`, if a stage reads it. */
  readonly depthRangeOffset: number | null;
  /** The word of `gl_DrawID`, an i32, if it is read. */
  readonly drawIdOffset: number | null;
  /** Bit n is set if a statement writes colour attachment n, or an output is declared for it. */
  readonly colorOutputs: number;
  /** Empty in version 100, whose outputs are all floats. */
  readonly outputs: readonly ActiveOutput[];
  readonly blocks: readonly ActiveBlock[];
  readonly captured: readonly CapturedVarying[];
  /** `gl_VertexID` and `gl_InstanceID`, where they are read: browsers list them as attributes. */
  readonly builtInAttributes: readonly string[];
}

/** The result of `link(vertexUnit, fragmentUnit, captureRequest?)`. */
export interface Linkage {
  readonly program: LinkedProgram | null;
  readonly log: string;
}
