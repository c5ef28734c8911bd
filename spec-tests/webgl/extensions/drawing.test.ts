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
  RED,
  renderTo,
  solid,
  square,
  texture,
  use,
  withExtension,
} from '../kit.ts';

/** Draws the square as one column of pixels, at the x that the expression gives. */
const column = (x, header = '') => `${header}
  attribute vec2 position; attribute float x;
  void main() { gl_Position = vec4((position.x + 1.0 + 2.0 * float(${x})) / 8.0 - 1.0, position.y, 0, 1); }`;
const litColumns = (gl) => [0, 1, 2, 3, 4, 5, 6, 7].filter((x) => pixel(gl, x, 3)[0]);

describe('ANGLE_instanced_arrays', () => {
  function instanced(divisor, instances) {
    const [gl, extension] = withExtension('ANGLE_instanced_arrays');
    const location = gl.getAttribLocation(use(gl, solid('1'), column('x')), 'x');
    square(gl);
    attribute(gl, location, 1, [1, 4, 6]);
    extension.vertexAttribDivisorANGLE(location, divisor);
    extension.drawArraysInstancedANGLE(gl.TRIANGLE_STRIP, 0, 4, instances);
    return [litColumns(gl), errors(gl)];
  }

  test('steps an attribute once in so many instances', () => {
    expect(instanced(1, 3)).toEqual([[1, 4, 6], '']);
    expect(instanced(2, 3)).toEqual([[1, 4], '']);
  });

  test('refuses more instances than the array holds', () => {
    expect(instanced(1, 4)).toEqual([[], 'INVALID_OPERATION']);
  });

  test('refuses at once more primitives than it could ever draw', () => {
    expect(instanced(2 ** 31 - 1, 2 ** 31 - 1)).toEqual([[], 'OUT_OF_MEMORY']);
  });

  test('needs an attribute that steps by vertex', () => {
    const [gl, extension] = withExtension('ANGLE_instanced_arrays');
    paint(gl);
    extension.vertexAttribDivisorANGLE(0, 1);
    expect(errorOf(gl, () => extension.drawArraysInstancedANGLE(gl.POINTS, 0, 1, 1))).toBe(
      'INVALID_OPERATION',
    );
  });
});

describe('WEBGL_multi_draw', () => {
  function ready() {
    const [gl, extension] = withExtension('WEBGL_multi_draw');
    use(gl, solid('1'), column('gl_DrawID * 2', '#extension GL_ANGLE_multi_draw : require'));
    square(gl);
    buffer(gl, Uint8Array.of(0, 1, 2, 3), gl.ELEMENT_ARRAY_BUFFER);
    return [gl, extension];
  }

  test('numbers its draws in gl_DrawID, which is 0 for a plain draw', () => {
    const [gl, extension] = ready();
    extension.multiDrawElementsWEBGL(
      gl.TRIANGLE_STRIP,
      [9, 0, 4, 4],
      1,
      gl.UNSIGNED_BYTE,
      [0, 0, 0],
      0,
      3,
    );
    expect(litColumns(gl)).toEqual([2, 4]);
    drawSquare(gl);
    expect(litColumns(gl)).toEqual([0, 2, 4]);
  });

  test('draws nothing if any one draw is invalid', () => {
    const [gl, extension] = ready();
    extension.multiDrawArraysInstancedWEBGL(gl.TRIANGLE_STRIP, [0, 0], 0, [4, 5], 0, [1, 1], 0, 2);
    expect([errors(gl), lit(gl)]).toEqual(['INVALID_OPERATION', 0]);
  });
});

test('OES_vertex_array_object keeps arrays, and the buffers that they hold', () => {
  const [gl, extension] = withExtension('OES_vertex_array_object');
  const array = extension.createVertexArrayOES();
  use(gl, solid('1'));
  extension.bindVertexArrayOES(array);
  const positions = square(gl);
  extension.bindVertexArrayOES(null);
  gl.deleteBuffer(positions);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  expect(lit(gl)).toBe(0);
  extension.bindVertexArrayOES(array);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  expect(lit(gl)).toBe(64);
});

test('OES_element_index_uint reaches vertices past 65,535', () => {
  const [gl] = withExtension('OES_element_index_uint');
  use(gl, solid('1'));
  attribute(gl, 0, 2, [...new Float32Array(140_000), -1, -1, 3, -1, -1, 3]);
  buffer(gl, Uint32Array.of(70_000, 70_001, 70_002), gl.ELEMENT_ARRAY_BUFFER);
  gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_INT, 0);
  expect(lit(gl)).toBe(64);
});

