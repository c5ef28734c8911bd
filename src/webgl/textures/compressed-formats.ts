/** The compressed formats, as formats of images, with the rules that their extensions set. */
import { COMPRESSED_FORMATS, type CompressedFormat } from '../compressed/index.ts';
import * as GL from '../constants.ts';
import type { ExtensionName } from '../extensions/names.ts';
import { NEVER } from '../gate.ts';
import type { State } from '../state/state.ts';
import type { ImageFormat } from './format.ts';
import { type NamedFormat, sized } from './formats.ts';
import type { Extent, TextureTarget } from './targets.ts';

interface Rules {
  /** Level 0 need not be a whole number of blocks. */
  readonly anySize?: true;
  /** An image is given whole, and only to the targets of two dimensions. */
  readonly wholeImages?: true;
  readonly volumes?: true;
}

const RULES: Partial<Record<ExtensionName, Rules>> = {
  EXT_texture_compression_bptc: { volumes: true },
  WEBGL_compressed_texture_astc: { anySize: true },
  WEBGL_compressed_texture_etc: { anySize: true },
  WEBGL_compressed_texture_etc1: { anySize: true, wholeImages: true },
};

export interface BlockFormat extends NamedFormat, Rules {
  readonly blocks: CompressedFormat;
}

let table: ReadonlyMap<number, BlockFormat> | undefined;

function describe(name: number, blocks: CompressedFormat): BlockFormat {
  const needs = blocks.extension as ExtensionName;
  const format: ImageFormat = {
    ...sized(GL.RGBA8),
    ...{ name, base: name, types: [], surface: blocks.surfaceFormat, compressed: true },
    ...{ renders: NEVER, renderbuffer: NEVER },
  };
  return { ...RULES[needs], format, blocks, needs };
}

export function blockFormats(): ReadonlyMap<number, BlockFormat> {
  table ??= new Map(Array.from(COMPRESSED_FORMATS, ([name, row]) => [name, describe(name, row)]));
  return table;
}

export function enabledCompressedFormats(state: State): number[] {
  return [...blockFormats()].filter(([, { needs }]) => state.has(needs)).map(([name]) => name);
}

export function checkBlockTarget(
  state: State,
  format: BlockFormat,
  target: TextureTarget,
): boolean {
  const refused = target.isVolume ? !format.volumes : target.dimensions === 3 && format.wholeImages;
  if (!refused) return true;
  return state.errors.refuse(`a ${state.nameOf(target.value)} cannot be ${format.blocks.name}`);
}

export function checkBlockSize(
  state: State,
  { blocks, anySize }: BlockFormat,
  { width, height }: Extent,
  level: number,
): boolean {
  const ragged = (width << level) % blocks.blockWidth || (height << level) % blocks.blockHeight;
  if (anySize || !ragged) return true;
  return state.errors.refuse(
    `${width}x${height} at level ${level} would make level 0 no whole number of blocks`,
  );
}
