import { describe, expect, test } from 'vitest';
import {
  attribute,
  bound,
  buffer,
  CLEAR,
  contents,
  context2,
  drawSquare,
  errorOf,
  errors,
  evaluate,
  fill,
  GREEN,
  lit,
  pixel,
  RED,
  read,
  talkative,
  target,
  use3,
} from './kit.ts';

const status = (gl) => gl.checkFramebufferStatus(gl.FRAMEBUFFER);

function blitAll(gl, from, to, mask = gl.COLOR_BUFFER_BIT, filter = gl.NEAREST) {
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
  gl.blitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, mask, filter);
  gl.bindFramebuffer(gl.FRAMEBUFFER, to);
}

describe('completeness', () => {
  test('a float texture waits for its extension, and the message says so', () => {
    const messages = [];
    const gl = context2({ onError: ({ message }) => messages.push(message) });
    target(gl, []);
    const texture = bound(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RG16F, 8, 8);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    expect(messages[0]).toMatch(
      /RG16F, which cannot be drawn to there until the extension EXT_color_buffer_float/,
    );
    gl.getExtension('EXT_color_buffer_float');
    expect(status(gl)).toBe(gl.FRAMEBUFFER_COMPLETE);
  });

  test('DEPTH_STENCIL_ATTACHMENT is both points, which must have one image', () => {
    const gl = context2();
    target(gl, ['DEPTH24_STENCIL8']);
    const at = (point) =>
      gl.getFramebufferAttachmentParameter(
        gl.FRAMEBUFFER,
        point,
        gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
      );
    expect(at(gl.STENCIL_ATTACHMENT)).toBe(gl.getParameter(gl.RENDERBUFFER_BINDING));
    const other = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, other);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, 8, 8);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, other);
    expect([status(gl), at(gl.DEPTH_STENCIL_ATTACHMENT), errors(gl)]).toEqual([
      gl.FRAMEBUFFER_UNSUPPORTED,
      null,
      'INVALID_OPERATION',
    ]);
  });

  test('sample counts must agree', () => {
    const gl = context2();
    target(gl, ['RGBA8', 'RGBA8'], 2);
    expect(gl.getParameter(gl.SAMPLES)).toBe(4);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 8, 8);
    expect(status(gl)).toBe(gl.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
  });

  test('a layer can be drawn to, if it is there', () => {
    const gl = context2();
    const texture = bound(gl, gl.TEXTURE_2D_ARRAY);
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.R8, 8, 8, 2);
    target(gl, []);
    gl.drawBuffers([gl.COLOR_ATTACHMENT0]);
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 2);
    expect(status(gl)).toBe(gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 1);
    fill(gl, 1, 0, 0, 1);
    const layers = [0, 1].map((z) => `texelFetch(image, ivec3(0, 0, ${z}), 0).r`);
    expect(evaluate(gl, 'uniform sampler2DArray image;', `vec4(${layers}, 0, 0)`)).toEqual([
      0, 1, 0, 0,
    ]);
  });
});

describe('several draw buffers', () => {
  test('are each cleared by the call of their class', () => {
    const { gl } = talkative();
    target(gl, ['RGBA32F', 'RGBA16I', 'R32UI']);
    gl.clearBufferfv(gl.COLOR, 0, [9, 1.5, -2, 3, 4], 1);
    gl.clearBufferiv(gl.COLOR, 1, [-1, 2, -3, 4]);
    gl.clearBufferuiv(gl.COLOR, 2, [2 ** 32 - 1, 1, 1, 9]);
    expect(errorOf(gl, () => gl.clearBufferfv(gl.COLOR, 1, [0, 0, 0, 0]))).toBe(
      'INVALID_OPERATION',
    );
    expect(errorOf(gl, () => gl.clear(gl.COLOR_BUFFER_BIT))).toBe('INVALID_OPERATION');
    const values = [Float32Array, Int32Array, Uint32Array].map((Type, index) => {
      gl.readBuffer(gl.COLOR_ATTACHMENT0 + index);
      return read(gl, Type);
    });
    expect(values).toEqual([
      [1.5, -2, 3, 4],
      [-1, 2, -3, 4],
      [2 ** 32 - 1, 0, 0, 1],
    ]);
  });

  test('need outputs of their class, unless they are masked', () => {
    const { gl, messages } = talkative();
    target(gl, ['RGBA8UI']);
    use3(gl);
    drawSquare(gl);
    gl.colorMask(false, false, false, false);
    drawSquare(gl);
    expect(messages).toEqual([
      'drawArrays: draw buffer 0 holds unsigned integers, but the shader writes floats',
    ]);
  });

  test('blend and mask apart with OES_draw_buffers_indexed, until a plain call joins them', () => {
    const gl = context2();
    const indexed = gl.getExtension('OES_draw_buffers_indexed');
    target(gl, ['RGBA8', 'RGBA8']);
    fill(gl, 0, 1, 0, 0);
    indexed.enableiOES(gl.BLEND, 1);
    indexed.blendFunciOES(1, gl.ONE, gl.ONE);
    indexed.colorMaskiOES(0, true, true, true, false);
    use3(gl, 'out vec4 colors[2]; void main() { colors[0] = colors[1] = vec4(1, 0, 0, 1); }');
    drawSquare(gl);
    const first = pixel(gl);
    gl.readBuffer(gl.COLOR_ATTACHMENT1);
    expect([first, pixel(gl), gl.isEnabled(gl.BLEND)]).toEqual([
      [255, 0, 0, 0],
      [255, 255, 0, 255],
      false,
    ]);
    gl.blendFunc(gl.ONE, gl.ZERO);
    expect(gl.getIndexedParameter(gl.BLEND_DST_RGB, 1)).toBe(gl.ZERO);
  });
});

