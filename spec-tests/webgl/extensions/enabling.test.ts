import { expect, test } from 'vitest';
import { context, errors, hosted } from '../kit.ts';

test('there are 31, and two more without a canvas', () => {
  const web = hosted().gl.getSupportedExtensions();
  expect(web).toHaveLength(31);
  expect(context().getSupportedExtensions()).toEqual([
    ...web,
    'STACKGL_destroy_context',
    'STACKGL_resize_drawingbuffer',
  ]);
  expect(hosted().gl.getExtension('STACKGL_destroy_context')).toBeNull();
});

test('a name gives one object, whatever its case', () => {
  const gl = context();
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
