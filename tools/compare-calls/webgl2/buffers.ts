/** WebGL 2's buffer targets, ranges and copies, and the attributes that read buffers. */
import { call, type Maker, object, zeros } from '../calls.ts';
import { names } from '../enums.ts';
import type { Random } from '../random.ts';
import { ALIGNMENT, BUFFER_BYTES, type Plan, SQUARE, tameBytes } from './setup.ts';

const TARGETS = names('ARRAY_BUFFER COPY_READ_BUFFER COPY_WRITE_BUFFER UNIFORM_BUFFER');
/** Chromium copies buffers that are meant for reading at each fence, and often loses its context. */
const USAGES = names('STATIC_DRAW STREAM_COPY DYNAMIC_COPY STATIC_COPY');
const WHOLE_TYPES = names('BYTE UNSIGNED_BYTE SHORT UNSIGNED_SHORT INT UNSIGNED_INT');
const OTHER_TYPES = names('HALF_FLOAT FLOAT INT_2_10_10_10_REV UNSIGNED_INT_2_10_10_10_REV');
const ASKED = [
  'CURRENT_VERTEX_ATTRIB',
  ...names('BUFFER_BINDING ENABLED SIZE STRIDE TYPE NORMALIZED INTEGER DIVISOR').map(
    (name) => `VERTEX_ATTRIB_ARRAY_${name}`,
  ),
];

export function bufferCalls(r: Random, { exact }: Plan): Maker[] {
  const target = () => r.enum(...TARGETS);
  const offset = () => r.usually(4 * r.below(16), -4, BUFFER_BYTES, 2 * BUFFER_BYTES);
  /** Where in an array of 16 words to start, and how much to take. */
  const range = () =>
    [r.usually(4 * r.below(8), 68), r.usually(4 * r.below(8), 64)].slice(0, r.below(3));
  // What a draw or a read writes is rounded, so a sequence whose pixels count keeps it apart.
  const buffer = () => r.object(exact || r.chance(0.7) ? 'Buffer' : 'Capture');
  const binding = () => [r.enum('UNIFORM_BUFFER'), r.usually(r.below(3), 1000), buffer()];
  const fill = () =>
    r.chance(0.7)
      ? call('bufferData', target(), tameBytes(r, BUFFER_BYTES / 4), r.enum(...USAGES))
      : call('bufferData', target(), tameBytes(r, 16), r.enum(...USAGES), ...range());
  const changes = [
    fill,
    () => call('bufferSubData', target(), offset(), tameBytes(r, 16), ...range()),
    () => call('copyBufferSubData', target(), target(), offset(), offset(), offset()),
  ];
  return [
    // The square's indices must stay as they are, so they are bound only for a look.
    (asked = target()) => [
      call('bindBuffer', asked, object('indices')),
      call('getBufferParameter', asked, r.enum('BUFFER_SIZE', 'BUFFER_USAGE')),
      call('bindBuffer', asked, null),
      call('bindBuffer', asked, buffer()),
    ],
    () => call('bindBuffer', target(), buffer()),
    ...changes,
    () =>
      call(
        'getBufferSubData',
        target(),
        offset(),
        zeros(r.pick('Int32Array', 'Int8Array'), 64),
        ...range(),
      ),
    () => call('getBufferParameter', target(), r.enum('BUFFER_SIZE', 'BUFFER_USAGE')),
    () => call('bindBufferBase', ...binding()),
    () =>
      call(
        'bindBufferRange',
        ...binding(),
        r.usually(ALIGNMENT * r.below(4), 1, -ALIGNMENT, BUFFER_BYTES),
        r.usually(r.pick(64, 64, 256, 48), 0, -1, 2 * BUFFER_BYTES),
      ),
  ];
}

export function attributeCalls(r: Random): Maker[] {
  const index = () => r.usually(1 + r.below(2), 1000);
  const size = () => r.usually(r.pick(1, 2, 3, 4, 4), 0, 5);
  const layout = () => [r.usually(r.pick(0, 0, 16, 20), 3, 256), r.usually(4 * r.below(3), 1, -4)];
  const four = () => r.list(4, () => r.below(200) - 20);
  const vector = () => r.usually(four(), [1, 2, 3]);
  return [
    () =>
      call(
        'vertexAttribPointer',
        r.usually(1, 2, 1000),
        size(),
        r.enum(...WHOLE_TYPES, ...OTHER_TYPES),
        r.chance(0.8),
        ...layout(),
      ),
    () =>
      call(
        'vertexAttribIPointer',
        r.usually(2, 1, 1000),
        size(),
        r.enum(r.usually(r.pick(...WHOLE_TYPES), 'FLOAT')),
        ...layout(),
      ),
    () => call(r.pick('enableVertexAttribArray', 'disableVertexAttribArray'), index()),
    () =>
      r.pick(
        call(r.pick('vertexAttribI4i', 'vertexAttribI4ui'), r.usually(2, 1, 1000), ...four()),
        call(r.pick('vertexAttribI4iv', 'vertexAttribI4uiv'), r.usually(2, 1, 1000), vector()),
        call('vertexAttrib4f', index(), ...r.list(4, () => r.unit())),
      ),
    () => call('vertexAttribDivisor', index(), r.below(3)),
    () => call('getVertexAttrib', index(), r.enum(...ASKED)),
    () => [call('bindVertexArray', r.objectOrNone('VertexArray')), ...SQUARE],
  ];
}
