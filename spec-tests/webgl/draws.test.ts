import { describe, expect, test } from 'vitest';
import {
  attribute,
  BLUE,
  buffer,
  CLEAR,
  context,
  drawSquare,
  errorOf,
  errors,
  fill,
  GREEN,
  lit,
  paint,
  pixel,
  pixels,
  RED,
  renderTo,
  sample,
  solid,
  square,
  texture,
  use,
} from './kit.ts';

function ready() {
  const gl = context();
  use(gl, solid('1, 0, 0, 1'));
  square(gl);
  return gl;
}

describe('a draw is refused, and draws nothing,', () => {
  const strip = (gl, first, count) => gl.drawArrays(gl.TRIANGLE_STRIP, first, count);
  const indexed = (gl, indices, count, offset = 0) => {
    buffer(gl, Uint16Array.from(indices), gl.ELEMENT_ARRAY_BUFFER);
    gl.drawElements(gl.TRIANGLE_STRIP, count, gl.UNSIGNED_SHORT, offset);
  };
  const after = (change) => (gl) => {
    change(gl);
    strip(gl, 0, 4);
  };

  test.each([
    ['with an unknown mode', 'INVALID_ENUM', (gl) => gl.drawArrays(7, 0, 4)],
    ['with a negative first vertex', 'INVALID_VALUE', (gl) => strip(gl, -1, 4)],
    ['past the end of an array', 'INVALID_OPERATION', (gl) => strip(gl, 1, 4)],
    ['past the range of an integer', 'INVALID_OPERATION', (gl) => strip(gl, 2 ** 31 - 1, 4)],
    ['with no program', 'INVALID_OPERATION', after((gl) => gl.useProgram(null))],
    [
      'with an array that has no buffer',
      'INVALID_OPERATION',
      after((gl) => gl.enableVertexAttribArray(5)),
    ],
    ['with an index past an array', 'INVALID_OPERATION', (gl) => indexed(gl, [0, 1, 2, 4], 4)],
    ['past the end of the indices', 'INVALID_OPERATION', (gl) => indexed(gl, [0, 1, 2], 4)],
    ['at an odd offset', 'INVALID_OPERATION', (gl) => indexed(gl, [0, 1, 2, 3], 3, 1)],
    [
      'with 32-bit indices',
      'INVALID_ENUM',
      (gl) => gl.drawElements(gl.POINTS, 0, gl.UNSIGNED_INT, 0),
    ],
    [
      'with unlike stencil masks',
      'INVALID_OPERATION',
      after((gl) => {
        gl.enable(gl.STENCIL_TEST);
        gl.stencilMaskSeparate(gl.BACK, 1);
      }),
    ],
  ])('%s', (_, error, draw) => {
    const gl = ready();
    draw(gl);
    expect([errors(gl), lit(gl)]).toEqual([error, 0]);
  });
});

test('indices are checked again when they change', () => {
  const gl = ready();
  const draw = () => gl.drawElements(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_BYTE, 0);
  buffer(gl, Uint8Array.of(0, 1, 2, 3, 200), gl.ELEMENT_ARRAY_BUFFER);
  expect([errorOf(gl, draw), lit(gl)]).toEqual(['', 64]);
  gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 3, Uint8Array.of(4));
  expect(errorOf(gl, draw)).toBe('INVALID_OPERATION');
});

test('an array that the program does not read may be short', () => {
  const gl = ready();
  attribute(gl, 3, 4, []);
  expect(errorOf(gl, () => drawSquare(gl))).toBe('');
});

describe('attributes', () => {
  function colored(feed) {
    const gl = context();
    const program = use(
      gl,
      `varying vec4 tint; ${solid('tint')}`,
      `attribute vec4 position, color; varying vec4 tint;
       void main() { tint = color; gl_Position = position; }`,
    );
    feed(gl, gl.getAttribLocation(program, 'color'));
    drawSquare(gl);
    return pixel(gl);
  }

  test('a disabled one has its constant value, completed by (0, 0, 0, 1)', () => {
    expect(colored((gl, location) => gl.vertexAttrib2f(location, 0, 1))).toEqual(GREEN);
  });

  test('normalised bytes follow their stride and offset', () => {
    const color = colored((gl, location) => {
      buffer(
        gl,
        Uint8Array.from({ length: 20 }, (_, at) => [9, 9, 10, 20, 30][at % 5]),
      );
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 3, gl.UNSIGNED_BYTE, true, 5, 2);
    });
    expect(color).toEqual([10, 20, 30, 255]);
  });

  test.each([
    ['INVALID_VALUE', 5, 0, 0],
    ['INVALID_VALUE', 4, 256, 0],
    ['INVALID_VALUE', 4, 0, -4],
    ['INVALID_OPERATION', 4, 6, 0],
    ['INVALID_OPERATION', 4, 0, 2],
  ])('%s for floats of size %i, stride %i and offset %i', (error, size, stride, offset) => {
    const gl = ready();
    gl.vertexAttribPointer(0, size, gl.FLOAT, false, stride, offset);
    expect([errors(gl), gl.getVertexAttrib(0, gl.VERTEX_ATTRIB_ARRAY_SIZE)]).toEqual([error, 3]);
  });
});

