import {
  type Clear,
  type Draw,
  defaultRasterState,
  type OutputState,
  type Rect,
} from '../../renderer/index.ts';

/** The parts of the renderer's commands, which each call refills so that it allocates nothing. */
export class Commands {
  readonly clip: Rect = { x: 0, y: 0, width: 0, height: 0 };
  readonly raster = defaultRasterState(0, 0);
  /** By draw buffer, made as each is first cleared. */
  readonly clearColors: { value: ArrayLike<number>; writeMask: number }[] = [];
  /** By the number of colour attachments, and made in the same way. */
  readonly clearLists: Clear['colors'][number][][] = [];
  readonly clearStencil = { value: 0, writeMask: 0 };
  clear: Clear | null = null;
  draw: Draw | null = null;
  indices: Draw['indices'] = null;
  output: OutputState | null = null;
  /** The colour attachments that `output` was made to write, and the flags that it describes. */
  outputColors = 0;
  outputFlags = 0;
}
