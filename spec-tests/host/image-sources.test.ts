import * as skia from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { createCanvas, createContext, loadImage, toImageData, toPNG } from '../../src/index.ts';
import { drawQuad } from '../support/drawing.ts';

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
    drawQuad(gl, 'gl_FragColor = texture2D(image, uv);');
    expect([...toImageData(gl).data]).toEqual(rows.flat());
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
