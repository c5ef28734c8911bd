/** The one place where a user's clears and draws reach the renderer. */
import {
  type Clear,
  type Draw,
  defaultRasterState,
  type OutputState,
  type Rect,
} from '../../renderer/index.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import type { State } from '../state/state.ts';

/**
 * Sees each valid command just before the renderer does, even one that can touch no pixel. The
 * command is refilled by the next call, so an observer copies what it keeps.
 */
export interface CommandObserver {
  clear(clear: Clear, state: State): void;
  draw(draw: Draw, state: State): void;
}

/** The parts of commands, which each call refills so that it allocates nothing. */
export class Commands {
  readonly clip: Rect = { x: 0, y: 0, width: 0, height: 0 };
  readonly raster = defaultRasterState(0, 0);
  readonly clearColor = { value: [0, 0, 0, 0], writeMask: 0 };
  /** By the number of colour attachments. */
  readonly clearColors = Array.from({ length: MAX_DRAW_BUFFERS + 1 }, (_, count) =>
    new Array<Clear['colors'][number]>(count).fill(null),
  );
  readonly clearStencil = { value: 0, writeMask: 0 };
  clear: Clear | null = null;
  draw: Draw | null = null;
  indices: Draw['indices'] = null;
  output: OutputState | null = null;
  /** The colour attachments that `output` was made to write. */
  outputColors = 0;
}

export function submitClear(state: State, clear: Clear): void {
  const { lifecycle } = state;
  if (!state.framebuffer) lifecycle.touchDrawingBuffer();
  lifecycle.observer?.clear(clear, state);
  state.renderer.clear(clear);
}

export function submitDraw(state: State, draw: Draw): void {
  const { lifecycle } = state;
  if (!state.framebuffer) lifecycle.touchDrawingBuffer();
  lifecycle.observer?.draw(draw, state);
  state.renderer.draw(draw);
}
