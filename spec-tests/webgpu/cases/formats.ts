/** Compressed formats, the formats that features add to, and images from outside. */
import { fragment, gives, refuses } from '../bench.ts';

const BC = { features: ['texture-compression-bc'] };
const USAGE = 'TEXTURE_BINDING COPY_SRC COPY_DST';

/** A BC1 block whose every texel is this 5-6-5 colour. */
const block = (color) => [color & 0xff, color >> 8, 0, 0, 0, 0, 0, 0];
const [RED, GREEN] = [block(0xf800), block(0x07e0)];
const bc1 = (t, size, more = {}) =>
  t.texture({ format: 'bc1-rgba-unorm', size, usage: USAGE, ...more });
const write = (t, destination, bytes, size = [4, 4]) =>
  t.device.queue.writeTexture(destination, new Uint8Array(bytes), {}, size);

/** The first texel of each block of a level. */
function corners(t, texture, size, level = 0) {
  const code = `@group(0) @binding(0) var image: texture_2d<f32>;
    ${fragment(`textureLoad(image, vec2i(in.position.xy) * 4, ${level})`)}`;
  const target = t.texture({ size });
  return t.grid(t.pass((pass) => t.cover(pass, t.pipeline(code), texture), { target }));
}

const withFeatures = (more, one) => ({ ...one, ...more });

function copied(t, bytes, settings, destination) {
  const [data, width] = [new Uint8ClampedArray(bytes), bytes.length / 4];
  const source = globalThis.ImageData
    ? new ImageData(data, width, 1, settings)
    : { width, height: 1, data, ...settings };
  const texture = t.texture({ size: [width, 1], format: 'rgba32float' });
  t.device.queue.copyExternalImageToTexture({ source }, { texture, ...destination }, [width, 1]);
  return t.read(texture, Float32Array);
}

export const formats = [
  gives(
    'shows each block as it is written, and zeros as the format has them',
    ['KK KR', 'GK KR'],
    async (t) => {
      const texture = bc1(t, [8, 8]);
      write(t, { texture, origin: [4, 4] }, RED);
      const first = await corners(t, texture, [2, 2]);
      write(t, { texture }, GREEN);
      return [first, await corners(t, texture, [2, 2])];
    },
    BC,
  ),
  gives(
    'copies whole blocks, even to a level that is smaller than one',
    ['G', GREEN],
    async (t) => {
      const [source, texture] = [bc1(t, [8, 4]), bc1(t, [4, 4], { mipLevelCount: 2 })];
      const buffer = t.buffer('COPY_SRC COPY_DST', 8);
      write(t, { texture: source }, [...RED, ...GREEN], [8, 4]);
      t.submit((encoder) => {
        const level = { texture, mipLevel: 1 };
        encoder.copyTextureToTexture({ texture: source, origin: [4, 0] }, level, [4, 4]);
        encoder.copyTextureToBuffer(level, { buffer }, [4, 4]);
      });
      return [await corners(t, texture, [1, 1], 1), await t.readBuffer(buffer)];
    },
    BC,
  ),
  gives(
    'decodes an ASTC block of one colour',
    'B',
    (t) => {
      const texture = t.texture({ format: 'astc-6x5-unorm', size: [6, 5], usage: USAGE });
      const header = [0xfc, 0xfd, ...new Array(6).fill(0xff)];
      write(t, { texture }, [...header, 0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff], [6, 5]);
      return corners(t, texture, [1, 1]);
    },
    { features: ['texture-compression-astc'] },
  ),
  refuses(
    'a compressed format without its feature',
    /texture-compression-bc/,
    (t) => bc1(t, [4, 4]),
    'TypeError',
  ),
  withFeatures(
    BC,
    refuses('a size that is no whole blocks', /multiple of 4/, (t) => bc1(t, [6, 4])),
  ),
  withFeatures(
    BC,
    refuses('a copy of part of a block', /multiple of 4/, (t) =>
      write(t, { texture: bc1(t, [4, 4]) }, RED, [2, 4]),
    ),
  ),
  withFeatures(
    BC,
    refuses('compressed 3D without its feature', /no 3d textures/, (t) =>
      bc1(t, [4, 4, 2], { dimension: '3d' }),
    ),
  ),
  gives(
    'renders to rg11b10ufloat with its feature',
    // An exponent of 15 is 1, and one of 16 is 2.
    [(15 << 6) | (16 << 17)],
    (t) => {
      const format = 'rg11b10ufloat';
      const pipeline = t.solid([1, 2, -1, 1], { target: { format } });
      const target = t.texture({ format, size: [1, 1] });
      return t.read(
        t.pass((pass) => t.cover(pass, pipeline), { target }),
        Uint32Array,
        1,
      );
    },
    { features: ['rg11b10ufloat-renderable'] },
  ),
  gives('reads the second cube of an array', [7, 0, 0, 255], async (t) => {
    const faces = Uint8Array.from({ length: 12 }, (_, layer) => layer);
    const texture = t.image(faces, [1, 1, 12], { format: 'r8unorm' });
    const code = `@group(0) @binding(0) var cubes: texture_cube_array<f32>;
      @group(0) @binding(1) var nearest: sampler;
      ${fragment('round(255 * textureSample(cubes, nearest, vec3(-1, 0, 0), 1))')}`;
    return t.shade(code, [
      texture.createView({ dimension: 'cube-array' }),
      t.device.createSampler(),
    ]);
  }),
  refuses('a cube array of seven faces', /multiple of 6/, (t) =>
    t.texture({ size: [1, 1, 7] }).createView({ dimension: 'cube-array' }),
  ),
  gives('binds a texture as an external one', [0, 1, 0, 1], (t) => {
    const code = `@group(0) @binding(0) var frame: texture_external;
      ${fragment('textureLoad(frame, vec2(0))')}`;
    return t.shade(code, [t.image(new Uint8Array([0, 255, 0, 255]), [1, 1])]);
  }),
  gives(
    'copies an sRGB image into Display P3, and premultiplies it there',
    [0.9175, 0.2003, 0.1386, 1, 0.0917, 0.1971, 0.0597, 0.2],
    (t) =>
      copied(
        t,
        [255, 0, 0, 255, 0, 255, 0, 51],
        {},
        { colorSpace: 'display-p3', premultipliedAlpha: true },
      ),
    { tolerance: 0.002 },
  ),
  gives(
    'keeps colours outside sRGB in a float texture',
    [1.0931, -0.2267, -0.1501, 1],
    (t) => copied(t, [255, 0, 0, 255], { colorSpace: 'display-p3' }, {}),
    { tolerance: 0.002 },
  ),
];
