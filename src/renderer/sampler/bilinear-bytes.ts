/**
 * The bilinear filter for the usual case, four bytes to a texel. Neighbours in a row come in one
 * load, and the mixing is done in 16-bit lanes, two texels to a multiplication.
 */
import {
  anyLane,
  assign,
  choose,
  type Float,
  fixed,
  forRange,
  gather,
  type Int,
  int,
  join,
  lanesOf,
  pairs,
  pickBytes,
  transpose,
  Variable,
  valuesOf,
  type Word,
} from '../../wasm/index.ts';
import { absentChannel, BYTE_MAX, byteOf, CHANNELS, type Color } from '../fragment/color.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS } from '../layouts.ts';
import { acrossSeam } from './cube.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import type { Axis } from './wrap.ts';

/** The four weights add up to exactly 1, with this many bits after the point. */
const WEIGHT_BITS = 14;
const LOW_HALF = 0xffff;
const LOW_BYTES = 0x00ff_00ff;

/** Two texels in each lane, as two vectors: red and green, then blue and alpha. */
type TexelPair = readonly Int[];
/** The pair on the left, then that on the right. Each has its upper texel in the low half. */
type Footprint = readonly Int[];

const BLANKS = CHANNELS.map(() => int(0));

export function bilinearBytes(
  level: Level,
  layer: Int | null,
  axes: readonly Axis[],
  positions: readonly Int[],
): Color {
  const { format } = level.texture.kind;
  const filter = new Filter(level, layer, axes, positions);
  // One part's texels take most of the registers, so each is finished before the next is loaded.
  const parts = filter.addresses.parts.map((_, part): Float[] => {
    const sums = filter.sums(part).map((sum) => sum.toFloat());
    beforeLoadingTexels();
    return sums;
  });
  return CHANNELS.map((channel) =>
    channel < format.channels
      ? join(parts.map((sums) => sums[channel])).normalized(BYTE_MAX << WEIGHT_BITS)
      : absentChannel(format, channel),
  );
}

class Filter {
  /** Of the upper texels on the left. */
  readonly addresses: Int;
  private readonly image: Int;
  /** The column and the row of those. */
  private readonly texels: Int[];
  /** The weight of the right column, in both halves, and those of the two rows. */
  private readonly across: Int;
  private readonly rows: Int;
  private readonly offCentre: Word;
  /** Whether any footprint is partly off the level; null if none can be. */
  private readonly wraps: Word | null;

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

  /** Each channel's weighted sum. */
  sums(part: number): Int[] {
    const mixed = (): Int[] => this.mix(part);
    const single = (): Int[] => {
      const texels = gather(fixed, this.addresses.part(part));
      return CHANNELS.map((channel) => byteOf(texels, channel).shl(WEIGHT_BITS));
    };
    // Sprites and post-processing often stand on the centres of texels, where one has all the weight.
    const hasLevels = this.level.texture.kind.mipFilter !== 'none';
    return hasLevels ? mixed() : choose(this.offCentre, BLANKS, mixed, single);
  }

  private mix(part: number): Int[] {
    const { wraps } = this;
    const adjacent = (): Footprint => this.loadAdjacent(part);
    const footprint = wraps
      ? choose(wraps, BLANKS, () => this.loadWrapped(part), adjacent)
      : adjacent();
    const [across, rows] = [this.across.part(part), this.rows.part(part)];
    const right = pairs.shrUnsigned(pairs.mul(rows, across), 2 * TEXEL_SHIFT - WEIGHT_BITS);
    const left = pairs.sub(rows.shl(WEIGHT_BITS - TEXEL_SHIFT), right);
    return CHANNELS.map((channel) => {
      const [ofLeft, ofRight] = [0, 2].map((side) => channelOf(footprint.slice(side), channel));
      return pairs.dot(ofLeft, left).add(pairs.dot(ofRight, right));
    });
  }

  /** At the last column or row it also loads what comes after, which then has no weight. */
  private loadAdjacent(part: number): Footprint {
    const pitches = lanesOf(this.level.int(LEVEL.pitch).part(part));
    const pixels = lanesOf(this.addresses.part(part)).map((upper, at) =>
      pairs.interleave(fixed.halves(upper), fixed.halves(upper.add(pitches[at]))),
    );
    return transpose(pixels);
  }

  /** Few lookups come here, so the four texels share one copy of the code. */
  private loadWrapped(part: number): Footprint {
    const level = this.level.part(part);
    const [column, row] = this.texels.map((texel) => texel.part(part));
    const face = this.axes[0].wrap === 'beyond' ? this.layer?.part(part) : null;
    const onLevel = (texel: Int, { wrap, size }: Axis): Int => {
      const last = size.part(part).sub(1);
      return wrap === 'repeat'
        ? last.where(texel.lt(0), texel.andNot(texel.gt(last)))
        : texel.min(last);
    };
    const texels = BLANKS.map((blank) => new Variable(blank));
    forRange(0, texels.length, 1, (corner) => {
      const next = [column.add(int(corner.shr(1))), row.add(int(corner.and(1)))];
      const [layer, x, y] = face
        ? acrossSeam(level, face, next[0], next[1])
        : [int(0), ...next.map((texel, at) => onLevel(texel, this.axes[at]))];
      const image = face ? level.image(layer) : this.image.part(part);
      assign(texels, [...valuesOf(texels.slice(1)), gather(fixed, level.address(image, x, y))]);
    });
    const [upperLeft, lowerLeft, upperRight, lowerRight] = valuesOf(texels);
    return [...pairOf(upperLeft, lowerLeft), ...pairOf(upperRight, lowerRight)];
  }
}

function pairOf(first: Int, second: Int): TexelPair {
  return [pairs.join(first, second.shl(16)), pairs.join(first.shrUnsigned(16), second)];
}

function channelOf(pair: TexelPair, channel: number): Int {
  const both = pair[channel >> 1];
  return channel % 2 ? pairs.shrUnsigned(both, 8) : both.and(LOW_BYTES);
}
