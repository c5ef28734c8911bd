/**
 * The extensions that browsers have too, and the version of WebGL that offers each. A `promoted`
 * one is an extension of WebGL 1 whose enums and rules are always there in WebGL 2.
 */
const OFFERED = {
  ANGLE_instanced_arrays: 'promoted',
  EXT_blend_minmax: 'promoted',
  EXT_clip_control: 'both',
  EXT_color_buffer_float: 2,
  EXT_color_buffer_half_float: 'both',
  EXT_conservative_depth: 2,
  EXT_depth_clamp: 'both',
  EXT_float_blend: 'both',
  EXT_frag_depth: 1,
  EXT_polygon_offset_clamp: 'both',
  EXT_shader_texture_lod: 1,
  EXT_sRGB: 1,
  EXT_texture_compression_bptc: 'both',
  EXT_texture_compression_rgtc: 'both',
  EXT_texture_filter_anisotropic: 'both',
  EXT_texture_mirror_clamp_to_edge: 'both',
  KHR_parallel_shader_compile: 'both',
  NV_shader_noperspective_interpolation: 2,
  OES_draw_buffers_indexed: 2,
  OES_element_index_uint: 'promoted',
  OES_fbo_render_mipmap: 'promoted',
  OES_standard_derivatives: 'promoted',
  OES_texture_float: 1,
  OES_texture_float_linear: 'both',
  OES_texture_half_float: 1,
  OES_texture_half_float_linear: 'promoted',
  OES_vertex_array_object: 'promoted',
  WEBGL_clip_cull_distance: 2,
  WEBGL_color_buffer_float: 1,
  WEBGL_compressed_texture_astc: 'both',
  WEBGL_compressed_texture_etc: 'both',
  WEBGL_compressed_texture_etc1: 'both',
  WEBGL_compressed_texture_s3tc: 'both',
  WEBGL_compressed_texture_s3tc_srgb: 'both',
  WEBGL_debug_renderer_info: 'both',
  WEBGL_depth_texture: 1,
  WEBGL_draw_buffers: 'promoted',
  WEBGL_lose_context: 'both',
  WEBGL_multi_draw: 'both',
  WEBGL_polygon_mode: 'both',
  WEBGL_provoking_vertex: 2,
  WEBGL_stencil_texturing: 2,
} as const;

type WebExtension = keyof typeof OFFERED;

/** Those of either version. */
export const WEB_EXTENSIONS = Object.keys(OFFERED) as readonly WebExtension[];

export function extensionsOffered(
  ...ways: (typeof OFFERED)[WebExtension][]
): readonly ExtensionName[] {
  return WEB_EXTENSIONS.filter((name) => ways.includes(OFFERED[name]));
}

/** The extensions of the npm package `gl`, for a context that has no canvas to do their work. */
export const STACKGL_EXTENSIONS = [
  'STACKGL_destroy_context',
  'STACKGL_resize_drawingbuffer',
] as const;

export type ExtensionName = WebExtension | (typeof STACKGL_EXTENSIONS)[number];
