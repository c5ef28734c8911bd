const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { bytesOf, FOUR, loaded, next, printed, uploaded } = require('./kit.cjs');

const timers = globalThis.vi ?? jest;
const file = readFileSync('public/four.png');
const blob = () => new Blob([new Uint8Array(file)], { type: 'image/png' });

test.each([
  ['a path from the root', () => '/four.png'],
  ['a relative path with a query', () => './four.png?v=1#top'],
  ['a path outside public', () => '/public/four.png'],
  ['a file URL', () => pathToFileURL('public/four.png').href],
  ['a data URL', () => `data:image/png;base64,${file.toString('base64')}`],
  ['an object URL', () => URL.createObjectURL(blob())],
])('an image loads from %s, in a later task and with one event', async (_, urlOf) => {
  const image = new Image();
  const events = [];
  image.onload = image.onerror = ({ type }) => events.push(type);
  image.src = urlOf();
  URL.revokeObjectURL(image.src);
  expect([image.complete, image.naturalWidth, events]).toEqual([false, 0, []]);
  await image.decode();
  expect([image.complete, image.naturalWidth, image.height, events]).toEqual([
    true,
    2,
    2,
    ['load'],
  ]);
  expect(uploaded(image)).toEqual(FOUR);
});

test.each([
  ['/absent.png', /absent.png: there is no such file in .*public or /],
  ['/data.json', /data.json: it is not a PNG/],
  ['blob:nothing', /blob:nothing: the object URL was revoked/],
])('%s gives an error event, and one message', async (src, message) => {
  const image = new Image();
  const lines = await printed('warn', async () => {
    image.setAttribute('src', src);
    expect((await next(image, 'load', 'error')).type).toBe('error');
  });
  expect(lines).toEqual([expect.stringMatching(message)]);
  expect([image.complete, uploaded(image)]).toEqual([true, 'INVALID_VALUE']);
  await expect(image.decode()).rejects.toMatchObject({ name: 'EncodingError' });
});

test('only the last src counts, and the width attribute is not the natural width', async () => {
  const image = Object.assign(new Image(7), { src: '/dot.svg' });
  const decoding = image.decode();
  await undefined;
  image.src = '/four.png';
  await expect(decoding).rejects.toMatchObject({ name: 'EncodingError' });
  await image.decode();
  expect([image.width, image.naturalWidth, bytesOf(image)]).toEqual([7, 2, FOUR]);
});

test('an image from the parser loads', async () => {
  const heard = new Promise((resolve) => document.body.addEventListener('load', resolve, true));
  document.body.innerHTML = '<p><img src="/four.png"></p>';
  expect((await heard).target.naturalWidth).toBe(2);
});

test('an SVG loads', async () => {
  expect(bytesOf(await loaded('/dot.svg'))).toEqual([0, 0, 255, 255]);
});

test('an image loads under fake timers that stand still', async () => {
  timers.useFakeTimers();
  try {
    expect((await loaded('/four.png')).width).toBe(2);
    expect(timers.getTimerCount()).toBe(0);
  } finally {
    timers.useRealTimers();
  }
});

describe('createImageBitmap', () => {
  const straight = { premultiplyAlpha: 'none' };

  test('premultiplies unless it is told not to, and uploads ignore the flip', async () => {
    const bitmap = await createImageBitmap(blob());
    expect(bitmap).toBeInstanceOf(ImageBitmap);
    expect(uploaded(bitmap).slice(12)).toEqual([128, 128, 128, 128]);
    expect(uploaded(await createImageBitmap(blob(), straight), 'UNPACK_FLIP_Y_WEBGL')).toEqual(
      FOUR,
    );
  });

  test('flips, and crops with transparent surroundings', async () => {
    const image = await loaded('/four.png');
    const flipped = await createImageBitmap(image, { ...straight, imageOrientation: 'flipY' });
    expect(bytesOf(flipped)).toEqual([...FOUR.slice(8), ...FOUR.slice(0, 8)]);
    expect(bytesOf(await createImageBitmap(image, 3, 0, -2, 1))).toEqual([
      0, 255, 0, 255, 0, 0, 0, 0,
    ]);
    expect(bytesOf(image)).toEqual(FOUR);
  });

  test.each([
    ['pixelated', 4, [0, 0, 200, 200]],
    ['low', 4, [0, 50, 150, 200]],
    ['high', 1, [100]],
  ])('resizes with the quality %s to %i', async (resizeQuality, resizeWidth, reds) => {
    const data = new ImageData(Uint8ClampedArray.of(0, 0, 0, 255, 200, 0, 0, 255), 2);
    const bitmap = await createImageBitmap(data, { resizeWidth, resizeQuality });
    expect(bitmap.height).toBe(Math.ceil(resizeWidth / 2));
    expect(reds.map((_, at) => bytesOf(bitmap)[4 * at])).toEqual(reds);
  });

  test.each([
    ['TypeError', () => [{}]],
    ['TypeError', () => [blob(), { premultiplyAlpha: true }]],
    ['RangeError', () => [blob(), 0, 0, 0, 1]],
    ['InvalidStateError', () => [blob(), { resizeWidth: 0 }]],
    ['InvalidStateError', () => [blob(), { resizeWidth: 1e9 }]],
    ['InvalidStateError', () => [new Blob(['text'])]],
    ['InvalidStateError', () => [new Image()]],
  ])('rejects with %s (%#)', async (name, argumentsOf) => {
    await expect(createImageBitmap(...argumentsOf())).rejects.toMatchObject({ name });
  });

  test('a closed bitmap has no size and no pixels', async () => {
    const bitmap = await createImageBitmap(blob());
    bitmap.close();
    expect([bitmap.width, uploaded(bitmap)]).toEqual([0, 'INVALID_VALUE']);
  });
});
