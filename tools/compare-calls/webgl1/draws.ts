/** WebGL 1's clears and draws, each with a read of what it did. */
import { call, type Maker, SIZE } from '../calls.ts';
import { GL } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';

export function drawCalls(r: Random): Maker[] {
  const read = (type: number, array: string) =>
    call('readPixels', 0, 0, SIZE, SIZE, r.enum('RGBA'), type, {
      array,
      values: new Array(SIZE * SIZE * 4).fill(0),
    });
  const thenRead = (make: () => Call) => () => [make(), read(GL.UNSIGNED_BYTE, 'Uint8Array')];
  const strip = () => r.usually<number>(GL.TRIANGLE_STRIP, 7);
  const count = () => r.usually(4, 0, -1);
  const mask = () =>
    [GL.COLOR_BUFFER_BIT, GL.DEPTH_BUFFER_BIT, GL.STENCIL_BUFFER_BIT].reduce(
      (all, bit) => (r.chance() ? all | bit : all),
      r.usually(0, 1),
    );
  const drawArrays = thenRead(() => call('drawArrays', strip(), r.usually(0, -1), count()));
  return [
    drawArrays,
    drawArrays,
    drawArrays,
    thenRead(() => call('clear', mask())),
    thenRead(() =>
      call('drawElements', strip(), count(), r.enum('UNSIGNED_BYTE'), r.usually(0, 1, -1)),
    ),
    thenRead(() =>
      call('drawArraysInstancedANGLE', strip(), 0, count(), r.usually(1 + r.below(2), -1)),
    ),
    () => read(GL.FLOAT, 'Float32Array'),
  ];
}
