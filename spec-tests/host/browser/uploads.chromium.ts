import { crc32 } from 'node:zlib';
import { encode } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect } from 'vitest';
import { publish, test } from './page.ts';

/** Colours that premultiplying to bytes would spoil. */
const FAINT = [255, 192, 128, 1, 10, 20, 30, 0, 200, 100, 50, 128];
const FAINT_PREMULTIPLIED = [1, 1, 1, 1, 0, 0, 0, 0, 100, 50, 25, 128];
const PREMULTIPLY = { UNPACK_PREMULTIPLY_ALPHA_WEBGL: true };
const NO_CONVERSION = { UNPACK_COLORSPACE_CONVERSION_WEBGL: 0 };

const pngOf = (bytes, more = {}) =>
  encode({ width: 3, height: 1, data: Uint8Array.from(bytes), ...more });

/** Adds a chunk after the signature and header, which take 33 bytes. */
function withChunk(png, name, bytes) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(bytes)]);
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(bytes.length);
  chunk.writeUInt32BE(crc32(body), 4 + body.length);
  return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]);
}

const uploadFile = (page, name, ...args) =>
  page.evaluate(async ([url, rest]) => uploaded(await loadImage(url), ...rest), [name, args]);

describe('an image', () => {
  test('keeps the colours of faint and clear pixels', async ({ page }) => {
    publish('faint.png', pngOf(FAINT));
    expect(await uploadFile(page, 'faint.png', 3, 1)).toEqual(FAINT);
    expect(await uploadFile(page, 'faint.png', 3, 1, PREMULTIPLY)).toEqual(FAINT_PREMULTIPLIED);
  });

  test('keeps them in a palette, in grey and under a key colour', async ({ page }) => {
    const palette = [0, 4, 8].map((at) => FAINT.slice(at, at + 4));
    publish('palette.png', pngOf([0b00_01_10_00], { channels: 1, depth: 2, palette }));
    publish('grey.png', pngOf([200, 1, 100, 0, 50, 255], { channels: 2 }));
    const rgb = pngOf([1, 2, 3, 4, 5, 6, 4, 5, 7], { channels: 3 });
    publish('key.png', withChunk(rgb, 'tRNS', [0, 4, 0, 5, 0, 6]));
    expect(await uploadFile(page, 'palette.png', 3, 1)).toEqual(FAINT);
    expect(await uploadFile(page, 'grey.png', 2, 1)).toEqual([200, 200, 200, 1, 100, 100, 100, 0]);
    expect(await uploadFile(page, 'key.png', 2, 1)).toEqual([1, 2, 3, 255, 4, 5, 6, 0]);
  });

  test('of 16 bits keeps them in a float texture of WebGL 2', async ({ page }) => {
    const shorts = [1, 300, 65_534, 65_535];
    publish('deep.png', encode({ width: 1, height: 1, depth: 16, data: Uint16Array.from(shorts) }));
    const floats = await page.evaluate(async () => {
      const gl = document.createElement('canvas').getContext('webgl2');
      gl.getExtension('EXT_color_buffer_float');
      const texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, gl.RGBA, gl.FLOAT, await loadImage('deep.png'));
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      const pixel = new Float32Array(4);
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, pixel);
      return [...pixel];
    });
    expect(floats).toEqual(shorts.map((value) => Math.fround(value / 65_535)));
  });

  test('is the picture that was loaded, even if its file has changed since', async ({ page }) => {
    publish('changing.png', pngOf([255, 0, 0, 51, ...FAINT.slice(4)]));
    const image = await page.evaluateHandle(() => loadImage('changing.png'));
    await page.route('**/changing.png', (route) =>
      route.fulfill({ body: Buffer.from(pngOf([0, 255, 0, 51, ...FAINT.slice(4)])) }),
    );
    expect(await image.evaluate((it) => uploaded(it))).toEqual([255, 0, 0, 51]);
  });

  test('has its gamma applied unless colour conversion is NONE', async ({ page }) => {
    const LINEAR_GAMMA = [0, 1, 0x86, 0xa0];
    const grey = pngOf(Array(9).fill(128), { channels: 3 });
    publish('linear.png', withChunk(grey, 'gAMA', LINEAR_GAMMA));
    expect(await uploadFile(page, 'linear.png')).toEqual([188, 188, 188, 255]);
    expect(await uploadFile(page, 'linear.png', 1, 1, NO_CONVERSION)).toEqual([128, 128, 128, 255]);
  });

  test('is turned as its EXIF orientation says, as drawImage turns it', async ({ page }) => {
    const data = Buffer.from(Array.from({ length: 3 * 2 * 4 }, (_, i) => (i >> 2) * 50));
    const jpeg = encodeJpeg({ width: 3, height: 2, data }, 100).data;
    for (let orientation = 1; orientation <= 8; orientation++) {
      const tiff = `4d4d002a000000080001011200030000000100${`0${orientation}`}000000000000`;
      const exif = Buffer.from(`ffe10022457869660000${tiff}`, 'hex');
      publish(`${orientation}.jpg`, Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]));
      const [width, actual, expected] = await page.evaluate(async (url) => {
        const image = await loadImage(url);
        const context = newCanvas().getContext('2d');
        context.drawImage(image, 0, 0);
        const shown = context.getImageData(0, 0, image.width, image.height);
        return [image.width, uploaded(image, image.width, image.height), [...shown.data]];
      }, `${orientation}.jpg`);
      expect(width).toBe(orientation > 4 ? 2 : 3);
      expect(actual).toEqual(expected);
    }
  });

  test("has the element's size if it is an SVG, and its own if not", async ({ page }) => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" width="1" height="1">';
    publish('red.svg', `${svg}<rect width="1" height="1" fill="red"/></svg>`);
    publish('faint.png', pngOf(FAINT));
    const lastTexels = await page.evaluate(async () => {
      const images = await Promise.all(['red.svg', 'faint.png'].map(loadImage));
      return images.map((it) =>
        uploaded(Object.assign(it, { width: 4, height: 4 }), 4, 4).slice(-4),
      );
    });
    expect(lastTexels).toEqual([
      [255, 0, 0, 255],
      [0, 0, 0, 0],
    ]);
  });

  test('is refused if it is an SVG with no size, as in Chromium', async ({ page }) => {
    publish('sizeless.svg', '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>');
    const result = await page.evaluate(async () => uploaded(await loadImage('sizeless.svg')));
    expect(result).toBe('INVALID_VALUE');
  });
});

