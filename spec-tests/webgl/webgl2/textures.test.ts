import { describe, expect, test } from 'vitest';
import {
  bound,
  buffer,
  context2,
  drawSquare,
  errorOf,
  errors,
  evaluate,
  fill,
  talkative,
  target,
  use3,
} from './kit.ts';

const fetch2D = (gl, prefix = '', at = '0') =>
  evaluate(gl, `uniform ${prefix}sampler2D image;`, `texelFetch(image, ivec2(${at}), 0)`, prefix);
const bytesOf = (color) => color.map((value) => Math.round(value * 255));
const counting = (length) => Uint8Array.from({ length }, (_, at) => at);

describe('a texel', () => {
  // biome-ignore format: a table
  test.each([
    ['R8', 'RED', 'UNSIGNED_BYTE', Uint8Array.of(255), [1, 0, 0, 1]],
    ['RG8_SNORM', 'RG', 'BYTE', Int8Array.of(-128, 127), [-1, 1, 0, 1]],
    ['RGB5_A1', 'RGBA', 'UNSIGNED_INT_2_10_10_10_REV', Uint32Array.of(0xc00003ff), [1, 0, 0, 1]],
    ['RGB10_A2', 'RGBA', 'UNSIGNED_INT_2_10_10_10_REV', Uint32Array.of(0x400ffc00), [0, 1, 0, Math.fround(1 / 3)]],
    ['R16F', 'RED', 'FLOAT', Float32Array.of(2049), [2048, 0, 0, 1]],
    ['RG16F', 'RG', 'HALF_FLOAT', Uint16Array.of(0x3c00, 0xc000), [1, -2, 0, 1]],
    ['RGB32F', 'RGB', 'FLOAT', Float32Array.of(0.5, -3, 1e10), [0.5, -3, 1e10, 1]],
    // Exponents 15, 16 and 14, with half of the last mantissa set.
    ['R11F_G11F_B10F', 'RGB', 'UNSIGNED_INT_10F_11F_11F_REV', Uint32Array.of((15 << 6) | (16 << 17) | (29 << 26)), [1, 2, 0.75, 1]],
    ['R11F_G11F_B10F', 'RGB', 'FLOAT', Float32Array.of(-1, 1e9, 33.25), [0, 65_024, 33, 1]],
    ['RGB9_E5', 'RGB', 'UNSIGNED_INT_5_9_9_9_REV', Uint32Array.of(1 | (2 << 9) | (511 << 18) | (24 << 27)), [1, 2, 511, 1]],
    ['RGB9_E5', 'RGB', 'FLOAT', Float32Array.of(511.75, 3.2, 0.4), [512, 4, 0, 1]],
    ['DEPTH_COMPONENT16', 'DEPTH_COMPONENT', 'UNSIGNED_SHORT', Uint16Array.of(0xffff), [1, 0, 0, 1]],
    ['DEPTH_COMPONENT32F', 'DEPTH_COMPONENT', 'FLOAT', Float32Array.of(0.25), [0.25, 0, 0, 1]],
    ['RGB8I', 'RGB_INTEGER', 'BYTE', Int8Array.of(-128, 0, 127), [-128, 0, 127, 1], 'i'],
    ['RG16UI', 'RG_INTEGER', 'UNSIGNED_SHORT', Uint16Array.of(65_535, 7), [65_535, 7, 0, 1], 'u'],
    ['R32UI', 'RED_INTEGER', 'UNSIGNED_INT', Uint32Array.of(2 ** 32 - 1), [2 ** 32 - 1, 0, 0, 1], 'u'],
    ['RGB10_A2UI', 'RGBA_INTEGER', 'UNSIGNED_INT_2_10_10_10_REV', Uint32Array.of(0x80300801), [1, 2, 3, 2], 'u'],
  ])('of %s from %s/%s has its value', (internal, format, type, data, expected, prefix = '') => {
    const gl = context2();
    bound(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], 1, 1, 0, gl[format], gl[type], data);
    expect([fetch2D(gl, prefix), errors(gl)]).toEqual([expected, '']);
  });

  test.each([
    ['R8UI', 'RED_INTEGER', 'UNSIGNED_BYTE', 'u', [51, 0, 0, 1]],
    ['RG32F', 'RG', 'FLOAT', '', [Math.fround(0.2), Math.fround(0.4), 0, 1]],
  ])('of %s can come from an image', (internal, format, type, prefix, expected) => {
    const gl = context2();
    bound(gl);
    const image = { width: 1, height: 1, data: Uint8ClampedArray.of(51, 102, 153, 255) };
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], gl[format], gl[type], image);
    expect(fetch2D(gl, prefix)).toEqual(expected);
  });

  test('of depth and stencil gives either, as WEBGL_stencil_texturing chooses', () => {
    const gl = context2();
    const { DEPTH_STENCIL_TEXTURE_MODE_WEBGL, STENCIL_INDEX_WEBGL } =
      gl.getExtension('WEBGL_stencil_texturing');
    bound(gl);
    const pixel = Uint32Array.of(0xffff_ff2a);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.DEPTH24_STENCIL8,
      1,
      1,
      0,
      gl.DEPTH_STENCIL,
      gl.UNSIGNED_INT_24_8,
      pixel,
    );
    expect(fetch2D(gl)[0]).toBe(1);
    gl.texParameteri(gl.TEXTURE_2D, DEPTH_STENCIL_TEXTURE_MODE_WEBGL, STENCIL_INDEX_WEBGL);
    expect(fetch2D(gl, 'u')[0]).toBe(0x2a);
  });
});

