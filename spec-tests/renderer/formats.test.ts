/** How each format rounds what is written to it, whichever way it is written. */
import { expect, test } from 'vitest';
import { roundToUnsignedFloat } from '../../src/renderer/pixels/half.ts';
import { Builder } from '../../src/shader/ir/builder.ts';
import { ADDING, outputOf, programOf, Rig } from './rig.ts';

const { NaN: NAN, POSITIVE_INFINITY: INFINITE } = Number;

test.each([
  ['rg11b10f', [64.5, 65.5, 32.6, 0], [64, 66, 33, 1]],
  ['rg11b10f', [1e9, -3, 1e9, 0], [65024, 0, 64512, 1]],
  ['rg11b10f', [INFINITE, -INFINITE, NAN, 0], [INFINITE, 0, NAN, 1]],
  ['rg11b10f', [2 ** -20, 2 ** -21, 1.5 * 2 ** -19, 0], [2 ** -20, 0, 2 ** -18, 1]],
  ['rgba16f', [-2049, 1e9, NAN, -0], [-2048, INFINITE, NAN, -0]],
  ['rg32f', [-1e30, INFINITE, 5, 5], [Math.fround(-1e30), INFINITE, 0, 1]],
  ['rgb10a2u', [1023, 1024, 7, 9], [1023, 1023, 7, 3]],
  ['rgba32u', [4294967295, 16777217, 0, 1], [4294967295, 16777217, 0, 1]],
  ['rgba32i', [-2147483648, 2147483647, -1, 1], [-2147483648, 2147483647, -1, 1]],
  ['rg8i', [-129, 128, 5, 5], [-128, 127, 0, 1]],
  ['r16u', [4294967295, 5, 5, 5], [65535, 0, 0, 1]],
])('%s holds %j as %j, from a draw, a clear or a blit', (format, value, expected) => {
  const kind = format.at(-1);
  const [drawn, cleared, copied] = [0, 1, 2].map(() => new Rig(1, 1, format));
  drawn.fill(value, { program: programOf(undefined, { flat: true, type: `${kind}32` }) });
  cleared.clear({ color: value });
  const elements = { f: Float32Array, i: Int32Array, u: Uint32Array }[kind].from(value);
  const span = { x0: 0, y0: 0, x1: 1, y1: 1 };
  copied.renderer.blit({
    source: copied.surface(`rgba32${kind}`, 1, 1, elements),
    destination: copied.target.colors[0],
    ...{ from: span, to: span, clip: copied.whole, filter: 'nearest' },
  });
  expect([drawn, cleared, copied].map((rig) => rig.pixels()[0])).toEqual(Array(3).fill(expected));
});

test.each([10, 11])('every float of %i bits is kept, and a tie goes to the even one', (bits) => {
  const steps = 2 ** (bits - 5);
  const decode = (code) =>
    code < steps
      ? (code / steps) * 2 ** -14
      : (1 + (code % steps) / steps) * 2 ** (Math.floor(code / steps) - 15);
  const codes = Array.from({ length: 31 * steps - 1 }, (_, code) => code);
  const values = codes.flatMap((code) => [decode(code), (decode(code) + decode(code + 1)) / 2]);
  const expected = codes.flatMap((code) => [decode(code), decode(code + (code & 1))]);
  expect(values.map((value) => roundToUnsignedFloat(value, bits))).toEqual(expected);
  const rig = new Rig(values.length, 1, 'rg11b10f');
  rig.row(values.map((value) => [value, 0, value, 0]));
  expect(rig.pixels().map((pixel) => pixel[bits === 11 ? 0 : 2])).toEqual(expected);
});

test('a blend into rg11b10f is rounded once', () => {
  const rig = new Rig(1, 1, 'rg11b10f');
  rig.clear({ color: [64, 64, 64, 0] });
  rig.fill([0.75, -70, 0.75, 0], { output: ADDING });
  expect(rig.pixels()).toEqual([[65, 0, 64, 1]]);
});

test.each([1, 4])('attachments may differ in format and leave holes: %i samples', (samples) => {
  const rig = new Rig(1, 1, 'rgba8', samples);
  const formats = [null, 'srgba8', null, 'rgba16f', 'rg32u', 'r8'];
  const colors = formats.map(
    (format) => format && rig.renderer.createSurface(format, 1, 1, samples),
  );
  const f = new Builder('fragment');
  for (const plane of formats.keys()) {
    const value = plane === 4 ? f.constant('u32', 7) : f.constant('f32', 0.2);
    for (const channel of [0, 1, 2, 3]) f.output(`color.${plane}.${channel}`, value);
  }
  rig.fill([0, 0, 0, 0], {
    program: { vertex: programOf().vertex, fragment: f.finish() },
    target: { ...rig.target, colors, resolves: undefined },
    output: { ...outputOf(), colors: formats.map(() => ({ blend: null, writeMask: 15 })) },
  });
  expect(colors.filter(Boolean).map((surface) => rig.pixels(surface))).toEqual(
    [[124, 124, 124, 51], Array(4).fill(1638 / 8192), [7, 7, 0, 1], [51, 0, 0, 255]].map((pixel) =>
      Array(samples).fill(pixel),
    ),
  );
});
