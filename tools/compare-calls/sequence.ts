/**
 * Random sequences of calls. They ask only what the specification fixes: no limits or bit depths,
 * and every draw is a whole rectangle, so that no pixel depends on how an edge is rounded.
 */
import * as GL from '../../src/webgl/constants.ts';
import { HALF_FLOAT_OES } from '../../src/webgl/extensions/constants.ts';
import { type EnumName, Random } from './random.ts';
import type { Argument, Call } from './replay.ts';
import { call, create, object, prelude, SIZE, SQUARE, UNIFORMS } from './setup.ts';

const CALLS = 250;

export interface Sequence {
  readonly attributes: WebGLContextAttributes;
  /** False if it uses formats whose precision is the implementation's choice. */
  readonly exactPixels: boolean;
  readonly calls: Call[];
}

const names = (text: string) => text.trim().split(/\s+/) as EnumName[];

const CAPABILITIES = names('BLEND CULL_FACE DEPTH_TEST SCISSOR_TEST STENCIL_TEST');
const COMPARISONS = names('NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS ALWAYS LEQUAL');
const OPERATIONS = names('KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP');
const FACTORS =
  names(`ZERO ONE SRC_COLOR ONE_MINUS_SRC_COLOR DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA
  ONE_MINUS_SRC_ALPHA DST_ALPHA ONE_MINUS_DST_ALPHA CONSTANT_COLOR ONE_MINUS_CONSTANT_ALPHA
  SRC_ALPHA_SATURATE`);
const EQUATIONS = names('FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN_EXT MAX_EXT');
const FACES = names('FRONT BACK FRONT_AND_BACK FRONT_AND_BACK FRONT_AND_BACK');
const POINTS = names(`COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 DEPTH_ATTACHMENT
  STENCIL_ATTACHMENT DEPTH_STENCIL_ATTACHMENT`);
const FILTERS = names('NEAREST NEAREST LINEAR NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_LINEAR');
const FORMATS = names(`RGBA RGBA RGBA RGBA RGB RGB ALPHA LUMINANCE LUMINANCE_ALPHA SRGB_EXT
  SRGB_ALPHA_EXT DEPTH_COMPONENT DEPTH_STENCIL`);
const COARSE_TYPES = names(`UNSIGNED_SHORT_5_6_5 UNSIGNED_SHORT_4_4_4_4 UNSIGNED_SHORT_5_5_5_1
  UNSIGNED_SHORT UNSIGNED_INT UNSIGNED_INT_24_8_WEBGL`);
const COARSE_STORAGE = names('RGBA4 RGB565 RGB5_A1');
const STORAGE = names(`DEPTH_COMPONENT16 STENCIL_INDEX8 DEPTH_STENCIL SRGB8_ALPHA8_EXT RGBA32F_EXT
  RGBA16F_EXT`);
const PARAMETERS = names(`ACTIVE_TEXTURE ARRAY_BUFFER_BINDING BLEND BLEND_COLOR BLEND_DST_ALPHA
  BLEND_EQUATION_RGB BLEND_SRC_RGB COLOR_CLEAR_VALUE COLOR_WRITEMASK CULL_FACE_MODE CURRENT_PROGRAM
  DEPTH_CLEAR_VALUE DEPTH_FUNC DEPTH_RANGE DEPTH_WRITEMASK ELEMENT_ARRAY_BUFFER_BINDING
  FRAMEBUFFER_BINDING FRONT_FACE PACK_ALIGNMENT RENDERBUFFER_BINDING SCISSOR_BOX STENCIL_BACK_FAIL
  STENCIL_BACK_REF STENCIL_CLEAR_VALUE STENCIL_FUNC TEXTURE_BINDING_2D TEXTURE_BINDING_CUBE_MAP
  UNPACK_FLIP_Y_WEBGL VIEWPORT VERTEX_ARRAY_BINDING_OES DRAW_BUFFER0_WEBGL`);
