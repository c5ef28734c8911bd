import { expect, test } from 'vitest';
import { createContext, getState } from '../../../src/index.ts';
import { drawQuad } from '../../support/drawing.ts';

test('the initial state has names for its enums, and no limits', () => {
  const state = getState(createContext(4, 2));
  expect(state).toMatchObject({
    SCISSOR_TEST: false,
    SCISSOR_BOX: [0, 0, 4, 2],
    DITHER: true,
    BLEND_SRC_RGB: 'ONE',
    BLEND_DST_ALPHA: 'ZERO',
    BLEND_EQUATION_RGB: 'FUNC_ADD',
    CULL_FACE_MODE: 'BACK',
    FRONT_FACE: 'CCW',
    DEPTH_FUNC: 'LESS',
    STENCIL_BACK_PASS_DEPTH_FAIL: 'KEEP',
    STENCIL_REF: 0,
    ACTIVE_TEXTURE: 'TEXTURE0',
    GENERATE_MIPMAP_HINT: 'DONT_CARE',
    UNPACK_COLORSPACE_CONVERSION_WEBGL: 'BROWSER_DEFAULT_WEBGL',
    COLOR_WRITEMASK: [true, true, true, true],
    CURRENT_PROGRAM: null,
    extensions: [],
  });
  expect(Object.keys(state).filter((name) => /MAX_|VERSION|_WEBGL$/.test(name))).toEqual([
    'UNPACK_FLIP_Y_WEBGL',
    'UNPACK_PREMULTIPLY_ALPHA_WEBGL',
    'UNPACK_COLORSPACE_CONVERSION_WEBGL',
  ]);
});

test('with every extension on, it is plain data in which no enum is a number', () => {
  const gl = createContext(1, 1, { onError: 'throw' });
  for (const name of gl.getSupportedExtensions()) gl.getExtension(name);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.getExtension('WEBGL_draw_buffers').drawBuffersWEBGL([gl.NONE, gl.COLOR_ATTACHMENT0 + 1]);
  gl.activeTexture(gl.TEXTURE0 + 40);
  const state = getState(gl);

  expect(JSON.parse(JSON.stringify(state))).toStrictEqual(state);
  expect(JSON.stringify(state)).not.toContain('0x');
  const large = Object.keys(state).filter((name) => state[name] > 32);
  expect(large.filter((name) => !name.endsWith('MASK'))).toEqual([]);
  expect(state).toMatchObject({
    ACTIVE_TEXTURE: 'TEXTURE40',
    DRAW_BUFFER0_WEBGL: 'NONE',
    DRAW_BUFFER1_WEBGL: 'COLOR_ATTACHMENT1',
    FRAMEBUFFER_BINDING: { status: 'FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT' },
  });
});

test('bound objects are described, and keep their ids', () => {
  const gl = createContext(1, 1);
  drawQuad(gl, 'gl_FragColor = texture2D(image, uv);');
  gl.uniform1i(gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), 'image'), 2);
  const texture = gl.createTexture();
  gl.activeTexture(gl.TEXTURE2);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 4, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const state = getState(gl);

  const { id } = state.TEXTURE_BINDING_2D;
  expect(id).toMatch(/^WebGLTexture \d+$/);
  expect(state).toMatchObject({
    CURRENT_PROGRAM: { attributes: { position: 0 }, uniforms: { image: 2 } },
    ARRAY_BUFFER_BINDING: { size: 48, usage: 'STATIC_DRAW' },
    FRAMEBUFFER_BINDING: { status: 'FRAMEBUFFER_COMPLETE', COLOR_ATTACHMENT0: { id, level: 0 } },
    textureUnits: { TEXTURE2: { TEXTURE_2D: { id, width: 4, height: 2, complete: false } } },
  });
  const buffer = state.ARRAY_BUFFER_BINDING.id;
  expect(state.vertexAttributes).toEqual({
    0: expect.objectContaining({ enabled: true, buffer, size: 3, type: 'FLOAT' }),
  });
  expect(getState(gl)).toEqual(state);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  expect(getState(gl).TEXTURE_BINDING_2D.id).not.toBe(id);
});

test('reading leaves a pending error pending', () => {
  const gl = createContext(1, 1);
  gl.lineWidth(-1);
  getState(gl);
  expect([gl.getError(), gl.getError()]).toEqual([gl.INVALID_VALUE, gl.NO_ERROR]);
});

test('a lost context says only that', () => {
  const gl = createContext(1, 1);
  gl.getExtension('WEBGL_lose_context').loseContext();
  expect(getState(gl)).toEqual({ contextLost: true });
});
