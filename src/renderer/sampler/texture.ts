/** A texture's description, as generated code reads it. */
import type { Size } from '../../shader/ir/types.ts';
import {
  byPart,
  type Float,
  fence,
  fixed,
  gather,
  type Int,
  int,
  lane,
  load,
  type Word,
} from '../../wasm/index.ts';
import type { Color } from '../fragment/color.ts';
import { GLOBAL, LEVEL, TEXTURE } from '../layouts.ts';
import type { TextureKind } from './kind.ts';
import { columnOffset, loadTexels } from './load.ts';

/**
 * Keeps a shader's lookups apart, which would otherwise all load at once and spill. Between the
 * addresses and the loads, it still lets one lookup's filter overlap the next one's addresses.
 */
export function beforeLoadingTexels(): void {
  fence(load.word(GLOBAL.zeros));
}

export class Texture {
  constructor(
    readonly kind: TextureKind,
    private readonly record: Word,
  ) {}

  int(field: number): Int {
    return fixed.int(this.record, field);
  }

  float(field: number): Float {
    return fixed.float(this.record, field);
  }

  get baseLevel(): Level {
    return new Level(this, (field) => this.int(TEXTURE.bytes + field));
  }

  /** An index past the last level gives that one. The other two are as in a `Detail`. */
  level(index: Int, perQuad: boolean, packedQuads = 0): Level {
    if (index.constantBits === 0) return this.baseLevel;
    const last = this.int(TEXTURE.levels).sub(1);
    const entries = index.minUnsigned(last).mul(LEVEL.bytes).add(int(this.record));
    if (!perQuad) return new Level(this, (field) => gather(fixed, entries, TEXTURE.bytes + field));
    const entryOf = (quad: number): Word =>
      packedQuads ? lane(entries, quad) : lane(entries.part(quad), 0);
    return new Level(this, (field) =>
      byPart(packedQuads || entries.parts.length, (quad) =>
        fixed.int(entryOf(quad), TEXTURE.bytes + field),
      ),
    );
  }

  size(of: Exclude<Size['of'], 'buffer'>, level: Int): Int {
    return of === 'levels' || of === 'samples'
      ? this.int(TEXTURE[of])
      : this.level(level, false).int(LEVEL[of]);
  }
}

export class Level {
  constructor(
    readonly texture: Texture,
    /** Reads a field of the `LEVEL` record. */
    readonly int: (field: number) => Int,
  ) {}

  float(field: number): Float {
    return this.int(field).asFloat();
  }

  /** The levels of one part's lanes. */
  part(part: number): Level {
    return new Level(this.texture, (field) => this.int(field).part(part));
  }

  /** The address of a layer's first texel. Null stands for the first layer. */
  image(layer: Int | null): Int {
    if (!layer) return this.int(LEVEL.address);
    const index = layer.clamp(0, this.int(LEVEL.layers).sub(1));
    return this.texture.kind.stacked
      ? this.int(LEVEL.address).add(index.mul(this.int(LEVEL.layerBytes)))
      : gather(fixed, this.int(LEVEL.layerTable).add(index.shl(2)));
  }

  /** The coordinates must be on the level. */
  address(image: Int, x: Int, y: Int): Int {
    return image.add(y.mul(this.int(LEVEL.pitch))).add(columnOffset(this.texture.kind.format, x));
  }

  /** A texture that the routine may also write needs the reader `load`. */
  texel(image: Int, x: Int, y: Int, reader = fixed): Color {
    const { format } = this.texture.kind;
    const addresses = this.address(image, x, y);
    beforeLoadingTexels();
    return loadTexels(reader, format, addresses);
  }
}
