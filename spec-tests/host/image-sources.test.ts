import { rmSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { createCanvas, createContext, loadImage, toImageData, toPNG } from '../../src/index.ts';
import { drawQuad } from '../support/drawing.ts';
import { temporaryFolder } from '../support/folders.ts';

const TOP = [255, 0, 0, 255];
const BOTTOM = [0, 255, 85, 153];
const BOTTOM_PREMULTIPLIED = [0, 153, 51, 153];
const pixels = () => ({ width: 1, height: 2, data: Uint8ClampedArray.of(...TOP, ...BOTTOM) });

function glCanvas(premultipliedAlpha) {
  const canvas = createCanvas(1, 2);
  const colors = [TOP, premultipliedAlpha ? BOTTOM_PREMULTIPLIED : BOTTOM];
  const [top, bottom] = colors.map((color) => `vec4(${color}) / 255.0`);
  const gl = canvas.getContext('webgl', { premultipliedAlpha });
  drawQuad(gl, `gl_FragColor = uv.y > 0.5 ? ${top} : ${bottom};`);
  return canvas;
}

const SOURCES = {
  'a plain object': pixels,
  'a loaded image': () => loadImage(toPNG(pixels())),
  'a premultiplied cpugl canvas': () => glCanvas(true),
  'a straight cpugl canvas': () => glCanvas(false),
  'an ImageData of @napi-rs/canvas': () => new skia.ImageData(pixels().data, 1, 2),
  'an Image of @napi-rs/canvas': () => skia.loadImage(toPNG(pixels())),
  'a canvas of @napi-rs/canvas'() {
    const canvas = skia.createCanvas(1, 2);
    canvas.getContext('2d').putImageData(new skia.ImageData(pixels().data, 1, 2), 0, 0);
    return canvas;
  },
};

function upload(gl, source) {
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
}

function drawTexture(gl) {
  drawQuad(gl, 'gl_FragColor = texture2D(image, uv);');
  return [...toImageData(gl).data];
}

describe.each(Object.keys(SOURCES))('%s', (name) => {
  test.each([
    [false, false, [BOTTOM, TOP]],
    [true, false, [TOP, BOTTOM]],
    [true, true, [TOP, BOTTOM_PREMULTIPLIED]],
  ])('with flip %s and premultiply %s', async (flip, premultiply, rows) => {
    const gl = createContext(1, 2, { onError: 'throw' });
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flip);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, premultiply);
    upload(gl, await SOURCES[name]());
    expect(drawTexture(gl)).toEqual(rows.flat());
  });
});

test.each([
  ['picture.png', 'not String'],
  [loadImage(toPNG(pixels())), 'not Promise'],
  [{ ...pixels(), width: 2 }, '2x2 has 16 bytes, not 8'],
  [{ src: 'picture.png' }, 'use loadImage'],
])('%o is refused with the reason', (source, reason) => {
  expect(() => upload(createContext(1, 1, { onError: 'throw' }), source)).toThrow(reason);
});

describe('an Image of @napi-rs/canvas', () => {
  const shown = (source) => {
    const gl = createContext(1, 2, { onError: 'throw' });
    upload(gl, source);
    return drawTexture(gl);
  };
  const FAINT = [10, 20, 30, 1];

  test('from a path keeps the colours of faint pixels', async () => {
    const picture = { ...pixels(), data: Uint8Array.of(...FAINT, ...TOP) };
    const folder = temporaryFolder({ 'a.png': toPNG(picture) });
    expect(shown(await skia.loadImage(folder.path('a.png')))).toEqual([...TOP, ...FAINT]);
  });

  test.each(['removed', 'replaced'])('is what was loaded, though its file is %s', async (fate) => {
    const folder = temporaryFolder({ 'a.png': toPNG(pixels()) });
    const image = await skia.loadImage(folder.path('a.png'));
    rmSync(folder.path('a.png'));
    if (fate === 'replaced') folder.write({ 'a.png': toPNG(createContext(1, 2)) });
    expect(shown(image)).toEqual([...BOTTOM, ...TOP]);
  });
});

describe('{ width, height, data } has the channels and the type that the call names', () => {
  test.each([
    ['RGB', 'UNSIGNED_BYTE', Buffer.of(1, 2, 3, 4, 5, 6), [4, 5, 6, 255, 1, 2, 3, 255]],
    ['RGB', 'UNSIGNED_BYTE', Buffer.of(1, 2, 3, 9, 4, 5, 6), [4, 5, 6, 255, 1, 2, 3, 255]],
    ['RGB', 'UNSIGNED_BYTE', Buffer.of(1, 2, 3, 9, 4, 5, 6, 9), [4, 5, 6, 255, 1, 2, 3, 255]],
    ['LUMINANCE', 'UNSIGNED_BYTE', Uint8Array.of(1, 2), [2, 2, 2, 255, 1, 1, 1, 255]],
    ['LUMINANCE_ALPHA', 'UNSIGNED_BYTE', Uint8Array.of(1, 2, 3, 4), [3, 3, 3, 4, 1, 1, 1, 2]],
    ['ALPHA', 'UNSIGNED_BYTE', Uint8Array.of(1, 2).buffer, [0, 0, 0, 2, 0, 0, 0, 1]],
    ['RGB', 'UNSIGNED_SHORT_5_6_5', Uint16Array.of(0xf800, 0x1f), [0, 0, 255, 255, ...TOP]],
    ['RGBA', 'FLOAT', Float32Array.of(1, 0, 0, 1, 0, 1, 1 / 3, 0.6), [...BOTTOM, ...TOP]],
  ])('%s of %s, case %#', (format, type, data, rows) => {
    const gl = createContext(1, 2, { onError: 'throw' });
    gl.getExtension('OES_texture_float');
    upload(gl, pixels());
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[format], gl[format], gl[type], { ...pixels(), data });
    expect(drawTexture(gl)).toEqual(rows);
  });

  test('in texSubImage2D too, and flipped', () => {
    const gl = createContext(1, 2, { onError: 'throw' });
    upload(gl, pixels());
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, gl.RGB, gl.UNSIGNED_BYTE, pixels());
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    const image = { ...pixels(), data: Buffer.of(1, 2, 3, 4, 5, 6) };
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGB, gl.UNSIGNED_BYTE, image);
    expect(drawTexture(gl)).toEqual([1, 2, 3, 255, 4, 5, 6, 255]);
  });
});