describe('a blit', () => {
  test('scales and mirrors', () => {
    const gl = context2();
    target(gl, ['RGBA8']);
    fill(gl, 1, 0, 0, 1);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 1, 8);
    fill(gl, 0, 1, 0, 1);
    gl.disable(gl.SCISSOR_TEST);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(0, 0, 2, 2, 8, 0, 0, 4, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    expect([pixel(gl, 3, 3), pixel(gl, 4, 3), pixel(gl, 4, 4)]).toEqual([RED, GREEN, CLEAR]);
  });

  test('resolves samples, which cannot be read otherwise', () => {
    const gl = context2();
    const samples = target(gl, ['RGBA8'], 4);
    use3(gl);
    // Its edge runs through the middle of the first column.
    attribute(gl, 0, 2, [-7 / 8, -9, 9, 0, -7 / 8, 9]);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    expect(errorOf(gl, () => pixel(gl))).toBe('INVALID_OPERATION');
    blitAll(gl, samples, null);
    expect([pixel(gl, 0, 4), pixel(gl, 1, 4)]).toEqual([[128, 0, 0, 128], RED]);
  });

  test('copies depth', () => {
    const gl = context2();
    const source = target(gl, ['DEPTH24_STENCIL8']);
    gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 0.25, 0);
    blitAll(gl, source, null, gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    use3(gl);
    drawSquare(gl, -0.4);
    const behind = lit(gl);
    drawSquare(gl, -0.6);
    expect([behind, lit(gl)]).toEqual([0, 64]);
  });

  test.each([
    [['RGBA8'], 0, ['RGBA8'], 4, /destination is multisampled/],
    [['RGBA8'], 4, ['RGB8'], 0, /a resolve keeps the format, and RGBA8 and RGB8 differ/],
    [['RGBA8'], 0, ['RGBA8UI'], 0, /different kinds of number/],
    [['DEPTH_COMPONENT24'], 0, ['RGBA8'], 0, /nothing at COLOR_ATTACHMENT0/],
  ])(
    'from %j with %i samples to %j with %i is refused',
    (from, fromSamples, to, toSamples, rule) => {
      const { gl, messages } = talkative();
      blitAll(gl, target(gl, from, fromSamples), target(gl, to, toSamples));
      expect([errors(gl), messages]).toEqual(['INVALID_OPERATION', [expect.stringMatching(rule)]]);
    },
  );
});

describe('a read', () => {
  test("takes the format's own pair as well as the usual one", () => {
    const { gl } = talkative();
    target(gl, ['RG16F']);
    gl.clearBufferfv(gl.COLOR, 0, [1, -2, 0, 0]);
    const pair = ['FORMAT', 'TYPE'].map((half) =>
      gl.getParameter(gl[`IMPLEMENTATION_COLOR_READ_${half}`]),
    );
    const halves = new Uint16Array(2);
    gl.readPixels(0, 0, 1, 1, ...pair, halves);
    expect([pair, [...halves]]).toEqual([
      [gl.RG, gl.HALF_FLOAT],
      [0x3c00, 0xc000],
    ]);
    expect(read(gl, Float32Array)).toEqual([1, -2, 0, 1]);
  });

  test.each([
    [1, 'INVALID_OPERATION'],
    [5, 'INVALID_VALUE'],
  ])('at offset %i of four bytes is %s', (offset, error) => {
    const gl = context2();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4), offset);
    expect(errors(gl)).toBe(error);
  });

  test('goes to a pixel buffer, where it skips what the pack parameters say', () => {
    const gl = context2();
    target(gl, ['R8']);
    fill(gl, 1, 0, 0, 0);
    buffer(gl, new Uint8Array(10).fill(7), gl.PIXEL_PACK_BUFFER);
    const modes = { ALIGNMENT: 1, ROW_LENGTH: 3, SKIP_PIXELS: 1, SKIP_ROWS: 1 };
    for (const [name, value] of Object.entries(modes)) gl.pixelStorei(gl[`PACK_${name}`], value);
    // The first column lies outside the framebuffer.
    gl.readPixels(-1, 0, 2, 2, gl.RED, gl.UNSIGNED_BYTE, 1);
    expect(contents(gl, gl.PIXEL_PACK_BUFFER, Uint8Array)).toEqual([
      7, 7, 7, 7, 7, 7, 255, 7, 7, 255,
    ]);
    expect(errorOf(gl, () => gl.readPixels(0, 0, 2, 2, gl.RED, gl.UNSIGNED_BYTE, 2))).toBe(
      'INVALID_OPERATION',
    );
  });
});

test('invalidation checks its names, and keeps the pixels', () => {
  const gl = context2();
  fill(gl, 1, 0, 0, 1);
  const invalidate = (name) => errorOf(gl, () => gl.invalidateFramebuffer(gl.FRAMEBUFFER, [name]));
  expect([invalidate(gl.COLOR), invalidate(gl.COLOR_ATTACHMENT0), pixel(gl)]).toEqual([
    '',
    'INVALID_ENUM',
    RED,
  ]);
});
