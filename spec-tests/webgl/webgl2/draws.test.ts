import { describe, expect, test } from 'vitest';
import {
  attribute,
  buffer,
  contents,
  context2,
  drawSquare,
  errorOf,
  errors,
  fill,
  lit,
  pixel,
  RED_SHADER,
  read,
  talkative,
  target,
  use3,
} from './kit.ts';

describe('an attribute', () => {
  function pass(gl, prefix, format) {
    target(gl, [format]);
    use3(
      gl,
      `flat in ${prefix}vec4 passed; out ${prefix}vec4 color; void main() { color = passed; }`,
      `layout(location = 0) in vec4 position; layout(location = 1) in ${prefix}vec4 given;
       flat out ${prefix}vec4 passed; void main() { passed = given; gl_Position = position; }`,
    );
  }

  test('of integers keeps them whole', () => {
    const gl = context2();
    pass(gl, 'i', 'RGBA32I');
    buffer(gl, Int32Array.of(2 ** 24 + 1, -5));
    gl.vertexAttribIPointer(1, 2, gl.INT, 0, 0);
    gl.vertexAttribDivisor(1, 1);
    gl.enableVertexAttribArray(1);
    drawSquare(gl);
    expect(read(gl, Int32Array)).toEqual([2 ** 24 + 1, -5, 0, 1]);
  });

  test("must have the shader's class, even as a constant", () => {
    const { gl, messages } = talkative();
    pass(gl, 'u', 'RGBA32UI');
    drawSquare(gl);
    gl.vertexAttribI4ui(1, 2 ** 32 - 1, 2, 3, 4);
    drawSquare(gl);
    expect(messages).toEqual([
      expect.stringMatching(
        /attribute given takes unsigned integers, but its constant value has floats/,
      ),
    ]);
    expect(read(gl, Uint32Array)).toEqual([2 ** 32 - 1, 2, 3, 4]);
    expect(gl.getVertexAttrib(1, gl.CURRENT_VERTEX_ATTRIB)).toEqual(
      Uint32Array.of(2 ** 32 - 1, 2, 3, 4),
    );
  });

  test('can be packed in one word', () => {
    const { gl } = talkative();
    pass(gl, '', 'RGBA32F');
    buffer(gl, Uint32Array.of(0x1ff | (0x200 << 10) | (1 << 30)));
    gl.vertexAttribPointer(1, 4, gl.INT_2_10_10_10_REV, true, 0, 0);
    gl.vertexAttribDivisor(1, 1);
    gl.enableVertexAttribArray(1);
    drawSquare(gl);
    expect(read(gl, Float32Array)).toEqual([1, -1, 0, 1]);
  });
});

test('the largest index restarts a strip, and is no vertex', () => {
  const gl = context2();
  use3(gl);
  attribute(
    gl,
    0,
    2,
    [-1, -0.5, 0.5, 1].flatMap((x) => [x, -1, x, 1]),
  );
  buffer(gl, Uint8Array.of(0, 1, 2, 3, 255, 4, 5, 6, 7), gl.ELEMENT_ARRAY_BUFFER);
  gl.drawRangeElements(gl.TRIANGLE_STRIP, 0, 7, 9, gl.UNSIGNED_BYTE, 0);
  expect([errors(gl), lit(gl)]).toEqual(['', 32]);
});

test('instances need no attribute at all', () => {
  const gl = context2();
  use3(
    gl,
    RED_SHADER,
    `void main() {
    gl_Position = vec4((vec2(gl_VertexID, gl_InstanceID) + 0.5) / 4.0 - 1.0, 0, 1); gl_PointSize = 1.0; }`,
  );
  gl.drawArraysInstanced(gl.POINTS, 2, 3, 2);
  expect([lit(gl), pixel(gl, 1, 0)[0], pixel(gl, 4, 1)[0]]).toEqual([6, 0, 255]);
});

test('RASTERIZER_DISCARD stops draws and clears, with a warning', () => {
  const { gl, messages } = talkative();
  gl.enable(gl.RASTERIZER_DISCARD);
  fill(gl, 1, 0, 0, 1);
  use3(gl);
  drawSquare(gl);
  expect([lit(gl), messages]).toEqual([
    0,
    ['clear', 'drawArrays'].map(
      (call) => `${call}: nothing is drawn, because RASTERIZER_DISCARD is on`,
    ),
  ]);
});

