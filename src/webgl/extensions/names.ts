/** The extensions that browsers have too. */
export const WEB_EXTENSIONS = [
  'ANGLE_instanced_arrays',
  'EXT_blend_minmax',
  'EXT_clip_control',
  'EXT_color_buffer_half_float',
  'EXT_depth_clamp',
  'EXT_float_blend',
  'EXT_frag_depth',
  'EXT_polygon_offset_clamp',
  'EXT_shader_texture_lod',
  'EXT_sRGB',
  'EXT_texture_compression_rgtc',
  'EXT_texture_filter_anisotropic',
  'EXT_texture_mirror_clamp_to_edge',
  'OES_element_index_uint',
  'OES_fbo_render_mipmap',
  'OES_standard_derivatives',
  'OES_texture_float',
  'OES_texture_float_linear',
  'OES_texture_half_float',
  'OES_texture_half_float_linear',
  'OES_vertex_array_object',
  'WEBGL_color_buffer_float',
  'WEBGL_compressed_texture_etc',
  'WEBGL_compressed_texture_etc1',
  'WEBGL_compressed_texture_s3tc',
  'WEBGL_compressed_texture_s3tc_srgb',
  'WEBGL_debug_renderer_info',
  'WEBGL_depth_texture',
  'WEBGL_draw_buffers',
  'WEBGL_lose_context',
  'WEBGL_multi_draw',
] as const;

/** The extensions of the npm package `gl`, for a context that has no canvas to do their work. */
export const STACKGL_EXTENSIONS = [
  'STACKGL_destroy_context',
  'STACKGL_resize_drawingbuffer',
] as const;

export type ExtensionName = (typeof WEB_EXTENSIONS | typeof STACKGL_EXTENSIONS)[number];

/** A table entry that exists only once its extension, if it names one, has been enabled. */
export interface Gated {
  readonly extension?: ExtensionName | undefined;
}
