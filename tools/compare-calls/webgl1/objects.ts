/** Calls on WebGL 1's programs, buffers and attributes, and on the lives of all objects. */
import { call, create, type Maker, object } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { SQUARE, UNIFORMS } from './setup.ts';

const ATTRIBUTE_PARAMETERS = names(`VERTEX_ATTRIB_ARRAY_BUFFER_BINDING VERTEX_ATTRIB_ARRAY_ENABLED
  VERTEX_ATTRIB_ARRAY_SIZE VERTEX_ATTRIB_ARRAY_STRIDE VERTEX_ATTRIB_ARRAY_TYPE
  VERTEX_ATTRIB_ARRAY_NORMALIZED CURRENT_VERTEX_ATTRIB VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE`);

export function objectCalls(r: Random): Maker[] {
  let inUse = 0;
  const location = (name: string) => object(`Program${r.usually(inUse, 0, 1, 2)}${name}`);
  const useProgram = () => {
    inUse = r.below(3);
    return call('useProgram', r.usually(object(`Program${inUse}`), null));
  };
  const kind = () => r.pick('Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArrayOES');
  const ask = (chosen = r.pick(kind(), 'Program', 'Shader')) =>
    call(`is${chosen}`, r.object(chosen));
  // Chromium goes on using a deleted texture or buffer that something still holds, though its
  // queries rightly say that it is unbound.
  const rebind = (chosen: string): Call[] => {
    if (chosen === 'Buffer') return [call('getParameter', GL.ARRAY_BUFFER_BINDING), ...SQUARE];
    // It also keeps a deleted framebuffer's lack of depth and stencil.
    if (chosen === 'Framebuffer') {
      const binding = call('getParameter', GL.FRAMEBUFFER_BINDING);
      return [binding, call('bindFramebuffer', GL.FRAMEBUFFER, null)];
    }
    return (chosen === 'Texture' ? [GL.TEXTURE1, GL.TEXTURE0] : []).flatMap((unit) => [
      call('activeTexture', unit),
      call('getParameter', GL.TEXTURE_BINDING_2D),
      call('bindTexture', GL.TEXTURE_2D, null),
    ]);
  };
  const remove = (chosen = kind(), name = chosen + r.below(3)) => [
    call(`delete${chosen}`, object(name)),
    ...rebind(chosen),
    ...(r.chance(0.8) ? [create(name, `create${chosen}`)] : []),
  ];
  const programCall = () =>
    r.chance(0.1)
      ? call(r.pick('deleteProgram', 'linkProgram', 'validateProgram'), r.object('Program'))
      : call(
          'getProgramParameter',
          r.object('Program'),
          r.enum('DELETE_STATUS', 'LINK_STATUS', 'ATTACHED_SHADERS'),
        );
  const shaderCall = () =>
    r.chance(0.3)
      ? call('deleteShader', r.object('Shader'))
      : call(r.pick('attachShader', 'detachShader'), r.object('Program'), r.object('Shader'));
  return [
    ask,
    programCall,
    () => (r.chance(0.4) ? remove() : ask()),
    () => (r.chance(0.2) ? shaderCall() : ask()),
    useProgram,
    useProgram,
    () => call('uniform4f', location('tint'), ...r.list(4, () => r.unit())),
    () => call('uniform1f', location('depth'), r.pick(-0.9, -0.3, 0.1, 0.7)),
    () => call('uniform1i', location(r.pick('image', 'image', 'depth')), r.usually(r.below(2), -1)),
    () =>
      call(
        'uniform2fv',
        location(r.pick('place', 'place[1]')),
        r.list(r.usually(4, 3), () => r.below(16) / 8 - 1),
      ),
    () => call('getUniform', r.object('Program'), location(r.pick(...UNIFORMS))),
    () => call('bindBuffer', r.enum('ARRAY_BUFFER'), r.object('Buffer')),
    () =>
      call(
        'bufferData',
        r.enum('ARRAY_BUFFER'),
        r.chance(0.8) ? r.bytes(64) : r.count(64),
        r.enum('STATIC_DRAW', 'STREAM_DRAW'),
      ),
    () => call('bufferSubData', GL.ARRAY_BUFFER, r.count(64), r.bytes(r.below(16))),
    () => call('getBufferParameter', GL.ARRAY_BUFFER, r.enum('BUFFER_SIZE', 'BUFFER_USAGE')),
    () =>
      call(
        'vertexAttribPointer',
        r.usually(1, 16),
        r.usually(1 + r.below(4), 0, 5),
        r.enum('UNSIGNED_BYTE', 'UNSIGNED_SHORT'),
        true,
        r.usually(r.pick(0, 0, 6, 8), 3),
        r.usually(2 * r.below(3), 1, -2),
      ),
    () => call(r.pick('enableVertexAttribArray', 'disableVertexAttribArray'), r.usually(1, 16)),
    () => call('vertexAttrib3f', r.usually(1, 16), ...r.list(3, () => r.unit())),
    () => call('vertexAttribDivisorANGLE', r.usually(1, 16), r.below(3)),
    () => call('getVertexAttrib', r.below(2), r.enum(...ATTRIBUTE_PARAMETERS)),
    () => [call('bindVertexArrayOES', r.chance() ? r.object('VertexArrayOES') : null), ...SQUARE],
  ];
}
