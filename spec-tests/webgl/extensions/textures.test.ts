import { describe, expect, test } from 'vitest';
import {
  attachRenderbuffer,
  BLACK,
  BLUE,
  context,
  drawSquare,
  errorOf,
  errors,
  fill,
  floatPixel,
  GREEN,
  paint,
  pixel,
  RED,
  renderTo,
  sample,
  solid,
  texture,
  use,
  WHITE,
  withExtension,
} from '../kit.ts';

const HALF_FLOAT = 0x8d61;
const FLOAT = 0x1406;

describe.each([
  [
    'OES_texture_float',
    FLOAT,
    Float32Array.of(0, 0.5),
    'WEBGL_color_buffer_float',
    'RGBA32F_EXT',
    2049,
  ],
  [
    'OES_texture_half_float',
    HALF_FLOAT,
    Uint16Array.of(0, 0x3800),
    'EXT_color_buffer_half_float',
    'RGBA16F_EXT',
    2048,
  ],
])('%s', (name, type, ramp, colorBuffer, sized, rounded) => {
  test('is filtered only with its _linear extension', () => {
    const [gl] = withExtension(name);
    texture(gl, 2, 1, ramp, gl.LUMINANCE, type);
    expect(sample(gl, '1, 0')).toEqual([128, 128, 128, 255]);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
    expect(sample(gl)).toEqual(BLACK);
    gl.getExtension(`${name}_linear`);
    expect(sample(gl)).toEqual([64, 64, 64, 255]);
  });

  test('has mipmaps, and takes copies from a byte framebuffer', () => {
    const [gl] = withExtension(name);
    gl.getExtension(`${name}_linear`);
    texture(gl, 2, 2, null, gl.RGBA, type);
    fill(gl, 0, 1, 0, 1);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 2, 1);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    expect([sample(gl, 'gl_FragCoord.xy * 4.0'), errors(gl)]).toEqual([[0, 128, 0, 128], '']);
  });

  test('makes a target that keeps values past 1, and is read as floats', () => {
    const [gl] = withExtension(name);
    renderTo(gl, texture(gl, 8, 8, null, gl.RGBA, type));
    paint(gl, '2.5, -3, 1000, 0.5');
    expect([floatPixel(gl, 3, 3), errors(gl)]).toEqual([[2.5, -3, 1000, 0.5], '']);
    expect(errorOf(gl, () => pixel(gl))).toBe('INVALID_OPERATION');
  });

  test('copyTexImage2D makes an image of bytes from it, as in Chromium', () => {
    const [gl] = withExtension(name);
    renderTo(gl, texture(gl, 8, 8, null, gl.RGBA, type));
    paint(gl, '2.5, -3, 0.25, 1');
    const copy = texture(gl, 1, 1);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 2, 2, 0);
    renderTo(gl, copy);
    expect([pixel(gl), errors(gl)]).toEqual([[255, 0, 64, 255], '']);
  });

  test(`${colorBuffer} has renderbuffers of that precision, which blend without clamping`, () => {
    const [gl, extension] = withExtension(colorBuffer);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0, extension[sized]);
    fill(gl, 2048, -1, 0, 0);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    paint(gl, '1, -1, 0, 3');
    expect(floatPixel(gl)).toEqual([rounded, -2, 0, 3]);
  });
});

test.each([
  ['OES_texture_float', FLOAT, 'INVALID_OPERATION'],
  ['OES_texture_half_float', HALF_FLOAT, ''],
])('with %s alone, generateMipmap does as browsers do', (name, type, error) => {
  const [gl] = withExtension(name);
  texture(gl, 2, 2, null, gl.RGBA, type);
  expect(errorOf(gl, () => gl.generateMipmap(gl.TEXTURE_2D))).toBe(error);
});

test('a half-float target can be read as half floats', () => {
  const [gl] = withExtension('OES_texture_half_float');
  const halves = Uint16Array.of(0x3c00, 0xc000, 0x0001, 0x7bff);
  const out = new Uint16Array(4);
  renderTo(gl, texture(gl, 1, 1, halves, gl.RGBA, HALF_FLOAT));
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_TYPE), out);
  expect(out).toEqual(halves);
});

