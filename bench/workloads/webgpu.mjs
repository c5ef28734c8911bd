// WebGPU workloads. Each sets itself up on a device, and gives a step that ends with its result.
import { threeScene } from './applications.cjs';
import { kit } from './kit.cjs';

function randomFloats(length, seed) {
  const random = kit.random(seed);
  return Float32Array.from({ length }, () => random() * 2 - 1);
}

function storage(device, data) {
  const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
  const size = data.byteLength ?? data;
  const buffer = device.createBuffer({ size, usage: STORAGE | COPY_SRC | COPY_DST });
  if (data.byteLength) device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

// Each dispatch is its buffers and its workgroups. The last buffer of the last one is the result.
function computeStep(device, code, dispatches, View) {
  const module = device.createShaderModule({ code });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const groups = dispatches.map(([buffers]) => {
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  });
  const result = dispatches.at(-1)[0].at(-1);
  const { MAP_READ, COPY_DST } = GPUBufferUsage;
  const staging = device.createBuffer({ size: result.size, usage: MAP_READ | COPY_DST });
  return async () => {
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(result);
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    for (const [at, [, workgroups]] of dispatches.entries()) {
      pass.setBindGroup(0, groups[at]);
      pass.dispatchWorkgroups(...workgroups);
    }
    pass.end();
    encoder.copyBufferToBuffer(result, 0, staging, 0, result.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    const values = new View(staging.getMappedRange().slice(0));
    staging.unmap();
    return values;
  };
}

// Two 512x512 matrices, in tiles of 16x16 that pass through workgroup memory.
function matrixProduct(device) {
  const size = 512;
  const code = `
    @group(0) @binding(0) var<storage> a: array<f32>;
    @group(0) @binding(1) var<storage> b: array<f32>;
    @group(0) @binding(2) var<storage, read_write> c: array<f32>;
    var<workgroup> tileA: array<array<f32, 16>, 16>;
    var<workgroup> tileB: array<array<f32, 16>, 16>;
    @compute @workgroup_size(16, 16)
    fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_id) at: vec3u) {
      var sum = 0.0;
      for (var first = 0u; first < ${size}; first += 16) {
        tileA[at.y][at.x] = a[id.y * ${size} + first + at.x];
        tileB[at.y][at.x] = b[(first + at.y) * ${size} + id.x];
        workgroupBarrier();
        for (var k = 0u; k < 16; k++) { sum += tileA[at.y][k] * tileB[k][at.x]; }
        workgroupBarrier();
      }
      c[id.y * ${size} + id.x] = sum;
    }`;
  const inputs = [1, 2].map((seed) => storage(device, randomFloats(size * size, seed)));
  const buffers = [...inputs, storage(device, size * size * 4)];
  return computeStep(device, code, [[buffers, [size / 16, size / 16]]], Float32Array);
}

// The sum of a million floats, by halving in workgroup memory, in three passes.
function reduction(device) {
  const code = `
    @group(0) @binding(0) var<storage> input: array<f32>;
    @group(0) @binding(1) var<storage, read_write> output: array<f32>;
    var<workgroup> sums: array<f32, 256>;
    @compute @workgroup_size(256)
    fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) at: u32,
            @builtin(workgroup_id) group: vec3u) {
      if (id.x < arrayLength(&input)) { sums[at] = input[id.x]; }
      workgroupBarrier();
      for (var half = 128u; half > 0; half >>= 1) {
        if (at < half) { sums[at] += sums[at + half]; }
        workgroupBarrier();
      }
      if (at == 0) { output[group.x] = sums[0]; }
    }`;
  const dispatches = [];
  let input = storage(device, randomFloats(1 << 20, 3).map(Math.abs));
  while (input.size > 4) {
    const workgroups = Math.ceil(input.size / 4 / 256);
    const output = storage(device, workgroups * 4);
    dispatches.push([[input, output], [workgroups]]);
    input = output;
  }
  return computeStep(device, code, dispatches, Float32Array);
}

// One step of 4,096 bodies, each of which pulls on all the others.
function nBody(device) {
  const count = 4096;
  const code = `
    struct Body { position: vec3f, mass: f32, velocity: vec3f }
    @group(0) @binding(0) var<storage> before: array<Body>;
    @group(0) @binding(1) var<storage, read_write> after: array<Body>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      var body = before[id.x];
      var pull = vec3f();
      for (var other = 0u; other < arrayLength(&before); other++) {
        let way = before[other].position - body.position;
        let nearness = inverseSqrt(dot(way, way) + 0.01);
        pull += way * (abs(before[other].mass) * nearness * nearness * nearness);
      }
      body.velocity += pull * 0.001;
      body.position += body.velocity * 0.01;
      after[id.x] = body;
    }`;
  const buffers = [storage(device, randomFloats(count * 8, 4)), storage(device, count * 32)];
  return computeStep(device, code, [[buffers, [count / 64]]], Float32Array);
}

// The brightness of two million pixels, counted in each workgroup and then added up.
function histogram(device) {
  const count = 1 << 21;
  const code = `
    @group(0) @binding(0) var<storage> pixels: array<u32>;
    @group(0) @binding(1) var<storage, read_write> bins: array<atomic<u32>, 256>;
    var<workgroup> own: array<atomic<u32>, 256>;
    @compute @workgroup_size(256)
    fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) at: u32) {
      let rgb = (vec3u(pixels[id.x]) >> vec3u(0, 8, 16)) & vec3u(255);
      atomicAdd(&own[dot(rgb, vec3u(54, 183, 19)) >> 8], 1u);
      workgroupBarrier();
      atomicAdd(&bins[at], atomicLoad(&own[at]));
    }`;
  const random = kit.random(5);
  const pixels = Uint32Array.from({ length: count }, () => random() * 2 ** 24);
  const buffers = [storage(device, pixels), storage(device, 1024)];
  return computeStep(device, code, [[buffers, [count / 256]]], Uint32Array);
}

// Dawn has no canvas, so both draw into a texture, and three.js gets the least that it needs of a page.
async function threeFrame(device, gpu) {
  const [width, height] = [1280, 720];
  const page = { self: globalThis, requestAnimationFrame() {}, navigator: { gpu, userAgent: '' } };
  for (const [name, value] of Object.entries(page))
    Object.defineProperty(globalThis, name, { value });
  const THREE = await import('three/webgpu');
  const context = { configure() {} };
  const canvas = { width, height, style: {}, addEventListener() {}, getContext: () => context };
  const renderer = await new THREE.WebGPURenderer({ canvas, device }).init();
  renderer.shadowMap.enabled = true;
  const target = new THREE.RenderTarget(width, height, { colorSpace: THREE.SRGBColorSpace });
  renderer.setRenderTarget(target);
  const { scene, camera } = threeScene(THREE, kit, width, height);
  const sun = scene.children.find((child) => child.castShadow && child.isLight);
  return () => {
    // With no animation frames, three.js would take each frame for the last, and keep its shadows.
    renderer._nodes.nodeFrame.update();
    sun.shadow.needsUpdate = true;
    renderer.render(scene, camera);
    return renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height);
  };
}

// Results are alike within `tolerance`, which for floats is a share of the largest.
export const workloads = {
  'gpu-matrix-product': { setUp: matrixProduct, tolerance: 1e-5 },
  'gpu-reduction': { setUp: reduction, tolerance: 1e-6 },
  'gpu-n-body': { setUp: nBody, tolerance: 1e-5 },
  'gpu-histogram': { setUp: histogram, tolerance: 0 },
  'gpu-three-frame': { setUp: threeFrame, tolerance: 8 / 255 },
};
