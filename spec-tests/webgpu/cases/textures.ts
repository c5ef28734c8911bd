import { fragment, gives } from '../bench.ts';

/** Red alone, so that a texel is one number: n/255 reads back as n. */
const reds = (t, values, size, more = {}) =>
  t.image(new Uint8Array(values), size, { format: 'r8unorm', ...more });
const LINEAR = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' };

/** Four levels of one value each: 0, 60, 120 and 180. */
function levels(t) {
  const texture = t.texture({ size: [8, 8], format: 'r8unorm', mipLevelCount: 4 });
  for (let level = 0; level < 4; level++) {
    const side = 8 >> level;
    t.upload(texture, new Uint8Array(side * side).fill(level * 60), [side, side], level);
  }
  return texture;
}

const square = (t) => reds(t, [10, 20, 30, 40], [2, 2]);
const layers = (t, more = {}) => reds(t, [10, 20, 30, 40, 50, 60], [1, 1, 6], more);
const depths = (t) =>
  t.image(new Uint16Array([0, 0x4000, 0x8000, 0xffff]), [2, 2], { format: 'depth16unorm' });

/** `lookups` is a vec4 of the texture `t` and the sampler `s`; it is scaled to bytes. */
function samples(name, type, make, sampler, lookups, expected, scale = 255) {
  const samplerType = sampler?.compare ? 'sampler_comparison' : 'sampler';
  const code = `
    @group(0) @binding(0) var t: ${type};
    @group(0) @binding(1) var s: ${samplerType};
    ${fragment(`vec4f(${lookups}) * ${scale}`)}`;
  return gives(
    name,
    expected,
    (t) => t.shade(code, sampler ? [make(t), t.device.createSampler(sampler)] : [make(t)]),
    { tolerance: scale / 200 },
  );
}

const each = (call, ...args) => args.map((one) => `${call.replace('#', one)}`).join();
const FLOAT_2D = 'texture_2d<f32>';

function holds(format, data, type, expected, tolerance = 1e-6) {
  return gives(
    `loads ${format}, and copies it back`,
    [expected, [...data]],
    async (t) => {
      const texture = t.image(data, [1, 1], { format });
      const code = `@group(0) @binding(0) var t: texture_2d<${type}>; ${fragment('vec4f(textureLoad(t, vec2u(), 0))')}`;
      return [await t.shade(code, [texture]), await t.read(texture, data.constructor, data.length)];
    },
    { tolerance },
  );
}

