import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createContext } from '../../src/host/context.ts';
import {
  attachRenderbuffer,
  attribute,
  context,
  errors,
  fill,
  lit,
  paint,
  pixel,
  pixels,
  RED,
  renderTo,
  solid,
  texture,
  use,
} from './kit.ts';

const box = (gl) => [...gl.getParameter(gl.SCISSOR_BOX)];

function scissored(...area) {
  const gl = context();
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(...area);
  return gl;
}

describe('the scissor box', () => {
  test('starts as the whole buffer, with the test off', () => {
    const gl = context();
    expect(gl.getParameter(gl.SCISSOR_BOX)).toEqual(Int32Array.of(0, 0, 8, 8));
    expect(gl.isEnabled(gl.SCISSOR_TEST)).toBe(false);
  });

  test('is returned as a copy', () => {
    const gl = context();
    gl.getParameter(gl.SCISSOR_BOX).fill(5);
    expect(box(gl)).toEqual([0, 0, 8, 8]);
  });

  test.each([
    [5, -1],
    [-1, 5],
  ])('refuses the size %ix%i, and stays', (width, height) => {
    const gl = scissored(1, 2, 3, 4);
    gl.scissor(0, 0, width, height);
    expect([errors(gl), box(gl)]).toEqual(['INVALID_VALUE', [1, 2, 3, 4]]);
  });

  test('cuts fractions toward zero', () => {
    const gl = scissored(1.9, -1.9, 2.5, -0.5);
    expect([box(gl), errors(gl)]).toEqual([[1, -1, 2, 0], '']);
  });

  test('converts other values as Web IDL says', () => {
    expect(box(scissored(Number.NaN, undefined, '3', 2 ** 32 + 1))).toEqual([0, 0, 3, 1]);
  });

  test('needs four arguments', () => {
    expect(() => context().scissor(0, 0, 1)).toThrow(TypeError);
  });

  test('is not a capability', () => {
    const gl = context();
    gl.enable(gl.SCISSOR_BOX);
    expect(errors(gl)).toBe('INVALID_ENUM');
  });

  test('survives a change of framebuffer, and cuts there too', () => {
    const gl = scissored(1, 1, 2, 2);
    renderTo(gl, texture(gl, 8, 8));
    fill(gl, 1, 0, 0, 1);
    expect([box(gl), lit(gl)]).toEqual([[1, 1, 2, 2], 4]);
  });

  test('survives a resize, as the viewport does', () => {
    const gl = context();
    gl.getExtension('STACKGL_resize_drawingbuffer').resize(20, 30);
    expect([box(gl), [...gl.getParameter(gl.VIEWPORT)]]).toEqual([
      [0, 0, 8, 8],
      [0, 0, 8, 8],
    ]);
  });
});

