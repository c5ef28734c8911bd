/** The calls that begin every sequence of WebGL 1: three objects of each kind, and a square to draw. */
import { buildProgram, call, create, linkProgram, object, SIZE } from '../calls.ts';
import { GL } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';

/** Chromium does not enable the second of a pair by itself, as the specification says it must. */
const EXTENSIONS = `ANGLE_instanced_arrays EXT_blend_minmax EXT_sRGB OES_element_index_uint
  OES_fbo_render_mipmap OES_texture_float OES_texture_float_linear
  OES_texture_half_float+EXT_color_buffer_half_float
  OES_texture_half_float_linear OES_vertex_array_object WEBGL_depth_texture WEBGL_draw_buffers`.split(
  /\s+/,
);
export const UNIFORMS = ['tint', 'depth', 'image', 'place', 'place[1]'];

const VERTEX = `attribute vec2 position; attribute vec4 color; uniform float depth; varying vec4 shade;
  void main() { shade = clamp(color, 0.0, 1.0); gl_Position = vec4(position, depth, 1); }`;
const FRAGMENTS = [
  'uniform vec4 tint; void main() { gl_FragColor = tint; }',
  'varying vec4 shade; void main() { gl_FragColor = shade; }',
  `uniform sampler2D image; uniform vec2 place[2];
   // One lookup is clearly magnified and one clearly minified: in between, the level is rounded.
   vec4 at(float scale) { return texture2D(image, gl_FragCoord.xy * scale + place[1] + 0.013); }
   void main() { gl_FragColor = 0.5 * (at(1.0 / 32.0) + at(16.0)); }`,
];

const program = (index: number) => [
  ...buildProgram(index, VERTEX, `precision highp float; ${FRAGMENTS[index]}`),
  ...linkProgram(index, UNIFORMS),
];

export const SQUARE = [
  call('bindBuffer', GL.ARRAY_BUFFER, object('positions')),
  call('vertexAttribPointer', 0, 2, GL.FLOAT, false, 0, 0),
  call('enableVertexAttribArray', 0),
  call('bindBuffer', GL.ELEMENT_ARRAY_BUFFER, object('indices')),
  // If the next call fails, random bytes must still not become positions.
  call('bindBuffer', GL.ARRAY_BUFFER, null),
  call('bindBuffer', GL.ARRAY_BUFFER, object('Buffer0')),
];

/** Texture n has pixels and is attached to framebuffer n; buffer n has bytes. */
function contents(random: Random, index: number): Call[] {
  const texture = object(`Texture${index}`);
  const { TEXTURE_2D, RGBA } = GL;
  const pixels = random.bytes(SIZE * SIZE * 4);
  return [
    call('bindTexture', TEXTURE_2D, texture),
    call('texImage2D', TEXTURE_2D, 0, RGBA, SIZE, SIZE, 0, RGBA, GL.UNSIGNED_BYTE, pixels),
    call('texParameteri', TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST),
    call('bindFramebuffer', GL.FRAMEBUFFER, object(`Framebuffer${index}`)),
    call('framebufferTexture2D', GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, TEXTURE_2D, texture, 0),
    call('bindRenderbuffer', GL.RENDERBUFFER, object(`Renderbuffer${index}`)),
    call('renderbufferStorage', GL.RENDERBUFFER, GL.DEPTH_STENCIL, SIZE, SIZE),
    call('bindBuffer', GL.ARRAY_BUFFER, object(`Buffer${index}`)),
    call('bufferData', GL.ARRAY_BUFFER, random.bytes(64), GL.STATIC_DRAW),
    call('vertexAttribPointer', 1, 4, GL.UNSIGNED_BYTE, true, 0, 0),
  ];
}

export function prelude(random: Random): Call[] {
  const kinds = ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArrayOES'];
  const corners = { array: 'Float32Array', values: [-1, -1, 1, -1, -1, 1, 1, 1] };
  return [
    ...EXTENSIONS.filter(() => random.chance(0.6))
      .flatMap((group) => group.split('+'))
      .map((name) => call('getExtension', name)),
    ...kinds.flatMap((kind) => [0, 1, 2].map((index) => create(kind + index, `create${kind}`))),
    ...[0, 1, 2].flatMap(program),
    call('disable', GL.DITHER),
    call('useProgram', object('Program0')),
    ...[0, 1, 2].flatMap((index) => contents(random, index)),
    call('bindFramebuffer', GL.FRAMEBUFFER, null),
    create('positions', 'createBuffer'),
    create('indices', 'createBuffer'),
    call('bindBuffer', GL.ARRAY_BUFFER, object('positions')),
    call('bufferData', GL.ARRAY_BUFFER, corners, GL.STATIC_DRAW),
    ...SQUARE,
    call(
      'bufferData',
      GL.ELEMENT_ARRAY_BUFFER,
      { array: 'Uint8Array', values: [0, 1, 2, 3] },
      GL.STATIC_DRAW,
    ),
  ];
}
