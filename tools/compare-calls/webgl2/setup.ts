/** The calls that begin every sequence of WebGL 2: three objects of each kind, and a square. */
import { buildProgram, call, create, linkProgram, object, SIZE } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Argument, Call } from '../replay.ts';
import type { Format } from './formats.ts';
import { type Recipe, sourcesOf, UNIFORM_TYPES } from './shaders.ts';

/** What is chosen once for a sequence. */
export interface Plan {
  readonly exact: boolean;
  readonly formats: readonly Format[];
  readonly recipes: readonly Recipe[];
}

/** Chromium does not enable the second of a pair by itself, as the specification says it must. */
const EXTENSIONS = names(`EXT_color_buffer_float+EXT_float_blend EXT_conservative_depth
  EXT_color_buffer_half_float EXT_depth_clamp EXT_texture_compression_bptc
  EXT_texture_compression_rgtc EXT_texture_filter_anisotropic EXT_texture_mirror_clamp_to_edge
  KHR_parallel_shader_compile NV_shader_noperspective_interpolation OES_draw_buffers_indexed
  OES_texture_float_linear WEBGL_clip_cull_distance WEBGL_compressed_texture_astc
  WEBGL_compressed_texture_etc WEBGL_compressed_texture_s3tc WEBGL_compressed_texture_s3tc_srgb
  WEBGL_multi_draw WEBGL_polygon_mode WEBGL_provoking_vertex WEBGL_stencil_texturing`);

/** By the name of its three objects, what kind they are. Each kind of texture has its own. */
export const KINDS: Readonly<Record<string, string>> = {
  Buffer: 'Buffer',
  Capture: 'Buffer',
  Texture: 'Texture',
  Volume: 'Texture',
  Layers: 'Texture',
  Cube: 'Texture',
  Framebuffer: 'Framebuffer',
  Renderbuffer: 'Renderbuffer',
  VertexArray: 'VertexArray',
  Sampler: 'Sampler',
  Query: 'Query',
  TransformFeedback: 'TransformFeedback',
};

export const TEXTURES_OF: Readonly<Record<string, string>> = {
  TEXTURE_2D: 'Texture',
  TEXTURE_3D: 'Volume',
  TEXTURE_2D_ARRAY: 'Layers',
  TEXTURE_CUBE_MAP: 'Cube',
};

export const LAYERS = 3;
/** Of a buffer. The first four times this alignment are offsets that any implementation takes. */
export const ALIGNMENT = 256;
export const BUFFER_BYTES = 8 * ALIGNMENT;

/** Whole words that are numbers of a modest size as floats, and as half floats too. */
export function tameBytes(r: Random, words: number): Argument {
  const word = () => [r.below(256), r.below(0x3c), r.below(256), 0x3e];
  return { array: 'Uint8Array', values: r.list(words, word).flat() };
}

export const SQUARE = [
  call('bindBuffer', GL.ARRAY_BUFFER, object('positions')),
  call('vertexAttribPointer', 0, 2, GL.FLOAT, false, 0, 0),
  call('enableVertexAttribArray', 0),
  call('bindBuffer', GL.ELEMENT_ARRAY_BUFFER, object('indices')),
  // If the next call fails, random bytes must still not become positions.
  call('bindBuffer', GL.ARRAY_BUFFER, null),
  call('bindBuffer', GL.ARRAY_BUFFER, object('Buffer0')),
];

/** A strip, then the same strip in two parts, then a list of two triangles. */
export const INDICES = [0, 1, 2, 3, 0, 1, 2, 255, 2, 1, 3, 0, 1, 2, 2, 1, 3];

/** Links a program again, to capture some of its varyings. */
export function link(r: Random, { recipes }: Plan, index: number): Call[] {
  const offered = ['gl_Position', 'shade', ...(recipes[index].varyings ?? [])];
  const varyings = offered.filter(() => r.chance());
  const program = object(`Program${index}`);
  const mode = r.enum('INTERLEAVED_ATTRIBS', 'SEPARATE_ATTRIBS');
  const mistaken = [
    [...varyings, 'missing'],
    ['shade', 'shade'],
  ];
  return [
    call('transformFeedbackVaryings', program, r.usually(varyings, ...mistaken), mode),
    ...linkProgram(index, Object.keys(UNIFORM_TYPES)),
    call('getProgramParameter', program, GL.LINK_STATUS),
  ];
}