const ATTACHMENT_PARAMETERS = names(`FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE
  FRAMEBUFFER_ATTACHMENT_OBJECT_NAME FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL
  FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE`);
const ATTRIBUTE_PARAMETERS = names(`VERTEX_ATTRIB_ARRAY_BUFFER_BINDING VERTEX_ATTRIB_ARRAY_ENABLED
  VERTEX_ATTRIB_ARRAY_SIZE VERTEX_ATTRIB_ARRAY_STRIDE VERTEX_ATTRIB_ARRAY_TYPE
  VERTEX_ATTRIB_ARRAY_NORMALIZED CURRENT_VERTEX_ATTRIB VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE`);
type Maker = () => Call | Call[];

function stateCalls(r: Random): Maker[] {
  const color = () => r.list(4, () => r.unit());
  const box = () => [r.below(10) - 2, r.below(10) - 2, r.count(12), r.count(12)];
  return [
    () => call(r.pick('enable', 'disable', 'disable', 'isEnabled'), r.enum(...CAPABILITIES)),
    () => call(r.pick('enable', 'disable'), r.enum(...CAPABILITIES)),
    () => call('scissor', ...box()),
    () => call('viewport', ...(r.chance() ? box() : [0, 0, SIZE, SIZE])),
    () => call(r.pick('clearColor', 'blendColor'), ...color()),
    () => call('clearDepth', r.pick(0, 0.3, 0.7, 1, 2)),
    () => call('clearStencil', r.below(4)),
    () => call('colorMask', ...r.list(4, () => r.chance(0.85))),
    () => call('depthMask', r.chance(0.8)),
    () => call('depthFunc', r.enum(...COMPARISONS)),
    () => call('depthRange', r.pick(0, 0.13, 0.9), r.pick(1, 0.81)),
    () => call('cullFace', r.enum('FRONT', 'BACK')),
    () => call('frontFace', r.enum('CW', 'CCW')),
    () => call('blendEquationSeparate', r.enum(...EQUATIONS), r.enum(...EQUATIONS)),
    () => call('blendFuncSeparate', ...r.list(4, () => r.enum(...FACTORS))),
    () =>
      call(
        'stencilFuncSeparate',
        r.enum(...FACES),
        r.enum(...COMPARISONS),
        r.below(4),
        r.pick(1, 255),
      ),
    () => call('stencilOpSeparate', r.enum(...FACES), ...r.list(3, () => r.enum(...OPERATIONS))),
    () => call('stencilMask', r.pick(1, 255, 255)),
    () =>
      call(
        'pixelStorei',
        r.enum('PACK_ALIGNMENT', 'UNPACK_ALIGNMENT'),
        r.usually(1 << r.below(4), 3),
      ),
    () =>
      call(
        'pixelStorei',
        r.enum('UNPACK_FLIP_Y_WEBGL', 'UNPACK_PREMULTIPLY_ALPHA_WEBGL'),
        r.below(2),
      ),
    () => call('getParameter', r.enum(...PARAMETERS)),
    () => call('getParameter', r.enum(...PARAMETERS)),
  ];
}

