import { expect, test } from 'vitest';
import { context, context2, errors, hosted } from '../kit.ts';

test('WebGL 1 has 35, and two more without a canvas', () => {
  const web = hosted().gl.getSupportedExtensions();
  expect(web).toHaveLength(35);
  expect(context().getSupportedExtensions()).toEqual([
    ...web,
    'STACKGL_destroy_context',
    'STACKGL_resize_drawingbuffer',
  ]);
  expect(hosted().gl.getExtension('STACKGL_destroy_context')).toBeNull();
});

test('WebGL 2 offers none that it has taken in, and WebGL 1 none that needs WebGL 2', () => {
  for (const name of ['OES_vertex_array_object', 'OES_texture_float', 'EXT_sRGB']) {
    expect(context2().getExtension(name)).toBeNull();
  }
  for (const name of ['EXT_color_buffer_float', 'OES_draw_buffers_indexed']) {
    expect([context().getExtension(name), String(context2().getExtension(name))]).toEqual([
      null,
      `[object ${name}]`,
    ]);
  }
});

test.each([context, context2])('a name gives one object, whatever its case', (create) => {
  const gl = create();
  for (const name of gl.getSupportedExtensions()) {
    expect(String(gl.getExtension(name))).toBe(`[object ${name}]`);
    expect(gl.getExtension(name.toUpperCase())).toBe(gl.getExtension(name));
  }
  expect(gl.getExtension('constructor')).toBeNull();
});

test.each([
  ['WEBGL_debug_renderer_info', 0x9245, 'cpugl'],
  ['OES_standard_derivatives', 0x8b8b, 0x1100],
  ['OES_vertex_array_object', 0x85b5, null],
  ['EXT_texture_filter_anisotropic', 0x84ff, 16],
  ['EXT_depth_clamp', 0x864f, false],
  ['EXT_clip_control', 0x935c, 0x8ca1],
  ['EXT_polygon_offset_clamp', 0x8e1b, 0],
  ['WEBGL_draw_buffers', 0x8824, 8],
])('the parameter of %s exists only once it is enabled', (name, parameter, value) => {
  const gl = context();
  expect([gl.getParameter(parameter), errors(gl)]).toEqual([null, 'INVALID_ENUM']);
  gl.getExtension(name);
  expect([gl.getParameter(parameter), errors(gl)]).toEqual([value, '']);
});
