/** `getFramebufferAttachmentParameter`. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { choices, type Gate } from '../gate.ts';
import type { State } from '../state/state.ts';
import { type ImageFormat, isSrgb } from '../textures/format.ts';
import { Texture } from '../textures/texture.ts';
import { checkPoint } from './attachments.ts';
import { framebufferAt } from './bindings.ts';
import { type Attachment, type Framebuffer, imageOf } from './framebuffer.ts';

const ROLE = 'parameter for this attachment';

/** Those about a texture give undefined for a renderbuffer. */
const ofTexture =
  (read: (texture: Texture, attachment: Attachment) => number) => (attachment: Attachment) =>
    attachment.object instanceof Texture ? read(attachment.object, attachment) : undefined;

const OBJECT_QUERIES = choices<(attachment: Attachment) => unknown>([
  [GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, ({ object }) => object.handle],
  [
    GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
    ({ object }) => (object instanceof Texture ? GL.TEXTURE : GL.RENDERBUFFER),
  ],
  [GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, ofTexture((_, { level }) => level)],
  [
    GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
    ofTexture(({ target }, { layer }) =>
      target.faces > 1 ? GL.TEXTURE_CUBE_MAP_POSITIVE_X + layer : 0,
    ),
  ],
  [
    GL2.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER,
    ofTexture(({ target }, { layer }) => (target.faces > 1 ? 0 : layer)),
    'webgl2',
  ],
]);

const COMPONENT_TYPES = {
  unorm: GL2.UNSIGNED_NORMALIZED,
  snorm: GL2.SIGNED_NORMALIZED,
  float: GL.FLOAT,
  int: GL.INT,
  uint: GL.UNSIGNED_INT,
};

const TYPED: Gate = ['webgl2', 'WEBGL_color_buffer_float', 'EXT_color_buffer_half_float'];

/** The format is missing if the attached object has no image yet. */
const FORMAT_QUERIES = choices<(format: ImageFormat | undefined) => number>([
  [GL2.FRAMEBUFFER_ATTACHMENT_RED_SIZE, (format) => format?.storedBits[0] ?? 0, 'webgl2'],
  [GL2.FRAMEBUFFER_ATTACHMENT_GREEN_SIZE, (format) => format?.storedBits[1] ?? 0, 'webgl2'],
  [GL2.FRAMEBUFFER_ATTACHMENT_BLUE_SIZE, (format) => format?.storedBits[2] ?? 0, 'webgl2'],
  [GL2.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE, (format) => format?.storedBits[3] ?? 0, 'webgl2'],
  [GL2.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE, (format) => format?.depthBits ?? 0, 'webgl2'],
  [GL2.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE, (format) => (format?.stencil ? 8 : 0), 'webgl2'],
  [
    GL2.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING,
    (format) => (format && isSrgb(format) ? GL2.SRGB : GL.LINEAR),
    ['webgl2', 'EXT_sRGB'],
  ],
  [
    GL2.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE,
    (format) => (format ? COMPONENT_TYPES[format.kind] : GL.NONE),
    TYPED,
  ],
]);

function ofNothing(state: State, name: number): unknown {
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.NONE;
  if (!state.version.describesAllAttachments) {
    return state.errors.invalidEnum('parameter for an empty attachment point', name);
  }
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return null;
  return state.errors.invalidOperation('nothing is attached there');
}

function ofDrawingBuffer(state: State, point: number, name: number): unknown {
  if (!state.version.describesAllAttachments) {
    return checkPoint(state, point)
      ? state.errors.invalidOperation('no framebuffer is bound')
      : null;
  }
  const { color, depth, stencil } = state.drawingBuffer;
  const image = { [GL.BACK]: color, [GL2.DEPTH]: depth, [GL2.STENCIL]: stencil }[point];
  if (image === undefined) return state.errors.invalidEnum('part of the drawing buffer', point);
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    return image ? GL2.FRAMEBUFFER_DEFAULT : GL.NONE;
  if (!image)
    return state.errors.invalidOperation(`the drawing buffer has no ${state.nameOf(point)}`);
  return state.lookUp(FORMAT_QUERIES, ROLE, name)?.name(image.format);
}

function ofFramebuffer(state: State, { attachments }: Framebuffer, point: number, name: number) {
  const isBoth = point === GL.DEPTH_STENCIL_ATTACHMENT;
  const isAlias = isBoth && !state.version.hasDepthStencilPoint;
  const attachment = attachments.get(isAlias ? GL.DEPTH_ATTACHMENT : point);
  if (isAlias && attachment?.object !== attachments.get(GL.STENCIL_ATTACHMENT)?.object) {
    return state.errors.invalidOperation('the depth and the stencil attachments differ');
  }
  if (!attachment) return ofNothing(state, name);
  if (OBJECT_QUERIES.has(name)) {
    const query = state.lookUp(OBJECT_QUERIES, ROLE, name);
    return query && (query.name(attachment) ?? state.errors.invalidEnum(ROLE, name));
  }
  const query = state.lookUp(FORMAT_QUERIES, ROLE, name);
  if (query && isBoth && name === GL2.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) {
    return state.errors.invalidOperation('depth and stencil have no one component type');
  }
  return query?.name(imageOf(attachment)?.format);
}

export function getAttachment(state: State, target: number, point: number, name: number): unknown {
  const framebuffer = state.lost ? undefined : framebufferAt(state, target);
  if (framebuffer === undefined) return null;
  if (!framebuffer) return ofDrawingBuffer(state, point, name);
  return checkPoint(state, point) ? ofFramebuffer(state, framebuffer, point, name) : null;
}