describe('an upload', () => {
  test.each([
    ['RGBA', 'RGBA', 'FLOAT', 'INVALID_OPERATION'],
    ['RGBA8', 'RGBA_INTEGER', 'UNSIGNED_BYTE', 'INVALID_OPERATION'],
    ['RED', 'RED', 'UNSIGNED_BYTE', 'INVALID_VALUE'],
    ['R8', 'R8', 'UNSIGNED_BYTE', 'INVALID_ENUM'],
  ])('to %s from %s/%s is %s', (internal, format, type, error) => {
    const gl = context2();
    bound(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], 1, 1, 0, gl[format], gl[type], null);
    expect(errors(gl)).toBe(error);
  });

  test('skips pixels, rows and images, from an offset into its array', () => {
    const gl = context2();
    const modes = {
      ALIGNMENT: 2,
      ROW_LENGTH: 3,
      IMAGE_HEIGHT: 3,
      SKIP_PIXELS: 1,
      SKIP_ROWS: 1,
      SKIP_IMAGES: 1,
    };
    for (const [name, value] of Object.entries(modes)) gl.pixelStorei(gl[`UNPACK_${name}`], value);
    bound(gl, gl.TEXTURE_3D);
    // Rows are 4 bytes and images 12, so the first texel is at 5 + 12 + 4 + 1 and the last 17 on.
    const upload = (length) =>
      gl.texImage3D(
        gl.TEXTURE_3D,
        0,
        gl.R8,
        2,
        2,
        2,
        0,
        gl.RED,
        gl.UNSIGNED_BYTE,
        counting(length),
        5,
      );
    expect([errorOf(gl, () => upload(39)), errorOf(gl, () => upload(40))]).toEqual([
      'INVALID_OPERATION',
      '',
    ]);
    const corners = ['0, 0, 0', '1, 0, 0', '0, 1, 0', '1, 1, 1'].map(
      (at) => `texelFetch(image, ivec3(${at}), 0).r`,
    );
    expect(bytesOf(evaluate(gl, 'uniform sampler3D image;', `vec4(${corners})`))).toEqual([
      22, 23, 26, 39,
    ]);
  });

  test('takes part of an image, counted after the flip', () => {
    const gl = context2();
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
    bound(gl);
    const image = { width: 2, height: 2, data: counting(16) };
    const upload = (size) =>
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
    expect([errorOf(gl, () => upload(1)), errorOf(gl, () => upload(2))]).toEqual([
      '',
      'INVALID_OPERATION',
    ]);
    expect(bytesOf(fetch2D(gl))).toEqual([12, 13, 14, 15]);
  });

  test.each([
    ['R16UI', 'RED_INTEGER', 'UNSIGNED_SHORT', 'INVALID_VALUE'],
    ['RGB9_E5', 'RGB', 'UNSIGNED_INT_5_9_9_9_REV', 'INVALID_OPERATION'],
  ])('of an image to %s as %s/%s is %s', (internal, format, type, error) => {
    const gl = context2();
    bound(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], gl[format], gl[type], {
      width: 1,
      height: 1,
      data: counting(4),
    });
    expect(errors(gl)).toBe(error);
  });

  test('reads a pixel buffer exactly when one is bound', () => {
    const gl = context2();
    bound(gl);
    const from = (source) =>
      errorOf(gl, () =>
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, source),
      );
    expect(from(0)).toBe('INVALID_OPERATION');
    buffer(gl, counting(8), gl.PIXEL_UNPACK_BUFFER);
    expect([null, counting(4), 5, -1, 4].map(from)).toEqual([
      ...Array(3).fill('INVALID_OPERATION'),
      'INVALID_VALUE',
      '',
    ]);
    expect(bytesOf(fetch2D(gl))).toEqual([4, 5, 6, 7]);
  });

  test.each([
    ['RGBA16F', 'RGBA', 'HALF_FLOAT', 2],
    ['DEPTH24_STENCIL8', 'DEPTH_STENCIL', 'UNSIGNED_INT_24_8', 4],
    ['DEPTH32F_STENCIL8', 'DEPTH_STENCIL', 'FLOAT_32_UNSIGNED_INT_24_8_REV', 8],
  ])('to %s starts at a multiple of the size of its type', (sized, format, type, size) => {
    const gl = context2();
    bound(gl);
    buffer(gl, counting(32), gl.PIXEL_UNPACK_BUFFER);
    const from = (offset) =>
      errorOf(gl, () =>
        gl.texImage2D(gl.TEXTURE_2D, 0, gl[sized], 1, 1, 0, gl[format], gl[type], offset),
      );
    expect([size / 2, size].map(from)).toEqual(['INVALID_OPERATION', '']);
  });

  test('of blocks fills the layers of an array', () => {
    const gl = context2();
    const format = gl.getExtension('WEBGL_compressed_texture_s3tc').COMPRESSED_RGBA_S3TC_DXT1_EXT;
    bound(gl, gl.TEXTURE_2D_ARRAY);
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, format, 4, 4, 2);
    gl.compressedTexSubImage3D(
      gl.TEXTURE_2D_ARRAY,
      0,
      0,
      0,
      1,
      4,
      4,
      1,
      format,
      Uint16Array.of(9, 0xf800, 0, 0, 0),
      1,
    );
    const layer = (z) =>
      evaluate(gl, 'uniform sampler2DArray image;', `texelFetch(image, ivec3(0, 0, ${z}), 0)`);
    // A block of zeros is opaque black.
    expect([layer(0), layer(1)]).toEqual([
      [0, 0, 0, 1],
      [1, 0, 0, 1],
    ]);
    bound(gl, gl.TEXTURE_3D);
    expect(errorOf(gl, () => gl.texStorage3D(gl.TEXTURE_3D, 1, format, 4, 4, 2))).toBe(
      'INVALID_OPERATION',
    );
  });
});

