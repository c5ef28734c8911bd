import { decode } from 'fast-png';
import { describe, expect } from 'vitest';
import { SCRIPT, test } from './page.ts';

const RED = [255, 0, 0, 255];
const GREEN = [0, 255, 0, 255];
const CLEAR = [0, 0, 0, 0];

async function onScreen(page) {
  const { data } = decode(await page.screenshot({ clip: { x: 2, y: 2, width: 1, height: 1 } }));
  return [...data.subarray(0, 3)];
}

describe('getContext', () => {
  test('gives nothing until the script has run, and one script is enough', async ({
    blankPage,
  }) => {
    const hasWebGL = () => newCanvas().getContext('webgl') instanceof WebGLRenderingContext;
    await blankPage.goto('/index.html');
    expect(await blankPage.evaluate(hasWebGL)).toBe(false);
    await blankPage.addScriptTag({ path: SCRIPT });
    const first = await blankPage.evaluateHandle(() => WebGLRenderingContext);
    await blankPage.addScriptTag({ path: SCRIPT });
    expect(await blankPage.evaluate(hasWebGL)).toBe(true);
    expect(await first.evaluate((Class) => Class === WebGLRenderingContext)).toBe(true);
  });

  test('works in a page whose library replaces Array.from', async ({ page }) => {
    const pixel = await page.evaluate((color) => {
      Array.from = (list) => Array.prototype.slice.call(list);
      return read(fill(newCanvas().getContext('webgl'), color));
    }, GREEN);
    expect(pixel).toEqual(GREEN);
  });

  test("keeps the browser's rules for canvases that are taken", async ({ page }) => {
    const results = await page.evaluate(() => {
      const [withWebGL, with2d, transferred] = [newCanvas(), newCanvas(), newCanvas()];
      withWebGL.getContext('webgl');
      with2d.getContext('2d');
      transferred.transferControlToOffscreen();
      return [
        withWebGL.getContext('bitmaprenderer'),
        with2d.getContext('webgl'),
        thrown(() => withWebGL.transferControlToOffscreen()),
        thrown(() => transferred.getContext('webgl')),
        thrown(() => new OffscreenCanvas(1, 1).getContext('no such context')),
      ];
    });
    expect(results).toEqual([null, null, 'InvalidStateError', 'InvalidStateError', 'TypeError']);
  });

  test('follows the size however it is set', async ({ page }) => {
    const widths = await page.evaluate(async () => {
      const canvas = newCanvas();
      const gl = canvas.getContext('webgl');
      const after = (_) => gl.drawingBufferWidth;
      return [
        after(Object.assign(canvas, { width: 3 })),
        after(canvas.setAttribute('width', '4')),
        after(await Object.assign(canvas.getAttributeNode('width'), { value: '5' })),
        after(canvas.removeAttribute('width')),
      ];
    });
    expect(widths).toEqual([3, 4, 5, 300]);
  });
});

describe('presenting', () => {
  test('a screenshot shows the frame, after which the drawing buffer is clear', async ({
    page,
  }) => {
    const gl = await page.evaluateHandle((c) => fill(shownCanvas().getContext('webgl'), c), RED);
    expect(await onScreen(page)).toEqual([255, 0, 0]);
    expect(await gl.evaluate((it) => [read(it), drawn(it.canvas)])).toEqual([CLEAR, CLEAR]);
    expect(await onScreen(page)).toEqual([255, 0, 0]);
  });

  test('preserveDrawingBuffer keeps it', async ({ page }) => {
    const gl = await page.evaluateHandle(
      (color) => fill(shownCanvas().getContext('webgl', { preserveDrawingBuffer: true }), color),
      RED,
    );
    expect(await onScreen(page)).toEqual([255, 0, 0]);
    expect(await gl.evaluate((it) => read(it))).toEqual(RED);
  });

  test.for([
    [{ premultipliedAlpha: true }, [51, 0, 204]],
    [{ premultipliedAlpha: false }, [10, 0, 204]],
    [{ alpha: false }, [51, 0, 0]],
  ])('with %o it blends over a blue page to %j', async ([attributes, expected], { page }) => {
    await page.evaluate(
      (given) => void fill(shownCanvas().getContext('webgl', given), [51, 0, 0, 51]),
      attributes,
    );
    expect(await onScreen(page)).toEqual(expected);
  });

  test('comes after the last animation callback of the same frame', async ({ page }) => {
    const seen = await page.evaluate(async (color) => {
      const gl = shownCanvas().getContext('webgl');
      await frame();
      const pixels = [];
      requestAnimationFrame(() => {
        requestAnimationFrame(() => pixels.push(read(gl)));
        fill(gl, color);
      });
      requestAnimationFrame(() => pixels.push(read(gl)));
      await frame();
      await frame();
      return pixels;
    }, RED);
    expect(seen).toEqual([RED, CLEAR]);
  });

  test('a canvas outside the document keeps its picture until it is shown', async ({ page }) => {
    const gl = await page.evaluateHandle((c) => fill(newCanvas().getContext('webgl'), c), RED);
    expect(await onScreen(page)).toEqual([0, 0, 255]);
    expect(await gl.evaluate((it) => read(it))).toEqual(RED);
    await gl.evaluate((it, color) => document.body.append(fill(it, color).canvas), GREEN);
    expect(await onScreen(page)).toEqual([0, 255, 0]);
  });

  test('a transferred canvas is shown, and a standalone one is never cleared', async ({ page }) => {
    const kept = await page.evaluate(async (color) => {
      fill(shownCanvas().transferControlToOffscreen().getContext('webgl'), color);
      const gl = fill(new OffscreenCanvas(1, 1).getContext('webgl'), color);
      for (let i = 0; i < 3; i++) await frame();
      return read(gl);
    }, RED);
    expect(kept).toEqual(RED);
    await expect.poll(() => onScreen(page)).toEqual([255, 0, 0]);
  });

  test('a lost context shows nothing', async ({ page }) => {
    const gl = await page.evaluateHandle((c) => fill(shownCanvas().getContext('webgl'), c), RED);
    expect(await onScreen(page)).toEqual([255, 0, 0]);
    await gl.evaluate((it) => it.getExtension('WEBGL_lose_context').loseContext());
    await expect.poll(() => onScreen(page)).toEqual([0, 0, 255]);
  });

  test('captureStream gets the frames of a canvas outside the document', async ({ page }) => {
    const pixel = await page.evaluate(async (color) => {
      const gl = newCanvas().getContext('webgl');
      const [track] = gl.canvas.captureStream().getVideoTracks();
      const frames = new MediaStreamTrackProcessor({ track }).readable.getReader();
      setInterval(() => fill(gl, color), 10);
      for (;;) {
        const { value } = await frames.read();
        const first = drawn(value);
        value.close();
        if (first[3] > 0) return first;
      }
    }, RED);
    for (const [c, value] of RED.entries()) expect(Math.abs(pixel[c] - value)).toBeLessThan(3);
  });
});

