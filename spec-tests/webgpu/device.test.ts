/** What is cpugl's own, and so cannot be compared with a browser. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { create, globals } from '../../src/host/webgpu/index.ts';
import { toImageData } from '../../src/index.ts';
import { userProject } from '../support/folders.ts';
import { Bench, fragment, RED } from './bench.ts';

Object.assign(globalThis, globals);
afterEach(() => vi.restoreAllMocks());

async function bench(options = []) {
  const gpu = create(options);
  return new Bench(gpu, await (await gpu.requestAdapter()).requestDevice());
}

test('a device holds only its latest mappings, and destroying it unmaps the others too', async () => {
  const { device } = await bench();
  const buffers = [8, 65 << 20, 8].map((size) =>
    device.createBuffer({ size, usage: GPUBufferUsage.COPY_SRC, mappedAtCreation: true }),
  );
  const ranges = buffers.map((buffer) => buffer.getMappedRange(0, 8));
  device.destroy();
  expect(ranges.map(({ byteLength }) => byteLength)).toEqual([8, 8, 0]);
  expect(buffers.map(({ mapState }) => mapState)).toEqual(Array(3).fill('unmapped'));
  expect(ranges.map(({ byteLength }) => byteLength)).toEqual([0, 0, 0]);
});

describe('toImageData', () => {
  test.each(['bgra8unorm', 'rgba16float'])(
    'gives a %s texture as RGBA, top row first',
    async (format) => {
      const t = await bench();
      const target = t.texture({ format, size: [1, 2], usage: 'RENDER_ATTACHMENT' });
      t.pass(
        (pass) => {
          pass.setScissorRect(0, 0, 1, 1);
          t.cover(pass, t.solid(RED, { target: { format } }));
        },
        { target },
      );
      expect([...toImageData(target).data]).toEqual([255, 0, 0, 255, 0, 0, 0, 0]);
    },
  );

  test('says why a texture has no picture', async () => {
    const t = await bench();
    const [destroyed, other] = [t.texture(), t.texture()];
    destroyed.destroy();
    expect(() => toImageData(destroyed)).toThrow('it is destroyed');
    t.device.destroy();
    expect(() => toImageData(other)).toThrow('its device is lost');
  });
});

describe('what is not implemented', () => {
  test.each(
    Object.entries({
      'a timestamp': (t) => t.device.createQuerySet({ type: 'timestamp', count: 1 }),
      'a 16-bit normalised format': (t) => t.texture({ format: 'r16unorm' }),
      'a feature': async (t) =>
        (await t.gpu.requestAdapter()).requestDevice({ requiredFeatures: ['shader-f16'] }),
    }),
  )('%s says so', async (_, work) => {
    const t = await bench();
    expect(await t.errorOf(() => work(t))).not.toBe('none');
    expect(t.message).toContain('cpugl does not implement');
  });
});

test('an endless shader loses its device, and no other', async () => {
  const [t, other] = [await bench(), await bench()];
  const code = `fn spin(x: f32) -> f32 { var y = x; while y >= 0 { y = abs(y - 1); } return y; } ${fragment('vec4(spin(in.uv.x))')}`;
  t.pass((pass) => t.cover(pass, t.pipeline(code)), { target: t.texture({ size: [1, 1] }) });
  const target = other.pass((pass) => other.cover(pass, other.solid(RED)), {
    target: other.texture({ size: [1, 1] }),
  });
  expect(await t.device.lost).toMatchObject({
    reason: 'unknown',
    message: expect.stringMatching(/loop/),
  });
  await expect(t.readBuffer(t.buffer('COPY_SRC'))).rejects.toMatchObject({ name: 'AbortError' });
  expect(await other.grid(target)).toBe('R');
});

test('a draw of more primitives than could ever be drawn is refused at once', async () => {
  const t = await bench();
  t.device.pushErrorScope('out-of-memory');
  t.pass((pass) => {
    pass.setPipeline(t.solid(RED));
    pass.draw(2 ** 32 - 1, 2 ** 32 - 1);
  });
  expect((await t.device.popErrorScope()).message).toMatch(/past the limit of 268435456/);
});

test('a resource past max-memory is an out-of-memory error that takes nothing', async () => {
  const t = await bench(['max-memory=100000', 'enable-dawn-features=anything']);
  t.device.pushErrorScope('out-of-memory');
  t.texture({ size: [64, 64, 100] });
  expect(await t.device.popErrorScope()).toBeInstanceOf(GPUOutOfMemoryError);
  t.device.pushErrorScope('out-of-memory');
  t.texture({ size: [64, 64, 6] });
  expect(await t.device.popErrorScope()).toBeNull();
  expect(() => create(['threads=many'])).toThrow('threads must be a positive integer');
});

test('a texture that could never be bound is an out-of-memory error', async () => {
  const t = await bench();
  t.device.pushErrorScope('out-of-memory');
  t.texture({ size: [8192, 8192, 256], format: 'rgba32float' });
  expect((await t.device.popErrorScope()).message).toMatch(/274877906944 bytes do not fit/);
});

test('reads outside a binding, an array or a texture stay inside it', async () => {
  const t = await bench();
  const data = new Float32Array(192).fill(666).fill(1, 64, 68);
  const code = `
    @group(0) @binding(0) var<storage> all: array<f32>;
    @group(0) @binding(1) var image: texture_2d<f32>;
    @fragment fn main(in: Cover) -> @location(0) vec4f {
      let far = i32(in.position.x * 2e9);
      var own = array(1.0, 1.0);
      own[-far] = 1;
      return vec4(all[far], all[-far], own[far], textureLoad(image, vec2(far, -far), far).g + 1);
    }`;
  const resources = [{ buffer: t.buffer('STORAGE', data), offset: 256, size: 16 }, t.texture()];
  expect(await t.shade(code, resources)).toEqual([1, 1, 1, 1]);
});

test('takes data from another realm', async () => {
  const t = await bench();
  const buffer = t.buffer('COPY_SRC COPY_DST', 8);
  t.device.queue.writeBuffer(buffer, 0, runInNewContext('new Uint16Array([9, 1, 2])'), 1);
  t.device.queue.writeBuffer(buffer, 4, runInNewContext('new Uint16Array([3, 4]).buffer'));
  expect(await t.readBuffer(buffer, Uint16Array)).toEqual([1, 2, 3, 4]);
});

test('an uncaptured error goes to the console, unless a listener prevents that', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const t = await bench();
  t.texture({ mipLevelCount: 9 });
  await t.device.queue.onSubmittedWorkDone();
  t.device.addEventListener('uncapturederror', (event) => event.preventDefault());
  t.texture({ mipLevelCount: 8 });
  await t.device.queue.onSubmittedWorkDone();
  expect(warn.mock.calls).toEqual([['WebGPU: createTexture: mipLevelCount (9) is more than 3']]);
});

test('each example in the docs prints what it says', () => {
  const examples = [...readFileSync('docs/webgpu.md', 'utf8').matchAll(/^```js\n(.*?)^```/gms)];
  expect(examples).toHaveLength(3);
  for (const [, code] of examples) {
    const [, printed] = /; \/\/ (.*)\n$/.exec(code);
    const result = userProject({ 'example.mjs': code }).node(['example.mjs']);
    expect(result).toEqual({ status: 0, output: `${printed}\n` });
  }
});
