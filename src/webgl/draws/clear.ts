import * as GL from '../constants.ts';
import { requireDestination } from '../framebuffers/framebuffers.ts';
import { MAX_STENCIL } from '../limits.ts';
import { SCISSOR_TEST } from '../state/capabilities.ts';
import { setRect } from '../state/raster.ts';
import type { State } from '../state/state.ts';
import { submitClear } from './commands.ts';
import { warnOfScissor } from './traps.ts';

const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;

export function clear(state: State, mask: number): undefined {
  const { commands, errors } = state;
  if (state.lost) return;
  if (mask & ~ALL_BUFFERS) {
    return errors.invalidValue(`the mask 0x${mask.toString(16)} has a bit that names no buffer`);
  }
  const destination = requireDestination(state, GL.INVALID_FRAMEBUFFER_OPERATION);
  if (!destination) return;
  const { target } = destination;

  const { clip, clearColor, clearStencil } = commands;
  const box = state.scissorBox;
  if (state.enabled & SCISSOR_TEST) setRect(clip, box.x, box.y, box.width, box.height);
  else setRect(clip, 0, 0, target.width, target.height);

  clearColor.value = state.clearColor;
  clearColor.writeMask = state.colorMask;
  const colors = commands.clearColors[target.colors.length];
  for (let index = 0; index < colors.length; index++) {
    colors[index] = mask & GL.COLOR_BUFFER_BIT && target.colors[index] ? clearColor : null;
  }
  clearStencil.value = state.clearStencil & MAX_STENCIL;
  clearStencil.writeMask = state.stencilFront.writeMask & MAX_STENCIL;

  commands.clear ??= { target, clip, colors, depth: null, stencil: null };
  const command = commands.clear;
  command.target = target;
  command.colors = colors;
  command.depth =
    mask & GL.DEPTH_BUFFER_BIT && target.depth && state.depthMask ? state.clearDepth : null;
  command.stencil = mask & GL.STENCIL_BUFFER_BIT && target.stencil ? clearStencil : null;
  try {
    submitClear(state, command);
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
  if (errors.listening) warnOfScissor(state, target);
}

export function finish(state: State): void {
  try {
    if (!state.lost) state.renderer.finish();
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}
