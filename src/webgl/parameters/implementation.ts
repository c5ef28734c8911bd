/** The parameters that never change: names and limits. */
import { RENDERER_LIMITS } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import * as EXT from '../extensions/constants.ts';
import {
  ANTIALIAS_SAMPLES,
  GLSL_LIMITS,
  GLSL_LIMITS_2,
  MAX_DEPTH,
  MAX_DRAW_BUFFERS,
  MAX_FEEDBACK_BUFFERS,
  MAX_SIZE,
  MAX_UNIFORM_BUFFERS,
  UNIFORM_BUFFER_ALIGNMENT,
} from '../limits.ts';
import { enabledCompressedFormats } from '../textures/compressed-formats.ts';
import { behind, type Row } from './row.ts';

const sharedRows = (): Row[] => [
  [GL.VENDOR, () => 'cpugl'],
  [GL.RENDERER, () => 'cpugl'],
  [GL.VERSION, ({ version }) => `WebGL ${version.number}.0 (cpugl)`],
  [GL.SHADING_LANGUAGE_VERSION, ({ version }) => `WebGL GLSL ES ${version.glslName} (cpugl)`],
  [EXT.UNMASKED_VENDOR_WEBGL, () => 'cpugl', 'WEBGL_debug_renderer_info'],
  [EXT.UNMASKED_RENDERER_WEBGL, () => 'cpugl (WebAssembly SIMD)', 'WEBGL_debug_renderer_info'],
  [GL.ALIASED_LINE_WIDTH_RANGE, () => Float32Array.of(1, RENDERER_LIMITS.lineWidth)],
  [GL.ALIASED_POINT_SIZE_RANGE, () => Float32Array.of(1, RENDERER_LIMITS.pointSize)],
  [GL.SUBPIXEL_BITS, () => RENDERER_LIMITS.subpixelBits],
  [GL.MAX_VIEWPORT_DIMS, () => new Int32Array(2).fill(RENDERER_LIMITS.viewportSize)],
  [GL.MAX_TEXTURE_SIZE, () => MAX_SIZE],
  [GL.MAX_CUBE_MAP_TEXTURE_SIZE, () => MAX_SIZE],
  [GL.MAX_RENDERBUFFER_SIZE, () => MAX_SIZE],
  [GL.MAX_VERTEX_ATTRIBS, () => GLSL_LIMITS.maxVertexAttribs],
  [GL.MAX_VARYING_VECTORS, () => GLSL_LIMITS.maxVaryingVectors],
  [GL.MAX_VERTEX_UNIFORM_VECTORS, ({ version }) => version.limits.maxVertexUniformVectors],
  [GL.MAX_FRAGMENT_UNIFORM_VECTORS, ({ version }) => version.limits.maxFragmentUniformVectors],
  [GL.MAX_TEXTURE_IMAGE_UNITS, () => GLSL_LIMITS.maxTextureImageUnits],
  [GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS, () => GLSL_LIMITS.maxVertexTextureImageUnits],
  [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS, () => GLSL_LIMITS.maxCombinedTextureImageUnits],
  [EXT.MAX_DRAW_BUFFERS_WEBGL, () => MAX_DRAW_BUFFERS, 'WEBGL_draw_buffers'],
  [EXT.MAX_COLOR_ATTACHMENTS_WEBGL, () => MAX_DRAW_BUFFERS, 'WEBGL_draw_buffers'],
  [
    EXT.MAX_TEXTURE_MAX_ANISOTROPY_EXT,
    () => RENDERER_LIMITS.anisotropy,
    'EXT_texture_filter_anisotropic',
  ],
  [GL.COMPRESSED_TEXTURE_FORMATS, (state) => Uint32Array.from(enabledCompressedFormats(state))],
];

const LARGEST_INT = 0x7fff_ffff;

function webgl2Rows(): Row[] {
  const { maxUniformBlocks, maxUniformBlockBytes } = GLSL_LIMITS;
  const vertexWords = GLSL_LIMITS_2.maxVertexUniformVectors * 4;
  const fragmentWords = GLSL_LIMITS_2.maxFragmentUniformVectors * 4;
  const varyingWords = GLSL_LIMITS.maxVaryingVectors * 4;
  const blockWords = (maxUniformBlocks * maxUniformBlockBytes) / 4;
  const limits = [
    [GL2.MAX_3D_TEXTURE_SIZE, MAX_DEPTH],
    [GL2.MAX_ARRAY_TEXTURE_LAYERS, MAX_DEPTH],
    [GL2.MAX_SAMPLES, ANTIALIAS_SAMPLES],
    [GL2.MAX_TEXTURE_LOD_BIAS, 16],
    [GL2.MIN_PROGRAM_TEXEL_OFFSET, GLSL_LIMITS.minProgramTexelOffset],
    [GL2.MAX_PROGRAM_TEXEL_OFFSET, GLSL_LIMITS.maxProgramTexelOffset],
    [GL2.MAX_ELEMENT_INDEX, 0xffff_fffe],
    [GL2.MAX_ELEMENTS_INDICES, LARGEST_INT],
    [GL2.MAX_ELEMENTS_VERTICES, LARGEST_INT],
    [GL2.MAX_CLIENT_WAIT_TIMEOUT_WEBGL, 0],
    [GL2.MAX_SERVER_WAIT_TIMEOUT, 0],
    [GL2.MAX_VARYING_COMPONENTS, varyingWords],
    [GL2.MAX_VERTEX_OUTPUT_COMPONENTS, GLSL_LIMITS.maxInterfaceVectors * 4],
    [GL2.MAX_FRAGMENT_INPUT_COMPONENTS, GLSL_LIMITS.maxInterfaceVectors * 4],
    [GL2.MAX_VERTEX_UNIFORM_COMPONENTS, vertexWords],
    [GL2.MAX_FRAGMENT_UNIFORM_COMPONENTS, fragmentWords],
    [GL2.MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS, vertexWords + blockWords],
    [GL2.MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS, fragmentWords + blockWords],
    [GL2.MAX_VERTEX_UNIFORM_BLOCKS, maxUniformBlocks],
    [GL2.MAX_FRAGMENT_UNIFORM_BLOCKS, maxUniformBlocks],
    // Two stages cannot reach this: only their own limits bind.
    [GL2.MAX_COMBINED_UNIFORM_BLOCKS, MAX_UNIFORM_BUFFERS],
    [GL2.MAX_UNIFORM_BLOCK_SIZE, maxUniformBlockBytes],
    [GL2.MAX_UNIFORM_BUFFER_BINDINGS, MAX_UNIFORM_BUFFERS],
    [GL2.UNIFORM_BUFFER_OFFSET_ALIGNMENT, UNIFORM_BUFFER_ALIGNMENT],
    [GL2.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS, GLSL_LIMITS.maxInterleavedCaptureWords],
    [GL2.MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS, GLSL_LIMITS.maxSeparateCaptureWords],
    [GL2.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS, MAX_FEEDBACK_BUFFERS],
  ];
  return limits.map(([name, value]) => [name, () => value, 'webgl2']);
}

export const implementationRows = (): Row[] => [
  ...sharedRows(),
  ...webgl2Rows(),
  ...behind('WEBGL_clip_cull_distance', [
    [EXT.MAX_CLIP_DISTANCES_WEBGL, () => GLSL_LIMITS.maxClipDistances],
    [EXT.MAX_CULL_DISTANCES_WEBGL, () => GLSL_LIMITS.maxClipDistances],
    [EXT.MAX_COMBINED_CLIP_AND_CULL_DISTANCES_WEBGL, () => GLSL_LIMITS.maxClipDistances],
  ]),
];
