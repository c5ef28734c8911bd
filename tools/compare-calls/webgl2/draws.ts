/** WebGL 2's clears, draws and blits, each with a read of what it did. */
import { call, type Maker, SIZE, zeros } from '../calls.ts';
import { GL } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { arrayFor } from './formats.ts';
import { BUFFER_BYTES, type Plan } from './setup.ts';

/** Each kind of colour buffer can be read in one of these ways; other ways are optional. */
const READS = [
  ['RGBA', 'UNSIGNED_BYTE'],
  ['RGBA', 'FLOAT'],
  ['RGBA_INTEGER', 'INT'],
  ['RGBA_INTEGER', 'UNSIGNED_INT'],
] as const;

export function anyDraw(r: Random): Call {
  const strip = r.usually(GL.TRIANGLE_STRIP, 7);
  const count = r.usually(4, 0, -1);
  const instances = r.usually(1 + r.below(2), 0, -1);
  const indexed = r.pick(
    [count, r.enum('UNSIGNED_BYTE'), r.usually(0, -1, 16)],
    [7, GL.UNSIGNED_BYTE, 4],
  );
  const lists = (...values: number[]) =>
    values.flatMap((value) => [[value, value], r.usually(0, 1)]);
  const repeats = r.usually(1 + r.below(2), -1, 3);
  return r.pick(
    call('drawArrays', strip, r.usually(0, -1), count),
    call('drawArrays', strip, 0, count),
    call('drawArraysInstanced', strip, 0, count, instances),
    call('drawElements', strip, ...indexed),
    call('drawElementsInstanced', GL.TRIANGLES, 6, GL.UNSIGNED_BYTE, 11, instances),
    call('drawRangeElements', strip, r.usually(0, 5), 3, ...indexed),
    call('multiDrawArraysInstancedWEBGL', strip, ...lists(0, count, instances), repeats),
    call('multiDrawElementsWEBGL', strip, ...lists(count), GL.UNSIGNED_BYTE, ...lists(0), repeats),
  );
}

export function drawCalls(r: Random, { formats, exact }: Plan): Maker[] {
  const used = formats.map(({ internal }) => internal).join(' ');
  const likely = READS.filter((_, kind) => [/./, /F\b/, /\dI\b/, /UI\b/][kind].test(used));
  const readAll = () =>
    likely.map(([format, type]) =>
      call(
        'readPixels',
        0,
        0,
        SIZE,
        SIZE,
        GL[format],
        GL[type],
        zeros(arrayFor(type), 4 * 12 * 12),
      ),
    );
  const thenRead = (make: () => Call) => () => [make(), ...readAll()];
  const mask = () =>
    [GL.DEPTH_BUFFER_BIT, GL.STENCIL_BUFFER_BIT].reduce(
      (all, bit) => (r.chance(0.25) ? all | bit : all),
      r.usually(r.chance(0.8) ? GL.COLOR_BUFFER_BIT : 0, 1),
    );

  function readPart() {
    const [format, type] = r.usually(r.pick(...likely), ...READS);
    const box = [r.below(6) - 2, r.below(6) - 2, r.count(7), r.count(7)];
    const read = (...place: Call['args']) =>
      call('readPixels', ...box, r.enum(format), r.enum(type), ...place);
    if (r.chance())
      return read(zeros(arrayFor(type), r.usually(500, 20)), r.usually(r.below(9), 501));
    return [
      call(
        'bindBuffer',
        GL.PIXEL_PACK_BUFFER,
        r.object(exact ? 'Capture' : r.pick('Capture', 'Buffer')),
      ),
      call('bufferData', GL.PIXEL_PACK_BUFFER, BUFFER_BYTES, GL.STREAM_COPY),
      read(r.usually(4 * r.below(8), -4, 1, BUFFER_BYTES)),
      call('getBufferSubData', GL.PIXEL_PACK_BUFFER, 0, zeros(arrayFor(type), 256)),
      call('bindBuffer', GL.PIXEL_PACK_BUFFER, null),
    ];
  }

  function clearBuffer(): Call {
    const color = [r.enum('COLOR'), r.usually(r.pick(0, 0, 1, 2), -1, 1000)];
    const only = (buffer: string) => [r.enum(buffer), r.usually(0, 1)];
    const four = (make: () => number) =>
      r.pick([r.list(r.usually(4, 3), make)], [r.list(6, make), r.usually(2, 3)]);
    return r.pick(
      call('clearBufferfv', ...color, ...four(() => r.unit())),
      call('clearBufferfv', ...color, ...four(() => r.unit())),
      call('clearBufferiv', ...color, ...four(() => r.below(200) - 100)),
      call('clearBufferuiv', ...color, ...four(() => r.below(200))),
      call('clearBufferfv', ...only('DEPTH'), r.usually([r.pick(0, 0.3, 0.7, 1)], [])),
      call('clearBufferiv', ...only('STENCIL'), [r.below(4)]),
      call('clearBufferfi', ...only('DEPTH_STENCIL'), r.pick(0, 0.3, 1), r.below(4)),
    );
  }

  /** Of one axis, the source's ends and the destination's. No centre of a pixel maps to an edge. */
  function span(): number[] {
    const [from, to] = r.pick([SIZE, SIZE], [3, 3], [3, 6], [6, 2]);
    const [source, destination] = r.chance() ? [0, 0] : [r.below(6) - 1, r.below(6) - 1];
    const ends = [destination, destination + to];
    return [source, source + from, ...(r.chance(0.2) ? ends.reverse() : ends)];
  }

  function blit() {
    const whole = [0, SIZE, 0, SIZE];
    const [x, y] = r.chance() ? [whole, whole] : [span(), span()];
    // Where a linear blit reaches past its source rectangle, either neighbour may be taken.
    const filter = r.enum(r.chance(0.3) && (x === whole || !exact) ? 'LINEAR' : 'NEAREST');
    return [
      call('bindFramebuffer', GL.DRAW_FRAMEBUFFER, r.objectOrNone('Framebuffer')),
      call('blitFramebuffer', ...x.flatMap((end, i) => [end, y[i]]), mask(), filter),
    ];
  }

  const draw = thenRead(() => anyDraw(r));
  const blitAndRead = (calls = blit()) => [
    ...calls,
    call('bindFramebuffer', GL.READ_FRAMEBUFFER, calls[0].args[1]),
    ...readAll(),
  ];
  return [
    draw,
    draw,
    draw,
    draw,
    draw,
    thenRead(clearBuffer),
    thenRead(() => call('clear', mask())),
    blitAndRead,
    readPart,
  ];
}
