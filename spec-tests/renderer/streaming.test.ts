import { describe, expect, test } from 'vitest';
import { asFloats } from '../../src/renderer/pixels/views.ts';
import { ADDING, Rig, VEC4 } from './rig.ts';

const ONE = { buffer: null, value: [1 / 255, 0, 0, 0] };

describe.each([64, 16_384, 1 << 20])('a buffer of %i bytes that changes between draws', (bytes) => {
  test('gives each draw the vertices that it had at the call', () => {
    const rig = new Rig(8, 1);
    const buffer = rig.renderer.createBuffer(bytes);
    const inputs = [{ buffer, format: VEC4, offset: 0, stride: 16, divisor: 0 }, ONE];
    for (const x of [0, 3, 3, 7, 3, 0]) {
      asFloats(buffer.modify()).set(rig.at(x + 0.5, 0.5));
      rig.draw('points', [rig.at(0, 0)], ONE.value, { inputs, output: ADDING });
    }
    buffer.modify().fill(0);
    expect(rig.reds()).toEqual([2, 0, 0, 3, 0, 0, 0, 1]);
  });

  test('gives each draw the indices that it had at the call', () => {
    const rig = new Rig(4, 1);
    const indices = { buffer: rig.renderer.createBuffer(bytes), offset: 0, bytes: 1 };
    for (const index of [2, 0, 2]) {
      indices.buffer.modify()[0] = index;
      rig.row(new Array(4).fill(ONE.value), { indices, count: 1, output: ADDING });
    }
    expect(rig.reds()).toEqual([1, 0, 2, 0]);
  });
});

test('geometry that was run early is drawn once, even if the arena fills', () => {
  const rig = new Rig(4, 1);
  // Each point takes over 50 bytes of the arena, so these fill its 12 MB several times.
  const count = 20_000;
  const rounds = 40;
  const buffer = rig.renderer.createBuffer(count * 16);
  const whole = { buffer: null, value: [1, 0, 0, 0] };
  const inputs = [{ buffer, format: VEC4, offset: 0, stride: 16, divisor: 0 }, whole];
  rig.target.colors[0] = rig.renderer.createSurface('rgba32f', 4, 1);
  for (let round = 0; round < rounds; round++) {
    const positions = asFloats(buffer.modify());
    const position = rig.at((round % 4) + 0.5, 0.5);
    for (let at = 0; at < count; at++) positions.set(position, 4 * at);
    rig.draw('points', [position], whole.value, { inputs, count, output: ADDING });
  }
  expect(rig.reds()).toEqual(new Array(4).fill((count * rounds) / 4));
});