function textureCalls(r: Random, exact: boolean): Maker[] {
  const target = () => (r.chance(0.9) ? r.enum('TEXTURE_2D') : r.enum('TEXTURE_CUBE_MAP'));
  const face = () =>
    r.chance(0.9) ? r.enum('TEXTURE_2D') : GL.TEXTURE_CUBE_MAP_POSITIVE_X + r.below(6);
  const level = () => (r.chance(0.9) ? 0 : r.count(3));
  const side = () => r.usually(r.chance(0.7) ? SIZE : 1 + r.below(4), 0, -1);
  const square = (size = side()) => [size, r.chance(0.9) ? size : side()];
  const offset = () => (r.chance(0.7) ? 0 : r.count(4));
  const types = ['FLOAT', 'HALF_FLOAT_OES', ...(exact ? [] : COARSE_TYPES)] as EnumName[];
  const typedData = (): Argument[] => {
    const type = r.chance(exact ? 0.8 : 0.5) ? r.enum('UNSIGNED_BYTE') : r.enum(...types);
    const length = r.usually(SIZE * SIZE * 4, 3, 20);
    const [array, make] =
      type === GL.FLOAT
        ? ['Float32Array', () => r.unit()]
        : type === HALF_FLOAT_OES
          ? ['Uint16Array', () => 0x3000 + r.below(0xc00)]
          : type === GL.UNSIGNED_BYTE
            ? ['Uint8Array', () => r.below(256)]
            : ['Uint16Array', () => r.below(0x1_0000)];
    return [type, r.chance(0.2) ? null : { array, values: r.list(length, make) }];
  };
  const define = (format = r.chance(0.4) ? GL.RGBA : r.enum(...FORMATS)) =>
    call(
      'texImage2D',
      face(),
      level(),
      r.usually(format, GL.RGB, 3),
      ...square(),
      r.usually(0, 1),
      format,
      ...typedData(),
    );
  const corner = () => [r.below(6) - 2, r.below(6) - 2];
  return [
    () => call('activeTexture', r.enum('TEXTURE0', 'TEXTURE0', 'TEXTURE0', 'TEXTURE1')),
    () => call('bindTexture', target(), r.object('Texture')),
    define,
    define,
    define,
    () =>
      call(
        'texSubImage2D',
        face(),
        level(),
        offset(),
        offset(),
        ...square(r.pick(1, 3, 4)),
        r.chance(0.7) ? GL.RGBA : r.enum(...FORMATS),
        ...typedData(),
      ),
    () => {
      // Chromium can leave the old image in place after an empty copy.
      const size = square().map((length) => length || 1);
      return call('copyTexImage2D', face(), level(), r.enum(...FORMATS), ...corner(), ...size, 0);
    },
    () => call('copyTexSubImage2D', face(), level(), offset(), offset(), ...corner(), ...square()),
    () =>
      call(
        'texParameteri',
        target(),
        r.enum('TEXTURE_MIN_FILTER', 'TEXTURE_MAG_FILTER'),
        r.enum(...FILTERS),
      ),
    () => call('texParameteri', GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST),
    () =>
      call(
        'texParameterf',
        target(),
        r.enum('TEXTURE_WRAP_S', 'TEXTURE_WRAP_T'),
        r.enum('REPEAT', 'MIRRORED_REPEAT', 'CLAMP_TO_EDGE'),
      ),
    () => call('getTexParameter', target(), r.enum('TEXTURE_MIN_FILTER', 'TEXTURE_WRAP_T')),
    () => call('generateMipmap', target()),
    () =>
      call(
        'framebufferTexture2D',
        r.enum('FRAMEBUFFER'),
        r.enum(...POINTS),
        face(),
        r.object('Texture'),
        level(),
      ),
    () =>
      call(
        'framebufferTexture2D',
        GL.FRAMEBUFFER,
        GL.COLOR_ATTACHMENT0,
        GL.TEXTURE_2D,
        r.object('Texture'),
        0,
      ),
    () =>
      call(
        'renderbufferStorage',
        r.enum('RENDERBUFFER'),
        r.enum(...STORAGE, ...(exact ? [] : COARSE_STORAGE)),
        ...square(),
      ),
  ];
}