describe('levels', () => {
  /** Three levels of R8, each holding its own number. */
  function numbered(gl) {
    bound(gl);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.texStorage2D(gl.TEXTURE_2D, 3, gl.R8, 5, 5);
    for (const [level, size] of [5, 2, 1].entries()) {
      const data = new Uint8Array(size * size).fill(level);
      gl.texSubImage2D(gl.TEXTURE_2D, level, 0, 0, size, size, gl.RED, gl.UNSIGNED_BYTE, data);
    }
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
  }
  const levelAt = (gl, lod) =>
    bytesOf(evaluate(gl, 'uniform sampler2D image;', `textureLod(image, vec2(0.5), ${lod}.0)`))[0];

  test('of immutable storage cannot be replaced', () => {
    const gl = context2();
    numbered(gl);
    expect(gl.getTexParameter(gl.TEXTURE_2D, gl.TEXTURE_IMMUTABLE_LEVELS)).toBe(3);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R8, 5, 5, 0, gl.RED, gl.UNSIGNED_BYTE, null);
    expect(errors(gl)).toBe('INVALID_OPERATION');
    bound(gl);
    expect(errorOf(gl, () => gl.texStorage2D(gl.TEXTURE_2D, 4, gl.R8, 5, 5))).toBe(
      'INVALID_OPERATION',
    );
  });

  test.each([
    ['TEXTURE_BASE_LEVEL', 1, [1, 2]],
    ['TEXTURE_BASE_LEVEL', 9, [2, 2]],
    ['TEXTURE_MAX_LEVEL', 1, [0, 1]],
    ['TEXTURE_MIN_LOD', 1, [1, 2]],
    ['TEXTURE_MAX_LOD', 1, [0, 1]],
  ])('are bounded by %s %i', (name, value, expected) => {
    const gl = context2();
    numbered(gl);
    gl.texParameteri(gl.TEXTURE_2D, gl[name], value);
    expect([levelAt(gl, 0), levelAt(gl, 2)]).toEqual(expected);
  });

  test.each([
    ['TEXTURE_3D', 'sampler3D', 40],
    ['TEXTURE_2D_ARRAY', 'sampler2DArray', 20],
  ])('are generated for a %s', (kind, sampler, expected) => {
    const gl = context2();
    bound(gl, gl[kind]);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    const data = Uint8Array.of(0, 0, 40, 40, 60, 60, 60, 60);
    gl.texImage3D(gl[kind], 0, gl.R8, 2, 2, 2, 0, gl.RED, gl.UNSIGNED_BYTE, data);
    gl.generateMipmap(gl[kind]);
    gl.texParameteri(gl[kind], gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    expect(
      bytesOf(evaluate(gl, `uniform ${sampler} image;`, 'texelFetch(image, ivec3(0), 1)'))[0],
    ).toBe(expected);
  });

  test('can be measured and fetched under a filter that has no use for them', () => {
    const gl = context2();
    numbered(gl);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    const both = 'ivec4(textureSize(image, 1), texelFetch(image, ivec2(0), 2).r * 255.0 + 0.5, 0)';
    expect([evaluate(gl, 'uniform sampler2D image;', both, 'i'), levelAt(gl, 2)]).toEqual([
      [2, 2, 2, 0],
      0,
    ]);
  });

  test('are none at all if the base is past the maximum', () => {
    const gl = context2();
    bound(gl);
    gl.texImage2D(gl.TEXTURE_2D, 1, gl.R8, 1, 1, 0, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.of(255));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 1);
    const before = fetch2D(gl)[0];
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 0);
    expect([before, fetch2D(gl)[0]]).toEqual([1, 0]);
  });

  test('are not generated for a format that cannot be drawn to', () => {
    const gl = context2();
    bound(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 2, gl.RGBA16F, 2, 2);
    expect(errorOf(gl, () => gl.generateMipmap(gl.TEXTURE_2D))).toBe('INVALID_OPERATION');
    gl.getExtension('EXT_color_buffer_float');
    expect(errorOf(gl, () => gl.generateMipmap(gl.TEXTURE_2D))).toBe('');
  });

  test('may be drawn to while others are sampled', () => {
    const gl = context2();
    numbered(gl);
    target(gl, []);
    const texture = gl.getParameter(gl.TEXTURE_BINDING_2D);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 1);
    use3(
      gl,
      'uniform sampler2D image; out vec4 color; void main() { color = texture(image, vec2(0)); }',
    );
    expect(errorOf(gl, () => drawSquare(gl))).toBe('INVALID_OPERATION');
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 0);
    expect(errorOf(gl, () => drawSquare(gl))).toBe('');
  });
});

