/**
 * A 2D block of ASTC's LDR profile. From its lowest bit up it has a mode, its partitions and their
 * ends; from its highest bit down, a grid of weights.
 */
import { BitReader, BLOCK_BITS } from '../bit-reader.ts';
import { type BlockDecoder, bits, mix, type Texels } from '../blocks.ts';
import { ENDS_DECODERS, valueCount } from './ends.ts';
import { type Grid, gridOf, MAX_WEIGHTS, spreadWeights } from './grids.ts';
import { partitionsOf } from './partitions.ts';
import { channelsOf, weightsOf } from './quantization.ts';
import { RANGES, readSequence, sequenceBits } from './sequences.ts';

const MAX_TEXELS = 12 * 12;
const MAX_PARTITIONS = 4;
const MAX_VALUES = 18;
/** The place in `RANGES` of the coarsest that ends may have. */
const COARSEST_ENDS = 4;
const ONE_COLOR_MODE = 0x1fc;
const HALF_PRECISION = 11;
const NO_EXTENT = 0x1fff;
/** Illegal blocks, and partitions of a high dynamic range, are opaque magenta. */
const ERROR_COLOR = [255, 0, 255, 255];

const block = new BitReader();
const endModes = new Uint8Array(MAX_PARTITIONS);
const values = new Uint8Array(MAX_VALUES);
const ends = new Uint8ClampedArray(MAX_PARTITIONS * 8);
const gridWeights = new Uint8Array(2 * MAX_WEIGHTS);
const firstPlane = new Uint8Array(MAX_TEXELS);
const secondPlane = new Uint8Array(MAX_TEXELS);

/**
 * The byte for a channel of 16 bits. In sRGB that is its top byte. Otherwise the channel is cut to a
 * half float, and a surface of bytes holds the nearest to that.
 */
function toByte(channel: number, srgb: boolean): number {
  if (srgb) return channel >> 8;
  const lowBits = (1 << (32 - Math.clz32(channel >> HALF_PRECISION))) - 1;
  return ((channel & ~lowBits) * 255 + 0x8000) >> 16;
}

function fill(texels: Texels, color: readonly number[]): void {
  for (let i = 0; i < texels.length; i++) texels[i] = color[i & 3];
}

/** A block of one colour also says how far that colour extends, which must make sense. */
function oneColor(srgb: boolean): readonly number[] {
  const isLowRange = block.at(9, 3) === 0b110;
  const [left, right, top, bottom] = [12, 25, 38, 51].map((lowest) => block.at(lowest, 13));
  const hasNoExtent = (left & right & top & bottom) === NO_EXTENT;
  if (!isLowRange || !(hasNoExtent || (left < right && top < bottom))) return ERROR_COLOR;
  return [64, 80, 96, 112].map((lowest) => toByte(block.at(lowest, 16), srgb));
}

/** Modes that differ take more bits, from under `ceiling`. Gives the ceiling that is left. */
function readEndModes(partitions: number, ceiling: number): number {
  const selector = partitions === 1 ? 0 : block.next(2);
  if (selector === 0) {
    endModes.fill(block.next(4));
    return ceiling;
  }
  const extraBits = 3 * partitions - 4;
  const fields = block.next(4) | (block.at(ceiling - extraBits, extraBits) << 4);
  for (let i = 0; i < partitions; i++) {
    const group = selector - 1 + bits(fields, i, 1);
    endModes[i] = (group << 2) | bits(fields, partitions + 2 * i, 2);
  }
  return ceiling - extraBits;
}

/** The values have the finest range that fits under `ceiling`. False if they are not legal. */
function readEnds(partitions: number, ceiling: number): boolean {
  let count = 0;
  for (let i = 0; i < partitions; i++) count += valueCount(endModes[i]);
  const room = ceiling - block.position;
  let fineness = RANGES.length - 1;
  while (fineness >= COARSEST_ENDS && sequenceBits(RANGES[fineness], count) > room) fineness--;
  if (count > MAX_VALUES || fineness < COARSEST_ENDS) return false;

  readSequence(block, RANGES[fineness], count, channelsOf(RANGES[fineness]), values);
  for (let i = 0, from = 0; i < partitions; from += valueCount(endModes[i++])) {
    const decodeEnds = ENDS_DECODERS[endModes[i]];
    if (decodeEnds) decodeEnds(values, from, ends, i * 8);
    else for (let c = 0; c < 8; c++) ends[i * 8 + c] = ERROR_COLOR[c & 3];
  }
  return true;
}

function readWeights(data: DataView, offset: number, grid: Grid): void {
  block.loadReversed(data, offset);
  readSequence(block, grid.range, grid.weightCount, weightsOf(grid.range), gridWeights);
  spreadWeights(grid, 0, gridWeights, firstPlane);
  if (grid.planes === 2) spreadWeights(grid, 1, gridWeights, secondPlane);
}

function paint(texels: Texels, partitions: Uint8Array, ownChannel: number, srgb: boolean): void {
  // An end grows to 16 bits with a half below it in sRGB, and otherwise with a copy of itself.
  const scale = srgb ? 0x100 : 0x101;
  const bias = srgb ? 0x80 : 0;
  for (let c = 0; c < 4; c++) {
    const weights = c === ownChannel ? secondPlane : firstPlane;
    for (let texel = 0; texel < partitions.length; texel++) {
      const from = partitions[texel] * 8 + c;
      const channel = mix(ends[from] * scale, ends[from + 4] * scale, weights[texel]) + bias;
      texels[texel * 4 + c] = toByte(channel, srgb);
    }
  }
}

/** Makes the decoder for one picture. It keeps the grids and partitions that it has met. */
export function astc(width: number, height: number, srgb: boolean): BlockDecoder {
  const grids = new Map<number, Grid | null>();
  const patterns = new Map<number, Uint8Array>();

  function gridFor(mode: number): Grid | null {
    if (!grids.has(mode)) grids.set(mode, gridOf(mode, width, height));
    return grids.get(mode) ?? null;
  }

  function patternFor(partitions: number, seed: number): Uint8Array {
    const key = seed * MAX_PARTITIONS + partitions;
    const known = patterns.get(key);
    if (known) return known;
    const pattern = partitionsOf(width, height, partitions, seed);
    patterns.set(key, pattern);
    return pattern;
  }

  return (data, offset, texels) => {
    block.load(data, offset);
    if (block.at(0, 9) === ONE_COLOR_MODE) return fill(texels, oneColor(srgb));
    const grid = gridFor(block.next(11));
    const partitions = block.next(2) + 1;
    const hasTwoPlanes = grid?.planes === 2;
    if (!grid || (hasTwoPlanes && partitions === MAX_PARTITIONS)) return fill(texels, ERROR_COLOR);

    const seed = partitions === 1 ? 0 : block.next(10);
    const ceiling = readEndModes(partitions, BLOCK_BITS - grid.weightBits) - (hasTwoPlanes ? 2 : 0);
    const ownChannel = hasTwoPlanes ? block.at(ceiling, 2) : -1;
    if (!readEnds(partitions, ceiling)) return fill(texels, ERROR_COLOR);
    readWeights(data, offset, grid);
    paint(texels, patternFor(partitions, seed), ownChannel, srgb);
  };
}
