import { describe, expect, test } from 'vitest';
import {
  attribute,
  buffer,
  contents,
  context2,
  drawSquare,
  fill,
  lit,
  nextTask,
  pixel,
  RED,
  RED_SHADER,
  read,
  target,
  use3,
} from './kit.ts';

function cut(gl, ...box) {
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(...box);
}

describe('the scissor box cuts', () => {
  test('clearBuffer of every class of colour', () => {
    const gl = context2();
    target(gl, ['RGBA8', 'RGBA8I', 'RGBA8UI']);
    cut(gl, 1, 1, 2, 3);
    gl.clearBufferfv(gl.COLOR, 0, [1, 0, 0, 1]);
    gl.clearBufferiv(gl.COLOR, 1, [-1, 0, 0, 0]);
    gl.clearBufferuiv(gl.COLOR, 2, [7, 0, 0, 0]);
    expect(lit(gl)).toBe(6);
    const edges = [Int32Array, Uint32Array].map((Type, index) => {
      gl.readBuffer(gl.COLOR_ATTACHMENT1 + index);
      return [read(gl, Type, 2, 3)[0], read(gl, Type, 3, 3)[0]];
    });
    expect(edges).toEqual([
      [-1, 0],
      [7, 0],
    ]);
  });

  test.each([
    ['DEPTH_TEST', (gl) => gl.clearBufferfv(gl.DEPTH, 0, [0])],
    ['STENCIL_TEST', (gl) => gl.clearBufferiv(gl.STENCIL, 0, [1])],
    ['DEPTH_TEST', (gl) => gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 0, 1)],
    ['STENCIL_TEST', (gl) => gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 0, 1)],
  ])('clearBuffer of what %s reads', (flag, clear) => {
    const gl = context2();
    cut(gl, 1, 1, 2, 3);
    clear(gl);
    gl.disable(gl.SCISSOR_TEST);
    gl.enable(gl[flag]);
    gl.stencilFunc(gl.EQUAL, 0, 0xff);
    use3(gl);
    drawSquare(gl);
    expect(lit(gl)).toBe(64 - 6);
  });

  test.each([0, 4])('the destination of a blit from %i samples', (samples) => {
    const gl = context2();
    target(gl, ['RGBA8'], samples);
    fill(gl, 1, 0, 0, 1);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    cut(gl, 1, 1, 2, 3);
    gl.blitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    expect([lit(gl), pixel(gl, 2, 3)]).toEqual([6, RED]);
  });

  test('what an occlusion query counts', async () => {
    const gl = context2();
    use3(gl);
    attribute(gl, 0, 2, [-1, -1, 0, -1, -1, 0]);
    const queries = [0, 4].map((corner) => {
      const query = gl.createQuery();
      cut(gl, corner, corner, 4, 4);
      gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      gl.endQuery(gl.ANY_SAMPLES_PASSED);
      return query;
    });
    await nextTask();
    expect(queries.map((query) => gl.getQueryParameter(query, gl.QUERY_RESULT))).toEqual([1, 0]);
  });
});

describe('the scissor box leaves alone', () => {
  test('the source of a blit, and its scale', () => {
    const gl = context2();
    target(gl, ['RGBA8']);
    cut(gl, 0, 0, 1, 1);
    fill(gl, 1, 0, 0, 1);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    cut(gl, 3, 3, 5, 5);
    gl.blitFramebuffer(0, 0, 2, 2, 0, 0, 8, 8, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    expect([lit(gl), pixel(gl, 3, 3)]).toEqual([1, RED]);
  });

  test('transform feedback and its query, even when it is empty', async () => {
    const gl = context2();
    const vertex = 'out float id; void main() { id = float(gl_VertexID); gl_PointSize = 1.0; }';
    use3(gl, RED_SHADER, vertex, (program) =>
      gl.transformFeedbackVaryings(program, ['id'], gl.SEPARATE_ATTRIBS),
    );
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer(gl, 8, gl.TRANSFORM_FEEDBACK_BUFFER));
    const query = gl.createQuery();
    cut(gl, 0, 0, 0, 0);
    gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
    gl.beginTransformFeedback(gl.POINTS);
    gl.drawArrays(gl.POINTS, 5, 2);
    gl.endTransformFeedback();
    gl.endQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    await nextTask();
    expect(contents(gl, gl.TRANSFORM_FEEDBACK_BUFFER)).toEqual([5, 6]);
    expect(gl.getQueryParameter(query, gl.QUERY_RESULT)).toBe(2);
  });
});
