/** `getContext('webgpu')`, and images as WebGPU's sources. The page's cases do this in each DOM. */
import { setImmediate as nextTask } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { create, globals } from '../../src/host/webgpu/index.ts';
import { createCanvas, toImageData } from '../../src/index.ts';
import { Bench, fragment } from '../webgpu/bench.ts';

Object.assign(globalThis, globals);

const bytesOf = (target) => [...toImageData(target).data];

async function bench() {
  const gpu = create();
  return new Bench(gpu, await (await gpu.requestAdapter()).requestDevice());
}

async function configured(more = {}) {
  const [t, canvas] = [await bench(), createCanvas(1, 1)];
  const context = canvas.getContext('webgpu');
  context.configure({
    device: t.device,
    format: 'rgba8unorm',
    alphaMode: 'premultiplied',
    ...more,
  });
  const clear = (clearValue, target = context.getCurrentTexture()) =>
    t.pass(() => {}, { target, color: { clearValue } });
  return { t, canvas, context, clear };
}

test('a canvas has one context for life', () => {
  const [canvas, other] = [createCanvas(), createCanvas()];
  const context = canvas.getContext('webgpu');
  expect(context).toBeInstanceOf(GPUCanvasContext);
  expect([context.canvas === canvas, canvas.getContext('webgpu') === context]).toEqual([
    true,
    true,
  ]);
  expect(canvas.getContext('webgl')).toBeNull();
  expect(other.getContext('webgl') && other.getContext('webgpu')).toBeNull();
});

test.each([
  [{}, [51, 102, 0, 153]],
  [{ format: 'bgra8unorm' }, [51, 102, 0, 153]],
  [{ format: 'rgba16float' }, [51, 102, 0, 153]],
  [{ alphaMode: undefined }, [51, 102, 0, 255]],
])('with %o it shows %o', async (more, expected) => {
  const { canvas, context, clear } = await configured(more);
  clear([0.2, 0.4, 0, 0.6]);
  expect([bytesOf(canvas), bytesOf(context)]).toEqual([expected, expected]);
});

test('an sRGB view encodes, and Display P3 is read as sRGB', async () => {
  const viewed = await configured({ viewFormats: ['rgba8unorm-srgb'] });
  const view = viewed.context.getCurrentTexture().createView({ format: 'rgba8unorm-srgb' });
  viewed.clear([0.2, 0, 1, 1], view);
  expect(bytesOf(viewed.canvas)).toEqual([124, 0, 255, 255]);
  const wide = await configured({ colorSpace: 'display-p3' });
  wide.clear([0.6, 0.4, 0.4, 1]);
  expect(bytesOf(wide.canvas)).toEqual([162, 99, 101, 255]);
});

test('a texture expires after its task, and its picture stays until the next is taken', async () => {
  const { t, canvas, context, clear } = await configured();
  const texture = clear([1, 0, 0, 1]);
  await t.device.queue.onSubmittedWorkDone();
  expect(context.getCurrentTexture()).toBe(texture);
  await nextTask();
  expect(await t.errorOf(() => clear([0, 1, 0, 1], texture))).toBe('validation');
  expect(t.message).toContain("the canvas's texture is destroyed");
  expect(bytesOf(canvas)).toEqual([255, 0, 0, 255]);
  expect(context.getCurrentTexture()).not.toBe(texture);
  expect(bytesOf(canvas)).toEqual([0, 0, 0, 0]);
});

test('destroying the texture keeps the picture, and any size that is set clears it', async () => {
  const { canvas, context, clear } = await configured();
  clear([1, 0, 0, 1]).destroy();
  expect(bytesOf(canvas)).toEqual([255, 0, 0, 255]);
  canvas.width = 1;
  expect(bytesOf(canvas)).toEqual([0, 0, 0, 0]);
  canvas.height = 3;
  expect(context.getCurrentTexture().height).toBe(3);
});

test('the configuration is given back until it is removed, and a bad one changes nothing', async () => {
  const { t, canvas, context, clear } = await configured();
  const { device } = t;
  clear([1, 0, 0, 1]);
  expect(() => context.configure({ device, format: 'rgba8unorm-srgb' })).toThrow(TypeError);
  expect(bytesOf(canvas)).toEqual([255, 0, 0, 255]);
  expect(context.getConfiguration()).toEqual({
    ...{ device, format: 'rgba8unorm', usage: 0x10, viewFormats: [], colorSpace: 'srgb' },
    ...{ toneMapping: { mode: 'standard' }, alphaMode: 'premultiplied' },
  });
  const unusable = { device, format: 'rgba8unorm', usage: 0 };
  expect(await t.errorOf(() => context.configure(unusable))).toBe('validation');
  context.unconfigure();
  expect([context.getConfiguration(), bytesOf(canvas)]).toEqual([null, [0, 0, 0, 0]]);
  expect(await t.errorOf(() => context.getCurrentTexture())).toBe('InvalidStateError');
});

describe('an image', () => {
  const copied = (t, source, premultipliedAlpha = false) => {
    const texture = t.texture({ size: [1, 1] });
    t.device.queue.copyExternalImageToTexture({ source }, { texture, premultipliedAlpha }, [1]);
    return bytesOf(texture);
  };

  test('can be a canvas of either API, or a file in a data: URL', async () => {
    const { t, canvas, clear } = await configured();
    clear([0.2, 0, 0, 0.2]);
    const gl = createCanvas(1, 1).getContext('webgl');
    gl.clearColor(0.2, 0, 0, 0.2);
    gl.clear(gl.COLOR_BUFFER_BIT);
    for (const source of [canvas, gl.canvas, { src: canvas.toDataURL() }]) {
      expect(copied(t, source)).toEqual([255, 0, 0, 51]);
      expect(copied(t, source, true)).toEqual([51, 0, 0, 51]);
    }
  });

  test.each([
    ['TypeError', {}],
    ['TypeError', { width: 1, height: 1, data: new Uint8Array(3) }],
    ['InvalidStateError', createCanvas(0, 1)],
    ['InvalidStateError', { src: 'later.png' }],
  ])('that has no pixels throws a %s', async (name, source) => {
    const t = await bench();
    expect(await t.errorOf(() => copied(t, source))).toBe(name);
  });
});

describe('an external texture', () => {
  const FRAME = { width: 1, height: 1, data: new Uint8Array([0, 255, 0, 255]) };
  const LOADS = `@group(0) @binding(0) var frame: texture_external;
    ${fragment('textureLoad(frame, vec2(0))')}`;

  test('of a frame lasts, and one of a video element expires after its task', async () => {
    const t = await bench();
    const [lasting, expiring] = [FRAME, { ...FRAME, localName: 'video' }].map((source) =>
      t.device.importExternalTexture({ source }),
    );
    expect(await t.shade(LOADS, [expiring])).toEqual([0, 1, 0, 1]);
    await nextTask();
    expect(await t.shade(LOADS, [lasting])).toEqual([0, 1, 0, 1]);
    expect(await t.errorOf(() => t.shade(LOADS, [expiring]))).toBe('validation');
    expect(t.message).toContain('the external texture is expired');
  });

  test('is neither made of a canvas nor bound as a texture', async () => {
    const t = await bench();
    const imported = (source) => t.device.importExternalTexture({ source });
    expect(await t.errorOf(() => imported(createCanvas()))).toBe('TypeError');
    expect(await t.errorOf(() => t.group(t.layout({ texture: {} }), imported(FRAME)))).toBe(
      'validation',
    );
  });
});
