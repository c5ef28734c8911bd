import { describe, expect, test } from 'vitest';
import {
  attachRenderbuffer,
  BLACK,
  context,
  errorOf,
  errors,
  fill,
  lit,
  paint,
  pixel,
  RED,
  renderTo,
  sample,
  texture,
} from './kit.ts';

const status = (gl) => gl.checkFramebufferStatus(gl.FRAMEBUFFER);

describe('completeness', () => {
  test.each([
    ['COMPLETE', [['DEPTH_ATTACHMENT', 'DEPTH_COMPONENT16']]],
    ['COMPLETE', [['STENCIL_ATTACHMENT', 'STENCIL_INDEX8']]],
    ['COMPLETE', [['DEPTH_STENCIL_ATTACHMENT', 'DEPTH_STENCIL']]],
    ['INCOMPLETE_ATTACHMENT', [['DEPTH_ATTACHMENT', 'DEPTH_STENCIL']]],
    ['INCOMPLETE_ATTACHMENT', [['DEPTH_ATTACHMENT', 'DEPTH_COMPONENT16', 0]]],
    ['INCOMPLETE_DIMENSIONS', [['DEPTH_ATTACHMENT', 'DEPTH_COMPONENT16', 4]]],
    [
      'UNSUPPORTED',
      [
        ['DEPTH_ATTACHMENT', 'DEPTH_COMPONENT16'],
        ['STENCIL_ATTACHMENT', 'STENCIL_INDEX8'],
      ],
    ],
  ])('is %s for a colour texture and %j', (expected, attachments) => {
    const gl = context();
    renderTo(gl, texture(gl, 8, 8));
    for (const [point, format, size] of attachments)
      attachRenderbuffer(gl, gl[point], gl[format], size);
    expect(status(gl)).toBe(gl[`FRAMEBUFFER_${expected}`]);
  });

  test('follows a change to an attached image', () => {
    const gl = context();
    renderTo(gl, texture(gl, 8, 8));
    expect(status(gl)).toBe(gl.FRAMEBUFFER_COMPLETE);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.ALPHA, 8, 8, 0, gl.ALPHA, gl.UNSIGNED_BYTE, null);
    expect(status(gl)).toBe(gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
  });

  test('is needed to clear, draw and read', () => {
    const gl = context();
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    for (const call of [() => fill(gl, 0, 0, 0, 0), () => paint(gl), () => pixel(gl)]) {
      expect(errorOf(gl, call)).toBe('INVALID_FRAMEBUFFER_OPERATION');
    }
  });
});

test('what is drawn to a texture can be sampled, and the drawing buffer is left alone', () => {
  const gl = context();
  renderTo(gl, texture(gl, 8, 8));
  paint(gl);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  expect([lit(gl), sample(gl)]).toEqual([0, RED]);
});

test('a new depth renderbuffer holds 1', () => {
  const gl = context();
  renderTo(gl, texture(gl, 8, 8));
  attachRenderbuffer(gl, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16);
  gl.enable(gl.DEPTH_TEST);
  paint(gl, '1', 0.99);
  expect(lit(gl)).toBe(64);
});

test('a buffer without alpha reads as opaque', () => {
  const gl = context({ alpha: false });
  fill(gl, 0, 0, 0, 0);
  expect(pixel(gl)).toEqual(BLACK);
});

describe('readPixels', () => {
  test('leaves padding, and what lies outside the framebuffer, as they were', () => {
    const gl = context();
    const out = new Uint8Array(20).fill(7);
    fill(gl, 1, 0, 0, 1);
    gl.pixelStorei(gl.PACK_ALIGNMENT, 8);
    gl.readPixels(7, 6, 1, 3, gl.RGBA, gl.UNSIGNED_BYTE, out);
    expect([...out]).toEqual([...RED, 7, 7, 7, 7, ...RED, 7, 7, 7, 7, 7, 7, 7, 7]);
  });

  test.each([
    ['as RGB', 'INVALID_OPERATION', 'RGB', new Uint8Array(4)],
    ['as LUMINANCE', 'INVALID_ENUM', 'LUMINANCE', new Uint8Array(4)],
    ['into too few bytes', 'INVALID_OPERATION', 'RGBA', new Uint8Array(3)],
    ['into the wrong class', 'INVALID_OPERATION', 'RGBA', new Uint16Array(4)],
  ])('%s is %s, not silent zeros', (_, error, format, out) => {
    const gl = context();
    gl.readPixels(0, 0, 1, 1, gl[format], gl.UNSIGNED_BYTE, out.fill(7));
    expect([errors(gl), out[0]]).toEqual([error, 7]);
  });

  test('needs a colour attachment', () => {
    const gl = context();
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    attachRenderbuffer(gl, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16);
    expect(errorOf(gl, () => pixel(gl))).toBe('INVALID_OPERATION');
  });
});
