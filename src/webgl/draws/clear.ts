/** `clear` and `clearBuffer…`. */
import type { Clear } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { requireComplete } from '../framebuffers/bindings.ts';
import type { Destination } from '../framebuffers/destination.ts';
import { MAX_STENCIL } from '../limits.ts';
import { listOf } from '../lists.ts';
import { checkDrawBuffer } from '../state/blend.ts';
import { RASTERIZER_DISCARD } from '../state/flags.ts';
import { saturate } from '../state/raster.ts';
import type { NumberClass } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { CLASS_NAMES, numbersAt } from './outputs.ts';
import { scissorClip } from './pipeline.ts';
import { warnOfDiscard, warnOfScissor } from './traps.ts';

const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;

const nothing = () => null;

/** Bit n of `buffers` clears draw buffer n to `color`. A null leaves depth or stencil alone. */
function send(
  state: State,
  { target }: Destination,
  buffers: number,
  color: ArrayLike<number>,
  depth: number | null,
  stencil: number | null,
): undefined {
  const { commands, errors, lifecycle } = state;
  const { clearColors, clearStencil } = commands;
  const clip = scissorClip(state, target);
  if (state.enabled & RASTERIZER_DISCARD) clip.width = 0;
  commands.clearLists[target.colors.length] ??= listOf(target.colors.length, nothing);
  const colors = commands.clearLists[target.colors.length];
  for (let index = 0; index < colors.length; index++) {
    clearColors[index] ??= { value: color, writeMask: 0 };
    clearColors[index].value = color;
    clearColors[index].writeMask = state.colorMaskOf(index);
    colors[index] = (buffers >> index) & 1 && target.colors[index] ? clearColors[index] : null;
  }
  clearStencil.value = (stencil ?? 0) & MAX_STENCIL;
  clearStencil.writeMask = state.stencilFront.writeMask & MAX_STENCIL;

  commands.clear ??= { target, clip, colors, depth: null, stencil: null };
  const command: Clear = commands.clear;
  command.target = target;
  command.colors = colors;
  command.depth = target.depth && state.depthMask ? depth : null;
  command.stencil = stencil !== null && target.stencil ? clearStencil : null;
  try {
    if (!state.drawFramebuffer && !(state.enabled & RASTERIZER_DISCARD))
      lifecycle.touchDrawingBuffer();
    lifecycle.observer?.clear(command, state);
    state.renderer.clear(command);
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
  if (!errors.listening) return;
  warnOfScissor(state, target);
  warnOfDiscard(state);
}

export function clear(state: State, mask: number): undefined {
  const { errors } = state;
  if (state.lost) return;
  if (mask & ~ALL_BUFFERS) {
    return errors.invalidValue(`the mask 0x${mask.toString(16)} has a bit that names no buffer`);
  }
  const destination = requireComplete(state, state.drawFramebuffer);
  if (!destination) return;
  const buffers = mask & GL.COLOR_BUFFER_BIT ? destination.drawn : 0;
  const integers = buffers & (destination.signed | destination.unsigned);
  if (integers) {
    return errors.invalidOperation(
      `draw buffer ${31 - Math.clz32(integers)} holds integers: use clearBufferiv or clearBufferuiv`,
    );
  }
  const depth = mask & GL.DEPTH_BUFFER_BIT ? state.clearDepth : null;
  const stencil = mask & GL.STENCIL_BUFFER_BIT ? state.clearStencil : null;
  send(state, destination, buffers, state.clearColor, depth, stencil);
}

function clearDepthStencil(
  state: State,
  index: number,
  depth: number | null,
  stencil: number | null,
): undefined {
  if (index !== 0) return state.errors.invalidValue(`the draw buffer is ${index}, and must be 0`);
  const destination = !state.lost && requireComplete(state, state.drawFramebuffer);
  if (destination) send(state, destination, 0, state.clearColor, depth && saturate(depth), stencil);
}

/** `values` is the list from the call's offset on, already of the call's class. */
export function clearBuffer(
  state: State,
  numbers: NumberClass,
  buffer: number,
  index: number,
  values: readonly number[],
): undefined {
  const { errors } = state;
  const other = { float: GL2.DEPTH, int: GL2.STENCIL, uint: GL2.COLOR }[numbers];
  if (buffer !== GL2.COLOR && buffer !== other)
    return errors.invalidEnum('buffer for this call', buffer);
  const needed = buffer === GL2.COLOR ? 4 : 1;
  if (values.length < needed) {
    return errors.invalidValue(
      `the list has ${values.length} values from its offset on, and needs ${needed}`,
    );
  }
  if (buffer === GL2.DEPTH) return clearDepthStencil(state, index, values[0] || 0, null);
  if (buffer === GL2.STENCIL) return clearDepthStencil(state, index, null, values[0]);
  if (state.lost || !checkDrawBuffer(state, index)) return;
  const destination = requireComplete(state, state.drawFramebuffer);
  if (!destination) return;
  const held = numbersAt(destination, index);
  if ((destination.drawn >> index) & 1 && held !== numbers) {
    return errors.invalidOperation(
      `draw buffer ${index} holds ${CLASS_NAMES[held]}, not ${CLASS_NAMES[numbers]}`,
    );
  }
  send(state, destination, 1 << index, values, null, null);
}

export function clearBoth(
  state: State,
  buffer: number,
  index: number,
  depth: number,
  stencil: number,
): void {
  if (buffer === GL.DEPTH_STENCIL) clearDepthStencil(state, index, depth || 0, stencil);
  else state.errors.invalidEnum('buffer for this call', buffer);
}

export function finish(state: State): void {
  try {
    if (!state.lost) state.renderer.finish();
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}