export const textures = [
  samples(
    'has row 0 at v = 0',
    FLOAT_2D,
    square,
    {},
    each('textureSample(t, s, vec2(#)).r', '0.2, 0.2', '0.8, 0.2', '0.2, 0.8', '9, 9'),
    [10, 20, 30, 40],
  ),
  samples(
    'filters',
    FLOAT_2D,
    square,
    LINEAR,
    each('textureSample(t, s, vec2(#)).r', '0.5, 0.25', '0.25, 0.5', '0.5, 0.5', '0, 0'),
    [15, 20, 25, 10],
  ),
  samples(
    'repeats and mirrors',
    FLOAT_2D,
    square,
    { addressModeU: 'repeat', addressModeV: 'mirror-repeat' },
    each('textureSample(t, s, vec2(#)).r', '1.2, 0.2', '-0.2, 0.2', '0.2, 1.2', '0.2, -0.2'),
    [10, 20, 30, 10],
  ),
  samples(
    'offsets by whole texels',
    FLOAT_2D,
    square,
    {},
    each('textureSample(t, s, vec2(0.2), vec2(#)).r', '0, 0', '1, 0', '0, 1', '7, -8'),
    [10, 20, 30, 20],
  ),
  samples('gathers', FLOAT_2D, square, {}, 'textureGather(0, t, s, vec2(0.5))', [30, 40, 20, 10]),
  samples(
    'clamps to the edge whatever the sampler says',
    FLOAT_2D,
    square,
    { ...LINEAR, addressModeU: 'repeat' },
    each('textureSampleBaseClampToEdge(t, s, vec2(#, 0)).r', 0, 0.5, 1, 7),
    [10, 15, 20, 20],
  ),
  samples(
    'takes a level',
    FLOAT_2D,
    levels,
    LINEAR,
    each('textureSampleLevel(t, s, vec2(0.5), #).r', -1, 1, 1.5, 9),
    [0, 60, 90, 180],
  ),
  samples(
    'clamps the level',
    FLOAT_2D,
    levels,
    { ...LINEAR, lodMinClamp: 1, lodMaxClamp: 2 },
    each('textureSampleLevel(t, s, vec2(0.5), #).r', 0, 1, 2, 3),
    [60, 60, 120, 120],
  ),
  samples(
    'finds the level from derivatives',
    FLOAT_2D,
    levels,
    {},
    `textureSample(t, s, in.uv / 4).r, textureSampleBias(t, s, in.uv / 4, 2).r, ${each('textureSampleGrad(t, s, in.uv, vec2(#, 0), vec2(0)).r', 0.125, 0.5)}`,
    [60, 180, 0, 120],
  ),
  samples(
    "starts at a view's first level",
    FLOAT_2D,
    (t) => levels(t).createView({ baseMipLevel: 1, mipLevelCount: 2 }),
    {},
    each('textureSampleLevel(t, s, vec2(0.5), #).r', 0, 1, 2, 3),
    [60, 120, 120, 120],
  ),
  samples(
    'measures',
    FLOAT_2D,
    (t) => t.texture({ size: [8, 5], mipLevelCount: 3 }),
    null,
    'vec4(textureDimensions(t, 1), textureDimensions(t).y, textureNumLevels(t))',
    [4, 2, 5, 3],
    1,
  ),
  samples(
    'loads from a level',
    FLOAT_2D,
    levels,
    null,
    each('textureLoad(t, vec2(0), #).r', 0, '1u', '2i', 3),
    [0, 60, 120, 180],
  ),
  samples(
    'clamps the layer',
    'texture_2d_array<f32>',
    (t) => layers(t).createView({ baseArrayLayer: 1 }),
    {},
    `${each('textureSample(t, s, in.uv, #).r', -1, '2u', 9)}, f32(textureNumLayers(t)) / 255`,
    [20, 40, 60, 5],
  ),
  samples(
    'chooses the face of a cube',
    'texture_cube<f32>',
    (t) => layers(t).createView({ dimension: 'cube' }),
    {},
    each('textureSampleLevel(t, s, vec3(#), 0).r', '-1, 0, 0', '0, 1, 0', '0, 0, 2', '0, 0, -1'),
    [20, 30, 50, 60],
  ),
  samples(
    'filters between slices',
    'texture_3d<f32>',
    (t) => layers(t, { dimension: '3d' }),
    LINEAR,
    `${each('textureSample(t, s, vec3(0, 0, #)).r', 0, 0.5, 1)}, f32(textureDimensions(t).z) / 255`,
    [10, 35, 60, 6],
  ),
  samples(
    'reads a 1D texture',
    'texture_1d<f32>',
    (t) => reds(t, [10, 20], [2], { dimension: '1d' }),
    LINEAR,
    'textureSample(t, s, 0.5).r, textureSample(t, s, 0).r, textureLoad(t, 1, 0).r, f32(textureDimensions(t)) / 255',
    [15, 10, 20, 2],
  ),
  samples(
    'compares with depth, and filters the results',
    'texture_depth_2d',
    depths,
    { ...LINEAR, compare: 'less' },
    `${each('textureSampleCompare(t, s, vec2(0.5), #)', 0.1, 0.3)}, ${each('textureSampleCompareLevel(t, s, vec2(#), 0.6)', 0.1, 0.9)}`,
    [0.75, 0.5, 0, 1],
    1,
  ),
  samples(
    'gathers comparisons',
    'texture_depth_2d',
    depths,
    { compare: 'greater' },
    'textureGatherCompare(t, s, vec2(0.5), 0.6)',
    [1, 0, 1, 1],
    1,
  ),
  gives('reads a stencil aspect', [77, 77, 77, 77], (t) => {
    const both = t.texture({ format: 'depth24plus-stencil8' });
    t.pass(() => {}, { colorAttachments: [], depth: t.depth(both, { stencilClearValue: 77 }) });
    const code = `@group(0) @binding(0) var t: texture_2d<u32>; ${fragment('vec4f(textureLoad(t, vec2(1), 0).rrrr)')}`;
    return t.shade(code, [both.createView({ aspect: 'stencil-only' })]);
  }),
  gives(
    'pairs one texture with two samplers, through a function',
    [20, 15, 0, 0],
    (t) => {
      const code = `
      @group(0) @binding(0) var t: texture_2d<f32>;
      @group(0) @binding(1) var a: sampler;
      @group(0) @binding(2) var b: sampler;
      fn look(t: texture_2d<f32>, s: sampler) -> f32 { let same = t; return textureSample(same, s, vec2(0.501, 0.25)).r * 255; }
      ${fragment('vec4f(look(t, a), look(t, b), 0, 0)')}`;
      return t.shade(code, [square(t), t.device.createSampler(), t.device.createSampler(LINEAR)]);
    },
    { tolerance: 0.6 },
  ),
  holds('bgra8unorm', new Uint8Array([255, 51, 0, 102]), 'f32', [0, 0.2, 1, 0.4]),
  holds('bgra8unorm-srgb', new Uint8Array([255, 128, 0, 102]), 'f32', [0, 0.21586, 1, 0.4], 1e-3),
  holds('rg8snorm', new Int8Array([-127, 127]), 'f32', [-1, 1, 0, 1]),
  holds('rgba8sint', new Int8Array([-128, 127, 0, -1]), 'i32', [-128, 127, 0, -1]),
  holds('rg16uint', new Uint16Array([65_535, 2]), 'u32', [65_535, 2, 0, 1]),
  holds('r16float', new Uint16Array([0xc100]), 'f32', [-2.5, 0, 0, 1]),
  holds('rg32float', new Float32Array([1e30, -0.5]), 'f32', [Math.fround(1e30), -0.5, 0, 1]),
  holds('r32sint', new Int32Array([-9]), 'i32', [-9, 0, 0, 1]),
  holds(
    'rg11b10ufloat',
    new Uint32Array([(15 << 6) | (((16 << 6) | 32) << 11) | ((14 << 5) << 22)]),
    'f32',
    [1, 3, 0.5, 1],
  ),
  holds(
    'rgb9e5ufloat',
    new Uint32Array([256 | (64 << 9) | (384 << 18) | (17 << 27)]),
    'f32',
    [2, 0.5, 3, 1],
  ),
];
