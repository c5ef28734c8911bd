const { globals } = require('cpugl/webgpu');
const { bytesOf, canvasOf, cleared, FOUR, loaded, next, uploaded } = require('./kit.cjs');

const GREEN = [0, 255, 0, 255];

const newDevice = async () => (await navigator.gpu.requestAdapter()).requestDevice();

/** It is also sent to a worker as text, so it names nothing else of this file. */
async function paintGreen(canvas) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const context = canvas.getContext('webgpu');
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  context.configure({ device, format: 'bgra8unorm', usage, alphaMode: 'premultiplied' });
  const encoder = device.createCommandEncoder();
  const view = context.getCurrentTexture();
  const colorAttachments = [{ view, loadOp: 'clear', storeOp: 'store', clearValue: [0, 1, 0, 1] }];
  encoder.beginRenderPass({ colorAttachments }).end();
  device.queue.submit([encoder.finish()]);
  return canvas;
}

test('the page has each of the classes of cpugl/webgpu', () => {
  expect(navigator.gpu).toBeInstanceOf(GPU);
  expect(Object.keys(globals).filter((name) => window[name] !== globals[name])).toEqual([]);
});

describe.each([
  ['an element', canvasOf],
  ['an OffscreenCanvas', (width, height) => new OffscreenCanvas(width, height)],
])('%s', (_, create) => {
  test('has one context for life', async () => {
    const [flat, deep] = [create(1, 1), await paintGreen(create(1, 1))];
    expect(flat.getContext('2d') && flat.getContext('webgpu')).toBeNull();
    expect([deep.getContext('2d'), deep.getContext('webgl')]).toEqual([null, null]);
  });

  test('is an image to all that take one, until its size is set', async () => {
    const canvas = await paintGreen(create(1, 1));
    const flat = create(1, 1).getContext('2d');
    flat.drawImage(canvas, 0, 0);
    const file = await (canvas.convertToBlob?.() ?? new Promise((done) => canvas.toBlob(done)));
    const bitmaps = await Promise.all([canvas, file].map((each) => createImageBitmap(each)));
    for (const picture of [canvas, flat.canvas, ...bitmaps])
      expect(bytesOf(picture)).toEqual(GREEN);
    expect(uploaded(canvas)).toEqual(GREEN);
    canvas.width = 1;
    expect(bytesOf(canvas)).toEqual([0, 0, 0, 0]);
  });
});

test('transferToImageBitmap takes the picture away', async () => {
  const canvas = await paintGreen(new OffscreenCanvas(1, 1));
  expect([canvas.transferToImageBitmap(), canvas].map(bytesOf)).toEqual([GREEN, [0, 0, 0, 0]]);
});

test('a worker draws to an element', async () => {
  const source = `onmessage = async ({ data }) => { await (${paintGreen})(data); postMessage(0); }`;
  const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
  const element = canvasOf(1, 1);
  const offscreen = element.transferControlToOffscreen();
  worker.postMessage(offscreen, [offscreen]);
  await next(worker, 'message', 'error');
  expect(bytesOf(element)).toEqual(GREEN);
});

test('images, bitmaps, ImageData and canvases are copied to textures', async () => {
  const device = await newDevice();
  const copied = (source) => {
    const size = [source.width, source.height];
    const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
    const texture = device.createTexture({ size, usage, format: 'rgba8unorm' });
    device.queue.copyExternalImageToTexture({ source }, { texture }, size);
    return bytesOf(texture);
  };
  const image = await loaded('/four.png');
  const bitmap = await createImageBitmap(image);
  for (const source of [image, bitmap, new ImageData(new Uint8ClampedArray(FOUR), 2)]) {
    expect(copied(source)).toEqual(FOUR);
  }
  expect(copied(cleared(canvasOf(1, 1), 0, 1, 0, 1))).toEqual(GREEN);
});

test('a mapped range is a buffer of this realm, and is detached at its end', async () => {
  const device = await newDevice();
  const buffer = device.createBuffer({
    size: 4,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, new TextEncoder().encode('abcd'));
  await buffer.mapAsync(GPUMapMode.READ);
  const range = buffer.getMappedRange();
  expect(range).toBeInstanceOf(ArrayBuffer);
  expect([...new Uint8Array(range)]).toEqual([97, 98, 99, 100]);
  buffer.unmap();
  expect(range.byteLength).toBe(0);
});

test('a video without a frame gives an error, which the device announces', async () => {
  const device = await newDevice();
  device.onuncapturederror = () => false;
  device.importExternalTexture({ source: document.createElement('video') });
  const { error, defaultPrevented } = await next(device, 'uncapturederror');
  expect([error instanceof GPUValidationError, defaultPrevented]).toEqual([true, true]);
});
