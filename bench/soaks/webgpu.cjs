// Long runs of WebGPU. What has `destroy` is tried with it, and left to the collector.
const { create, globals } = require('cpugl/webgpu');
const { repeat, repeatAsync } = require('./probes.cjs');

const { GPUBufferUsage: BUFFER, GPUTextureUsage: TEXTURE, GPUMapMode } = globals;

const destroy = (object) => object.destroy();
const drop = () => {};

async function newDevice() {
  const device = await (await create().requestAdapter()).requestDevice();
  device.onuncapturederror = ({ error }) => {
    console.error(error.message);
    process.exit(1);
  };
  return device;
}

/** Gives the first word that `copy` puts in a new buffer. */
async function readBack(device, encoder, copy, finish, size = 256) {
  const buffer = device.createBuffer({ size, usage: BUFFER.MAP_READ | BUFFER.COPY_DST });
  copy(buffer);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const [word] = new Uint32Array(buffer.getMappedRange());
  finish(buffer);
  return word;
}

function expectWord(word, expected) {
  if (word !== expected) throw new Error(`a result is ${word}, and should be ${expected}`);
}

function adder(device, addend) {
  const code = `@group(0) @binding(0) var<storage, read_write> words: array<u32>;
    @compute @workgroup_size(16) fn main(@builtin(global_invocation_id) id: vec3u) { words[id.x] += ${addend}; }`;
  return device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
}

function groupOf(device, pipeline, resource) {
  return device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [{ binding: 0, resource }],
  });
}

function add(device, pipeline, buffer) {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, groupOf(device, pipeline, { buffer }));
  pass.dispatchWorkgroups(1);
  pass.end();
  return encoder;
}

/** Fills a mapped buffer with `start`, adds to it, and gives the sum. */
async function compute(device, pipeline, start, size, finish) {
  const usage = BUFFER.STORAGE | BUFFER.COPY_SRC;
  const words = device.createBuffer({ size, usage, mappedAtCreation: true });
  new Uint32Array(words.getMappedRange()).fill(start);
  words.unmap();
  const encoder = add(device, pipeline, words);
  const copy = (buffer) => encoder.copyBufferToBuffer(words, 0, buffer, 0, size);
  const sum = await readBack(device, encoder, copy, finish, size);
  finish(words);
  return sum;
}

function copier(device) {
  const module = device.createShaderModule({
    code: `@group(0) @binding(0) var image: texture_2d<f32>;
      @vertex fn corner(@builtin(vertex_index) n: u32) -> @builtin(position) vec4f {
        return vec4f(f32(n & 1) * 4 - 1, f32(n & 2) * 2 - 1, 0, 1);
      }
      @fragment fn copy(@builtin(position) at: vec4f) -> @location(0) vec4f { return textureLoad(image, vec2u(at.xy), 0); }`,
  });
  const fragment = { module, targets: [{ format: 'rgba8unorm' }] };
  return device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment });
}

/** Draws one new texture into another, and checks the first pixel. */
async function render(device, pipeline, pixel, finish) {
  const usage =
    TEXTURE.TEXTURE_BINDING | TEXTURE.RENDER_ATTACHMENT | TEXTURE.COPY_SRC | TEXTURE.COPY_DST;
  const textures = [0, 1].map(() =>
    device.createTexture({ size: [256, 256], format: 'rgba8unorm', usage }),
  );
  const [source, target] = textures;
  device.queue.writeTexture({ texture: source }, Uint32Array.of(pixel), {}, [1, 1]);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, groupOf(device, pipeline, source.createView()));
  pass.draw(3);
  pass.end();
  const copy = (buffer) => encoder.copyTextureToBuffer({ texture: target }, { buffer }, [1, 1]);
  expectWord(await readBack(device, encoder, copy, finish), pixel);
  textures.forEach(finish);
}

/** `finish` is given each object that is no longer needed. */
const withEitherEnd = {
  devices: (finish) =>
    repeatAsync(3000, async (round) => {
      const device = await newDevice();
      await render(device, copier(device), round, drop);
      finish(device);
    }),

  async buffers(finish) {
    const device = await newDevice();
    const pipeline = adder(device, 1);
    return repeatAsync(20_000, async (round) =>
      expectWord(await compute(device, pipeline, round, 0x1_0000, finish), round + 1),
    );
  },

  async textures(finish) {
    const device = await newDevice();
    const pipeline = copier(device);
    return repeatAsync(10_000, (round) => render(device, pipeline, round, finish));
  },
};

const runs = {
  async 'webgpu-submits'() {
    const device = await newDevice();
    const pipeline = adder(device, 1);
    const words = device.createBuffer({ size: 64, usage: BUFFER.STORAGE | BUFFER.COPY_SRC });
    const count = 300_000;
    const probes = repeat(count, () =>
      device.queue.submit([add(device, pipeline, words).finish()]),
    );
    const encoder = device.createCommandEncoder();
    const copy = (buffer) => encoder.copyBufferToBuffer(words, 0, buffer, 0, 4);
    expectWord(await readBack(device, encoder, copy, drop), count);
    return probes;
  },

  async 'webgpu-pipelines'() {
    const device = await newDevice();
    return repeatAsync(10_000, async (round) =>
      expectWord(await compute(device, adder(device, round), 1, 64, destroy), round + 1),
    );
  },
};

for (const [name, run] of Object.entries(withEitherEnd)) {
  runs[`webgpu-destroyed-${name}`] = () => run(destroy);
  runs[`webgpu-dropped-${name}`] = () => run(drop);
}

module.exports = { runs };
