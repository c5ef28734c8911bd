/** `texStorage2D` and `texStorage3D`. */
import type { Surface } from '../../renderer/index.ts';
import { fillWords } from '../../renderer/memory/copy.ts';
import { asWords } from '../../renderer/pixels/views.ts';
import type { State } from '../state/state.ts';
import {
  type BlockFormat,
  blockFormats,
  checkBlockSize,
  checkBlockTarget,
} from './compressed-formats.ts';
import { TEXTURE_FORMATS } from './formats.ts';
import { type Fill, Level } from './image.ts';
import { checkFormatFits, checkNewLevel } from './slots.ts';
import { type Extent, levelCount, mipmapSize, sizeName, TEXTURE_TARGETS } from './targets.ts';
import { textureAt } from './textures.ts';

/** A new compressed image has blocks of zeros, which need not mean transparent black. */
function zeroBlocks({ blocks }: BlockFormat): Fill {
  const row = [...asWords(blocks.decode(new Uint8Array(blocks.blockBytes), 4, 1))];
  return ({ surface }) => fillWords((surface as Surface).modify(), row);
}

export function texStorage(
  state: State,
  dimensions: 2 | 3,
  targetName: number,
  levels: number,
  name: number,
  size: Extent,
): undefined {
  const { errors } = state;
  const target = TEXTURE_TARGETS.get(targetName);
  if (target?.dimensions !== dimensions) return errors.invalidEnum('texture target', targetName);
  const texture = textureAt(state, target);
  const compressed = blockFormats().get(name);
  const table = compressed ? blockFormats() : TEXTURE_FORMATS;
  const format = texture && state.lookUp(table, 'sized internal format', name)?.format;
  if (!texture || !format) return;
  if (Math.min(levels, size.width, size.height, size.depth) < 1) {
    return errors.invalidValue(`${levels} levels of ${sizeName(target, size)} hold no pixels`);
  }
  const slot = { texture, level: 0, face: 0 };
  if (!checkNewLevel(state, slot, size, 0) || !checkFormatFits(state, slot, format)) return;
  if (levels > levelCount(target, size)) {
    return errors.invalidOperation(
      `${sizeName(target, size)} has ${levelCount(target, size)} levels at most, not ${levels}`,
    );
  }
  if (compressed && !checkBlockTarget(state, compressed, target)) return;
  if (compressed && !checkBlockSize(state, compressed, size, 0)) return;

  const fill = compressed && zeroBlocks(compressed);
  const made: Level[] = [];
  try {
    while (made.length < levels * target.faces) {
      const levelSize = mipmapSize(target, size, Math.floor(made.length / target.faces));
      made.push(new Level(state.renderer, format, name, levelSize, fill));
    }
  } catch (thrown) {
    for (const level of made) level.destroy();
    return errors.outOfMemory(thrown);
  }
  texture.clearLevels();
  texture.immutableLevels = levels;
  for (const [at, level] of made.entries()) {
    texture.setLevel(Math.floor(at / target.faces), at % target.faces, level);
  }
}