describe('sampling', () => {
  test("a sampler object overrides the texture's parameters, until it is deleted", () => {
    const gl = context2();
    bound(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R16F, 2, 1, 0, gl.RED, gl.FLOAT, Float32Array.of(2, 4));
    const sampler = gl.createSampler();
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.bindSampler(0, sampler);
    const middle = () => evaluate(gl, 'uniform sampler2D image;', 'texture(image, vec2(0.5))')[0];
    expect(middle()).toBe(3);
    gl.deleteSampler(sampler);
    expect(middle()).toBe(4);
  });

  test('a shadow lookup filters the results of its comparisons', () => {
    const gl = context2();
    bound(gl);
    const depths = Float32Array.of(0.25, 0.75);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.DEPTH_COMPONENT32F,
      2,
      1,
      0,
      gl.DEPTH_COMPONENT,
      gl.FLOAT,
      depths,
    );
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
    const lookups = [0.1, 0.5, 0.9].map((depth) => `texture(image, vec3(0.5, 0.5, ${depth}))`);
    expect(evaluate(gl, 'uniform sampler2DShadow image;', `vec4(${lookups}, 0)`)).toEqual([
      1, 0.5, 0, 0,
    ]);
  });

  test.each(['NEAREST', 'LINEAR'])(
    'a sampler of the wrong class is an error, with %s',
    (filter) => {
      const { gl, messages } = talkative();
      bound(gl);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl[filter]);
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.R8UI, 1, 1);
      fetch2D(gl);
      expect(messages).toEqual([
        'drawArrays: the sampler2D image cannot read the WebGLTexture, whose format is R8UI',
      ]);
    },
  );

  test.each([
    ['R8UI', 'u', /R8UI has no linear filter$/],
    [
      'R32F',
      '',
      /R32F has no linear filter until the extension OES_texture_float_linear is enabled$/,
    ],
  ])('a linear filter on %s reads as black, with a warning', (format, prefix, warning) => {
    const { gl, messages } = talkative();
    bound(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl[format], 1, 1);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
    expect([fetch2D(gl, prefix), messages]).toEqual([
      [0, 0, 0, 1],
      [expect.stringMatching(warning)],
    ]);
  });
});

