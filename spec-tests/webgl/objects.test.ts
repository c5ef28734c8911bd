import { describe, expect, test } from 'vitest';
import {
  buffer,
  context,
  errorOf,
  errors,
  fill,
  pixel,
  RED,
  renderTo,
  solid,
  square,
  texture,
  use,
} from './kit.ts';

describe.each([
  ['Buffer', 'ARRAY_BUFFER', 'ARRAY_BUFFER_BINDING'],
  ['Texture', 'TEXTURE_2D', 'TEXTURE_BINDING_2D'],
  ['Framebuffer', 'FRAMEBUFFER', 'FRAMEBUFFER_BINDING'],
  ['Renderbuffer', 'RENDERBUFFER', 'RENDERBUFFER_BINDING'],
])('a %s', (kind, target, binding) => {
  test('exists from its first binding until it is deleted, which unbinds it', () => {
    const gl = context();
    const object = gl[`create${kind}`]();
    expect(gl[`is${kind}`](object)).toBe(false);
    gl[`bind${kind}`](gl[target], object);
    expect(gl[`is${kind}`](object)).toBe(true);
    expect(gl.getParameter(gl[binding])).toBe(object);
    gl[`delete${kind}`](object);
    gl[`delete${kind}`](object);
    expect([gl[`is${kind}`](object), gl.getParameter(gl[binding]), errors(gl)]).toEqual([
      false,
      null,
      '',
    ]);
    expect(errorOf(gl, () => gl[`bind${kind}`](gl[target], object))).toBe('INVALID_OPERATION');
  });

  test('belongs to one context', () => {
    const gl = context();
    const foreign = context()[`create${kind}`]();
    expect(errorOf(gl, () => gl[`bind${kind}`](gl[target], foreign))).toBe('INVALID_OPERATION');
    expect(errorOf(gl, () => gl[`delete${kind}`](foreign))).toBe('INVALID_OPERATION');
  });
});

test('buffers and textures keep their first target', () => {
  const gl = context();
  expect(errorOf(gl, () => gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer(gl, 4)))).toBe(
    'INVALID_OPERATION',
  );
  expect(errorOf(gl, () => gl.bindTexture(gl.TEXTURE_CUBE_MAP, texture(gl, 1, 1)))).toBe(
    'INVALID_OPERATION',
  );
});

test('a deleted program works until it is no longer in use, and its shaders with it', () => {
  const gl = context();
  const program = use(gl, solid('1, 0, 0, 1'));
  const [shader] = gl.getAttachedShaders(program);
  gl.deleteShader(shader);
  gl.deleteProgram(program);
  square(gl);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  expect([pixel(gl), gl.isProgram(program), gl.isShader(shader)]).toEqual([RED, true, true]);
  gl.useProgram(null);
  expect([gl.isProgram(program), gl.isShader(shader)]).toEqual([false, false]);
  expect(errorOf(gl, () => gl.linkProgram(program))).toBe('INVALID_VALUE');
});

test('deleting a texture detaches it from the bound framebuffer, and no other', () => {
  const gl = context();
  const image = texture(gl, 8, 8);
  const unbound = renderTo(gl, image);
  renderTo(gl, image);
  fill(gl, 1, 0, 0, 1);
  gl.deleteTexture(image);
  expect(gl.checkFramebufferStatus(gl.FRAMEBUFFER)).toBe(
    gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
  );
  gl.bindFramebuffer(gl.FRAMEBUFFER, unbound);
  expect(pixel(gl)).toEqual(RED);
});

test('memory comes back when the last holder of a deleted object lets go', () => {
  const gl = context({ maxMemory: 100_000 });
  const allocate = () => errorOf(gl, () => texture(gl, 128, 128));
  const image = texture(gl, 128, 128);
  const framebuffer = renderTo(gl, image);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.deleteTexture(image);
  expect(allocate()).toBe('OUT_OF_MEMORY');
  gl.deleteFramebuffer(framebuffer);
  expect(allocate()).toBe('');
});
