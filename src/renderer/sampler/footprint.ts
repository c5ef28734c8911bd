/** The four texels of a bilinear filter: where they are, and the weights with which bytes are mixed. */
import {
  anyLane,
  assign,
  choose,
  fixed,
  forRange,
  gather,
  type Int,
  int,
  lanesOf,
  pairs,
  pickBytes,
  Variable,
  valuesOf,
  type Word,
} from '../../wasm/index.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import { acrossSeam } from './cube.ts';
import type { Level } from './texture.ts';
import type { Axis } from './wrap.ts';

/** The four weights add up to exactly 1, with this many bits after the point. */
export const WEIGHT_BITS = 14;
const LOW_HALF = 0xffff;
const LOW_BYTES = 0x00ff_00ff;
const CORNERS = 4;

/** The low or the high byte of each 16-bit half. */
export function byteOfHalves(halves: Int, byte: number): Int {
  return byte ? pairs.shrUnsigned(halves, 8) : halves.and(LOW_BYTES);
}

/** One channel's sum. Both lists have the left column and the right, the upper row in the low half. */
export function weighted(columns: readonly Int[], weights: readonly Int[]): Int {
  return pairs.dot(columns[0], weights[0]).add(pairs.dot(columns[1], weights[1]));
}

/** The low halves of two rows in one vector, and their high halves in another. */
export function columnsOf(upper: Int, lower: Int): Int[] {
  return [pairs.join(upper, lower.shl(16)), pairs.join(upper.shrUnsigned(16), lower)];
}

export class Footprint {
  /** Of the upper texels on the left. */
  readonly addresses: Int;
  readonly offCentre: Word;
  private readonly image: Int;
  /** The column and the row of those. */
  private readonly texels: Int[];
  /** The weight of the right column, in both halves, and those of the two rows. */
  private readonly across: Int;
  private readonly rows: Int;
  /** Whether any footprint is partly off the level; null if none can be. */
  readonly wraps: Word | null;

  constructor(
    private readonly level: Level,
    private readonly layer: Int | null,
    private readonly axes: readonly Axis[],
    positions: readonly Int[],
  ) {
    const [x, y] = positions;
    this.image = level.image(layer);
    this.texels = [x, y].map((position) => position.shr(TEXEL_SHIFT));
    this.addresses = level.address(this.image, this.texels[0], this.texels[1]);
    const [across, down] = [x, y].map((position) => pickBytes(position, 0, null, 0, null));
    this.across = across;
    // The low half becomes 256 - down, by way of its complement.
    this.rows = pairs.add(down.xor(LOW_HALF), TEXEL_STEPS + 1);
    this.offCentre = anyLane(across, down).any();
    const margins = this.texels.flatMap((texel, at) => {
      const { wrap, size } = axes[at];
      return wrap === 'repeat' || wrap === 'beyond' ? [texel, size.sub(2).sub(texel)] : [];
    });
    this.wraps = margins.length > 0 ? anyLane(...margins).signBits() : null;
  }

  weights(part: number): Int[] {
    const [across, rows] = [this.across.part(part), this.rows.part(part)];
    const right = pairs.shrUnsigned(pairs.mul(rows, across), 2 * TEXEL_SHIFT - WEIGHT_BITS);
    return [pairs.sub(rows.shl(WEIGHT_BITS - TEXEL_SHIFT), right), right];
  }

  /** For each lane of a part, the addresses of the left texel in its two rows. */
  rowAddresses(part: number): Word[][] {
    const pitches = lanesOf(this.level.int(LEVEL.pitch).part(part));
    return lanesOf(this.addresses.part(part)).map((upper, at) => [upper, upper.add(pitches[at])]);
  }

  /**
   * Loads a part's texels into `count` vectors. `adjacent` gets the addresses of each lane's two rows:
   * at the last column or row it also loads what comes after, which then has no weight. Where texels
   * wrap, `apart` gets the upper and lower ones on the left, and then those on the right.
   */
  load(
    part: number,
    count: number,
    adjacent: (rows: Word[][]) => Int[],
    apart: (texels: Int[]) => Int[],
  ): Int[] {
    const inRows = (): Int[] => adjacent(this.rowAddresses(part));
    if (!this.wraps) return inRows();
    const blanks = Array.from({ length: count }, () => int(0));
    return choose(this.wraps, blanks, () => apart(this.loadWrapped(part)), inRows);
  }

  /** Few lookups come here, so the four texels share one copy of the code. */
  private loadWrapped(part: number): Int[] {
    const level = this.level.part(part);
    const [column, row] = this.texels.map((texel) => texel.part(part));
    const face = this.axes[0].wrap === 'beyond' ? this.layer?.part(part) : null;
    const onLevel = (texel: Int, { wrap, size }: Axis): Int => {
      const last = size.part(part).sub(1);
      return wrap === 'repeat'
        ? last.where(texel.lt(0), texel.andNot(texel.gt(last)))
        : texel.min(last);
    };
    const texels = Array.from({ length: CORNERS }, () => new Variable(int(0)));
    forRange(0, CORNERS, 1, (corner) => {
      const next = [column.add(int(corner.shr(1))), row.add(int(corner.and(1)))];
      const [layer, x, y] = face
        ? acrossSeam(level, face, next[0], next[1])
        : [int(0), ...next.map((texel, at) => onLevel(texel, this.axes[at]))];
      const image = face ? level.image(layer) : this.image.part(part);
      assign(texels, [...valuesOf(texels.slice(1)), gather(fixed, level.address(image, x, y))]);
    });
    return valuesOf(texels);
  }
}
