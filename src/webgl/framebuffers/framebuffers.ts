/** Binding framebuffers, attaching images to them, and asking about both. */
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import * as EXT from '../extensions/constants.ts';
import { DRAW_BUFFER_NAMES } from '../extensions/registry.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import { mayBind, mayDelete } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import { isFloat, isSrgb } from '../textures/formats.ts';
import { checkLevel, parseImageTarget } from '../textures/slots.ts';
import { Texture } from '../textures/texture.ts';
import type { Destination } from './destination.ts';
import { type Attachment, type Framebuffer, isColorPoint } from './framebuffer.ts';
import { checkRenderbufferTarget, type Renderbuffer } from './renderbuffers.ts';

/** Null if the bound framebuffer is incomplete. */
export function currentDestination(state: State): Destination | null {
  const { framebuffer } = state;
  return framebuffer ? framebuffer.completeness(state).destination : state.lifecycle.drawingBuffer;
}

export function requireDestination(state: State, error: number): Destination | undefined {
  return (
    currentDestination(state) ??
    state.errors.record(
      error,
      `${state.framebuffer} is incomplete: ${state.framebuffer?.completeness(state).problem}`,
    )
  );
}

function checkTarget(state: State, target: number): boolean {
  if (target !== GL.FRAMEBUFFER) state.errors.invalidEnum('framebuffer target', target);
  return target === GL.FRAMEBUFFER;
}

function checkPoint(state: State, target: number, point: number): boolean {
  if (!checkTarget(state, target)) return false;
  const isColor = state.has('WEBGL_draw_buffers')
    ? isColorPoint(point)
    : point === GL.COLOR_ATTACHMENT0;
  const valid =
    isColor ||
    point === GL.DEPTH_ATTACHMENT ||
    point === GL.STENCIL_ATTACHMENT ||
    point === GL.DEPTH_STENCIL_ATTACHMENT;
  const extension = isColorPoint(point) ? 'WEBGL_draw_buffers' : undefined;
  if (!valid) state.errors.invalidEnum('attachment point', point, extension);
  return valid;
}

function boundFramebuffer(state: State): Framebuffer | undefined {
  return state.framebuffer ?? state.errors.invalidOperation('no framebuffer is bound');
}

export function bindFramebuffer(state: State, target: number, object: Framebuffer | null): void {
  if (!mayBind(state, object) || !checkTarget(state, target)) return;
  if (object) object.everBound = true;
  state.framebuffer = object;
}

export function deleteFramebuffer(state: State, framebuffer: Framebuffer | null): void {
  if (!mayDelete(state, framebuffer)) return;
  if (state.framebuffer === framebuffer) state.framebuffer = null;
  framebuffer.delete();
}

export function checkFramebufferStatus(state: State, target: number): number {
  if (state.lost) return GL.FRAMEBUFFER_UNSUPPORTED;
  if (!checkTarget(state, target)) return 0;
  return state.framebuffer?.completeness(state).status ?? GL.FRAMEBUFFER_COMPLETE;
}

export function framebufferRenderbuffer(
  state: State,
  target: number,
  point: number,
  renderbufferTarget: number,
  object: Renderbuffer | null,
): undefined {
  if (!checkPoint(state, target, point) || !checkRenderbufferTarget(state, renderbufferTarget))
    return;
  if (!mayBind(state, object)) return;
  if (object && !object.everBound) {
    return state.errors.invalidOperation(`${object} has never been bound`);
  }
  boundFramebuffer(state)?.attach(point, object && { object, level: 0, face: 0 });
}

export function attachTexture(
  state: State,
  target: number,
  point: number,
  imageTarget: number,
  object: Texture | null,
  level: number,
): undefined {
  const framebuffer =
    checkPoint(state, target, point) && mayBind(state, object) && boundFramebuffer(state);
  const parsed = framebuffer && parseImageTarget(state, imageTarget);
  if (!framebuffer || !parsed) return;
  if (!object) {
    framebuffer.attach(point, null);
    return;
  }
  if (level !== 0 && !state.has('OES_fbo_render_mipmap')) {
    return state.errors.invalidValue(`the level is ${level}, which needs OES_fbo_render_mipmap`);
  }
  if (!checkLevel(state, level)) return;
  const [binding, face] = parsed;
  if (object.target !== binding) {
    return state.errors.invalidOperation(`${object} has never been bound to ${enumName(binding)}`);
  }
  framebuffer.attach(point, { object, level, face });
}

export function drawBuffers(state: State, buffers: readonly number[]): undefined {
  const { errors, framebuffer } = state;
  if (buffers.length > MAX_DRAW_BUFFERS) {
    return errors.invalidValue(
      `${buffers.length} buffers is past the limit of ${MAX_DRAW_BUFFERS}`,
    );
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
    const named = buffer - GL.COLOR_ATTACHMENT0;
    if (buffer !== GL.BACK && !(named >= 0 && named < DRAW_BUFFER_NAMES)) {
      return errors.invalidEnum('draw buffer', buffer);
    }
    if (named !== index) {
      return errors.invalidOperation(
        `buffer ${index} must be NONE or COLOR_ATTACHMENT${index}_WEBGL`,
      );
    }
    mask |= 1 << index;
  }
  framebuffer.setDrawBuffers(mask);
}

/** Each gives undefined where the parameter does not apply. */
const QUERIES = new Map<number, (attachment: Attachment, state: State) => unknown>([
  [GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, ({ object }) => object.handle],
  [
    GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
    ({ object }) => (object instanceof Texture ? GL.TEXTURE : GL.RENDERBUFFER),
  ],
  [
    GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL,
    ({ object, level }) => (object instanceof Texture ? level : undefined),
  ],
  [
    GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
    ({ object, face }) => {
      if (!(object instanceof Texture)) return undefined;
      return object.faces > 1 ? GL.TEXTURE_CUBE_MAP_POSITIVE_X + face : 0;
    },
  ],
  [
    EXT.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT,
    ({ object, level, face }, state) => {
      if (!state.has('EXT_sRGB')) return undefined;
      const image = object.image(level, face);
      return image && isSrgb(image.format) ? EXT.SRGB_EXT : GL.LINEAR;
    },
  ],
  [
    EXT.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT,
    ({ object, level, face }, state) => {
      if (!state.hasFloatColor) return undefined;
      const format = object.image(level, face)?.format;
      if (!format) return GL.NONE;
      if (!format.surface) return GL.UNSIGNED_INT;
      return isFloat(format) ? GL.FLOAT : EXT.UNSIGNED_NORMALIZED_EXT;
    },
  ],
]);

export function getAttachment(state: State, target: number, point: number, name: number): unknown {
  const framebuffer = checkPoint(state, target, point) && boundFramebuffer(state);
  if (!framebuffer) return null;
  const attachment = framebuffer.attachments.get(point);
  if (!attachment) {
    if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.NONE;
    return state.errors.invalidEnum('parameter for an empty attachment point', name);
  }
  const value = QUERIES.get(name)?.(attachment, state);
  if (value === undefined) return state.errors.invalidEnum('parameter for this attachment', name);
  if (
    name === EXT.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT &&
    point === GL.DEPTH_STENCIL_ATTACHMENT
  ) {
    return state.errors.invalidOperation('depth and stencil have no one component type');
  }
  return value;
}
