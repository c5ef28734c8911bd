import { invalid } from './errors.ts';

export const BufferUsage = Object.freeze({
  MAP_READ: 0x1,
  MAP_WRITE: 0x2,
  COPY_SRC: 0x4,
  COPY_DST: 0x8,
  INDEX: 0x10,
  VERTEX: 0x20,
  UNIFORM: 0x40,
  STORAGE: 0x80,
  INDIRECT: 0x100,
  QUERY_RESOLVE: 0x200,
});

export const TextureUsage = Object.freeze({
  COPY_SRC: 0x1,
  COPY_DST: 0x2,
  TEXTURE_BINDING: 0x4,
  STORAGE_BINDING: 0x8,
  RENDER_ATTACHMENT: 0x10,
  TRANSIENT_ATTACHMENT: 0x20,
});

export const MapMode = Object.freeze({ READ: 0x1, WRITE: 0x2 });
export const ShaderStage = Object.freeze({ VERTEX: 0x1, FRAGMENT: 0x2, COMPUTE: 0x4 });
export const ColorWrite = Object.freeze({ RED: 0x1, GREEN: 0x2, BLUE: 0x4, ALPHA: 0x8, ALL: 0xf });

export function requireKnownFlags(name: string, bits: number, flags: Record<string, number>): void {
  const known = Object.values(flags).reduce((all, flag) => all | flag);
  if (bits & ~known) invalid(`${name} (0x${bits.toString(16)}) has bits that mean nothing`);
}

/** A buffer, a texture or a view. */
export interface Usable {
  readonly name: string;
  readonly usage: number;
}

export function requireUsage<Flag extends string>(
  resource: Usable,
  flags: Readonly<Record<Flag, number>>,
  flag: NoInfer<Flag>,
): void {
  if (!(resource.usage & flags[flag])) invalid(`the usage of ${resource.name} lacks ${flag}`);
}
