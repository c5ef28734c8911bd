/** Whatever numbers a draw is given, it reads and writes only its own resources. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programOf, Rig, VEC4 } from './rig.ts';

const wild = fc.oneof(
  fc.constantFrom(Number.NaN, Infinity, -Infinity, 3e38, -3e38, 2 ** 31, -(2 ** 31), 1e-40, 0, 1),
  fc.float({ min: -2, max: 2, noNaN: true }),
);
const near = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);
const inDepthRange = (xy) => fc.tuple(xy, xy, fc.constant(0), fc.constant(1));
/** Ordinary corners are among them, or hardly a primitive would get past clipping. */
const vector = fc.oneof(fc.tuple(wild, wild, wild, wild), inDepthRange(wild), inDepthRange(near));
const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 9, numRuns });

/** Puts white surfaces on either side of what `make` allocates. A draw brings them into memory. */
function amongNeighbours(make) {
  const neighbour = () => {
    const rig = new Rig(8, 8);
    rig.clear({ color: [1, 1, 1, 1], depth: 1, stencil: 255 });
    rig.renderer.finish();
    return rig;
  };
  const before = neighbour();
  const made = make();
  const neighbours = [before, neighbour()];
  const expectUntouched = () => {
    for (const rig of neighbours) {
      expect(
        [rig.pixels().flat(), rig.depths(), rig.stencils()].map((values) => [...new Set(values)]),
      ).toEqual([[255], [1], [255]]);
    }
  };
  return [made, expectUntouched];
}

test.each(['points', 'line-loop', 'triangle-strip'])(
  '%s at any position stay inside the clip rectangle',
  (topology) => {
    const [rig, expectUntouched] = amongNeighbours(() => {
      const rig = new Rig(9, 7);
      rig.clear({ color: [0, 0, 0, 0] });
      rig.renderer.finish();
      return rig;
    });
    const program = programOf(undefined, { pointSize: 1e30 });
    const clip = { x: 2, y: 1, width: 4, height: 3 };
    holds(150, fc.array(vector, { minLength: 3, maxLength: 6 }), (positions) => {
      rig.draw(topology, positions, [1, 1, 1, 1], { program, clip, raster: { lineWidth: 3 } });
    });
    expect(rig.marks()).toEqual([
      '.........',
      ...Array(3).fill('..####...'),
      ...Array(3).fill('.........'),
    ]);
    expectUntouched();
  },
);

test.each(
  ['repeat', 'mirror', 'clamp', 'mirror-once', 'border'].flatMap((wrap) => [
    [wrap, 'nearest'],
    [wrap, 'linear'],
  ]),
)('any coordinates read only the texture, under %s and %s', (wrap, filter) => {
  const rig = new Rig(16, 1);
  const [levels, expectUntouched] = amongNeighbours(() =>
    [
      [3, 2],
      [1, 1],
    ].map((size) => {
      const surface = rig.renderer.createSurface('rgba8', ...size);
      const clip = { x: 0, y: 0, width: size[0], height: size[1] };
      const target = { ...clip, samples: 1, colors: [surface], depth: null, stencil: null };
      rig.renderer.clear({
        target,
        clip,
        colors: [{ value: [0, 1, 0, 0], writeMask: 15 }],
        depth: null,
        stencil: null,
      });
      rig.renderer.finish();
      return [surface];
    }),
  );
  const program = programOf(
    (f, [u, v, , lod]) =>
      f.sample({
        binding: 0,
        dimension: '2d',
        type: 'f32',
        mode: 'level',
        coordinates: [u, v],
        detail: [lod],
      }),
    { flat: true },
  );
  const sampler = {
    magFilter: filter,
    minFilter: filter,
    mipFilter: filter,
    wrapU: wrap,
    wrapV: wrap,
  };
  let texelsRead = 0;
  holds(20, fc.array(vector, { minLength: 16, maxLength: 16 }), (places) => {
    rig.row(places, { program, textures: [{ levels, sampler }] });
    // The texture has no red, and its neighbours have.
    expect(Math.max(...rig.reds())).toBe(0);
    texelsRead += rig.pixels().filter(([, green]) => green > 0).length;
  });
  expect(texelsRead).toBeGreaterThan(0);
  expectUntouched();
});

