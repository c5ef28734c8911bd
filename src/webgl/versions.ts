/** All that differs between the versions of WebGL, beyond the table entries that have gates. */
import type { GlslLimits, GlslVersion } from '../shader/glsl/types.ts';
import { type ExtensionName, extensionsOffered } from './extensions/names.ts';
import type { Feature } from './gate.ts';
import { GLSL_LIMITS, GLSL_LIMITS_2 } from './limits.ts';

export interface Version {
  readonly number: 1 | 2;
  /** What a context has before any extension is enabled. */
  readonly features: readonly Feature[];
  readonly extensions: readonly ExtensionName[];
  readonly glsl: GlslVersion;
  readonly glslName: string;
  readonly limits: GlslLimits;
  /** The characters in the name of an attribute or a uniform. */
  readonly nameLength: number;
  /** A call that takes an array also takes a range of it, or an offset into a pixel buffer. */
  readonly takesRanges: boolean;
  readonly transposesMatrices: boolean;
  /** The largest index of a type starts a new primitive. */
  readonly restartsPrimitives: boolean;
  /** An instanced draw needs an attribute that steps by vertex. */
  readonly needsVertexSteps: boolean;
  /** Only a texture whose sides are powers of two can repeat or have mipmaps. */
  readonly needsPowersOfTwo: boolean;
  /** Shaders can name any level of a texture, whatever its filter is. */
  readonly fetchesTexels: boolean;
  /** A depth texture is a lone 2D image that takes no uploads, and it reads as grey. */
  readonly hasSimpleDepthTextures: boolean;
  /** Images have sized formats: uploads may differ in type, and copies must keep the format. */
  readonly hasSizedFormats: boolean;
  /** `DEPTH_STENCIL_ATTACHMENT` is a point of its own, and not short for the other two. */
  readonly hasDepthStencilPoint: boolean;
  /** The drawing buffer and empty attachment points can be asked about. */
  readonly describesAllAttachments: boolean;
}

export const VERSIONS: Readonly<Record<1 | 2, Version>> = {
  1: {
    number: 1,
    features: ['webgl1'],
    extensions: extensionsOffered(1, 'promoted', 'both'),
    glsl: 100,
    glslName: '1.0',
    limits: GLSL_LIMITS,
    nameLength: 256,
    takesRanges: false,
    transposesMatrices: false,
    restartsPrimitives: false,
    needsVertexSteps: true,
    needsPowersOfTwo: true,
    fetchesTexels: false,
    hasSimpleDepthTextures: true,
    hasSizedFormats: false,
    hasDepthStencilPoint: true,
    describesAllAttachments: false,
  },
  2: {
    number: 2,
    features: ['webgl2', ...extensionsOffered('promoted')],
    extensions: extensionsOffered(2, 'both'),
    glsl: 300,
    glslName: '3.00',
    limits: GLSL_LIMITS_2,
    nameLength: 1024,
    takesRanges: true,
    transposesMatrices: true,
    restartsPrimitives: true,
    needsVertexSteps: false,
    needsPowersOfTwo: false,
    fetchesTexels: true,
    hasSimpleDepthTextures: false,
    hasSizedFormats: true,
    hasDepthStencilPoint: false,
    describesAllAttachments: true,
  },
};