describe('WEBGL_draw_buffers', () => {
  const TWO_OUTPUTS = `#extension GL_EXT_draw_buffers : require
    void main() { gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[1] = vec4(0, 1, 0, 1); }`;

  function drawn(fragment, selected) {
    const [gl, extension] = withExtension('WEBGL_draw_buffers');
    const images = [texture(gl, 8, 8), texture(gl, 8, 8)];
    renderTo(gl, images[0]);
    gl.framebufferTexture2D(
      gl.FRAMEBUFFER,
      extension.COLOR_ATTACHMENT1_WEBGL,
      gl.TEXTURE_2D,
      images[1],
      0,
    );
    extension.drawBuffersWEBGL(
      selected.map((on, index) => (on ? gl.COLOR_ATTACHMENT0 + index : gl.NONE)),
    );
    use(gl, fragment);
    drawSquare(gl);
    return [errors(gl), ...images.map((image) => renderTo(gl, image) && pixel(gl))];
  }

  test('sends each output to its attachment, if that is selected', () => {
    expect(drawn(TWO_OUTPUTS, [true, true])).toEqual(['', RED, GREEN]);
    expect(drawn(TWO_OUTPUTS, [false, true])).toEqual(['', CLEAR, GREEN]);
  });

  test('refuses a selected attachment that the shader does not write', () => {
    expect(drawn(solid('1'), [true, true])).toEqual(['INVALID_OPERATION', CLEAR, CLEAR]);
  });

  test('can turn the drawing buffer off', () => {
    const [gl, extension] = withExtension('WEBGL_draw_buffers');
    extension.drawBuffersWEBGL([gl.NONE]);
    fill(gl, 1, 1, 1, 1);
    expect(lit(gl)).toBe(0);
  });
});

test('OES_standard_derivatives gives the change from pixel to pixel', () => {
  const source = `#extension GL_OES_standard_derivatives : require
    varying vec2 uv; ${solid('dFdx(uv.x), dFdy(uv.y) * 2.0, dFdy(uv.x), 1')}`;
  expect(() => use(context(), source)).toThrow('ERROR');
  const [gl] = withExtension('OES_standard_derivatives');
  use(gl, source);
  drawSquare(gl);
  expect(pixel(gl)).toEqual([32, 64, 0, 255]);
});

test('EXT_frag_depth replaces the depth that is tested', () => {
  const [gl] = withExtension('EXT_frag_depth');
  gl.enable(gl.DEPTH_TEST);
  gl.clearDepth(0.5);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  use(
    gl,
    `#extension GL_EXT_frag_depth : require
    varying vec2 uv; void main() { gl_FragColor = vec4(1); gl_FragDepthEXT = uv.x; }`,
  );
  drawSquare(gl, 0.9);
  expect(litColumns(gl)).toEqual([0, 1, 2, 3]);
});

test.each([
  ['MIN_EXT', [51, 102, 0, 255]],
  ['MAX_EXT', [204, 153, 0, 255]],
])('EXT_blend_minmax: %s ignores the factors', (name, color) => {
  const [gl, extension] = withExtension('EXT_blend_minmax');
  fill(gl, 0.2, 0.6, 0, 1);
  gl.enable(gl.BLEND);
  gl.blendEquation(extension[name]);
  paint(gl, '0.8, 0.4, 0, 1');
  expect(pixel(gl)).toEqual(color);
});

test('EXT_clip_control turns the picture over, and takes depth from 0 to 1', () => {
  const [gl, extension] = withExtension('EXT_clip_control');
  extension.clipControlEXT(extension.UPPER_LEFT_EXT, extension.ZERO_TO_ONE_EXT);
  gl.enable(gl.CULL_FACE);
  use(gl, `varying vec2 uv; ${solid('uv.y, gl_FragCoord.z, 0, 1')}`);
  drawSquare(gl, 0.2);
  expect(pixel(gl)).toEqual([239, 51, 0, 255]);
});

test.each(['LOWER_LEFT_EXT', 'UPPER_LEFT_EXT'])(
  'EXT_clip_control: gl_PointCoord starts at the top under %s',
  (origin) => {
    const [gl, extension] = withExtension('EXT_clip_control');
    extension.clipControlEXT(extension[origin], extension.NEGATIVE_ONE_TO_ONE_EXT);
    use(gl, solid('gl_PointCoord, 0, 1'));
    gl.drawArrays(gl.POINTS, 0, 1);
    expect(pixel(gl, 2, 2)).toEqual([32, 223, 0, 255]);
  },
);

test('EXT_depth_clamp draws what lies past the far plane', () => {
  const [gl, extension] = withExtension('EXT_depth_clamp');
  paint(gl, '1', 2);
  expect(lit(gl)).toBe(0);
  gl.enable(extension.DEPTH_CLAMP_EXT);
  paint(gl, '1', 2);
  expect(lit(gl)).toBe(64);
});

test('EXT_polygon_offset_clamp limits the offset', () => {
  const winner = (clamp) => {
    const [gl, extension] = withExtension('EXT_polygon_offset_clamp');
    gl.enable(gl.DEPTH_TEST);
    paint(gl, '0, 0, 1, 1', 0);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    extension.polygonOffsetClampEXT(0, -8_000_000, clamp);
    paint(gl, '1, 0, 0, 1', 0.2);
    return pixel(gl);
  };
  expect([winner(0), winner(-0.05)]).toEqual([RED, BLUE]);
});