test('ImageData arrives unchanged, unless it is in another colour space', async ({ page }) => {
  const [plain, wide] = await page.evaluate((bytes) => {
    const p3 = new ImageData(Uint8ClampedArray.of(200, 100, 50, 1), 1, 1, {
      colorSpace: 'display-p3',
    });
    return [uploaded(new ImageData(Uint8ClampedArray.from(bytes), 3), 3), uploaded(p3)];
  }, FAINT);
  expect(plain).toEqual(FAINT);
  // From the two spaces' primaries: linear (0.5776, 0.1274, 0.0319) becomes (0.679, 0.109, 0.0137).
  expect(wide).toEqual([215, 93, 31, 1]);
});

test('an ImageBitmap arrives as it was made, whatever the parameters say', async ({ page }) => {
  const texels = await page.evaluate(
    async ([bytes, premultiply]) => {
      const data = new ImageData(Uint8ClampedArray.from(bytes), 3);
      const bitmap = (premultiplyAlpha) => createImageBitmap(data, { premultiplyAlpha });
      return [
        uploaded(await bitmap('none'), 3, 1, premultiply),
        uploaded(await bitmap('premultiply'), 3),
      ];
    },
    [FAINT, PREMULTIPLY],
  );
  expect(texels).toEqual([FAINT, FAINT_PREMULTIPLIED]);
});

test('a WebGL canvas with straight alpha, and a VideoFrame, lose nothing', async ({ page }) => {
  const texels = await page.evaluate(
    (bytes) => {
      const gl = fill(newCanvas().getContext('webgl', { premultipliedAlpha: false }), bytes);
      const shape = { format: 'RGBA', codedWidth: 1, codedHeight: 1, timestamp: 0 };
      return [uploaded(gl.canvas), uploaded(new VideoFrame(Uint8Array.from(bytes), shape))];
    },
    FAINT.slice(0, 4),
  );
  expect(texels).toEqual([FAINT.slice(0, 4), FAINT.slice(0, 4)]);
});

test('a 2D canvas, and a video that plays it, give its picture', async ({ page }) => {
  const texels = await page.evaluate(async () => {
    const context = newCanvas().getContext('2d');
    context.fillStyle = '#fff';
    const video = document.createElement('video');
    Object.assign(video, { muted: true, srcObject: context.canvas.captureStream() });
    setInterval(() => context.fillRect(0, 0, 8, 8), 10);
    context.fillRect(0, 0, 8, 8);
    await video.play();
    return [uploaded(context.canvas), uploaded(video)];
  });
  expect(texels.flat()).toEqual(Array(8).fill(255));
});

test('what is not origin-clean is refused, and spoils no later upload', async ({ page }) => {
  publish('faint.png', pngOf(FAINT));
  const results = await page.evaluate(async () => {
    const image = await loadImage(`http://localhost:${location.port}/faint.png`);
    const context = newCanvas().getContext('2d');
    context.drawImage(image, 0, 0);
    const sources = [image, context.canvas, await createImageBitmap(image), newCanvas()];
    return sources.map((source) => thrown(() => uploaded(source)) ?? 'uploaded');
  });
  expect(results).toEqual(['SecurityError', 'SecurityError', 'SecurityError', 'uploaded']);
});

test('a source with no pixels is an INVALID_VALUE, and any other object a TypeError', async ({
  page,
}) => {
  const results = await page.evaluate(async () => {
    const closed = await createImageBitmap(new ImageData(1, 1));
    closed.close();
    const empty = [closed, new Image(), document.createElement('video')];
    return [...empty.map((source) => uploaded(source)), thrown(() => uploaded(document.body))];
  });
  expect(results).toEqual(['INVALID_VALUE', 'INVALID_VALUE', 'INVALID_VALUE', 'TypeError']);
});
