/** The calls that name some of a framebuffer's buffers: to draw to, to read, or to let go of. */
import type { Rect } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { DRAW_BUFFER_NAMES } from '../extensions/registry.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import type { State } from '../state/state.ts';
import { checkPoint } from './attachments.ts';
import { framebufferAt } from './bindings.ts';
import { isColorPoint } from './framebuffer.ts';

/** Whether it is the name of a colour attachment, even one past the limit. */
const namesColor = (name: number) =>
  name >= GL.COLOR_ATTACHMENT0 && name < GL.COLOR_ATTACHMENT0 + DRAW_BUFFER_NAMES;

const namesBuffer = (name: number) => name === GL.NONE || name === GL.BACK || namesColor(name);

export function drawBuffers(state: State, buffers: readonly number[]): undefined {
  const { errors, drawFramebuffer: framebuffer } = state;
  if (buffers.length > MAX_DRAW_BUFFERS) {
    return errors.invalidValue(
      `${buffers.length} buffers is past the limit of ${MAX_DRAW_BUFFERS}`,
    );
  }
  const stranger = buffers.find((name) => !namesBuffer(name));
  if (stranger !== undefined && (framebuffer || state.has('webgl2'))) {
    return errors.invalidEnum('draw buffer', stranger);
  }
  if (!framebuffer) {
    if (buffers.length !== 1 || (buffers[0] !== GL.BACK && buffers[0] !== GL.NONE)) {
      return errors.invalidOperation('the drawing buffer takes [BACK] or [NONE]');
    }
    state.drawingBuffer.setDrawn(buffers[0] === GL.BACK);
    return;
  }
  let mask = 0;
  for (const [index, buffer] of buffers.entries()) {
    if (buffer === GL.NONE) continue;
    if (buffer !== GL.COLOR_ATTACHMENT0 + index) {
      return errors.invalidOperation(`buffer ${index} must be NONE or COLOR_ATTACHMENT${index}`);
    }
    mask |= 1 << index;
  }
  framebuffer.setDrawBuffers(mask);
}

export function readBuffer(state: State, name: number): undefined {
  const { errors, readFramebuffer: framebuffer } = state;
  if (!namesBuffer(name)) return errors.invalidEnum('read buffer', name);
  if (name !== GL.NONE && !(framebuffer ? isColorPoint(name) : name === GL.BACK)) {
    return errors.invalidOperation(
      framebuffer
        ? `a framebuffer is read from NONE or one of its ${MAX_DRAW_BUFFERS} colour attachments`
        : 'the drawing buffer is read from BACK or NONE',
    );
  }
  if (!state.lost) (framebuffer ?? state.drawingBuffer).readBuffer = name;
}

/** Nothing would be saved by forgetting pixels, so they are kept, as WebGL allows. */
export function invalidate(
  state: State,
  target: number,
  names: readonly number[],
  area?: Rect,
): undefined {
  const { errors } = state;
  const framebuffer = framebufferAt(state, target);
  if (framebuffer === undefined) return;
  if (area && (area.width < 0 || area.height < 0))
    return errors.negativeSize(area.width, area.height);
  for (const name of names) {
    if (!framebuffer) {
      if (name === GL2.COLOR || name === GL2.DEPTH || name === GL2.STENCIL) continue;
      return errors.invalidEnum('part of the drawing buffer', name);
    }
    if (namesColor(name) && !isColorPoint(name)) {
      return errors.invalidOperation(`${state.nameOf(name)} is past MAX_COLOR_ATTACHMENTS`);
    }
    if (!checkPoint(state, name)) return;
  }
}