describe('WEBGL_depth_texture', () => {
  test('lets the depth that was drawn be sampled', () => {
    const [gl] = withExtension('WEBGL_depth_texture');
    renderTo(gl, texture(gl, 8, 8));
    const depth = texture(gl, 8, 8, null, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0);
    gl.enable(gl.DEPTH_TEST);
    paint(gl, '1', -0.6);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    expect(sample(gl)).toEqual([51, 51, 51, 255]);
  });

  test('takes no pixels', () => {
    const [gl] = withExtension('WEBGL_depth_texture');
    texture(gl, 1, 1, new Uint16Array(1), gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT);
    expect(errors(gl)).toBe('INVALID_OPERATION');
  });
});

test('EXT_sRGB decodes when sampling, encodes when drawing, and makes no mipmaps', () => {
  const [gl, extension] = withExtension('EXT_sRGB');
  const image = texture(gl, 1, 1, Uint8Array.of(188, 0, 255, 188), extension.SRGB_ALPHA_EXT);
  expect(sample(gl)).toEqual([128, 0, 255, 188]);
  renderTo(gl, image);
  paint(gl, '0.5, 0, 1, 0.2');
  expect(pixel(gl)).toEqual([188, 0, 255, 51]);
  expect(errorOf(gl, () => gl.generateMipmap(gl.TEXTURE_2D))).toBe('INVALID_OPERATION');
});

test('EXT_sRGB has no copies, to it or from it', () => {
  const [gl, { SRGB_ALPHA_EXT }] = withExtension('EXT_sRGB');
  const whole = (format) =>
    errorOf(gl, () => gl.copyTexImage2D(gl.TEXTURE_2D, 0, format, 0, 0, 1, 1, 0));
  const part = () => errorOf(gl, () => gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
  const encoded = texture(gl, 1, 1, null, SRGB_ALPHA_EXT);
  expect([whole(SRGB_ALPHA_EXT), part()]).toEqual(['INVALID_ENUM', 'INVALID_OPERATION']);
  renderTo(gl, encoded);
  texture(gl, 1, 1);
  expect([whole(gl.RGBA), part()]).toEqual(['INVALID_OPERATION', 'INVALID_OPERATION']);
});

test('EXT_texture_mirror_clamp_to_edge mirrors once, then clamps', () => {
  const [gl, extension] = withExtension('EXT_texture_mirror_clamp_to_edge');
  texture(gl, 2, 1, Uint8Array.of(...RED, ...GREEN));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, extension.MIRROR_CLAMP_TO_EDGE_EXT);
  expect([-0.25, -0.75, -1.75].map((u) => sample(gl, `${u}, 0`))).toEqual([RED, GREEN, GREEN]);
});

describe('with a texture whose levels are red, green and blue', () => {
  function mipmapped(gl) {
    const image = texture(gl, 1, 1);
    [RED, GREEN, BLUE].forEach((color, level) => {
      const size = 4 >> level;
      const data = Uint8Array.from({ length: size * size * 4 }, (_, at) => color[at % 4]);
      gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
    });
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
    return image;
  }

  test('EXT_shader_texture_lod chooses the level', () => {
    const [gl] = withExtension('EXT_shader_texture_lod');
    mipmapped(gl);
    use(
      gl,
      `#extension GL_EXT_shader_texture_lod : require
      uniform sampler2D image; ${solid('texture2DLodEXT(image, vec2(0.5), 1.0)')}`,
    );
    drawSquare(gl);
    expect(pixel(gl)).toEqual(GREEN);
  });

  test('EXT_texture_filter_anisotropic keeps a stretched lookup on a sharper level', () => {
    const [gl, extension] = withExtension('EXT_texture_filter_anisotropic');
    const stretched = 'gl_FragCoord.xy * vec2(1, 0.125)';
    mipmapped(gl);
    expect(sample(gl, stretched)).toEqual(BLUE);
    gl.texParameterf(gl.TEXTURE_2D, extension.TEXTURE_MAX_ANISOTROPY_EXT, 8);
    expect(sample(gl, stretched)).toEqual(RED);
  });

  test('OES_fbo_render_mipmap draws to a level other than 0', () => {
    const gl = context();
    const image = mipmapped(gl);
    expect(errorOf(gl, () => renderTo(gl, image, 2))).toBe('INVALID_VALUE');
    gl.getExtension('OES_fbo_render_mipmap');
    renderTo(gl, image, 2);
    fill(gl, 1, 1, 1, 1);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    expect([sample(gl), sample(gl, 'gl_FragCoord.xy')]).toEqual([RED, WHITE]);
  });
});

