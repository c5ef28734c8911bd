import { describe, expect, test } from 'vitest';
import { asWords } from '../../src/renderer/pixels/views.ts';
import { outputOf, programOf, Rig } from './rig.ts';

const WHITE = [1, 1, 1, 1];
const NEARER = { compare: 'less', write: true };
const LEFT_DISCARDED = programOf((f, value) => {
  f.discard(f.op('lt', f.system('fragCoord.0'), 30));
  return value;
});

/** `work` is given what to add to the draws that count. */
function counted(rig, work, start = 0) {
  const occlusion = rig.buffer(Uint32Array.of(start));
  work({ occlusion });
  return asWords(occlusion.read())[0] >>> 0;
}

describe.each([1, 4])('with %i samples', (samples) => {
  const create = () => {
    const rig = new Rig(100, 70, 'rgba8', samples);
    rig.clear({ depth: 1, stencil: 0 });
    return rig;
  };

  test.each([15, 0])(
    'only what passes every test counts, under a write mask of %i',
    (writeMask) => {
      const rig = create();
      const lowRows = { x: 0, y: 0, width: 100, height: 20 };
      const count = (state, more, z) =>
        counted(rig, (query) =>
          rig.fill(WHITE, { output: outputOf({ writeMask, ...state }), ...query, ...more }, z),
        ) / samples;
      expect(count({})).toBe(7000);
      expect(count({}, { clip: { x: 61, y: 3, width: 7, height: 65 } })).toBe(7 * 65);
      expect(count({}, { program: LEFT_DISCARDED })).toBe(70 * 70);
      expect(count({ depth: NEARER }, { clip: lowRows }, -0.5)).toBe(2000);
      expect(count({ depth: { ...NEARER, write: false } })).toBe(5000);
      expect(count({ depth: NEARER }, { program: LEFT_DISCARDED })).toBe(70 * 50);

      const once = { compare: 'equal', fail: 'keep', depthFail: 'keep', pass: 'invert' };
      const stencil = { front: once, back: once };
      expect([count({ stencil }, { clip: lowRows }), count({ stencil })]).toEqual([2000, 5000]);
    },
  );

  test('a target needs no surfaces', () => {
    const rig = create();
    const target = { width: 100, height: 70, samples, colors: [], depth: null, stencil: null };
    expect(counted(rig, (query) => rig.fill(WHITE, { ...query, target }))).toBe(7000 * samples);
  });

  test('a frame that is wiped out unread still counts, and draws outside the query do not', () => {
    const rig = create();
    const count = counted(rig, (query) => {
      for (const more of [query, {}, query]) {
        rig.fill(WHITE, more);
        rig.clear({ color: [0, 0, 0, 0], depth: 1, stencil: 0 });
      }
    });
    expect(count).toBe(2 * 7000 * samples);
  });

  test('what a later draw hides still counts, however dear its shader', () => {
    const rig = create();
    const program = programOf((f, value) =>
      value.map((one) => Array.from({ length: 10 }).reduce((x) => f.op('sin', x), one)),
    );
    const count = counted(rig, (query) => {
      for (const z of [0.5, 0, 0.25, -0.5]) {
        rig.fill(WHITE, { ...query, program, output: outputOf({ depth: NEARER }) }, z);
      }
    });
    expect(count).toBe(3 * 7000 * samples);
  });
});

test('samples that alpha or the sample mask leave out do not count', () => {
  const rig = new Rig(4, 4, 'rgba8', 4);
  const output = { ...outputOf({ writeMask: 0 }), alphaToCoverage: true };
  expect(counted(rig, (query) => rig.fill([1, 1, 1, 0.5], { ...query, output }))).toBe(32);
  expect(counted(rig, (query) => rig.fill(WHITE, { ...query, raster: { sampleMask: 7 } }))).toBe(
    48,
  );
});

test('the count is added to the word, and stops at its largest value', () => {
  const rig = new Rig(4, 4);
  const from = (start) => counted(rig, (query) => rig.fill(WHITE, query), start);
  expect([from(100), from(2 ** 32 - 5)]).toEqual([116, 2 ** 32 - 1]);
});
