/** Binding framebuffers, and finding what the bound ones draw to and read. */
import type { Rect } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { choices } from '../gate.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import type { Image } from '../textures/image.ts';
import { completeness } from './completeness.ts';
import type { Destination } from './destination.ts';
import { type Framebuffer, pointName } from './framebuffer.ts';

/** `FRAMEBUFFER` binds both, and otherwise means the one for drawing. */
const TARGETS = choices<'drawFramebuffer' | 'readFramebuffer'>([
  [GL.FRAMEBUFFER, 'drawFramebuffer'],
  [GL2.DRAW_FRAMEBUFFER, 'drawFramebuffer', 'webgl2'],
  [GL2.READ_FRAMEBUFFER, 'readFramebuffer', 'webgl2'],
]);

/** Null for the drawing buffer, and undefined after an error. */
export function framebufferAt(state: State, target: number): Framebuffer | null | undefined {
  const field = state.lookUp(TARGETS, 'framebuffer target', target)?.name;
  return field && state[field];
}

export function bindFramebuffer(state: State, target: number, object: Framebuffer | null): void {
  if (!mayBind(state, object) || framebufferAt(state, target) === undefined) return;
  if (object) object.everBound = true;
  if (target !== GL2.READ_FRAMEBUFFER) state.drawFramebuffer = object;
  if (target !== GL2.DRAW_FRAMEBUFFER) state.readFramebuffer = object;
}

export function deleteFramebuffer(state: State, framebuffer: Framebuffer | null): void {
  if (!mayDelete(state, framebuffer)) return;
  if (state.drawFramebuffer === framebuffer) state.drawFramebuffer = null;
  if (state.readFramebuffer === framebuffer) state.readFramebuffer = null;
  framebuffer.delete();
}

export function checkFramebufferStatus(state: State, target: number): number {
  if (state.lost) return GL.FRAMEBUFFER_UNSUPPORTED;
  const framebuffer = framebufferAt(state, target);
  if (framebuffer === undefined) return 0;
  return framebuffer ? completeness(state, framebuffer).status : GL.FRAMEBUFFER_COMPLETE;
}

/** Null if the framebuffer is incomplete. */
export function destinationOf(state: State, framebuffer: Framebuffer | null): Destination | null {
  return framebuffer ? completeness(state, framebuffer).destination : state.lifecycle.drawingBuffer;
}

export function requireComplete(
  state: State,
  framebuffer: Framebuffer | null,
  error: number = GL.INVALID_FRAMEBUFFER_OPERATION,
): Destination | undefined {
  return (
    destinationOf(state, framebuffer) ??
    state.errors.record(error, `${framebuffer} is incomplete: ${framebuffer?.verdict?.problem}`)
  );
}

/** The image that the read buffer names in the read framebuffer, which is complete. */
export function imageToRead(state: State, { colors }: Destination): Image | undefined {
  const { readBuffer } = state.readFramebuffer ?? state.drawingBuffer;
  if (readBuffer === GL.NONE) return state.errors.invalidOperation('the read buffer is NONE');
  return (
    colors[readBuffer === GL.BACK ? 0 : readBuffer - GL.COLOR_ATTACHMENT0] ??
    state.errors.invalidOperation(
      `${state.readFramebuffer} has nothing at ${pointName(readBuffer)} to read`,
    )
  );
}

/** The image that reads see. `whenIncomplete` is the error for an incomplete framebuffer. */
export function readableImage(state: State, whenIncomplete?: number): Image | undefined {
  const source = requireComplete(state, state.readFramebuffer, whenIncomplete);
  return source && imageToRead(state, source);
}

/** The same, for a call that takes its pixels. */
export function singleSampleImage(state: State): Image | undefined {
  const image = readableImage(state);
  if (!image || image.samples === 1) return image;
  return state.errors.invalidOperation(
    `${state.readFramebuffer} is multisampled: resolve it with blitFramebuffer first`,
  );
}

/** The part of an area that lies on the image, if any does. */
export function visiblePart(image: Image, area: Rect): Rect | undefined {
  const x = Math.max(area.x, 0);
  const y = Math.max(area.y, 0);
  const width = Math.min(area.x + area.width, image.width) - x;
  const height = Math.min(area.y + area.height, image.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
