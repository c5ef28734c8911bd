import { describe, expect, test } from 'vitest';
import { createContext, toImageData, watchPixel } from '../../../src/index.ts';
import { drawQuad, fill } from '../../support/drawing.ts';

const GREEN = 'gl_FragColor = vec4(0, 1, 0, 1);';
const BLUE = [0, 0, 255, 255];

function blueContext(attributes) {
  const gl = createContext(8, 8, { stencil: true, onError: 'throw', ...attributes });
  fill(gl, 0, 0, 1, 1);
  return gl;
}

/** Each makes one draw that something stops at the pixel (1, 2). */
const STOPPED = {
  clipped: (gl) => drawQuad(gl, GREEN, { z: 2 }),
  culled(gl) {
    gl.enable(gl.CULL_FACE);
    drawQuad(gl, GREEN, { clockwise: true });
  },
  scissor(gl) {
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 8, 5);
    drawQuad(gl, GREEN);
  },
  discard: (gl) => drawQuad(gl, `if (gl_FragCoord.x < 2.0) discard; ${GREEN}`),
  stencil(gl) {
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl.EQUAL, 1, 0xff);
    drawQuad(gl, GREEN);
  },
  depth(gl) {
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.GREATER);
    drawQuad(gl, GREEN);
  },
  'color-mask'(gl) {
    gl.colorMask(false, false, false, false);
    drawQuad(gl, GREEN);
  },
};

describe.each([false, true])('antialias: %s', (antialias) => {
  test.each(Object.keys(STOPPED))('a draw stopped by %s', (outcome) => {
    const gl = blueContext({ antialias });
    const watch = watchPixel(gl, 1, 2);
    STOPPED[outcome](gl);
    expect(watch.stop()).toMatchObject([{ call: 'drawArrays', outcome, color: BLUE }]);
  });

  test('a written pixel has its blended colour, depth and stencil, and is as if unwatched', () => {
    const draw = (gl) => {
      for (const capability of [gl.BLEND, gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(capability);
      gl.blendFunc(gl.ONE, gl.ONE);
      gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
      drawQuad(gl, 'gl_FragColor = vec4(0.2, 0, 0, 0);', { z: 0.5 });
      drawQuad(gl, 'gl_FragColor = vec4(0.2, 0, 0, 0);', { z: -0.5 });
      return toImageData(gl);
    };
    const gl = blueContext({ antialias });
    const watch = watchPixel(gl, 1, 2);
    expect(draw(gl)).toEqual(draw(blueContext({ antialias })));
    expect(watch.stop()).toMatchObject([
      { outcome: 'written', color: [51, 0, 255, 255], depth: expect.closeTo(0.75), stencil: 1 },
      { outcome: 'written', color: [102, 0, 255, 255], depth: expect.closeTo(0.25), stencil: 2 },
    ]);
  });
});

test('alpha to coverage can stop a draw', () => {
  const gl = blueContext({ antialias: true });
  const watch = watchPixel(gl, 1, 2);
  gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
  drawQuad(gl, 'gl_FragColor = vec4(1, 1, 1, 0);');
  expect(watch.stop()).toMatchObject([{ outcome: 'coverage' }]);
});

test('the earliest stage that stops a draw is named', () => {
  const gl = blueContext();
  const watch = watchPixel(gl, 1, 2);
  for (const outcome of ['color-mask', 'depth', 'stencil', 'scissor']) STOPPED[outcome](gl);
  expect(watch.stop().map(({ outcome }) => outcome)).toEqual([
    'color-mask',
    'depth',
    'stencil',
    'scissor',
  ]);
});

test('clears are recorded, with the line that called them', () => {
  const gl = blueContext();
  const watch = watchPixel(gl, 0, 0, { origin: 'bottom-left' });
  const line = Number(/:(\d+):\d+\)?$/m.exec(new Error().stack)[1]);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.colorMask(false, false, false, false);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 1, 8, 8);
  gl.clear(gl.DEPTH_BUFFER_BIT);

  const at = (offset) => `^clear at .*watch.test.ts:${line + offset}:\\d+`;
  expect(`${watch}`.split('\n')).toEqual([
    expect.stringMatching(`${at(1)}: written, leaving \\[0, 0, 255, 255\\]$`),
    expect.stringMatching(`${at(3)}: stopped by the colour mask$`),
    expect.stringMatching(`${at(6)}: stopped by the scissor box$`),
  ]);
  expect(watch.history[0].depth).toBe(1);
});

test('a draw that misses the pixel is left out, and watches are independent', () => {
  const gl = blueContext();
  const [corner, middle] = [watchPixel(gl, 0, 0), watchPixel(gl, 4, 4)];
  drawQuad(gl, GREEN, { size: 0.5 });
  expect(corner.stop()).toEqual([]);
  drawQuad(gl, GREEN);
  expect(middle.stop()).toHaveLength(2);
  drawQuad(gl, GREEN);
  expect([corner.history.length, middle.history.length]).toEqual([0, 2]);
});

test('a float framebuffer is watched apart from the drawing buffer', () => {
  const gl = blueContext();
  gl.getExtension('OES_texture_float');
  const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()];
  const [offscreen, onscreen] = [watchPixel(gl, 1, 1, { framebuffer }), watchPixel(gl, 1, 1)];
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.FLOAT, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  drawQuad(gl, 'gl_FragColor = vec4(gl_FragCoord.xy, -3, 1);');
  expect(offscreen.stop()).toMatchObject([
    { color: [1.5, 2.5, -3, 1], depth: null, stencil: null },
  ]);
  expect(onscreen.stop()).toEqual([]);
});

test('a watch outlasts a resize and the end of its context', () => {
  const gl = blueContext();
  const watch = watchPixel(gl, 7, 7);
  for (const size of [16, 4]) {
    gl.getExtension('STACKGL_resize_drawingbuffer').resize(size, size);
    fill(gl, 1, 0, 0, 1);
  }
  gl.getExtension('STACKGL_destroy_context').destroy();
  expect(watch.stop()).toMatchObject([{ color: [255, 0, 0, 255] }]);
});

test('bad arguments are refused', () => {
  const gl = blueContext();
  expect(() => watchPixel({}, 0, 0)).toThrow('a cpugl WebGL context');
  expect(() => watchPixel(gl, 8, 0)).toThrow('(8, 0) is not a pixel of the 8x8 drawing buffer');
  expect(() => watchPixel(gl, 0, 0, { framebuffer: gl.createBuffer() })).toThrow(TypeError);
});