describe('a draw sees things as they were when it was called:', () => {
  test('textures', () => {
    const gl = context();
    texture(gl, 1, 1, Uint8Array.from(RED));
    use(gl, `uniform sampler2D image; ${solid('texture2D(image, vec2(0.5))')}`);
    drawSquare(gl);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    expect(pixel(gl, 4, 4)).toEqual(RED);
  });

  test('buffers, uniforms and the scissor box', () => {
    const gl = context();
    const color = gl.getUniformLocation(use(gl, `uniform vec4 color; ${solid('color')}`), 'color');
    gl.enable(gl.SCISSOR_TEST);
    gl.uniform4f(color, 1, 0, 0, 1);
    drawSquare(gl);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, new Float32Array(12));
    gl.uniform4f(color, 0, 0, 0, 0);
    gl.scissor(0, 0, 0, 0);
    expect(lit(gl)).toBe(64);
  });
});

describe('fixed-function state', () => {
  test('depth starts at 1, and the test keeps the nearer', () => {
    const gl = context();
    gl.enable(gl.DEPTH_TEST);
    paint(gl, '0, 1, 0, 1', 0.99);
    expect(pixel(gl)).toEqual(GREEN);
    paint(gl, '0, 0, 1, 1', 0);
    paint(gl, '1, 0, 0, 1', 0.5);
    expect(pixel(gl)).toEqual(BLUE);
  });

  test('culling follows the winding', () => {
    const gl = context();
    gl.enable(gl.CULL_FACE);
    gl.frontFace(gl.CW);
    paint(gl);
    expect(lit(gl)).toBe(0);
    gl.cullFace(gl.FRONT);
    paint(gl);
    expect(lit(gl)).toBe(64);
  });

  test('blending follows each change between two draws', () => {
    const gl = context();
    fill(gl, 0.2, 0.2, 0.2, 0.2);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    paint(gl, '0.2');
    gl.blendColor(0.5, 0, 1, 0);
    gl.blendFunc(gl.ZERO, gl.CONSTANT_COLOR);
    drawSquare(gl);
    expect(pixel(gl)).toEqual([51, 0, 102, 0]);
  });

  test('write masks cut clears and draws alike', () => {
    const gl = context();
    gl.colorMask(true, false, false, false);
    fill(gl, 1, 1, 1, 1);
    gl.colorMask(false, false, false, true);
    paint(gl, '0, 1, 1, 1');
    expect(pixel(gl)).toEqual(RED);
  });

  test('the stencil reference is clamped, not wrapped', () => {
    const gl = context();
    gl.clearStencil(255);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl.EQUAL, 256, 255);
    paint(gl);
    expect(lit(gl)).toBe(64);
  });

  test('a wide point stops at the viewport', () => {
    const gl = ready();
    gl.viewport(2, 2, 2, 2);
    attribute(gl, 0, 2, [0, 0]);
    gl.drawArrays(gl.POINTS, 0, 1);
    expect(lit(gl)).toBe(4);
  });

  test('a wide point reaches in from outside the viewport', () => {
    const gl = ready();
    attribute(gl, 0, 2, [1.25, 0]);
    gl.drawArrays(gl.POINTS, 0, 1);
    expect(lit(gl)).toBe(4);
  });

  test('gl_DepthRange follows depthRange', () => {
    const gl = context();
    gl.depthRange(0.2, 0.8);
    paint(gl, 'gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1');
    expect(pixel(gl)).toEqual([51, 204, 153, 255]);
  });

  test('a shader that writes no colour leaves the pixels', () => {
    const gl = context();
    fill(gl, 0, 1, 0, 1);
    use(gl, 'void main() {}');
    drawSquare(gl);
    expect([pixel(gl), errors(gl)]).toEqual([GREEN, '']);
  });
});

describe('antialiasing', () => {
  test('gives an edge through the middle of a pixel half of the colour', () => {
    const gl = context({ antialias: true });
    use(gl, solid('1'));
    attribute(gl, 0, 2, [-1, -1, 0.125, -1, -1, 1, 0.125, 1]);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    expect([3, 4, 5].map((x) => pixel(gl, x, 4)[0])).toEqual([255, 128, 0]);
  });

  test.each([
    [false, 64],
    [true, 191],
  ])('a sample coverage of 1/4, inverted: %s', (invert, red) => {
    const gl = context({ antialias: true });
    gl.enable(gl.SAMPLE_COVERAGE);
    gl.sampleCoverage(0.25, invert);
    paint(gl);
    expect(pixel(gl)[0]).toBe(red);
  });

  test('alpha becomes coverage, but only where there are samples', () => {
    const meanRed = (antialias) => {
      const gl = context({ antialias });
      gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
      paint(gl, '1, 0, 0, 0.5');
      return pixels(gl).reduce((sum, value, at) => (at % 4 ? sum : sum + value), 0) / 64;
    };
    expect([meanRed(true), meanRed(false)]).toEqual([128, 255]);
  });
});

test('sampling the image that is being drawn to is refused', () => {
  const gl = context();
  renderTo(gl, texture(gl, 8, 8));
  expect([sample(gl), errors(gl)]).toEqual([CLEAR, 'INVALID_OPERATION']);
});
