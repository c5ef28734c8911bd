/** WebGL 2's uploads, copies and storage, for textures of every kind. */
import { call, create, type Maker, object, SIZE } from '../calls.ts';
import { GL } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Argument, Call } from '../replay.ts';
import { elements, uploadOf } from './formats.ts';
import { LAYERS, type Plan, TEXTURES_OF } from './setup.ts';

export const anyTarget = (r: Random) => r.pick('TEXTURE_2D', ...Object.keys(TEXTURES_OF));
export const deepTarget = (r: Random) => r.enum('TEXTURE_3D', 'TEXTURE_2D_ARRAY');
export const anyFace = (r: Random) =>
  r.chance(0.85) ? r.enum('TEXTURE_2D') : GL.TEXTURE_CUBE_MAP_POSITIVE_X + r.below(6);
export const anyLevel = (r: Random) => (r.chance(0.8) ? 0 : r.count(4));

/** Binds a new texture in place of one of the three of its kind. */
export function freshTexture(r: Random, target: string): Call[] {
  const name = TEXTURES_OF[target] + r.below(3);
  return [create(name, 'createTexture'), call('bindTexture', GL[target], object(name))];
}

/** Sends data through the unpack buffer, which holds nothing but tame floats. */
export const fromBuffer = (r: Random, upload: Call): Call[] => [
  call('bindBuffer', GL.PIXEL_UNPACK_BUFFER, r.object('Buffer')),
  upload,
  ...(r.chance(0.95) ? [call('bindBuffer', GL.PIXEL_UNPACK_BUFFER, null)] : []),
];

export function textureCalls(r: Random, { formats }: Plan): Maker[] {
  const format = () => r.pick(...formats);
  const side = (level: number) => r.usually(r.chance(0.8) ? SIZE >> level : 1 + r.below(4), 0, -1);
  const layers = () => r.usually(r.pick(LAYERS, LAYERS, 1), 0, -1);
  const offsets = (count: number) => r.list(count, () => (r.chance(0.7) ? 0 : r.count(4)));
  const part = (count: number) => r.list(count, () => r.usually(1 + r.below(3), 0, -1, SIZE));
  const corner = () => [r.below(6) - 2, r.below(6) - 2];

  /** From an array, from a place in an array, from a buffer, or from nothing. */
  function upload(name: string, head: Argument[], depth: number, chosen = format()) {
    const { enums, type } = uploadOf(r, chosen);
    const whole = (...source: Argument[]) => call(name, ...head, ...enums, ...source);
    if (r.chance(0.15)) return fromBuffer(r, whole(r.usually(4 * r.below(8), -4, 2046, 4000)));
    if (r.chance(0.1) || type.startsWith('FLOAT_32')) return whole(r.usually(null, 0));
    const data = elements(r, type, r.usually(4 * 10 * 10 * (depth + 1), 3, 70, SIZE * SIZE * 4));
    return r.chance(0.3) ? whole(data, r.usually(r.below(9), 5000)) : whole(data);
  }

  function image2D(chosen = format(), level = anyLevel(r), size = side(level)) {
    const shape = [size, r.chance(0.9) ? size : side(level), r.usually(0, 1)];
    return upload('texImage2D', [anyFace(r), level, r.enum(chosen.internal), ...shape], 1, chosen);
  }

  function image3D(chosen = format(), level = anyLevel(r)) {
    const shape = [side(level), side(level), layers(), r.usually(0, 1)];
    const head = [deepTarget(r), level, r.enum(chosen.internal), ...shape];
    return upload('texImage3D', head, LAYERS, chosen);
  }

  function storage(target = anyTarget(r)) {
    const isDeep = /3D|ARRAY/.test(target);
    const size = side(0);
    const shape = [size, r.chance(0.9) ? size : side(0), ...(isDeep ? [layers()] : [])];
    const levels = r.usually(r.pick(1, 1, 2, 4), 0, 5);
    const name = isDeep ? 'texStorage3D' : 'texStorage2D';
    return [
      ...(r.chance() ? freshTexture(r, target) : []),
      call(name, r.enum(target), levels, r.enum(format().internal), ...shape),
    ];
  }

  const bind = (target = anyTarget(r)) =>
    call('bindTexture', r.enum(target), r.object(TEXTURES_OF[r.usually(target, 'TEXTURE_3D')]));
  // Chromium can leave the old image in place after an empty copy.
  const copied = () => r.list(2, () => side(0) || 1);
  return [
    () => call('activeTexture', r.enum('TEXTURE0', 'TEXTURE0', 'TEXTURE0', 'TEXTURE1')),
    bind,
    bind,
    image2D,
    image2D,
    image3D,
    () => (r.chance(0.6) ? storage() : bind()),
    () => upload('texSubImage2D', [anyFace(r), anyLevel(r), ...offsets(2), ...part(2)], 1),
    () => upload('texSubImage3D', [deepTarget(r), anyLevel(r), ...offsets(3), ...part(3)], LAYERS),
    () =>
      call(
        'copyTexImage2D',
        anyFace(r),
        anyLevel(r),
        r.enum(format().internal),
        ...corner(),
        ...copied(),
        0,
      ),
    () =>
      call('copyTexSubImage2D', anyFace(r), anyLevel(r), ...offsets(2), ...corner(), ...part(2)),
    () =>
      call('copyTexSubImage3D', deepTarget(r), anyLevel(r), ...offsets(3), ...corner(), ...part(2)),
    () => call('generateMipmap', r.enum(anyTarget(r))),
  ];
}
