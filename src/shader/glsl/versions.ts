/** What differs between the versions of the language, and between the versions of WebGL. */
import type { Stage } from '../ir/types.ts';
import type { GlslExtension, GlslVersion } from './types.ts';

/** The rules that a shader's `#version` line chooses. Its words are in `parse/vocabulary.ts`. */
export interface Language {
  readonly version: GlslVersion;
  readonly name: string;
  /** What follows `#version`. */
  readonly directive: string;
  /** `#version` is on line 1, and every `#extension` comes before any code. */
  readonly directivesLead: boolean;
  /** Numbers may end in `u` or `f`, and an integer past 32 bits is an error. */
  readonly typedLiterals: boolean;
  /** Loops and indices are only those of Appendix A of GLSL ES 1.00. */
  readonly appendixA: boolean;
  /** Arrays can be constructed, initialized, assigned, compared, measured and returned. */
  readonly arraysAreValues: boolean;
  /** `(1, 2)` is a constant expression. */
  readonly constantSequences: boolean;
  /** A global's initializer may read uniforms and other globals. */
  readonly globalsReadVariables: boolean;
  /** A shader may add forms to a built-in function. */
  readonly overloadsBuiltIns: boolean;
  readonly repeatsPrototypes: boolean;
  /** Varyings may be integers and structs, and attributes integers. */
  readonly integerInputs: boolean;
  /** A fragment shader's inputs can be invariant, and must be where the vertex shader's are. */
  readonly invariantInputs: boolean;
  /** An attribute takes its location even if no statement names it. */
  readonly unusedAttributesCount: boolean;
}

export const LANGUAGES: Readonly<Record<GlslVersion, Language>> = {
  100: {
    version: 100,
    name: 'GLSL ES 1.00',
    directive: '100',
    directivesLead: false,
    typedLiterals: false,
    appendixA: true,
    arraysAreValues: false,
    constantSequences: true,
    globalsReadVariables: true,
    overloadsBuiltIns: true,
    repeatsPrototypes: false,
    integerInputs: false,
    invariantInputs: true,
    unusedAttributesCount: false,
  },
  300: {
    version: 300,
    name: 'GLSL ES 3.00',
    directive: '300 es',
    directivesLead: true,
    typedLiterals: true,
    appendixA: false,
    arraysAreValues: true,
    constantSequences: false,
    globalsReadVariables: false,
    overloadsBuiltIns: false,
    repeatsPrototypes: true,
    integerInputs: true,
    invariantInputs: false,
    unusedAttributesCount: true,
  },
};

/** The rules that a version of WebGL lays on shaders of any version. */
export interface Platform {
  readonly name: string;
  readonly languages: readonly Language[];
  /** Characters in one token. */
  readonly tokenLength: number;
  /** `,` and `?:` take void, and `,` takes arrays. */
  readonly anyOperands: boolean;
  /** It has many draw buffers with no extension, though `gl_FragData` reaches only the first. */
  readonly drawBuffers: boolean;
}

/** By the newest language that each takes. */
export const PLATFORMS: Readonly<Record<GlslVersion, Platform>> = {
  100: {
    name: 'WebGL 1.0',
    languages: [LANGUAGES[100]],
    tokenLength: 256,
    anyOperands: true,
    drawBuffers: false,
  },
  300: {
    name: 'WebGL 2.0',
    languages: [LANGUAGES[100], LANGUAGES[300]],
    tokenLength: 1024,
    anyOperands: false,
    drawBuffers: true,
  },
};

/** Where a row of a table applies. What it leaves out does not restrict it. */
export interface Availability {
  readonly version?: GlslVersion;
  readonly stage?: Stage;
  /** The shader must turn it on. */
  readonly extension?: GlslExtension;
}

export function inVersion(row: Availability, version: GlslVersion): boolean {
  return (row.version ?? version) === version;
}

export function inStage(row: Availability, stage: Stage): boolean {
  return (row.stage ?? stage) === stage;
}

export const EXTENSIONS: Readonly<Record<GlslExtension, Availability>> = {
  GL_OES_standard_derivatives: { version: 100 },
  GL_EXT_shader_texture_lod: { version: 100 },
  GL_EXT_frag_depth: { version: 100 },
  GL_EXT_draw_buffers: { version: 100 },
  GL_ANGLE_multi_draw: {},
  GL_ANGLE_clip_cull_distance: { version: 300 },
  GL_EXT_conservative_depth: { version: 300 },
  GL_NV_shader_noperspective_interpolation: { version: 300 },
};

/** The end of a message about something that only the other version has. */
export function onlyIn(version: GlslVersion): string {
  const { name, directive } = LANGUAGES[version];
  return `only ${name} (#version ${directive}) has it`;
}

export function otherVersion({ version }: Language): GlslVersion {
  return version === 100 ? 300 : 100;
}