function framebufferCalls(r: Random): Maker[] {
  const renderbuffer = () => (r.chance(0.4) ? r.object('Renderbuffer') : null);
  return [
    () =>
      call('bindFramebuffer', r.enum('FRAMEBUFFER'), r.chance() ? r.object('Framebuffer') : null),
    () => call('bindFramebuffer', GL.FRAMEBUFFER, r.chance() ? r.object('Framebuffer') : null),
    () =>
      call(
        'framebufferRenderbuffer',
        GL.FRAMEBUFFER,
        GL.DEPTH_STENCIL_ATTACHMENT,
        GL.RENDERBUFFER,
        r.object('Renderbuffer'),
      ),
    () => call('bindRenderbuffer', r.enum('RENDERBUFFER'), r.object('Renderbuffer')),
    () =>
      call(
        'framebufferRenderbuffer',
        GL.FRAMEBUFFER,
        r.enum(...POINTS),
        r.enum('RENDERBUFFER'),
        renderbuffer(),
      ),
    () => call('checkFramebufferStatus', r.enum('FRAMEBUFFER')),
    () =>
      call(
        'getFramebufferAttachmentParameter',
        GL.FRAMEBUFFER,
        r.enum(...POINTS),
        r.enum(...ATTACHMENT_PARAMETERS),
      ),
    () =>
      call(
        'getRenderbufferParameter',
        GL.RENDERBUFFER,
        r.enum('RENDERBUFFER_WIDTH', 'RENDERBUFFER_INTERNAL_FORMAT'),
      ),
    () =>
      call(
        'drawBuffersWEBGL',
        r.list(r.usually(1, 0, 2), () =>
          r.enum('BACK', 'COLOR_ATTACHMENT0', 'BACK', 'COLOR_ATTACHMENT0', 'NONE'),
        ),
      ),
  ];
}

function objectCalls(r: Random): Maker[] {
  let inUse = 0;
  const location = (name: string) => object(`Program${r.usually(inUse, 0, 1, 2)}${name}`);
  const useProgram = () => {
    inUse = r.below(3);
    return call('useProgram', r.usually(object(`Program${inUse}`), null));
  };
  const kind = () => r.pick('Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArrayOES');
  const ask = (chosen = r.pick(kind(), 'Program', 'Shader')) =>
    call(`is${chosen}`, r.object(chosen));
  // Chromium goes on using a deleted texture or buffer that something still holds, though its
  // queries rightly say that it is unbound.
  const rebind = (chosen: string): Call[] => {
    if (chosen === 'Buffer') return [call('getParameter', GL.ARRAY_BUFFER_BINDING), ...SQUARE];
    // It also keeps a deleted framebuffer's lack of depth and stencil.
    if (chosen === 'Framebuffer') {
      const binding = call('getParameter', GL.FRAMEBUFFER_BINDING);
      return [binding, call('bindFramebuffer', GL.FRAMEBUFFER, null)];
    }
    return (chosen === 'Texture' ? [GL.TEXTURE1, GL.TEXTURE0] : []).flatMap((unit) => [
      call('activeTexture', unit),
      call('getParameter', GL.TEXTURE_BINDING_2D),
      call('bindTexture', GL.TEXTURE_2D, null),
    ]);
  };
  const remove = (chosen = kind(), name = chosen + r.below(3)) => [
    call(`delete${chosen}`, object(name)),
    ...rebind(chosen),
    ...(r.chance(0.8) ? [create(name, `create${chosen}`)] : []),
  ];
  const programCall = () =>
    r.chance(0.1)
      ? call(r.pick('deleteProgram', 'linkProgram', 'validateProgram'), r.object('Program'))
      : call(
          'getProgramParameter',
          r.object('Program'),
          r.enum('DELETE_STATUS', 'LINK_STATUS', 'ATTACHED_SHADERS'),
        );
  const shaderCall = () =>
    r.chance(0.3)
      ? call('deleteShader', r.object('Shader'))
      : call(r.pick('attachShader', 'detachShader'), r.object('Program'), r.object('Shader'));
  return [
    ask,
    programCall,
    () => (r.chance(0.4) ? remove() : ask()),
    () => (r.chance(0.2) ? shaderCall() : ask()),
    useProgram,
    useProgram,
    () => call('uniform4f', location('tint'), ...r.list(4, () => r.unit())),
    () => call('uniform1f', location('depth'), r.pick(-0.9, -0.3, 0.1, 0.7)),
    () => call('uniform1i', location(r.pick('image', 'image', 'depth')), r.usually(r.below(2), -1)),
    () =>
      call(
        'uniform2fv',
        location(r.pick('place', 'place[1]')),
        r.list(r.usually(4, 3), () => r.below(16) / 8 - 1),
      ),
    () => call('getUniform', r.object('Program'), location(r.pick(...UNIFORMS))),
    () => call('bindBuffer', r.enum('ARRAY_BUFFER'), r.object('Buffer')),
    () =>
      call(
        'bufferData',
        r.enum('ARRAY_BUFFER'),
        r.chance(0.8) ? r.bytes(64) : r.count(64),
        r.enum('STATIC_DRAW', 'STREAM_DRAW'),
      ),
    () => call('bufferSubData', GL.ARRAY_BUFFER, r.count(64), r.bytes(r.below(16))),
    () => call('getBufferParameter', GL.ARRAY_BUFFER, r.enum('BUFFER_SIZE', 'BUFFER_USAGE')),
    () =>
      call(
        'vertexAttribPointer',
        r.usually(1, 16),
        r.usually(1 + r.below(4), 0, 5),
        r.enum('UNSIGNED_BYTE', 'UNSIGNED_SHORT'),
        true,
        r.usually(r.pick(0, 0, 6, 8), 3),
        r.usually(2 * r.below(3), 1, -2),
      ),
    () => call(r.pick('enableVertexAttribArray', 'disableVertexAttribArray'), r.usually(1, 16)),
    () => call('vertexAttrib3f', r.usually(1, 16), ...r.list(3, () => r.unit())),
    () => call('vertexAttribDivisorANGLE', r.usually(1, 16), r.below(3)),
    () => call('getVertexAttrib', r.below(2), r.enum(...ATTRIBUTE_PARAMETERS)),
    () => [call('bindVertexArrayOES', r.chance() ? r.object('VertexArrayOES') : null), ...SQUARE],
  ];
}