/** Texture n has pixels and is attached to framebuffer n; each other object n has contents too. */
function contents(r: Random, index: number): Call[] {
  const { RGBA8, RGBA, UNSIGNED_BYTE, FRAMEBUFFER, RENDERBUFFER } = GL;
  const textures = Object.entries(TEXTURES_OF).flatMap(([name, kind]) => {
    const target = GL[name];
    const shape = /3D|ARRAY/.test(name) ? [SIZE, SIZE, LAYERS] : [SIZE, SIZE];
    const faces =
      kind === 'Cube'
        ? [0, 1, 2, 3, 4, 5].map((i) => GL.TEXTURE_CUBE_MAP_POSITIVE_X + i)
        : [target];
    const images = faces.map((face) => {
      const pixels = r.bytes(shape.reduce((bytes, length) => bytes * length, 4));
      return call(
        `texImage${shape.length}D`,
        face,
        0,
        RGBA8,
        ...shape,
        0,
        RGBA,
        UNSIGNED_BYTE,
        pixels,
      );
    });
    return [
      call('bindTexture', target, object(kind + index)),
      ...images,
      call('texParameteri', target, GL.TEXTURE_MIN_FILTER, GL.NEAREST),
    ];
  });
  const texture = object(`Texture${index}`);
  return [
    ...textures,
    call('bindFramebuffer', FRAMEBUFFER, object(`Framebuffer${index}`)),
    call('framebufferTexture2D', FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, 0),
    call('bindRenderbuffer', RENDERBUFFER, object(`Renderbuffer${index}`)),
    call('renderbufferStorage', RENDERBUFFER, GL.DEPTH24_STENCIL8, SIZE, SIZE),
    call('bindBuffer', GL.ARRAY_BUFFER, object(`Capture${index}`)),
    call('bufferData', GL.ARRAY_BUFFER, BUFFER_BYTES, GL.STREAM_COPY),
    call('bindBuffer', GL.ARRAY_BUFFER, object(`Buffer${index}`)),
    call('bufferData', GL.ARRAY_BUFFER, tameBytes(r, BUFFER_BYTES / 4), GL.STATIC_DRAW),
    call('vertexAttribPointer', 1, 4, UNSIGNED_BYTE, true, 0, 0),
    call('bindBufferBase', GL.UNIFORM_BUFFER, index, object(`Buffer${index}`)),
  ];
}

export function prelude(r: Random, plan: Plan): Call[] {
  const corners = { array: 'Float32Array', values: [-1, -1, 1, -1, -1, 1, 1, 1] };
  return [
    ...EXTENSIONS.filter(() => r.chance(0.75))
      .flatMap((group) => group.split('+'))
      .map((name) => call('getExtension', name)),
    ...Object.entries(KINDS).flatMap(([name, kind]) =>
      [0, 1, 2].map((index) => create(name + index, `create${kind}`)),
    ),
    ...plan.recipes.flatMap((recipe, index) => [
      ...buildProgram(index, ...sourcesOf(recipe)),
      ...link(r, plan, index),
    ]),
    call('disable', GL.DITHER),
    call('useProgram', object('Program0')),
    ...[0, 1, 2].flatMap((index) => contents(r, index)),
    call('bindFramebuffer', GL.FRAMEBUFFER, null),
    create('positions', 'createBuffer'),
    create('indices', 'createBuffer'),
    call('bindBuffer', GL.ARRAY_BUFFER, object('positions')),
    call('bufferData', GL.ARRAY_BUFFER, corners, GL.STATIC_DRAW),
    ...SQUARE,
    call(
      'bufferData',
      GL.ELEMENT_ARRAY_BUFFER,
      { array: 'Uint8Array', values: INDICES },
      GL.STATIC_DRAW,
    ),
  ];
}
