const { bytesOf, canvasOf, FOUR, next, printed } = require('./kit.cjs');

const urlOf = (source) => URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
const reply = async (worker) => {
  const event = await next(worker, 'message', 'error');
  return event.type === 'error' ? event.message : event.data;
};

test('a classic worker is a global scope, and imports scripts by its own URL', async () => {
  const worker = new Worker('/workers/classic.js', { name: 'adder' });
  worker.postMessage(2);
  expect(await reply(worker)).toEqual({ sum: 42, name: 'adder', isWorker: true, isNode: false });
});

test('a module worker imports files and packages, and fetches', async () => {
  const worker = new Worker(new URL('/workers/module.js', location.href), { type: 'module' });
  expect(await reply(worker)).toEqual([40, 5, { list: [1, 2] }, 'mocked https://tiles.test/1']);
});

test('a worker starts from a URL that is revoked at once, and gets messages in order', async () => {
  const url = urlOf(
    'const all = []; onmessage = ({ data }) => all.push(data) === 3 && postMessage(all)',
  );
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  for (const message of [new Blob(['one']), undefined, 3]) worker.postMessage(message);
  expect(await reply(worker)).toEqual([expect.any(Blob), undefined, 3]);
});

test("messages keep their shape, and come back as this realm's objects", async () => {
  const worker = new Worker(urlOf('onmessage = ({ data }) => postMessage(data)'));
  const image = new ImageData(Uint8ClampedArray.from(FOUR), 2);
  const bitmap = await createImageBitmap(image, { premultiplyAlpha: 'none' });
  const floats = Float32Array.of(1, 2);
  const message = { image, bitmap, floats, map: new Map([[1, [2]]]), blob: new Blob(['text']) };
  message.loop = message;
  worker.postMessage(message, [floats.buffer, bitmap]);
  expect([floats.length, bitmap.width]).toEqual([0, 0]);

  const data = await reply(worker);
  expect(data.loop).toBe(data);
  expect(data.floats).toStrictEqual(Float32Array.of(1, 2));
  expect(data.map).toStrictEqual(new Map([[1, [2]]]));
  expect([data.image instanceof ImageData, data.bitmap instanceof ImageBitmap]).toEqual([
    true,
    true,
  ]);
  expect([bytesOf(data.image), bytesOf(data.bitmap)]).toEqual([FOUR, FOUR]);
  expect(await data.blob.text()).toBe('text');
  for (const uncloneable of [() => {}, document.body, new OffscreenCanvas(1, 1)]) {
    expect(() => worker.postMessage(uncloneable)).toThrow(/cloned|transferred/);
  }
});

test('a worker decodes an image and draws it in 2D', async () => {
  const source = `fetch('/four.png').then((response) => response.blob()).then(createImageBitmap)
    .then((bitmap) => {
      const context = new OffscreenCanvas(2, 2).getContext('2d');
      context.drawImage(bitmap, 0, 0);
      postMessage(context.getImageData(0, 0, 2, 2));
    })`;
  expect(bytesOf(await reply(new Worker(urlOf(source))))).toEqual(FOUR);
});

test('an element shows what a worker draws with WebGL', async () => {
  const source = `onmessage = ({ data: canvas }) => {
    canvas.width = 1;
    const gl = canvas.getContext('webgl2');
    gl.clearColor(0, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    postMessage('drawn');
  }`;
  const [worker, canvas] = [new Worker(urlOf(source)), canvasOf(2, 1)];
  const offscreen = canvas.transferControlToOffscreen();
  worker.postMessage(offscreen, [offscreen]);
  expect(await reply(worker)).toBe('drawn');
  expect([canvas.width, offscreen.width, bytesOf(canvas)]).toEqual([1, 0, [0, 255, 0, 255]]);
});

test('a worker reads synchronously, and starts a worker of its own', async () => {
  const source = `const request = new XMLHttpRequest();
    request.open('GET', '/data.json', false);
    request.send();
    const blobOf = (text) => URL.createObjectURL(new Blob([text]));
    importScripts(blobOf('var list = ' + request.responseText + '.list'));
    new Worker(blobOf('postMessage(3)')).onmessage = ({ data }) => postMessage([...list, data]);`;
  expect(await reply(new Worker(urlOf(source)))).toEqual([1, 2, 3]);
});

test('an error is reported, and the worker goes on', async () => {
  const worker = new Worker(urlOf('onmessage = ({ data }) => postMessage(data.length)'));
  const lines = await printed('error', async () => {
    worker.postMessage(null);
    expect(await reply(worker)).toMatch(/^Uncaught TypeError/);
  });
  expect(lines).toEqual([expect.stringContaining('TypeError')]);
  worker.postMessage('four');
  expect(await reply(worker)).toBe(4);
});

test.each([
  ['is missing', () => ['/absent.js'], /absent.js did not start: 404/],
  ['does not parse', () => [urlOf('}')], /SyntaxError/],
  ['lacks an import', () => [urlOf('import "/absent.js"'), { type: 'module' }], /absent.js: 404/],
])('a script that %s gives an error event', async (_, argumentsOf, message) => {
  await printed('warn', async () => {
    const worker = new Worker(...argumentsOf());
    worker.onerror = (event) => event.preventDefault();
    expect(await reply(worker)).toMatch(message);
  });
});

test('one that never rests does not outlive the file, and runs under fake timers', async () => {
  const timers = globalThis.vi ?? jest;
  timers.useFakeTimers();
  try {
    expect(await reply(new Worker(urlOf('postMessage("busy"); for (;;);')))).toBe('busy');
  } finally {
    timers.useRealTimers();
  }
});
