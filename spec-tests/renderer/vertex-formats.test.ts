import { expect, test } from 'vitest';
import { programOf, Rig, worstError } from './rig.ts';

const program = programOf(undefined, { flat: true });

/** What the shader reads of the elements, from an odd place in a padded buffer. */
function fetched(format, array, elements) {
  const bytes = array.byteLength / elements;
  const stride = bytes + array.BYTES_PER_ELEMENT;
  const padded = new Uint8Array((elements + 1) * stride).fill(0xab);
  for (let at = 0; at < elements; at++)
    padded.set(new Uint8Array(array.buffer, at * bytes, bytes), (at + 1) * stride);
  const rig = new Rig(elements, 1, 'rgba32f');
  const positions = Array.from({ length: elements }, (_, x) => rig.at(x + 0.5, 0.5));
  const input = { buffer: rig.buffer(padded), format, offset: stride, stride, divisor: 0 };
  rig.draw('points', positions, [0, 0, 0, 0], { program, inputs: [rig.array(positions), input] });
  return rig.pixels();
}

const INTEGERS = {
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
};

test.each(
  Object.keys(INTEGERS).flatMap((type, at) => [
    [type, false, 1 + (at % 4)],
    [type, true, 4 - (at % 4)],
  ]),
)('%s, normalized: %s, %i components', (type, normalized, components) => {
  const signed = type.startsWith('i');
  const max = 2 ** (Number(type.slice(1)) - Number(signed)) - 1;
  const values = [0, 1, max, signed ? -max - 1 : max - 1, signed ? -1 : 2, 77];
  const elements = values.map((_, at) =>
    Array.from({ length: components }, (_, k) => values[(at + k) % 6]),
  );
  const expected = elements.map((element) =>
    [0, 0, 0, 1].map((missing, at) => {
      if (at >= components) return missing;
      return normalized ? Math.max(element[at] / max, -1) : Math.fround(element[at]);
    }),
  );
  const actual = fetched({ type, components, normalized }, INTEGERS[type].from(elements.flat()), 6);
  expect(worstError(actual, expected)).toBeLessThan(2e-7);
});

test.each([
  [
    { type: 'f16', components: 4, normalized: false },
    Uint16Array.of(0x3c00, 0xc100, 0x7bff, 0x0400),
    [1, -2.5, 65504, 2 ** -14],
  ],
  [
    { type: 'f32', components: 3, normalized: false },
    Float32Array.of(0.5, -3, 1e6),
    [0.5, -3, 1e6, 1],
  ],
  [
    { type: 'u8', components: 4, normalized: true, bgra: true },
    Uint8Array.of(51, 102, 153, 204),
    [0.6, 0.4, 0.2, 0.8],
  ],
  [
    { type: 'u10-10-10-2', components: 4, normalized: true },
    Uint32Array.of(1023 | (341 << 10) | (2 << 30)),
    [1, 1 / 3, 0, 2 / 3],
  ],
  [
    { type: 'i10-10-10-2', components: 4, normalized: true },
    Uint32Array.of(511 | (512 << 10) | (951 << 20) | (2 << 30)),
    [1, -1, -1 / 7, -1],
  ],
  [
    { type: 'i10-10-10-2', components: 4, normalized: false },
    Uint32Array.of(511 | (512 << 10) | (1023 << 20) | (2 << 30)),
    [511, -512, -1, -2],
  ],
])('%j', (format, array, expected) => {
  expect(worstError(fetched(format, array, 1), [expected])).toBeLessThan(2e-7);
});

test.each([
  ['u32', 'rgba32u', [4294967295, 16777217, 0, 2147483648]],
  ['i32', 'rgba32i', [2147483647, -16777217, -1, -2147483648]],
])('a constant input that is read as %s keeps every bit', (type, format, value) => {
  const rig = new Rig(1, 1, format);
  rig.fill(value, { program: programOf(undefined, { flat: true, type }) });
  expect(rig.pixels()).toEqual([value]);
});
