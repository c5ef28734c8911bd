/** BC7: up to three subsets, each with two RGBA ends, in one of eight modes. */
import { BitReader } from '../bit-reader.ts';
import { ALPHA, BLOCK_TEXELS, type BlockDecoder, mix, widen } from '../blocks.ts';
import { readWeights, shapeOf } from './shapes.ts';

/** All but `subsets` and `lowBit` are widths of fields, in the order in which a block has them. */
interface Mode {
  readonly subsets: number;
  readonly shape: number;
  /** It names a colour channel that changes places with alpha. */
  readonly rotation: number;
  /** It says that colour takes the second indices, and alpha the first. */
  readonly swap: number;
  readonly color: number;
  readonly alpha: number;
  /** How many ends share each bit that goes below all their channels; 0 if there is none. */
  readonly lowBit: number;
  readonly index: number;
  readonly secondIndex: number;
}

const PLAIN = { subsets: 1, shape: 0, rotation: 0, swap: 0, alpha: 0, lowBit: 0, secondIndex: 0 };
const mode = (color: number, index: number, rest: Partial<Mode>): Mode => ({
  color,
  index,
  ...PLAIN,
  ...rest,
});

const MODES = [
  mode(4, 3, { subsets: 3, shape: 4, lowBit: 1 }),
  mode(6, 3, { subsets: 2, shape: 6, lowBit: 2 }),
  mode(5, 2, { subsets: 3, shape: 6 }),
  mode(7, 2, { subsets: 2, shape: 6, lowBit: 1 }),
  mode(5, 2, { rotation: 2, swap: 1, alpha: 6, secondIndex: 3 }),
  mode(7, 2, { rotation: 2, alpha: 8, secondIndex: 2 }),
  mode(7, 4, { alpha: 7, lowBit: 1 }),
  mode(5, 2, { subsets: 2, shape: 6, alpha: 5, lowBit: 1 }),
];

const block = new BitReader();
/** Two ends of four channels for each subset. */
const ends = new Uint8Array(3 * 2 * 4);
const firstWeights = new Uint8Array(BLOCK_TEXELS);
const secondWeights = new Uint8Array(BLOCK_TEXELS);

function readEnds({ subsets, color, alpha, lowBit }: Mode): void {
  const count = 2 * subsets;
  const lowBits = block.position + count * (3 * color + alpha);
  for (let c = 0; c < 4; c++) {
    const width = c === ALPHA ? alpha : color;
    for (let end = 0; end < count; end++) {
      const value = block.next(width);
      if (width === 0) ends[end * 4 + c] = 255;
      else if (lowBit === 0) ends[end * 4 + c] = widen(value, width);
      else {
        const low = block.at(lowBits + (end >> (lowBit - 1)), 1);
        ends[end * 4 + c] = widen((value << 1) | low, width + 1);
      }
    }
  }
  if (lowBit) block.position += count / lowBit;
}

export const bc7: BlockDecoder = (data, offset, texels) => {
  block.load(data, offset);
  // The mode is the number of zeros before the first one. Eight or more are reserved.
  let number = 0;
  while (number < MODES.length && block.next(1) === 0) number++;
  if (number === MODES.length) return void texels.fill(0);

  const mode = MODES[number];
  const shape = shapeOf(mode.subsets, block.next(mode.shape));
  const rotation = block.next(mode.rotation);
  const swapped = block.next(mode.swap) === 1;
  readEnds(mode);
  readWeights(block, mode.index, shape, firstWeights);
  if (mode.secondIndex) readWeights(block, mode.secondIndex, shape, secondWeights);
  const colorWeights = swapped ? secondWeights : firstWeights;
  const alphaWeights = mode.secondIndex && !swapped ? secondWeights : firstWeights;
  const alphaChannel = rotation ? rotation - 1 : ALPHA;

  for (let texel = 0; texel < BLOCK_TEXELS; texel++) {
    const from = shape.subsets[texel] * 8;
    for (let c = 0; c < 3; c++) {
      const value = mix(ends[from + c], ends[from + 4 + c], colorWeights[texel]);
      texels[texel * 4 + (c === alphaChannel ? ALPHA : c)] = value;
    }
    const alpha = mix(ends[from + ALPHA], ends[from + 4 + ALPHA], alphaWeights[texel]);
    texels[texel * 4 + alphaChannel] = alpha;
  }
};
