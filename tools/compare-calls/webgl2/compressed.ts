/** Compressed textures in WebGL 2: in layers, in immutable storage, and from buffers. */
import { call, type Maker } from '../calls.ts';
import type { Random } from '../random.ts';
import type { Argument } from '../replay.ts';
import { anyFace, anyLevel, deepTarget, freshTexture, fromBuffer } from './textures.ts';

/** The name after `COMPRESSED_`, then a block's width, height and bytes. */
const FORMATS: readonly (readonly [string, number, number, number])[] = [
  ['RGBA_S3TC_DXT1_EXT', 4, 4, 8],
  ['SRGB_ALPHA_S3TC_DXT5_EXT', 4, 4, 16],
  ['RED_GREEN_RGTC2_EXT', 4, 4, 16],
  ['RGB8_ETC2', 4, 4, 8],
  ['R11_EAC', 4, 4, 8],
  ['RGBA_BPTC_UNORM_EXT', 4, 4, 16],
  ['SRGB_ALPHA_BPTC_UNORM_EXT', 4, 4, 16],
  ['RGBA_ASTC_4x4_KHR', 4, 4, 16],
  ['RGBA_ASTC_6x5_KHR', 6, 5, 16],
  ['SRGB8_ALPHA8_ASTC_12x12_KHR', 12, 12, 16],
];

export function compressedCalls(r: Random): Maker[] {
  const [name, blockWidth, blockHeight, blockBytes] = r.pick(...FORMATS);
  const format = () => r.enum(`COMPRESSED_${r.usually(name, r.pick(...FORMATS)[0])}`);
  const side = (block: number) => r.usually(r.pick(2 * block, 2 * block, block, 1, 2, 7), 0, -1);
  const size = (depth: number[] = []) => [side(blockWidth), side(blockHeight), ...depth];
  const place = () =>
    [blockWidth, blockHeight].map((block) => r.usually(block * r.below(2), 1, -4));

  function upload(method: string, head: Argument[], [width, height, depth = 1]: number[]) {
    const blocks = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * depth;
    const length = r.usually(Math.abs(blocks) * blockBytes, 0, 24);
    if (r.chance(0.2)) return fromBuffer(r, call(method, ...head, length, r.usually(16, -1, 2040)));
    if (r.chance(0.6)) return call(method, ...head, r.bytes(length));
    const range = r.pick([5], [3, length], [r.usually(2, 9), length]);
    return call(method, ...head, r.bytes(length + 5), ...range);
  }

  const image = (method: string, target: number, shape: number[]) =>
    upload(method, [target, anyLevel(r), format(), ...shape, r.usually(0, 1)], shape);
  const subImage = (method: string, target: number, at: number[], shape: number[]) =>
    upload(method, [target, anyLevel(r), ...at, ...shape, format()], shape);
  return [
    () => image('compressedTexImage2D', anyFace(r), size()),
    () => image('compressedTexImage3D', deepTarget(r), size([r.count(4)])),
    () => subImage('compressedTexSubImage2D', anyFace(r), place(), size()),
    () => subImage('compressedTexSubImage3D', deepTarget(r), [...place(), r.count(2)], size([1])),
    () => {
      const target = r.pick('TEXTURE_2D', 'TEXTURE_2D', 'TEXTURE_2D_ARRAY', 'TEXTURE_3D');
      const [method, depth] =
        target === 'TEXTURE_2D' ? ['texStorage2D', []] : ['texStorage3D', [2]];
      const storage = call(method, r.enum(target), 1 + r.below(3), format(), ...size(depth));
      return [...freshTexture(r, target), storage];
    },
  ];
}
