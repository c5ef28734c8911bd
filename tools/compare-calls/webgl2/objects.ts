/** The lives of WebGL 2's objects: asking after them, deleting them, and making them again. */
import { call, create, type Maker, object } from '../calls.ts';
import { GL } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { KINDS, SQUARE, TEXTURES_OF } from './setup.ts';

/** Chromium goes on using some deleted objects, though its queries rightly say they are unbound. */
function rebind(name: string): Call[] {
  if (KINDS[name] === 'Buffer' || name === 'VertexArray') {
    return [call('getParameter', GL.ARRAY_BUFFER_BINDING), ...SQUARE];
  }
  if (name === 'Framebuffer') {
    const binding = call('getParameter', GL.READ_FRAMEBUFFER_BINDING);
    return [binding, call('bindFramebuffer', GL.FRAMEBUFFER, null)];
  }
  const target = Object.keys(TEXTURES_OF).find((key) => TEXTURES_OF[key] === name);
  if (!target) return [];
  return [GL.TEXTURE1, GL.TEXTURE0].flatMap((unit) => [
    call('activeTexture', unit),
    call('getParameter', GL[target.replace('TEXTURE', 'TEXTURE_BINDING')]),
    call('bindTexture', GL[target], null),
  ]);
}

export function objectCalls(r: Random): Maker[] {
  const any = () => r.pick(...Object.keys(KINDS));
  const remove = (name = any(), chosen = name + r.below(3)) => [
    call(`delete${KINDS[name]}`, object(chosen)),
    ...rebind(name),
    ...(r.chance(0.8) ? [create(chosen, `create${KINDS[name]}`)] : []),
  ];
  return [remove, (name = any()) => call(`is${KINDS[name]}`, r.object(name))];
}
