import { describe, expect, test } from 'vitest';
import { outputOf, programOf, Rig, randomFrom, worstError } from './rig.ts';

describe.each([
  ['rgba8', 255, 1],
  ['rgba32f', 1, 1e-6],
])('blending in %s', (format, scale, tolerance) => {
  const random = randomFrom(3);
  const color = () => [0, 1, 2, 3].map(() => Math.floor(256 * random()) / 255);
  const [sources, destinations] = [0, 1].map(() => Array.from({ length: 24 }, color));
  const constant = color();

  function weight(factor, colors, channel) {
    if (factor === 'zero' || factor === 'one') return Number(factor === 'one');
    if (factor === 'src-alpha-saturated')
      return channel === 3 ? 1 : Math.min(colors.src[3], 1 - colors.dst[3]);
    const [, inverse, name, alpha] = /^(one-minus-)?([a-z]+)(-alpha)?$/.exec(factor);
    const value = colors[name][alpha ? 3 : channel];
    return inverse ? 1 - value : value;
  }

  function blended({ operation, source, destination }, colors, channel) {
    const [s, d] = [colors.src[channel], colors.dst[channel]];
    const [from, to] = [
      s * weight(source, colors, channel),
      d * weight(destination, colors, channel),
    ];
    const results = {
      add: from + to,
      subtract: from - to,
      'reverse-subtract': to - from,
      min: Math.min(s, d),
      max: Math.max(s, d),
    };
    return format === 'rgba8' ? Math.max(0, Math.min(results[operation], 1)) : results[operation];
  }

  const FACTORS = [
    ...['zero', 'one', 'src-alpha-saturated'],
    ...['src', 'dst', 'constant'].flatMap((name) => [
      name,
      `${name}-alpha`,
      `one-minus-${name}`,
      `one-minus-${name}-alpha`,
    ]),
  ];
  const OPERATIONS = ['add', 'subtract', 'reverse-subtract'];
  // Every factor takes each of the four places once.
  const equation = (at, step) => ({
    operation: OPERATIONS[at % 3],
    source: FACTORS[at % 15],
    destination: FACTORS[(at + step) % 15],
  });
  const cases = [
    ...FACTORS.map((_, at) => [equation(at, 4), equation(at + 7, 9)]),
    ...[
      ['min', 'max'],
      ['max', 'min'],
    ].map((pair) => pair.map((operation) => ({ ...equation(3, 1), operation }))),
  ];

  test.each(cases)('%j, and for alpha %j', (color, alpha) => {
    const rig = new Rig(sources.length, 1, format);
    rig.row(destinations);
    rig.row(sources, {
      output: outputOf({ blend: { color, alpha } }),
      raster: { blendConstant: constant },
    });
    const expected = sources.map((src, at) =>
      src.map(
        (_, channel) =>
          scale *
          blended(channel < 3 ? color : alpha, { src, dst: destinations[at], constant }, channel),
      ),
    );
    expect(worstError(rig.pixels(), expected)).toBeLessThanOrEqual(tolerance);
  });
});

const COMPARISONS = {
  never: () => false,
  less: (a, b) => a < b,
  equal: (a, b) => a === b,
  'less-equal': (a, b) => a <= b,
  greater: (a, b) => a > b,
  'not-equal': (a, b) => a !== b,
  'greater-equal': (a, b) => a >= b,
  always: () => true,
};

const STENCIL_OPERATIONS = {
  keep: (old) => old,
  zero: () => 0,
  replace: (_, reference) => reference,
  invert: (old) => 255 - old,
  'increment-clamp': (old) => Math.min(old + 1, 255),
  'decrement-clamp': (old) => Math.max(old - 1, 0),
  'increment-wrap': (old) => (old + 1) & 255,
  'decrement-wrap': (old) => (old - 1) & 255,
};

describe('stencil and depth', () => {
  const [tests, operations] = [Object.keys(COMPARISONS), Object.keys(STENCIL_OPERATIONS)];
  const cases = tests.map((compare, at) => [
    {
      compare,
      fail: operations[(at + 3) % 8],
      depthFail: operations[(at + 5) % 8],
      pass: operations[at],
    },
    { compare: tests[(at + 3) % 8], write: at !== 4 },
  ]);
  const pixels = [0, 0x15, 0x26, 0x37, 255].flatMap((stencil) =>
    [0.25, 0.5, 0.75].map((depth) => ({ stencil, depth })),
  );

  test.each(cases)('%j with %j', (face, depth) => {
    for (const writeMask of [0xff, 0x3c]) {
      const rig = new Rig(pixels.length, 1);
      for (const [x, { stencil, depth }] of pixels.entries()) {
        const clip = { x, y: 0, width: 1, height: 1 };
        rig.renderer.clear({
          target: rig.target,
          clip,
          colors: [],
          depth,
          stencil: { value: stencil, writeMask: 0xff },
        });
      }
      const values = { reference: 0xa6, readMask: 0x0f, writeMask };
      rig.row(
        pixels.map(() => [1, 1, 1, 1]),
        {
          output: outputOf({ depth, stencil: { front: face, back: face } }),
          raster: { stencilFront: values, stencilBack: values },
        },
      );
      const expected = pixels.map((old) => {
        const passesStencil = COMPARISONS[face.compare](0x6, old.stencil & 0x0f);
        const passes = passesStencil && COMPARISONS[depth.compare](0.5, old.depth);
        const operation =
          STENCIL_OPERATIONS[passes ? face.pass : passesStencil ? face.depthFail : face.fail];
        const stencil = (operation(old.stencil, 0xa6) & writeMask) | (old.stencil & ~writeMask);
        return [passes ? 255 : 0, passes && depth.write ? 0.5 : old.depth, stencil];
      });
      const [depths, stencils] = [rig.depths(), rig.stencils()];
      expect(rig.reds().map((red, x) => [red, depths[x], stencils[x]])).toEqual(expected);
    }
  });
});

test('a float target keeps infinities, and gets the one NaN that every CPU agrees on', () => {
  const rig = new Rig(4, 2, 'rgba32f');
  const quotient = programOf((f, [a, b, c, d]) => [f.op('div', a, b), c, d, a], { flat: true });
  const cover = [rig.at(0, 0), rig.at(8, 0), rig.at(0, 4)];
  const draw = (x, value) =>
    rig.draw('triangles', cover, value, { program: quotient, clip: { ...rig.whole, x } });
  draw(0, [0, 0, 1, 2]);
  draw(2, [1, 0, 1, 2]);
  expect(new Uint32Array(rig.target.colors[0].read().slice(0, 4).buffer)[0]).toBe(0x7fc0_0000);
  expect(rig.pixels()[2]).toEqual([Number.POSITIVE_INFINITY, 1, 2, 1]);
});
