import { describe, expect, test } from 'vitest';
import { getState, watchPixel } from '../../../src/index.ts';
import {
  bound,
  buffer,
  contents,
  context,
  context2,
  drawSquare,
  errors,
  fill,
  nextTask,
  RED_SHADER,
  target,
  use3,
} from './kit.ts';

describe('getState', () => {
  test('names things as WebGL 2 does, and sets no error', () => {
    const gl = context2();
    gl.blendEquation(gl.MAX);
    target(gl, ['RGBA8', 'R8UI']);
    gl.readBuffer(gl.COLOR_ATTACHMENT1);
    const state = getState(gl);
    expect(state).toMatchObject({
      BLEND_EQUATION_RGB: 'MAX',
      DRAW_BUFFER1: 'COLOR_ATTACHMENT1',
      READ_BUFFER: 'COLOR_ATTACHMENT1',
      COPY_READ_BUFFER_BINDING: null,
      VERTEX_ARRAY_BINDING: null,
      READ_FRAMEBUFFER_BINDING: { COLOR_ATTACHMENT1: { format: 'R8UI' } },
    });
    expect([Object.keys(state).filter((key) => /^(0x|M.._)/.test(key)), errors(gl)]).toEqual([
      [],
      '',
    ]);
  });

  test('describes samplers, layered textures and indexed buffers', () => {
    const gl = context2();
    bound(gl, gl.TEXTURE_3D);
    gl.texStorage3D(gl.TEXTURE_3D, 2, gl.RG8, 2, 3, 4);
    const sampler = gl.createSampler();
    gl.samplerParameterf(sampler, gl.TEXTURE_MAX_LOD, 1.5);
    gl.bindSampler(0, sampler);
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 2, buffer(gl, 512, gl.UNIFORM_BUFFER), 256, 16);
    expect(getState(gl)).toMatchObject({
      textureUnits: {
        TEXTURE0: {
          TEXTURE_3D: { depth: 4, format: 'RG8', TEXTURE_IMMUTABLE_LEVELS: 2 },
          sampler: { TEXTURE_MAX_LOD: 1.5 },
        },
      },
      uniformBuffers: { 2: { buffer: { size: 512 }, offset: 256, size: 16 } },
    });
  });
});

describe('watchPixel', () => {
  const summary = (watch) => watch.stop().map(({ call, outcome, color }) => [call, outcome, color]);

  test('sees blits, and what RASTERIZER_DISCARD stops', () => {
    const gl = context2();
    const watch = watchPixel(gl, 0, 0, { origin: 'bottom-left' });
    target(gl, ['RGBA8']);
    fill(gl, 0, 1, 0, 1);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(0, 0, 1, 1, 1, 1, 2, 2, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.blitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.enable(gl.RASTERIZER_DISCARD);
    use3(gl);
    drawSquare(gl);
    expect(summary(watch)).toEqual([
      ['blitFramebuffer', 'written', [0, 255, 0, 255]],
      ['drawArrays', 'rasterizer-discard', [0, 255, 0, 255]],
    ]);
  });

  test('gives the integers of an integer buffer', () => {
    const gl = context2();
    const watch = watchPixel(gl, 0, 0, { framebuffer: target(gl, ['RG32UI']) });
    gl.clearBufferuiv(gl.COLOR, 0, [1, 2, 3, 4]);
    use3(gl, 'out uvec4 color; void main() { color = uvec4(~0u, 0, 0, 0); }');
    drawSquare(gl);
    expect(summary(watch)).toEqual([
      ['clearBufferuiv', 'written', [1, 2, 0, 1]],
      ['drawArrays', 'written', [2 ** 32 - 1, 0, 0, 1]],
    ]);
  });

  test('adds nothing to a query or to transform feedback', async () => {
    const gl = context2();
    const vertex =
      'layout(location = 0) in vec4 at; out float x; void main() { x = at.x; gl_Position = at; }';
    use3(gl, RED_SHADER, vertex, (program) =>
      gl.transformFeedbackVaryings(program, ['x'], gl.SEPARATE_ATTRIBS),
    );
    drawSquare(gl);
    gl.bindBufferBase(
      gl.TRANSFORM_FEEDBACK_BUFFER,
      0,
      buffer(gl, 16, gl.TRANSFORM_FEEDBACK_BUFFER),
    );
    const watch = watchPixel(gl, 0, 0, { origin: 'bottom-left' });
    const query = gl.createQuery();
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.NEVER);
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
    gl.beginTransformFeedback(gl.TRIANGLES);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.endTransformFeedback();
    gl.endQuery(gl.ANY_SAMPLES_PASSED);
    await nextTask();
    expect([watch.stop()[0].outcome, gl.getQueryParameter(query, gl.QUERY_RESULT)]).toEqual([
      'depth',
      0,
    ]);
    expect(contents(gl, gl.TRANSFORM_FEEDBACK_BUFFER)).toEqual([-1, 1, -1, 0]);
  });
});

test('WebGL 1 says that an enum of WebGL 2 is one', () => {
  const gl = context({ onError: 'throw' });
  expect(() => gl.bindTexture(0x806f, null)).toThrow(
    'TEXTURE_3D is not a valid texture target before WebGL 2',
  );
});
