/** WebGL 2's two framebuffers, their attachments, and their draw and read buffers. */
import { call, type Maker, object, SIZE } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import { ALL_FORMATS, DEPTHS } from './formats.ts';
import { LAYERS, type Plan } from './setup.ts';
import { anyFace, anyLevel } from './textures.ts';

const TARGETS = names('FRAMEBUFFER FRAMEBUFFER DRAW_FRAMEBUFFER READ_FRAMEBUFFER');
const COLORS = names('COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 COLOR_ATTACHMENT1 COLOR_ATTACHMENT2');
const POINTS = [
  ...COLORS,
  ...names('DEPTH_ATTACHMENT STENCIL_ATTACHMENT DEPTH_STENCIL_ATTACHMENT'),
];
const ASKED = names(`OBJECT_TYPE OBJECT_NAME TEXTURE_LEVEL TEXTURE_CUBE_MAP_FACE TEXTURE_LAYER
  COMPONENT_TYPE COLOR_ENCODING STENCIL_SIZE`).map((name) => `FRAMEBUFFER_ATTACHMENT_${name}`);

export function framebufferCalls(r: Random, { formats, exact }: Plan): Maker[] {
  const target = () => r.enum(...TARGETS);
  const point = () => r.enum(...(r.chance(0.7) ? COLORS : POINTS));
  const side = () => r.usually(r.chance(0.9) ? SIZE : 4, 0, -1);
  const samples = () => r.usually(r.pick(0, 4), -1, 1000);
  const bind = () => call('bindFramebuffer', target(), r.objectOrNone('Framebuffer'));

  function storage(internal = r.pick(...formats, r.pick(...DEPTHS)).internal, count = samples()) {
    const head = [r.enum(r.usually(internal, 'STENCIL_INDEX8', 'DEPTH_STENCIL')), side(), side()];
    return r.chance(0.2)
      ? call('renderbufferStorage', r.enum('RENDERBUFFER'), ...head)
      : call('renderbufferStorageMultisample', r.enum('RENDERBUFFER'), count, ...head);
  }

  const attachRenderbuffer = (at: number, renderbuffer = r.objectOrNone('Renderbuffer')) =>
    call('framebufferRenderbuffer', target(), at, r.enum('RENDERBUFFER'), renderbuffer);

  /** Most random attachments leave a framebuffer incomplete, so this starts one afresh. */
  function rebuild(count = r.pick(0, 4)) {
    const attach = (at: string, index: number, internal: string) => [
      call('bindRenderbuffer', GL.RENDERBUFFER, object(`Renderbuffer${index}`)),
      storage(internal, count),
      attachRenderbuffer(GL[at], object(`Renderbuffer${index}`)),
    ];
    return [
      call('bindFramebuffer', GL.FRAMEBUFFER, r.object('Framebuffer')),
      ...POINTS.map((at) =>
        call('framebufferRenderbuffer', GL.FRAMEBUFFER, GL[at], GL.RENDERBUFFER, null),
      ),
      ...attach('COLOR_ATTACHMENT0', r.below(2), r.pick(...formats).internal),
      ...(r.chance() ? attach('DEPTH_STENCIL_ATTACHMENT', 2, 'DEPTH24_STENCIL8') : []),
      call('readBuffer', GL.COLOR_ATTACHMENT0),
    ];
  }

  function attachImage(face = anyFace(r)) {
    const texture = r.object(face === GL.TEXTURE_2D ? 'Texture' : r.usually('Cube', 'Volume'));
    return call('framebufferTexture2D', target(), point(), face, texture, anyLevel(r));
  }

  function attachLayer() {
    const texture = r.object(r.usually(r.pick('Volume', 'Layers'), 'Texture', 'Cube'));
    const layer = r.usually(r.below(LAYERS), -1, LAYERS, 100_000);
    return call('framebufferTextureLayer', target(), point(), texture, anyLevel(r), layer);
  }

  function drawBuffers() {
    const colors = [0, 1, 2].map((i) => r.enum(r.chance(0.7) ? `COLOR_ATTACHMENT${i}` : 'NONE'));
    return call(
      'drawBuffers',
      r.chance(0.3) ? [GL.BACK] : colors.slice(0, r.pick(0, 1, 1, 1, 2, 3)),
    );
  }

  /** What an invalidated image holds is open. */
  function invalidate() {
    const points = r.list(exact ? 0 : r.below(3), () =>
      r.enum(...POINTS, 'COLOR', 'DEPTH', 'STENCIL'),
    );
    return r.chance()
      ? call('invalidateFramebuffer', target(), points)
      : call(
          'invalidateSubFramebuffer',
          target(),
          points,
          r.below(4) - 1,
          0,
          r.count(9),
          r.count(9),
        );
  }

  function samplesOfFormat() {
    const internal = r.enum(r.pick(...ALL_FORMATS).internal);
    const asked = call(
      'getInternalformatParameter',
      r.enum('RENDERBUFFER'),
      internal,
      r.enum('SAMPLES'),
    );
    return { ...asked, isOpen: true };
  }

  return [
    bind,
    bind,
    rebuild,
    attachImage,
    attachLayer,
    drawBuffers,
    () => attachRenderbuffer(point()),
    () => r.pick(storage(), invalidate(), samplesOfFormat()),
    () => call('bindRenderbuffer', r.enum('RENDERBUFFER'), r.object('Renderbuffer')),
    () => call('readBuffer', r.enum(...COLORS, 'COLOR_ATTACHMENT0', 'BACK', 'BACK', 'NONE')),
    () => call('checkFramebufferStatus', target()),
    () =>
      call(
        'getFramebufferAttachmentParameter',
        target(),
        r.enum(...POINTS, 'BACK', 'STENCIL'),
        r.enum(...ASKED),
      ),
    () =>
      call(
        'getRenderbufferParameter',
        GL.RENDERBUFFER,
        r.enum('RENDERBUFFER_SAMPLES', 'RENDERBUFFER_INTERNAL_FORMAT'),
      ),
  ];
}