describe('the scissor test', () => {
  test('does nothing while it is off', () => {
    const gl = context();
    gl.scissor(0, 0, 1, 1);
    paint(gl);
    expect(lit(gl)).toBe(64);
  });

  test('takes (0, 0, 1, 1) as the lower left pixel', () => {
    const gl = scissored(0, 0, 1, 1);
    paint(gl);
    expect([lit(gl), pixel(gl, 0, 0)]).toEqual([1, RED]);
  });

  test('lets nothing through an empty box', () => {
    const gl = scissored(0, 0, 0, 0);
    fill(gl, 1, 0, 0, 1);
    paint(gl);
    expect(lit(gl)).toBe(0);
  });

  test('keeps a box past the edges as given, and cuts it when used', () => {
    const gl = scissored(-2, 6, 5, 100);
    fill(gl, 1, 0, 0, 1);
    expect([box(gl), lit(gl)]).toEqual([[-2, 6, 5, 100], 6]);
  });

  test.each([
    ['clear', (gl) => fill(gl, 1, 0, 0, 1)],
    ['draw', paint],
  ])('does not wrap where x + width passes 2^31, in a %s', (_, work) => {
    const gl = scissored(4, 4, 2 ** 31 - 1, 2 ** 31 - 1);
    work(gl);
    expect(lit(gl)).toBe(16);
  });

  test('cuts a clear alone, and a draw together with the viewport', () => {
    const gl = scissored(0, 0, 4, 4);
    gl.viewport(2, 2, 6, 6);
    fill(gl, 1, 0, 0, 1);
    expect(lit(gl)).toBe(16);
    fill(gl, 0, 0, 0, 0);
    paint(gl);
    expect(lit(gl)).toBe(4);
  });

  describe.each(['the drawing buffer', 'a framebuffer object'])('in %s', (place) => {
    function clearedInsideBox(prepare, bit) {
      const gl = scissored(1, 1, 2, 3);
      if (place !== 'the drawing buffer') {
        renderTo(gl, texture(gl, 8, 8));
        attachRenderbuffer(gl, gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH_STENCIL);
      }
      prepare(gl);
      gl.clear(gl[bit]);
      gl.disable(gl.SCISSOR_TEST);
      return gl;
    }

    test('cuts a depth clear', () => {
      const gl = clearedInsideBox((gl) => gl.clearDepth(0), 'DEPTH_BUFFER_BIT');
      gl.enable(gl.DEPTH_TEST);
      paint(gl);
      expect(lit(gl)).toBe(64 - 6);
    });

    test('cuts a stencil clear', () => {
      const gl = clearedInsideBox((gl) => gl.clearStencil(1), 'STENCIL_BUFFER_BIT');
      gl.enable(gl.STENCIL_TEST);
      gl.stencilFunc(gl.EQUAL, 1, 255);
      paint(gl);
      expect(lit(gl)).toBe(6);
    });
  });

  test('does not cut reads, copies or uploads', () => {
    const gl = context();
    fill(gl, 1, 0, 0, 1);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 1, 1);
    const copied = texture(gl, 8, 8);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 8, 8);
    expect(lit(gl)).toBe(64);
    for (const image of [copied, texture(gl, 8, 8, new Uint8Array(256).fill(9))]) {
      renderTo(gl, image);
      expect(lit(gl)).toBe(64);
    }
  });

  test('leaves any draw as it was inside the box, and changes nothing outside', () => {
    const size = 80;
    const corner = fc.integer({ min: -10, max: size });
    const extent = fc.integer({ min: 0, max: size });
    const coordinate = fc.integer({ min: -300, max: 300 }).map((step) => step / 200);
    const vertices = fc.array(coordinate, { minLength: 18, maxLength: 18 });
    const contexts = [false, true].map((antialias) => {
      const gl = createContext(size, size, { antialias });
      use(gl, `varying vec2 uv; ${solid('uv, gl_FragCoord.z, 0.6')}`);
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
      return gl;
    });
    const draw = (gl, mode, area) => {
      gl.disable(gl.SCISSOR_TEST);
      fill(gl, 0, 0, 1, 1);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(...area);
      gl.drawArrays(mode, 0, 6);
      return new Uint32Array(pixels(gl, size, size).buffer);
    };
    const background = new Uint32Array(Uint8Array.of(0, 0, 255, 255).buffer)[0];
    fc.assert(
      fc.property(
        fc.nat(1),
        fc.nat(6),
        vertices,
        fc.tuple(corner, corner, extent, extent),
        (which, mode, positions, [x, y, width, height]) => {
          const gl = contexts[which];
          attribute(gl, 0, 3, positions);
          const expected = draw(gl, mode, [0, 0, size, size]).map((color, at) => {
            const [column, row] = [(at % size) - x, Math.floor(at / size) - y];
            return column >= 0 && column < width && row >= 0 && row < height ? color : background;
          });
          const actual = draw(gl, mode, [x, y, width, height]);
          return errors(gl) === '' && actual.every((color, at) => color === expected[at]);
        },
      ),
      { seed: 7, numRuns: 200 },
    );
  });
});
