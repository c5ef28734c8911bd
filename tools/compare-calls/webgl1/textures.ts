/** Calls on WebGL 1's textures, and on the other images that can be attached. */
import { call, type Maker, SIZE } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Argument } from '../replay.ts';
import { POINTS } from './framebuffers.ts';

const FILTERS = names('NEAREST NEAREST LINEAR NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_LINEAR');
const FORMATS = names(`RGBA RGBA RGBA RGBA RGB RGB ALPHA LUMINANCE LUMINANCE_ALPHA SRGB_EXT
  SRGB_ALPHA_EXT DEPTH_COMPONENT DEPTH_STENCIL`);
const COARSE_TYPES = names(`UNSIGNED_SHORT_5_6_5 UNSIGNED_SHORT_4_4_4_4 UNSIGNED_SHORT_5_5_5_1
  UNSIGNED_SHORT UNSIGNED_INT UNSIGNED_INT_24_8_WEBGL`);
const COARSE_STORAGE = names('RGBA4 RGB565 RGB5_A1');
const STORAGE = names(`DEPTH_COMPONENT16 STENCIL_INDEX8 DEPTH_STENCIL SRGB8_ALPHA8_EXT RGBA32F_EXT
  RGBA16F_EXT`);

export function textureCalls(r: Random, exact: boolean): Maker[] {
  const target = () => (r.chance(0.9) ? r.enum('TEXTURE_2D') : r.enum('TEXTURE_CUBE_MAP'));
  const face = () =>
    r.chance(0.9) ? r.enum('TEXTURE_2D') : GL.TEXTURE_CUBE_MAP_POSITIVE_X + r.below(6);
  const level = () => (r.chance(0.9) ? 0 : r.count(3));
  const side = () => r.usually(r.chance(0.7) ? SIZE : 1 + r.below(4), 0, -1);
  const square = (size = side()) => [size, r.chance(0.9) ? size : side()];
  const offset = () => (r.chance(0.7) ? 0 : r.count(4));
  const types = ['FLOAT', 'HALF_FLOAT_OES', ...(exact ? [] : COARSE_TYPES)];
  const typedData = (): Argument[] => {
    const type = r.chance(exact ? 0.8 : 0.5) ? r.enum('UNSIGNED_BYTE') : r.enum(...types);
    const length = r.usually(SIZE * SIZE * 4, 3, 20);
    const [array, make] =
      type === GL.FLOAT
        ? ['Float32Array', () => r.unit()]
        : type === GL.HALF_FLOAT_OES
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