test.each([
  ['RGBA8', 'RG8', ''],
  ['RGBA8', 'LUMINANCE', ''],
  ['RG8', 'RGB8', 'INVALID_OPERATION'],
  ['RGBA8', 'RGBA4', 'INVALID_OPERATION'],
  ['RGBA8', 'RGBA8UI', 'INVALID_OPERATION'],
  ['RGBA8', 'SRGB8_ALPHA8', 'INVALID_OPERATION'],
  ['RGB10_A2', 'RGBA', 'INVALID_OPERATION'],
])('a copy from %s to %s gives "%s"', (source, result, error) => {
  const gl = context2();
  target(gl, [source]);
  fill(gl, 1, 0, 0, 1);
  bound(gl);
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl[result], 0, 0, 1, 1, 0);
  expect([errors(gl), fetch2D(gl)[0]]).toEqual([error, error ? 0 : 1]);
});

test.each([
  ['RG8', ''],
  ['RGB565', 'INVALID_OPERATION'],
  ['RGB10_A2', 'INVALID_OPERATION'],
])('a copy from RGBA8 into a part of %s gives "%s"', (format, error) => {
  const gl = context2();
  target(gl, ['RGBA8']);
  fill(gl, 1, 0, 0, 1);
  bound(gl);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl[format], 1, 1);
  gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
  expect([errors(gl), fetch2D(gl)[0]]).toEqual([error, error ? 0 : 1]);
});

test('an image without texels still has a format, which must suit its sampler', () => {
  const gl = context2();
  bound(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.R8, 2, 0, 0, gl.RED, gl.UNSIGNED_BYTE, null);
  use3(gl, 'uniform usampler2D s; out vec4 c; void main() { c = vec4(texture(s, vec2(0))); }');
  expect(errorOf(gl, () => gl.drawArrays(gl.POINTS, 0, 1))).toBe('INVALID_OPERATION');
});
