/** Calls on WebGL 1's framebuffers. */
import { call, type Maker } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';

export const POINTS = names(`COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 DEPTH_ATTACHMENT
  STENCIL_ATTACHMENT DEPTH_STENCIL_ATTACHMENT`);
const ATTACHMENT_PARAMETERS = names(`FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE
  FRAMEBUFFER_ATTACHMENT_OBJECT_NAME FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL
  FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE`);

export function framebufferCalls(r: Random): Maker[] {
  const renderbuffer = () => (r.chance(0.4) ? r.object('Renderbuffer') : null);
  return [
    () =>
      call('bindFramebuffer', r.enum('FRAMEBUFFER'), r.chance() ? r.object('Framebuffer') : null),
    () => call('bindFramebuffer', GL.FRAMEBUFFER, r.chance() ? r.object('Framebuffer') : null),
    () =>
      call(
        'framebufferRenderbuffer',
        GL.FRAMEBUFFER,
        GL.DEPTH_STENCIL_ATTACHMENT,
        GL.RENDERBUFFER,
        r.object('Renderbuffer'),
      ),
    () => call('bindRenderbuffer', r.enum('RENDERBUFFER'), r.object('Renderbuffer')),
    () =>
      call(
        'framebufferRenderbuffer',
        GL.FRAMEBUFFER,
        r.enum(...POINTS),
        r.enum('RENDERBUFFER'),
        renderbuffer(),
      ),
    () => call('checkFramebufferStatus', r.enum('FRAMEBUFFER')),
    () =>
      call(
        'getFramebufferAttachmentParameter',
        GL.FRAMEBUFFER,
        r.enum(...POINTS),
        r.enum(...ATTACHMENT_PARAMETERS),
      ),
    () =>
      call(
        'getRenderbufferParameter',
        GL.RENDERBUFFER,
        r.enum('RENDERBUFFER_WIDTH', 'RENDERBUFFER_INTERNAL_FORMAT'),
      ),
    () =>
      call(
        'drawBuffersWEBGL',
        r.list(r.usually(1, 0, 2), () =>
          r.enum('BACK', 'COLOR_ATTACHMENT0', 'BACK', 'COLOR_ATTACHMENT0', 'NONE'),
        ),
      ),
  ];
}
