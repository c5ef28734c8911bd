/** Whole pictures, which are compared with Chromium's. Each scene gives the texture that it drew. */
import type { Bench } from './bench.ts';

const SIZE = [128, 96];
const DEPTH = { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' };

/** Column by column: a turn about y and then about x, a step back, and a perspective. */
const CAMERA = `
  fn camera(p: vec3f) -> vec4f {
    let yaw = mat3x3f(0.8, 0, -0.6, 0, 1, 0, 0.6, 0, 0.8);
    let pitch = mat3x3f(1, 0, 0, 0, 0.96, 0.28, 0, -0.28, 0.96);
    let eye = pitch * yaw * p - vec3(0, 0, 4);
    return vec4(eye.xy * vec2(1.5, 2), -eye.z * 1.01 - 0.505, -eye.z);
  }`;

function tiles(side) {
  const data = new Uint8Array(side * side * 4);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const light = ((x >> 4) ^ (y >> 4)) & 1;
      data.set([light ? 230 : 60, (x * 255) / side, (y * 255) / side, 255], (y * side + x) * 4);
    }
  }
  return { data, width: side, height: side };
}

/** The library makes the mesh, the texture with its levels, the layout and the uniform block. */
async function meshByWebgpuUtils(t: Bench) {
  const utils = await import('webgpu-utils');
  const { device } = t;
  const code = `
    struct Light { direction: vec3f, ambient: f32, tints: array<vec4f, 2> }
    struct Out { @builtin(position) position: vec4f, @location(0) normal: vec3f, @location(1) uv: vec2f }
    @group(0) @binding(0) var<uniform> light: Light;
    @group(0) @binding(1) var image: texture_2d<f32>;
    @group(0) @binding(2) var filtering: sampler;
    ${CAMERA}
    @vertex fn vs(@location(0) position: vec3f, @location(1) normal: vec3f, @location(2) uv: vec2f) -> Out {
      return Out(camera(position), normal, uv);
    }
    @fragment fn fs(in: Out) -> @location(0) vec4f {
      let lit = max(dot(normalize(in.normal), light.direction), 0) + light.ambient;
      return vec4(textureSample(image, filtering, in.uv).rgb * lit, 1) * light.tints[1];
    }`;
  const mesh = utils.createBuffersAndAttributesFromArrays(
    device,
    utils.primitives.createCubeVertices({ size: 2 }),
  );
  const image = utils.createTextureFromSource(device, tiles(128), { mips: true });
  const definitions = utils.makeShaderDataDefinitions(code);
  const light = utils.makeStructuredView(definitions.uniforms.light);
  light.set({
    direction: [-0.36, 0.48, 0.8],
    ambient: 0.25,
    tints: [
      [0, 0, 0, 0],
      [1, 1, 0.9, 1],
    ],
  });
  const layouts = utils.makeBindGroupLayoutDescriptors(definitions, {
    vertex: { entryPoint: 'vs' },
    fragment: { entryPoint: 'fs' },
  });
  const layout = device.createBindGroupLayout(layouts[0]);
  const pipeline = t.pipeline(code, {
    layout: t.pipelineLayout(layout),
    vertex: { buffers: mesh.bufferLayouts },
    primitive: { cullMode: 'back' },
    depthStencil: DEPTH,
  });
  const sampler = device.createSampler({
    magFilter: 'linear',
    minFilter: 'linear',
    mipmapFilter: 'linear',
  });
  return t.pass(
    (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(
        0,
        t.group(layout, t.buffer('UNIFORM', new Uint8Array(light.arrayBuffer)), image, sampler),
      );
      utils.drawArrays(pass, mesh);
    },
    {
      target: t.texture({ size: SIZE }),
      color: { clearValue: [0.1, 0.1, 0.2, 1] },
      depth: t.depth(t.texture({ size: SIZE, format: DEPTH.format })),
    },
  );
}