describe('transform feedback', () => {
  function recording(mode, ...sizes) {
    const gl = context2();
    const vertex = `layout(location = 0) in float x; out float twice; flat out int id;
      void main() { twice = 2.0 * x; id = gl_InstanceID; }`;
    use3(gl, RED_SHADER, vertex, (program) =>
      gl.transformFeedbackVaryings(program, ['twice', 'id'], gl[mode]),
    );
    attribute(gl, 0, 1, [1, 2, 3]);
    const buffers = sizes.map((size) => buffer(gl, size, gl.TRANSFORM_FEEDBACK_BUFFER));
    for (const [index, object] of buffers.entries())
      gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, index, object);
    gl.enable(gl.RASTERIZER_DISCARD);
    const recorded = (index, Type) => {
      gl.bindBuffer(gl.TRANSFORM_FEEDBACK_BUFFER, buffers[index]);
      return contents(gl, gl.TRANSFORM_FEEDBACK_BUFFER, Type);
    };
    return { gl, buffers, recorded };
  }

  test('records whole primitives of each instance, in separate buffers', () => {
    const { gl, recorded } = recording('SEPARATE_ATTRIBS', 20, 20);
    gl.beginTransformFeedback(gl.LINES);
    gl.drawArraysInstanced(gl.LINES, 0, 3, 2);
    gl.endTransformFeedback();
    expect([recorded(0, Float32Array), recorded(1, Int32Array)]).toEqual([
      [2, 4, 2, 4, 0],
      [0, 0, 1, 1, 0],
    ]);
  });

  test('refuses a draw during a pause too, if its buffer is also bound elsewhere', () => {
    const { gl, buffers } = recording('INTERLEAVED_ATTRIBS', 16);
    gl.beginTransformFeedback(gl.POINTS);
    gl.pauseTransformFeedback();
    gl.bindBuffer(gl.COPY_READ_BUFFER, buffers[0]);
    expect(errorOf(gl, () => gl.drawArrays(gl.POINTS, 0, 1))).toBe('INVALID_OPERATION');
    gl.endTransformFeedback();
    gl.drawArrays(gl.POINTS, 0, 1);
    expect(errors(gl)).toBe('');
  });

  test('interleaves, goes on after a pause, and refuses to overflow', () => {
    const { gl, recorded } = recording('INTERLEAVED_ATTRIBS', 16);
    gl.beginTransformFeedback(gl.POINTS);
    gl.drawArrays(gl.POINTS, 0, 1);
    gl.pauseTransformFeedback();
    gl.drawArrays(gl.POINTS, 1, 1);
    gl.resumeTransformFeedback();
    expect(errorOf(gl, () => gl.drawArrays(gl.POINTS, 0, 2))).toBe('INVALID_OPERATION');
    gl.drawArrays(gl.POINTS, 2, 1);
    gl.endTransformFeedback();
    expect(recorded(0, Float32Array)).toEqual([2, 0, 6, 0]);
  });

  test.each([
    ['another mode', (gl) => gl.drawArrays(gl.LINES, 0, 2)],
    ['another program', (gl) => gl.useProgram(null)],
    ['a new link', (gl) => gl.linkProgram(gl.getParameter(gl.CURRENT_PROGRAM))],
    ['another buffer', (gl) => gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, null)],
    ['a new size', (gl) => gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 4, gl.STATIC_DRAW)],
    ['another object', (gl) => gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, null)],
  ])('while it captures, %s is refused', (_, call) => {
    const { gl } = recording('INTERLEAVED_ATTRIBS', 64);
    gl.beginTransformFeedback(gl.POINTS);
    expect([errors(gl), errorOf(gl, () => call(gl))]).toEqual(['', 'INVALID_OPERATION']);
  });

  test('its buffer cannot be used while it is bound elsewhere too', () => {
    const { gl, buffers } = recording('INTERLEAVED_ATTRIBS', 64);
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, buffers[0]);
    const write = () =>
      errorOf(gl, () => gl.bufferSubData(gl.COPY_WRITE_BUFFER, 0, new Uint8Array(1)));
    expect(write()).toBe('INVALID_OPERATION');
    gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, gl.createTransformFeedback());
    expect(write()).toBe('');
  });

  test('an endless loop in a draw with no pixels loses the context', () => {
    const { gl, messages } = talkative();
    const vertex = 'out float sum; void main() { sum = 0.0; while (sum >= 0.0) sum += 1.0; }';
    use3(gl, RED_SHADER, vertex, (program) =>
      gl.transformFeedbackVaryings(program, ['sum'], gl.INTERLEAVED_ATTRIBS),
    );
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer(gl, 4, gl.TRANSFORM_FEEDBACK_BUFFER));
    gl.enable(gl.RASTERIZER_DISCARD);
    gl.beginTransformFeedback(gl.POINTS);
    gl.drawArrays(gl.POINTS, 0, 1);
    gl.finish();
    expect([gl.isContextLost(), messages]).toEqual([
      true,
      [expect.stringMatching(/context is lost.*loop/)],
    ]);
  });
});

describe('the extensions for rasterization', () => {
  test('WEBGL_provoking_vertex chooses the vertex of flat values', () => {
    const gl = context2();
    const extension = gl.getExtension('WEBGL_provoking_vertex');
    use3(
      gl,
      'flat in int id; out vec4 color; void main() { color = vec4(id) / 255.0; }',
      'layout(location = 0) in vec4 at; flat out int id; void main() { id = gl_VertexID; gl_Position = at; }',
    );
    drawSquare(gl);
    const last = pixel(gl)[0];
    extension.provokingVertexWEBGL(extension.FIRST_VERTEX_CONVENTION_WEBGL);
    drawSquare(gl);
    expect([last, pixel(gl)[0]]).toEqual([2, 0]);
  });

  test('WEBGL_clip_cull_distance clips only by the distances that are enabled', () => {
    const gl = context2();
    const { CLIP_DISTANCE1_WEBGL } = gl.getExtension('WEBGL_clip_cull_distance');
    use3(
      gl,
      RED_SHADER,
      `#extension GL_ANGLE_clip_cull_distance : require
layout(location = 0) in vec4 at;
      void main() { gl_Position = at; gl_ClipDistance[0] = -1.0; gl_ClipDistance[1] = at.x - 0.5; }`,
    );
    gl.enable(CLIP_DISTANCE1_WEBGL);
    drawSquare(gl);
    expect(lit(gl)).toBe(16);
  });

  test('WEBGL_polygon_mode leaves the inside of triangles empty', () => {
    const gl = context2();
    const extension = gl.getExtension('WEBGL_polygon_mode');
    extension.polygonModeWEBGL(gl.FRONT_AND_BACK, extension.LINE_WEBGL);
    use3(gl);
    attribute(gl, 0, 2, [-7 / 8, -7 / 8, 7 / 8, -7 / 8, -7 / 8, 7 / 8]);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    expect([pixel(gl, 3, 0)[0], pixel(gl, 0, 3)[0], pixel(gl, 2, 2)[0]]).toEqual([255, 255, 0]);
  });
});
