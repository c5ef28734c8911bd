/** Attaching images to framebuffers. */
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { MAX_DEPTH } from '../limits.ts';
import { mayBind } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { checkLevel, parseImageTarget } from '../textures/slots.ts';
import type { Texture } from '../textures/texture.ts';
import { framebufferAt } from './bindings.ts';
import { type Attachment, type Framebuffer, isColorPoint } from './framebuffer.ts';
import type { Renderbuffer } from './renderbuffer.ts';
import { checkRenderbufferTarget } from './renderbuffers.ts';

const FIRST_POINTS = [
  ...[GL.COLOR_ATTACHMENT0, GL.DEPTH_ATTACHMENT],
  ...[GL.STENCIL_ATTACHMENT, GL.DEPTH_STENCIL_ATTACHMENT],
];

export function checkPoint(state: State, point: number): boolean {
  const isLater = isColorPoint(point);
  if (FIRST_POINTS.includes(point) || (isLater && state.has('WEBGL_draw_buffers'))) return true;
  const remedy = isLater ? state.remedy('WEBGL_draw_buffers') : '';
  state.errors.invalidEnum('attachment point', point, remedy);
  return false;
}

/** The framebuffer that a call would attach the object to. */
function receiver(
  state: State,
  target: number,
  point: number,
  object: Texture | Renderbuffer | null,
): Framebuffer | undefined {
  const framebuffer = framebufferAt(state, target);
  if (framebuffer === undefined || !checkPoint(state, point) || !mayBind(state, object)) {
    return undefined;
  }
  return framebuffer ?? state.errors.invalidOperation('no framebuffer is bound');
}

function attach(
  { version }: State,
  framebuffer: Framebuffer,
  point: number,
  attachment: Attachment | null,
): undefined {
  const isBoth = point === GL.DEPTH_STENCIL_ATTACHMENT && !version.hasDepthStencilPoint;
  framebuffer.attach(isBoth ? GL.DEPTH_ATTACHMENT : point, attachment);
  if (isBoth) framebuffer.attach(GL.STENCIL_ATTACHMENT, attachment);
}

export function attachRenderbuffer(
  state: State,
  target: number,
  point: number,
  renderbufferTarget: number,
  object: Renderbuffer | null,
): undefined {
  const framebuffer =
    checkRenderbufferTarget(state, renderbufferTarget) && receiver(state, target, point, object);
  if (!framebuffer) return;
  if (object && !object.everBound) {
    return state.errors.invalidOperation(`${object} has never been bound`);
  }
  attach(state, framebuffer, point, object && { object, level: 0, layer: 0 });
}

export function attachTexture(
  state: State,
  target: number,
  point: number,
  imageTarget: number,
  object: Texture | null,
  level: number,
): undefined {
  const framebuffer = receiver(state, target, point, object);
  const parsed = framebuffer && parseImageTarget(state, imageTarget, 2);
  if (!framebuffer || !parsed) return;
  if (!object) return attach(state, framebuffer, point, null);
  if (level !== 0 && !state.has('OES_fbo_render_mipmap')) {
    return state.errors.invalidValue(`the level is ${level}, which needs OES_fbo_render_mipmap`);
  }
  const [kind, layer] = parsed;
  if (!checkLevel(state, kind, level)) return;
  if (!object.everBound || object.target !== kind) {
    return state.errors.invalidOperation(
      `${object} has never been bound to ${enumName(kind.value)}`,
    );
  }
  attach(state, framebuffer, point, { object, level, layer });
}

export function attachLayer(
  state: State,
  target: number,
  point: number,
  object: Texture | null,
  level: number,
  layer: number,
): undefined {
  const framebuffer = receiver(state, target, point, object);
  if (!framebuffer) return;
  if (!object) return attach(state, framebuffer, point, null);
  if (object.target.dimensions !== 3) {
    return state.errors.invalidOperation(
      `${object} is neither a TEXTURE_3D nor a TEXTURE_2D_ARRAY`,
    );
  }
  const limitName = object.target.isVolume ? 'MAX_3D_TEXTURE_SIZE' : 'MAX_ARRAY_TEXTURE_LAYERS';
  if (!checkLevel(state, object.target, level)) return;
  if (!state.errors.checkIndex(layer, limitName, MAX_DEPTH)) return;
  attach(state, framebuffer, point, { object, level, layer });
}