function drawCalls(r: Random): Maker[] {
  const read = (type: number, array: string) =>
    call('readPixels', 0, 0, SIZE, SIZE, r.enum('RGBA'), type, {
      array,
      values: new Array(SIZE * SIZE * 4).fill(0),
    });
  const thenRead = (make: () => Call) => () => [make(), read(GL.UNSIGNED_BYTE, 'Uint8Array')];
  const strip = () => r.usually<number>(GL.TRIANGLE_STRIP, 7);
  const count = () => r.usually(4, 0, -1);
  const mask = () =>
    [GL.COLOR_BUFFER_BIT, GL.DEPTH_BUFFER_BIT, GL.STENCIL_BUFFER_BIT].reduce(
      (all, bit) => (r.chance() ? all | bit : all),
      r.usually(0, 1),
    );
  const drawArrays = thenRead(() => call('drawArrays', strip(), r.usually(0, -1), count()));
  return [
    drawArrays,
    drawArrays,
    drawArrays,
    thenRead(() => call('clear', mask())),
    thenRead(() =>
      call('drawElements', strip(), count(), r.enum('UNSIGNED_BYTE'), r.usually(0, 1, -1)),
    ),
    thenRead(() =>
      call('drawArraysInstancedANGLE', strip(), 0, count(), r.usually(1 + r.below(2), -1)),
    ),
    () => read(GL.FLOAT, 'Float32Array'),
  ];
}

export function sequenceFor(seed: number): Sequence {
  const random = new Random(seed);
  const exactPixels = random.chance(0.7);
  const attributes = { alpha: random.chance(0.8), depth: true, stencil: true, antialias: false };
  const makers = [
    ...stateCalls(random),
    ...textureCalls(random, exactPixels),
    ...framebufferCalls(random),
    ...objectCalls(random),
    ...drawCalls(random),
  ];
  const calls = [...prelude(random), ...random.list(CALLS, () => random.pick(...makers)()).flat()];
  return { attributes, exactPixels, calls };
}