describe('reading a canvas', () => {
  test('every reader sees the drawing buffer before it is presented', async ({ page }) => {
    const pixels = await page.evaluate(async (color) => {
      const { canvas } = fill(shownCanvas().getContext('webgl'), color);
      const offscreen = fill(new OffscreenCanvas(1, 1).getContext('webgl'), color).canvas;
      const patterned = newCanvas().getContext('2d');
      patterned.fillStyle = patterned.createPattern(canvas, 'repeat');
      patterned.fillRect(0, 0, 1, 1);
      const direct = drawn(canvas);
      const sources = await Promise.all([
        patterned.canvas,
        loadImage(canvas.toDataURL()),
        new Promise((resolve) => canvas.toBlob(resolve)).then(createImageBitmap),
        offscreen.convertToBlob().then(createImageBitmap),
        createImageBitmap(canvas),
        new VideoFrame(canvas, { timestamp: 0 }),
      ]);
      return [direct, ...sources.map(drawn)];
    }, GREEN);
    expect(pixels).toEqual(Array(7).fill(GREEN));
  });

  test("another frame's drawImage sees it too", async ({ page }) => {
    const pixel = await page.evaluate(async (color) => {
      const iframe = Object.assign(document.createElement('iframe'), { src: 'index.html' });
      await new Promise((onload) => document.body.append(Object.assign(iframe, { onload })));
      return drawn(fill(iframe.contentWindow.newCanvas().getContext('webgl'), color).canvas);
    }, GREEN);
    expect(pixel).toEqual(GREEN);
  });

  test.for([
    [true, [51, 0, 17, 51], [255, 0, 85, 51]],
    [false, [255, 192, 128, 1], [255, 192, 128, 1]],
  ])('with premultipliedAlpha %s, %j is %j in a PNG', async (row, { page }) => {
    const url = await page.evaluate(
      ([premultipliedAlpha, color]) =>
        fill(newCanvas().getContext('webgl', { premultipliedAlpha }), color).canvas.toDataURL(),
      row,
    );
    const { data } = decode(Buffer.from(url.split(',')[1], 'base64'));
    expect([...data.subarray(0, 4)]).toEqual(row[2]);
  });

  test('transferToImageBitmap takes the picture even if it is preserved', async ({ page }) => {
    const pixels = await page.evaluate((color) => {
      const gl = new OffscreenCanvas(2, 2).getContext('webgl', { preserveDrawingBuffer: true });
      return [drawn(fill(gl, color).canvas.transferToImageBitmap()), read(gl)];
    }, RED);
    expect(pixels).toEqual([RED, CLEAR]);
  });

  test('a canvas of no size is as empty as any other', async ({ page }) => {
    const results = await page.evaluate(() => {
      const { canvas } = Object.assign(newCanvas(), { width: 0 }).getContext('webgl');
      return [canvas.toDataURL(), thrown(() => drawn(canvas))];
    });
    expect(results).toEqual(['data:,', 'InvalidStateError']);
  });
});
