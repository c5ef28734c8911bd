import { describe, expect, test } from 'vitest';
import {
  BLACK,
  BLUE,
  CLEAR,
  context,
  drawSquare,
  errorOf,
  errors,
  fill,
  GREEN,
  hosted,
  pixel,
  pixels,
  RED,
  renderTo,
  sample,
  solid,
  texture,
  use,
} from './kit.ts';

const bytes = (...colors) => Uint8Array.from(colors.flat());

describe('formats', () => {
  test.each([
    ['ALPHA', 'UNSIGNED_BYTE', bytes(40), [0, 0, 0, 40]],
    ['LUMINANCE', 'UNSIGNED_BYTE', bytes(40), [40, 40, 40, 255]],
    ['LUMINANCE_ALPHA', 'UNSIGNED_BYTE', bytes(40, 50), [40, 40, 40, 50]],
    ['RGB', 'UNSIGNED_BYTE', bytes(1, 2, 3), [1, 2, 3, 255]],
    ['RGBA', 'UNSIGNED_BYTE', Uint8ClampedArray.of(1, 2, 3, 4), [1, 2, 3, 4]],
    ['RGB', 'UNSIGNED_SHORT_5_6_5', Uint16Array.of(0b11111_010101_00000), [255, 85, 0, 255]],
    ['RGBA', 'UNSIGNED_SHORT_4_4_4_4', Uint16Array.of(0x1234), [17, 34, 51, 68]],
    ['RGBA', 'UNSIGNED_SHORT_5_5_5_1', Uint16Array.of(0b00000_11111_00000_1), GREEN],
    ['RGB', 'UNSIGNED_BYTE', null, BLACK],
    ['RGBA', 'UNSIGNED_BYTE', null, CLEAR],
  ])('%s/%s is sampled as RGBA', (format, type, data, color) => {
    const gl = context();
    texture(gl, 1, 1, data, gl[format], gl[type]);
    expect([sample(gl), errors(gl)]).toEqual([color, '']);
  });

  test.each([
    [
      'a type that the format cannot have',
      'INVALID_OPERATION',
      { type: 'UNSIGNED_SHORT_5_6_5', data: null },
    ],
    ['a type whose extension is off', 'INVALID_ENUM', { type: 'FLOAT', data: null }],
    ['another internal format', 'INVALID_OPERATION', { internal: 'RGB' }],
    ['an array of the wrong class', 'INVALID_OPERATION', { data: new Int8Array(16) }],
    ['too few bytes', 'INVALID_OPERATION', { data: new Uint8Array(15) }],
    ['a border', 'INVALID_VALUE', { border: 1 }],
    ['an empty mipmap', 'INVALID_VALUE', { level: 1, size: 0 }],
    ['a negative level', 'INVALID_VALUE', { level: -1 }],
    ['a size past the limit', 'INVALID_VALUE', { size: 16_385, data: null }],
    ['a mipmap that is not a power of two', 'INVALID_VALUE', { level: 1, size: 3, data: null }],
  ])('%s is %s, and the old image stays', (_, error, change) => {
    const gl = context();
    const usual = { level: 0, internal: 'RGBA', size: 2, border: 0, type: 'UNSIGNED_BYTE' };
    const {
      level,
      internal,
      size,
      border,
      type,
      data = new Uint8Array(16),
    } = { ...usual, ...change };
    texture(gl, 1, 1, bytes(RED));
    gl.texImage2D(gl.TEXTURE_2D, level, gl[internal], size, size, border, gl.RGBA, gl[type], data);
    expect([errors(gl), sample(gl)]).toEqual([error, RED]);
  });
});