describe('compressed textures', () => {
  const DXT1_RED = [0x00, 0xf8, 0, 0, 0, 0, 0, 0];
  /** Both halves have the base colour (8, 0, 0) * 17, and every pixel adds 2. */
  const ETC_DARK_RED = [0x88, 0, 0, 0, 0, 0, 0, 0];

  function upload(gl, format, width, data) {
    texture(gl, 1, 1);
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, width, 4, 0, Uint8Array.from(data));
    return errors(gl);
  }

  test.each([
    ['WEBGL_compressed_texture_s3tc', 'COMPRESSED_RGB_S3TC_DXT1_EXT', DXT1_RED, RED],
    [
      'WEBGL_compressed_texture_s3tc_srgb',
      'COMPRESSED_SRGB_S3TC_DXT1_EXT',
      [0, 0x80, 0, 0, 0, 0, 0, 0],
      [59, 0, 0, 255],
    ],
    [
      'EXT_texture_compression_rgtc',
      'COMPRESSED_RED_RGTC1_EXT',
      [40, 0, 0, 0, 0, 0, 0, 0],
      [40, 0, 0, 255],
    ],
    ['WEBGL_compressed_texture_etc1', 'COMPRESSED_RGB_ETC1_WEBGL', ETC_DARK_RED, [138, 2, 2, 255]],
    ['WEBGL_compressed_texture_etc', 'COMPRESSED_RGB8_ETC2', ETC_DARK_RED, [138, 2, 2, 255]],
  ])('%s', (name, constant, block, color) => {
    const [gl, extension] = withExtension(name);
    expect(gl.getParameter(gl.COMPRESSED_TEXTURE_FORMATS)).toContain(extension[constant]);
    expect([upload(gl, extension[constant], 4, block), sample(gl)]).toEqual(['', color]);
  });

  test('need their extension, the exact length, and whole blocks', () => {
    const [gl, { COMPRESSED_RGB_S3TC_DXT1_EXT: dxt1 }] = withExtension(
      'WEBGL_compressed_texture_s3tc',
    );
    expect(upload(gl, 0x8d64, 4, DXT1_RED)).toBe('INVALID_ENUM');
    expect(upload(gl, dxt1, 8, DXT1_RED)).toBe('INVALID_VALUE');
    expect(upload(gl, dxt1, 3, DXT1_RED)).toBe('INVALID_OPERATION');
  });

  test('refuse an update in another format, whatever its length', () => {
    const [gl, extension] = withExtension('WEBGL_compressed_texture_s3tc');
    const dxt5 = extension.COMPRESSED_RGBA_S3TC_DXT5_EXT;
    upload(gl, extension.COMPRESSED_RGB_S3TC_DXT1_EXT, 4, DXT1_RED);
    gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 4, 4, dxt5, Uint8Array.from(DXT1_RED));
    expect(errors(gl)).toBe('INVALID_OPERATION');
  });

  test('are updated a block at a time', () => {
    const [gl, { COMPRESSED_RGB_S3TC_DXT1_EXT: dxt1 }] = withExtension(
      'WEBGL_compressed_texture_s3tc',
    );
    const update = (x) =>
      errorOf(gl, () =>
        gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, x, 0, 4, 4, dxt1, Uint8Array.from(DXT1_RED)),
      );
    upload(gl, dxt1, 8, new Array(16).fill(0));
    expect([update(2), update(4)]).toEqual(['INVALID_OPERATION', '']);
    expect([sample(gl, '0.4, 0'), sample(gl, '0.6, 0')]).toEqual([BLACK, RED]);
  });
});
