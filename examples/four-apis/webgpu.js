import { create, globals } from 'cpugl/webgpu';
import { BACKGROUND, HEIGHT, SCISSOR, STRIDE, TEXTURE, VERTICES, WIDTH } from './scene.js';

const { GPUBufferUsage, GPUTextureUsage } = globals;

const SHADERS = `
  struct Varyings { @builtin(position) at: vec4f, @location(0) uv: vec2f, @location(1) tint: vec4f }
  @group(0) @binding(0) var image: texture_2d<f32>;
  @group(0) @binding(1) var repeating: sampler;

  @vertex fn vs(@location(0) at: vec3f, @location(1) uv: vec2f, @location(2) tint: vec4f) -> Varyings {
    return Varyings(vec4(at, 1), uv, tint);
  }
  @fragment fn fs(pixel: Varyings) -> @location(0) vec4f {
    return pixel.tint * textureSample(image, repeating, pixel.uv);
  }`;

export async function draw() {
  const adapter = await create([]).requestAdapter();
  const device = await adapter.requestDevice();
  const module = device.createShaderModule({ code: SHADERS });
  const format = 'rgba8unorm';
  const over = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };
  const attributes = [
    { shaderLocation: 0, format: 'float32x3', offset: 0 },
    { shaderLocation: 1, format: 'float32x2', offset: 12 },
    { shaderLocation: 2, format: 'float32x4', offset: 20 },
  ];
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: STRIDE, attributes }] },
    fragment: { module, targets: [{ format, blend: { color: over, alpha: over } }] },
    depthStencil: { format: 'depth24plus', depthCompare: 'less', depthWriteEnabled: true },
  });

  const vertices = device.createBuffer({
    size: VERTICES.length * STRIDE,
    usage: GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(vertices, 0, new Float32Array(VERTICES.flat()));

  const size = [TEXTURE.size, TEXTURE.size];
  const texture = device.createTexture({
    size,
    format,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  device.queue.writeTexture({ texture }, TEXTURE.pixels, { bytesPerRow: 4 * TEXTURE.size }, size);
  const bindings = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [
      { binding: 0, resource: texture.createView() },
      {
        binding: 1,
        resource: device.createSampler({ addressModeU: 'repeat', addressModeV: 'repeat' }),
      },
    ],
  });

  const [target, depth] = [format, 'depth24plus'].map((format) =>
    device.createTexture({
      size: [WIDTH, HEIGHT],
      format,
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    }),
  );
  const encoder = device.createCommandEncoder();
  // A pass's own clear is never scissored.
  const pass = encoder.beginRenderPass({
    colorAttachments: [
      { view: target.createView(), clearValue: BACKGROUND, loadOp: 'clear', storeOp: 'store' },
    ],
    depthStencilAttachment: {
      view: depth.createView(),
      depthClearValue: 1,
      depthLoadOp: 'clear',
      depthStoreOp: 'discard',
    },
  });
  pass.setScissorRect(SCISSOR.left, SCISSOR.top, SCISSOR.width, SCISSOR.height);
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindings);
  pass.setVertexBuffer(0, vertices);
  pass.draw(VERTICES.length);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return target;
}
