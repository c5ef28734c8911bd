const { bytesOf, canvasOf, cleared, FOUR, loaded, uploaded } = require('./kit.cjs');

const GREEN = [0, 255, 0, 255];

describe.each([
  ['an element', canvasOf],
  ['an OffscreenCanvas', (width, height) => new OffscreenCanvas(width, height)],
])('%s', (_, create) => {
  test('has one context for life', () => {
    const [flat, deep] = [create(1, 1), create(1, 1)];
    const context = flat.getContext('2d');
    expect(context).toBeInstanceOf(CanvasRenderingContext2D);
    expect([context.canvas === flat, flat.getContext('2d') === context]).toEqual([true, true]);
    expect(flat.getContext('webgl2')).toBeNull();
    expect(deep.getContext('webgl2')).toBeInstanceOf(WebGL2RenderingContext);
    expect(deep.getContext('2d')).toBeNull();
  });

  test('passes pixels from 2D to WebGL, and back', () => {
    const context = create(1, 1).getContext('2d');
    context.fillStyle = '#0f0';
    context.fill(new Path2D('M0 0h1v1h-1z'));
    expect(uploaded(context.canvas)).toEqual(GREEN);
    context.drawImage(cleared(create(1, 1), 0.2, 0, 0, 0.2), 0, 0);
    expect(bytesOf(context.canvas)).toEqual([51, 204, 0, 255]);
  });

  test('draws images, bitmaps, patterns and ImageData', async () => {
    const image = await loaded('/four.png');
    const draws = [
      (context) => context.drawImage(image, 0, 0),
      async (context) => context.drawImage(await createImageBitmap(image), 0, 0),
      (context) => context.putImageData(new ImageData(Uint8ClampedArray.from(FOUR), 2), 0, 0),
      (context) => {
        context.fillStyle = context.createPattern(image, 'repeat');
        context.fillRect(0, 0, 2, 2);
      },
    ];
    for (const draw of draws) {
      const context = create(2, 2).getContext('2d');
      await draw(context);
      const read = context.getImageData(0, 0, 2, 2);
      expect(read).toBeInstanceOf(ImageData);
      expect([...read.data]).toEqual(FOUR);
    }
  });

  test('is cleared when a side is set, even to what it was', () => {
    const context = create(1, 1).getContext('2d');
    context.fillStyle = '#0f0';
    context.fillRect(0, 0, 1, 1);
    context.canvas.width = 1;
    expect([bytesOf(context.canvas), context.fillStyle]).toEqual([[0, 0, 0, 0], '#000000']);
    context.canvas.height = 2;
    context.fillRect(0, 1, 1, 1);
    expect(bytesOf(context.canvas)).toEqual([0, 0, 0, 0, 0, 0, 0, 255]);
  });

  test('is transparent without a context, and can still get any', () => {
    const canvas = create(1, 1);
    expect(uploaded(canvas)).toEqual([0, 0, 0, 0]);
    expect(bytesOf(cleared(canvas, 0, 1, 0, 1))).toEqual(GREEN);
  });

  test('outlives a size that is too large', () => {
    const context = create(1, 1).getContext('2d');
    Object.assign(context.canvas, { width: 1e6, height: 1e6 });
    context.fillRect(0, 0, 1, 1);
    Object.assign(context.canvas, { width: 1, height: 1 });
    expect(bytesOf(context.canvas)).toEqual([0, 0, 0, 0]);
  });
});

test('a 2D canvas gives files', async () => {
  const canvas = canvasOf(2, 2);
  canvas.getContext('2d').drawImage(await loaded('/four.png'), 0, 0);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve));
  for (const url of [canvas.toDataURL(), URL.createObjectURL(blob)]) {
    expect(bytesOf(await loaded(url))).toEqual(FOUR);
  }
});

test('transferToImageBitmap takes the picture away, and a bitmaprenderer shows it', async () => {
  const offscreen = cleared(new OffscreenCanvas(1, 1), 0, 1, 0, 1);
  expect((await offscreen.convertToBlob()).type).toBe('image/png');
  const [canvas, bitmap] = [canvasOf(1, 1), offscreen.transferToImageBitmap()];
  const context = canvas.getContext('bitmaprenderer');
  expect(context).toBeInstanceOf(ImageBitmapRenderingContext);
  context.transferFromImageBitmap(bitmap);
  expect([bytesOf(canvas), bytesOf(offscreen), bitmap.width]).toEqual([GREEN, [0, 0, 0, 0], 0]);
});

test('an element shows the canvas that it gave its control to', () => {
  const canvas = canvasOf(2, 1);
  const offscreen = Object.assign(canvas.transferControlToOffscreen(), { width: 1 });
  cleared(offscreen, 0, 1, 0, 1);
  expect([canvas.width, bytesOf(canvas)]).toEqual([1, GREEN]);
  expect(() => canvas.getContext('2d')).toThrow('transferred');
});

test('a spy on getContext is obeyed', () => {
  const runner = globalThis.vi ?? jest;
  const spy = runner.spyOn(HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null);
  expect(canvasOf(1, 1).getContext('2d')).toBeNull();
  spy.mockRestore();
  expect(canvasOf(1, 1).getContext('2d')).not.toBeNull();
});
