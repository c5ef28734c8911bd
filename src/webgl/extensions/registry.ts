/**
 * What enabling each extension does, beyond the table entries elsewhere that name it: the constants
 * on its object, the extensions that come with it, and what it adds to GLSL.
 */
import type { GlslExtension } from '../../shader/glsl/types.ts';
import { COMPRESSED_FORMATS } from '../compressed/index.ts';
import { EXTENSION_CONSTANTS } from '../constant-tables.ts';
import { COLOR_ATTACHMENT0 } from '../constants.ts';
import { GLSL_LIMITS } from '../limits.ts';
import * as EXT from './constants.ts';
import { type ExtensionName, STACKGL_EXTENSIONS } from './names.ts';

interface Description {
  readonly constants?: readonly (keyof typeof EXT)[];
  /** Numbered constants: the name with `#` for the number, the first value, and how many. */
  readonly series?: readonly (readonly [string, number, number])[];
  readonly implies?: readonly ExtensionName[];
  readonly glsl?: GlslExtension;
}

/** These act on the context itself, so they outlive a loss. */
export const LASTING_EXTENSIONS: readonly ExtensionName[] = [
  'WEBGL_lose_context',
  ...STACKGL_EXTENSIONS,
];

/** The enums that name colour attachments and draw buffers, whether or not there are that many. */
export const DRAW_BUFFER_NAMES = 16;

const FLOAT_QUERY = [
  'FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT',
  'UNSIGNED_NORMALIZED_EXT',
] as const;

const DESCRIPTIONS: Partial<Record<ExtensionName, Description>> = {
  ANGLE_instanced_arrays: { constants: ['VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE'] },
  EXT_blend_minmax: { constants: ['MIN_EXT', 'MAX_EXT'] },
  EXT_clip_control: {
    constants: [
      'LOWER_LEFT_EXT',
      'UPPER_LEFT_EXT',
      'NEGATIVE_ONE_TO_ONE_EXT',
      'ZERO_TO_ONE_EXT',
      'CLIP_ORIGIN_EXT',
      'CLIP_DEPTH_MODE_EXT',
    ],
  },
  EXT_color_buffer_float: { implies: ['EXT_float_blend'] },
  EXT_color_buffer_half_float: { constants: ['RGBA16F_EXT', 'RGB16F_EXT', ...FLOAT_QUERY] },
  EXT_conservative_depth: { glsl: 'GL_EXT_conservative_depth' },
  EXT_depth_clamp: { constants: ['DEPTH_CLAMP_EXT'] },
  EXT_frag_depth: { glsl: 'GL_EXT_frag_depth' },
  EXT_polygon_offset_clamp: { constants: ['POLYGON_OFFSET_CLAMP_EXT'] },
  EXT_shader_texture_lod: { glsl: 'GL_EXT_shader_texture_lod' },
  EXT_sRGB: {
    constants: [
      'SRGB_EXT',
      'SRGB_ALPHA_EXT',
      'SRGB8_ALPHA8_EXT',
      'FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT',
    ],
  },
  EXT_texture_filter_anisotropic: {
    constants: ['TEXTURE_MAX_ANISOTROPY_EXT', 'MAX_TEXTURE_MAX_ANISOTROPY_EXT'],
  },
  EXT_texture_mirror_clamp_to_edge: { constants: ['MIRROR_CLAMP_TO_EDGE_EXT'] },
  KHR_parallel_shader_compile: { constants: ['COMPLETION_STATUS_KHR'] },
  NV_shader_noperspective_interpolation: { glsl: 'GL_NV_shader_noperspective_interpolation' },
  OES_standard_derivatives: {
    constants: ['FRAGMENT_SHADER_DERIVATIVE_HINT_OES'],
    glsl: 'GL_OES_standard_derivatives',
  },
  OES_texture_float: { implies: ['WEBGL_color_buffer_float'] },
  OES_texture_half_float: {
    constants: ['HALF_FLOAT_OES'],
    implies: ['EXT_color_buffer_half_float'],
  },
  OES_vertex_array_object: { constants: ['VERTEX_ARRAY_BINDING_OES'] },
  WEBGL_clip_cull_distance: {
    constants: [
      'MAX_CLIP_DISTANCES_WEBGL',
      'MAX_CULL_DISTANCES_WEBGL',
      'MAX_COMBINED_CLIP_AND_CULL_DISTANCES_WEBGL',
    ],
    series: [['CLIP_DISTANCE#_WEBGL', EXT.CLIP_DISTANCE0_WEBGL, GLSL_LIMITS.maxClipDistances]],
    glsl: 'GL_ANGLE_clip_cull_distance',
  },
  WEBGL_color_buffer_float: {
    constants: ['RGBA32F_EXT', ...FLOAT_QUERY],
    implies: ['EXT_float_blend'],
  },
  WEBGL_debug_renderer_info: { constants: ['UNMASKED_VENDOR_WEBGL', 'UNMASKED_RENDERER_WEBGL'] },
  WEBGL_depth_texture: { constants: ['UNSIGNED_INT_24_8_WEBGL'] },
  WEBGL_draw_buffers: {
    constants: ['MAX_COLOR_ATTACHMENTS_WEBGL', 'MAX_DRAW_BUFFERS_WEBGL'],
    series: [
      ['COLOR_ATTACHMENT#_WEBGL', COLOR_ATTACHMENT0, DRAW_BUFFER_NAMES],
      ['DRAW_BUFFER#_WEBGL', EXT.DRAW_BUFFER0_WEBGL, DRAW_BUFFER_NAMES],
    ],
    glsl: 'GL_EXT_draw_buffers',
  },
  WEBGL_multi_draw: { implies: ['ANGLE_instanced_arrays'], glsl: 'GL_ANGLE_multi_draw' },
  WEBGL_polygon_mode: {
    constants: ['POLYGON_MODE_WEBGL', 'POLYGON_OFFSET_LINE_WEBGL', 'LINE_WEBGL', 'FILL_WEBGL'],
  },
  WEBGL_provoking_vertex: {
    constants: [
      'FIRST_VERTEX_CONVENTION_WEBGL',
      'LAST_VERTEX_CONVENTION_WEBGL',
      'PROVOKING_VERTEX_WEBGL',
    ],
  },
  WEBGL_stencil_texturing: {
    constants: ['DEPTH_STENCIL_TEXTURE_MODE_WEBGL', 'STENCIL_INDEX_WEBGL'],
  },
};

export function constantsOf(extension: ExtensionName): Record<string, number> {
  const constants: Record<string, number> = {};
  for (const name of DESCRIPTIONS[extension]?.constants ?? []) {
    constants[name] = EXTENSION_CONSTANTS[name];
  }
  for (const [value, format] of COMPRESSED_FORMATS) {
    if (format.extension === extension) constants[format.name] = value;
  }
  for (const [name, first, count] of DESCRIPTIONS[extension]?.series ?? []) {
    for (let at = 0; at < count; at++) constants[name.replace('#', `${at}`)] = first + at;
  }
  return constants;
}

export function impliedBy(extension: ExtensionName): readonly ExtensionName[] {
  return DESCRIPTIONS[extension]?.implies ?? [];
}

/** What a shader may turn on once these extensions are enabled. */
export function glslExtensions(enabled: Iterable<ExtensionName>): Set<GlslExtension> {
  return new Set([...enabled].flatMap((extension) => DESCRIPTIONS[extension]?.glsl ?? []));
}