test('any index, base vertex or offset reads an element of the array, or zeros', () => {
  const rig = new Rig(1, 1, 'rgba32f');
  const [buffer, expectUntouched] = amongNeighbours(() =>
    rig.buffer(Float32Array.of(1, 1, 1, 1, 2, 2, 2, 2, 9, 9, 9, 9)),
  );
  const program = programOf(undefined, { flat: true });
  const far = fc.constantFrom(0, 1, 2, 3, 2 ** 28, 2 ** 28 + 2, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2);
  const base = fc.constantFrom(0, -1, 5, 2 ** 31 - 1, -(2 ** 31));
  holds(100, far, base, fc.constantFrom(0, 16, 32, 2 ** 31 - 16), (index, baseVertex, offset) => {
    rig.clear({ color: [7, 7, 7, 7] });
    rig.draw('points', [rig.at(0.5, 0.5)], [0, 0, 0, 0], {
      program,
      baseVertex,
      indices: { buffer: rig.buffer(Uint32Array.of(index)), offset: 0, bytes: 4 },
      inputs: [
        { buffer: null, value: [0, 0, 0, 1] },
        { buffer, format: VEC4, offset, stride: 16, divisor: 0, end: 32 },
      ],
    });
    expect([0, 1, 2]).toContain(rig.reds()[0]);
  });
  expectUntouched();
});

test("an index near or past the end of the uniforms never reads an earlier draw's", () => {
  const program = programOf((f, [index]) =>
    [0, 1, 2, 3].map((offset) => f.uniform('f32', 'uniforms', offset, f.convert('i32', index))),
  );
  const rig = new Rig(4, 1, 'rgba32f');
  const indices = [1, 4, 1e9, -3].map((index) => [index, 0, 0, 0]);
  const read = (words) => {
    rig.row(indices, { program, uniforms: new Int32Array(Float32Array.from(words).buffer) });
    return rig.pixels();
  };
  read(Array(16).fill(99));
  const [inside, ...outside] = read([1, 2, 3, 4, 5]);
  expect(inside).toEqual([2, 3, 4, 5]);
  expect(Math.max(...outside.flat())).toBe(5);
});

test.each([false, true])(
  'any clip distances keep triangles in the clip rectangle: outlines %s',
  (outlines) => {
    const [rig, expectUntouched] = amongNeighbours(() => {
      const rig = new Rig(5, 3);
      rig.clear({ color: [0, 0, 0, 0] });
      rig.renderer.finish();
      return rig;
    });
    const more = (v, value) => {
      for (let at = 0; at < 8; at++)
        v.output(`clipDistance.${at}`, v.op('add', value[at & 3], at / 4));
    };
    const program = programOf((f, value) => value.map(() => f.constant('f32', 1)), { more });
    const depthBias = { slope: 1e30, units: -1e30, clamp: 0 };
    const raster = { outlines, depthBias, clipDistances: 0xff, lineWidth: 3 };
    const clip = { x: 1, y: 1, width: 3, height: 1 };
    holds(150, fc.array(fc.tuple(vector, vector), { minLength: 6 }), (vertices) => {
      const [positions, distances] = [0, 1].map((at) => vertices.map((vertex) => vertex[at]));
      rig.draw('triangle-strip', positions, distances, { program, clip, raster });
    });
    expect(rig.marks()).toEqual(['.....', '.###.', '.....']);
    expectUntouched();
  },
);

test.each([
  ['3d', 'level'],
  ['3d', 'fetch'],
  ['2d-array', 'level'],
  ['cube', 'level'],
])('any coordinates read only the layers of a %s texture, in mode %s', (dimension, mode) => {
  const rig = new Rig(16, 1);
  const green = (side) =>
    rig.surface('rgba8', side, side, new Int32Array(side * side).fill(0xff00));
  const [levels, expectUntouched] = amongNeighbours(() =>
    [3, 1].map((side) => Array.from({ length: dimension === '3d' ? side : 6 }, () => green(side))),
  );
  const read = (f, place) => {
    const [u, v, w, level] = place.map((value, at) =>
      mode === 'fetch' || (at === 2 && dimension === '2d-array') ? f.convert('i32', value) : value,
    );
    return f.sample({
      binding: 0,
      dimension,
      type: 'f32',
      mode,
      coordinates: [u, v, w],
      detail: [level],
    });
  };
  const program = programOf(read, { flat: true });
  const sampler = {
    ...{ magFilter: 'linear', minFilter: 'linear', mipFilter: 'linear' },
    ...{ wrapU: 'repeat', wrapV: 'mirror', wrapW: 'repeat', seamless: true },
  };
  const seen = new Set();
  holds(20, fc.array(vector, { minLength: 16, maxLength: 16 }), (places) => {
    rig.row(places, { program, textures: [{ levels, sampler }] });
    for (const pixel of rig.pixels()) seen.add(pixel.join());
  });
  expect([...seen].sort()).toEqual([...(mode === 'fetch' ? ['0,0,0,0'] : []), '0,255,0,0']);
  expectUntouched();
});
