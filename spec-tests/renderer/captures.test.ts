import { expect, test } from 'vitest';
import { asFloats, asWords } from '../../src/renderer/pixels/views.ts';
import { programOf, Rig, VEC4 } from './rig.ts';

const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };
const NO_SURFACES = { width: 0, height: 0, samples: 1, colors: [], depth: null, stencil: null };

function capturing(values, options = {}) {
  const more = (v, value) => {
    for (const [at, one] of values(v, value).entries()) v.output(`capture.${at}`, one);
  };
  return programOf(undefined, { ...options, more });
}

const NUMBERING = capturing((v) => [v.system('vertexIndex'), v.system('instanceIndex')]);

function captured(rig, program, words, vertices, topology, more) {
  const buffer = rig.renderer.createBuffer(4 * words * vertices);
  const captures = [{ buffer, offset: 0, first: 0, words }];
  rig.draw(topology, [[0, 0, 0, 1]], [0, 0, 0, 0], { program, captures, ...more });
  return [...asWords(buffer.read())];
}

test.each([
  ['points', 5, 700, 5],
  ['lines', 2501, 3, 2500],
  ['triangles', 3500, 2, 3498],
])(
  'whole %s are captured in order: %i vertices, %i instances',
  (topology, count, instanceCount, kept) => {
    const expected = Array.from({ length: kept * instanceCount }, (_, n) => [
      10 + (n % kept),
      Math.floor(n / kept),
    ]).flat();
    for (const place of [{}, { clip: NOWHERE }, { target: NO_SURFACES }]) {
      const draw = { count, instanceCount, baseVertex: 10, ...place };
      const words = captured(new Rig(1, 1), NUMBERING, 2, kept * instanceCount + 1, topology, draw);
      expect(words.join()).toBe([...expected, 0, 0].join());
    }
  },
);

test('a strip is captured as a list', () => {
  expect(captured(new Rig(1, 1), NUMBERING, 1, 6, 'triangle-strip', { count: 4 })).toEqual([
    0, 1, 2, 2, 1, 3,
  ]);
});

test('each buffer gets its own outputs at its own offset, and the draw still has its pixels', () => {
  const rig = new Rig(2, 1, 'rgba32f');
  const program = capturing((v, value) => [...value, ...value.map((one) => v.op('neg', one))]);
  const [first, second] = [0, 1].map(() => rig.buffer(new Float32Array(12).fill(99)));
  const captures = [
    { buffer: first, offset: 4, first: 0, words: 5 },
    { buffer: second, offset: 0, first: 5, words: 3 },
  ];
  const values = [
    [1, 2, 3, 4],
    [5, 6, 7, 8],
  ];
  rig.row(values, { program, captures });
  expect([...asFloats(first.read())]).toEqual([99, 1, 2, 3, 4, -1, 5, 6, 7, 8, -5, 99]);
  expect([...asFloats(second.read())]).toEqual([-2, -3, -4, -6, -7, -8, ...Array(6).fill(99)]);
  expect(rig.pixels()).toEqual(values);
});

test('a NaN that is passed on keeps its bits, and one that is computed has the same on any CPU', () => {
  const rig = new Rig(1, 1);
  const program = capturing((v, [nan, zero]) => [
    nan,
    v.op('mul', nan, 2),
    v.op('div', zero, zero),
  ]);
  const buffer = rig.buffer(Int32Array.of(-2, 0, 0, 0));
  const inputs = [null, { buffer, format: VEC4, offset: 0, stride: 16, divisor: 0 }];
  expect(captured(rig, program, 3, 1, 'points', { inputs })).toEqual([-2, 0x7fc00000, 0x7fc00000]);
});

test('so it is when its bits are asked for', () => {
  const rig = new Rig(1, 1);
  const program = capturing((v, [nan, zero]) =>
    [nan, v.bitcast('f32', v.op('sub', v.bitcast('i32', zero), 5)), v.op('mul', nan, 2)].map(
      (value) => v.bitcast('i32', value),
    ),
  );
  const buffer = rig.buffer(Int32Array.of(-2, 0, 0, 0));
  const inputs = [null, { buffer, format: VEC4, offset: 0, stride: 16, divisor: 0 }];
  expect(captured(rig, program, 3, 1, 'points', { inputs })).toEqual([-2, -5, 0x7fc00000]);
});

test('draws before a capture see the old contents, and draws after it the new', () => {
  const rig = new Rig(3, 1, 'rgba32f');
  const program = capturing((v, value) => value.map((one) => v.op('add', one, 1)));
  const fromBuffer = programOf((f) => [0, 1, 2, 3].map((at) => f.uniform('f32', 0, at)));
  const arrays = [rig.array([[0, 0, 0, 0]]), rig.array([[0, 0, 0, 0]])];
  const step = (from, { buffer }) => {
    const captures = [{ buffer, offset: 0, first: 0, words: 4 }];
    rig.row([[0, 0, 0, 0]], { program, captures, inputs: [null, from], clip: NOWHERE });
  };
  const show = (x) =>
    rig.draw('points', [rig.at(x + 0.5, 0.5)], [0, 0, 0, 0], {
      program: fromBuffer,
      buffers: [{ buffer: arrays[0].buffer, offset: 0, size: 16 }],
    });
  for (const x of [0, 1, 2]) {
    show(x);
    step(arrays[0], arrays[1]);
    step(arrays[1], arrays[0]);
  }
  expect(rig.reds()).toEqual([0, 2, 4]);
  expect(asFloats(arrays[0].buffer.read())[0]).toBe(6);
});

test('a capture that would pass the end of its buffer is refused', () => {
  expect(() => captured(new Rig(1, 1), NUMBERING, 2, 2, 'points', { count: 3 })).toThrow(
    'a capture ends at byte 24 of a buffer of 16',
  );
});

test('an endless loop is stopped in a draw that has no pixels', () => {
  const faults = [];
  const rig = new Rig(1, 1, 'rgba8', 1, { onFault: (reason) => faults.push(reason) });
  const program = capturing((v, [zero]) => {
    v.loop((exit) => v.break(exit, v.op('lt', zero, 0)));
    return [v.constant('i32', 5)];
  });
  expect(captured(rig, program, 1, 1, 'points', { clip: NOWHERE })).toEqual([0]);
  expect(faults).toEqual([expect.stringContaining('looped past the budget')]);
});