describe('unpacking', () => {
  test('rows are padded to the alignment, bar the last', () => {
    const gl = context();
    texture(gl, 1, 2, bytes(255, 0, 0, 99, 0, 255, 0), gl.RGB);
    expect([sample(gl, '0, 0'), sample(gl, '0, 1')]).toEqual([RED, GREEN]);
  });

  test('flipping and premultiplying apply to arrays', () => {
    const gl = context();
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    texture(gl, 1, 2, bytes(RED, [255, 100, 0, 51]));
    expect([sample(gl, '0, 0'), sample(gl, '0, 1')]).toEqual([[51, 20, 0, 51], RED]);
  });

  test('premultiplying rounds every product to the nearest', () => {
    const gl = context();
    const pairs = Array.from({ length: 65_536 }, (_, at) => [at & 255, at >> 8]);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    renderTo(gl, texture(gl, 256, 256, Uint8Array.from(pairs.flatMap(([c, a]) => [c, 0, 0, a]))));
    const stored = pixels(gl, 256, 256);
    expect(pairs.filter(([c, a], at) => stored[at * 4] !== Math.round((c * a) / 255))).toEqual([]);
  });

  function uploaded(image, format, type = 'UNSIGNED_BYTE', flags = []) {
    const { gl } = hosted();
    texture(gl, 1, 1);
    for (const flag of flags) gl.pixelStorei(gl[`UNPACK_${flag}_WEBGL`], true);
    const source = { width: 1, height: 2, data: bytes([100, 50, 0, 102], BLUE), ...image };
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[format], gl[format], gl[type], source);
    return sample(gl, '0, 0');
  }

  test('an image is narrowed to the format', () => {
    expect(uploaded({ premultiplied: false }, 'LUMINANCE')).toEqual([100, 100, 100, 255]);
    expect(uploaded({ premultiplied: false }, 'ALPHA')).toEqual([0, 0, 0, 102]);
    expect(uploaded({ premultiplied: false }, 'RGBA', 'UNSIGNED_SHORT_4_4_4_4')).toEqual([
      102, 51, 0, 102,
    ]);
  });

  test('an image is converted to the alpha mode, unless it is to go as it is', () => {
    expect(uploaded({ premultiplied: true }, 'RGBA')).toEqual([250, 125, 0, 102]);
    expect(
      uploaded({ premultiplied: false }, 'RGB', 'UNSIGNED_BYTE', ['PREMULTIPLY_ALPHA']),
    ).toEqual([40, 20, 0, 255]);
    expect(
      uploaded({ premultiplied: true, verbatim: true }, 'RGBA', 'UNSIGNED_BYTE', ['FLIP_Y']),
    ).toEqual([100, 50, 0, 102]);
  });

  test('a sub-image replaces its rectangle, and must fit and match', () => {
    const gl = context();
    const put = (x, format) =>
      errorOf(gl, () =>
        gl.texSubImage2D(gl.TEXTURE_2D, 0, x, 1, 1, 1, format, gl.UNSIGNED_BYTE, bytes(GREEN)),
      );
    texture(gl, 2, 2);
    expect([put(1, gl.RGBA), put(2, gl.RGBA), put(0, gl.RGB)]).toEqual([
      '',
      'INVALID_VALUE',
      'INVALID_OPERATION',
    ]);
    expect([sample(gl, '1, 1'), sample(gl, '0, 1')]).toEqual([GREEN, CLEAR]);
  });
});

describe('an incomplete texture reads as opaque black:', () => {
  test.each([
    ['missing mipmaps', 2, 'TEXTURE_MIN_FILTER', 'LINEAR_MIPMAP_LINEAR'],
    ['a size that is no power of two, repeated', 3, 'TEXTURE_WRAP_S', 'REPEAT'],
  ])('%s', (_, size, parameter, value) => {
    const gl = context();
    texture(gl, size, size, bytes(...new Array(size * size).fill(RED)));
    expect(sample(gl)).toEqual(RED);
    gl.texParameteri(gl.TEXTURE_2D, gl[parameter], gl[value]);
    expect(sample(gl)).toEqual(BLACK);
  });

  test('a cube until it has all six faces', () => {
    const gl = context();
    gl.bindTexture(gl.TEXTURE_CUBE_MAP, gl.createTexture());
    use(gl, `uniform samplerCube cube; ${solid('textureCube(cube, vec3(0, -1, 0))')}`);
    const seen = [0, 1, 2, 3, 4, 5].map((face) => {
      const target = gl.TEXTURE_CUBE_MAP_POSITIVE_X + face;
      gl.texImage2D(target, 0, gl.RGB, 1, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, bytes(face, 0, 0));
      gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      drawSquare(gl);
      return pixel(gl)[0];
    });
    expect(seen).toEqual([0, 0, 0, 0, 0, 3]);
  });
});

describe('generateMipmap', () => {
  test('averages down to one pixel', () => {
    const gl = context();
    texture(gl, 4, 1, bytes(RED, GREEN, BLUE, BLUE));
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    expect(sample(gl, 'gl_FragCoord.xy * 9.0')).toEqual([64, 64, 128, 255]);
  });

  test('refuses a size that is no power of two', () => {
    const gl = context();
    texture(gl, 3, 4);
    expect(errorOf(gl, () => gl.generateMipmap(gl.TEXTURE_2D))).toBe('INVALID_OPERATION');
  });
});

describe('copying from the framebuffer', () => {
  test('leaves zeros for what lies outside it', () => {
    const gl = context();
    fill(gl, 1, 0, 0, 0.2);
    texture(gl, 1, 1);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE_ALPHA, -1, 0, 2, 1, 0);
    expect([sample(gl, '0, 0'), sample(gl, '1, 0')]).toEqual([CLEAR, [255, 255, 255, 51]]);
  });

  test('cannot make up an alpha channel', () => {
    const gl = context({ alpha: false });
    texture(gl, 1, 1);
    expect(errorOf(gl, () => gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1))).toBe(
      'INVALID_OPERATION',
    );
  });

  test('cannot write the image that it reads', () => {
    const gl = context();
    renderTo(gl, texture(gl, 2, 2));
    expect(errorOf(gl, () => gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, 1, 1))).toBe(
      'INVALID_OPERATION',
    );
  });
});