/** A depth-only pass from above, then a multisampled pass that compares with it. */
function shadowedCards(t: Bench) {
  const shared = `
    struct Card { centre: vec3f, radius: f32, color: vec4f }
    @group(0) @binding(0) var<storage> cards: array<Card>;
    fn corner(vertex: u32, card: u32) -> vec3f {
      let offset = (vec2f(vec2(vertex & 1, vertex >> 1)) * 2 - 1) * cards[card].radius;
      return cards[card].centre + vec3(offset.x, 0, offset.y);
    }
    fn fromLight(p: vec3f) -> vec3f { return vec3((p.xz - p.y * 0.3) / 2.5, 0.5 - p.y / 4); }`;
  // No edge lies within 1/16 of a texel's centre in the shadow map, where rasterizers may differ.
  const cards = t.buffer(
    'STORAGE',
    new Float32Array([
      ...[0, -1, 0, 1.6, 0.8, 0.8, 0.7, 1],
      ...[0.4, -0.4, 0.22, 0.5, 0.9, 0.2, 0.1, 1],
      ...[-0.27, 0.2, 0.52, 0.4, 0.1, 0.4, 0.9, 0.6],
    ]),
  );
  const primitive = { topology: 'triangle-strip' };
  const casting = t.pipeline(
    `${shared}
    @vertex fn vs(@builtin(vertex_index) v: u32, @builtin(instance_index) i: u32) -> @builtin(position) vec4f {
      return vec4(fromLight(corner(v, i)), 1);
    }`,
    { primitive, depthStencil: DEPTH },
  );
  const over = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };
  const shading = t.pipeline(
    `${shared} ${CAMERA}
    @group(0) @binding(1) var shadows: texture_depth_2d;
    @group(0) @binding(2) var compare: sampler_comparison;
    struct Out { @builtin(position) position: vec4f, @location(0) lit: vec3f, @location(1) color: vec4f }
    @vertex fn vs(@builtin(vertex_index) v: u32, @builtin(instance_index) i: u32) -> Out {
      return Out(camera(corner(v, i)), fromLight(corner(v, i)), cards[i].color);
    }
    @fragment fn fs(in: Out) -> @location(0) vec4f {
      var light = 0.0;
      for (var i = 0; i < 4; i++) {
        let uv = in.lit.xy * vec2(0.5, -0.5) + 0.5 + (vec2f(vec2(i % 2, i / 2)) - 0.5) / 64;
        light += textureSampleCompare(shadows, compare, uv, in.lit.z - 0.01) / 4;
      }
      return vec4(in.color.rgb * mix(0.3, 1, light), in.color.a);
    }`,
    {
      primitive,
      depthStencil: DEPTH,
      multisample: { count: 4 },
      target: { blend: { color: over, alpha: { dstFactor: 'one' } } },
    },
  );
  const draw =
    (pipeline, ...resources) =>
    (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, t.group(pipeline, ...resources));
      pass.draw(4, 3);
    };
  const shadows = t.texture({ size: [64, 64], format: DEPTH.format });
  t.pass(draw(casting, cards), { colorAttachments: [], depth: t.depth(shadows) });
  const compare = t.device.createSampler({
    compare: 'less',
    magFilter: 'linear',
    minFilter: 'linear',
  });
  const resolveTarget = t.texture({ size: SIZE });
  t.pass(draw(shading, cards, shadows, compare), {
    target: t.texture({ size: SIZE, sampleCount: 4 }),
    color: { resolveTarget, clearValue: [0.5, 0.6, 0.8, 1] },
    depth: t.depth(t.texture({ size: SIZE, sampleCount: 4, format: DEPTH.format })),
  });
  return resolveTarget;
}

export const SCENES = {
  'mesh-by-webgpu-utils': meshByWebgpuUtils,
  'shadowed-cards': shadowedCards,
};

/** Filtering is not exact in any implementation, and a sample on an edge may fall either way. */
export const LIKENESS = { channelTolerance: 8, mostUnlike: 0.005 };

/** The share of pixels with a channel that differs by more than the tolerance. */
export function shareUnlike(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const unlike = new Set();
  for (let at = 0; at < a.length; at++) {
    if (!(Math.abs(a[at] - b[at]) <= LIKENESS.channelTolerance)) unlike.add(at >> 2);
  }
  return unlike.size / (a.length / 4);
}

/** webgpu-utils names `Float16Array` as it loads, which Node has only from version 24. */
export function provideFloat16Array() {
  globalThis.Float16Array ??= class Float16Array extends Uint16Array {};
}
