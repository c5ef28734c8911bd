/** Fragment shaders that write to buffers, and that run for each sample. */
import { expect, test } from 'vitest';
import { asFloats, asWords } from '../../src/renderer/pixels/views.ts';
import { range, wordOf } from './kernels.ts';
import { outputOf, programOf, Rig } from './rig.ts';

const WHITE = [1, 1, 1, 1];

/** Draws a triangle, and gives how often the shader counted itself. */
function invocations(rig, corners, before, more = {}, perSample = false) {
  const buffer = rig.renderer.createBuffer(4);
  const { vertex, fragment } = programOf((b, color) => {
    before(b);
    b.atomic('add', 'i32', wordOf(0), b.constant('i32', 1));
    return color.map((value) => b.op('add', value, b.op('ddx', value)));
  });
  const program = { vertex, fragment: { ...fragment, perSample } };
  const positions = corners.map(([x, y]) => rig.at(x, y));
  rig.draw('triangles', positions, WHITE, {
    program,
    buffers: [{ buffer, offset: 0, size: 4 }],
    ...more,
  });
  // Nothing of the picture is left, but the shader has run.
  rig.clear({ color: WHITE, depth: 1, stencil: 0 });
  return asWords(buffer.read())[0];
}

/** It covers the centres of 5 + 4 + 3 + 2 + 1 pixels. */
const CORNER = [
  [0, 0],
  [5.25, 0],
  [0, 5.25],
];

test('pixels that only help with derivatives write nothing', () => {
  expect(invocations(new Rig(8, 8), CORNER, () => {})).toBe(15);
});

test('nor do pixels that were discarded, or that are outside the scissor box', () => {
  const dropColumn = (b) => b.discard(b.op('lt', b.system('fragCoord.0'), 1));
  expect(invocations(new Rig(8, 8), CORNER, dropColumn)).toBe(10);
  const clip = { x: 0, y: 1, width: 8, height: 8 };
  expect(invocations(new Rig(8, 8), CORNER, () => {}, { clip })).toBe(10);
});

test('pixels that fail the depth test, or have no colour to write, still do', () => {
  const output = outputOf({ writeMask: 0, depth: { compare: 'never', write: false } });
  expect(invocations(new Rig(8, 8), CORNER, () => {}, { output })).toBe(15);
});

const WHOLE = [
  [0, 0],
  [8, 0],
  [0, 8],
];

test('a shader runs once for a pixel, or once for each sample that the mask allows', () => {
  const more = { raster: { sampleMask: 0b1101 } };
  const runs = (perSample) =>
    invocations(new Rig(3, 2, 'rgba8', 4), WHOLE, () => {}, more, perSample);
  expect([runs(false), runs(true)]).toEqual([6, 18]);
});

test('each sample gets its number, its place and the coverage of its pixel', () => {
  const rig = new Rig(1, 1, 'rgba32f', 4);
  const shade = (b, [x, y]) => [
    x,
    y,
    ...['sampleIndex', 'coverage'].map((name) => b.convert('f32', b.system(name))),
  ];
  const { vertex, fragment } = programOf(shade, { how: { atSample: true } });
  // The upper three quarters of the pixel, which leaves out the last sample.
  const corners = [
    [-8, 0.75],
    [8, 0.75],
    [0, -7.25],
  ];
  rig.draw(
    'triangles',
    corners.map(([x, y]) => rig.at(x, y)),
    corners.map(([x, y]) => [x, y, 0, 0]),
    { program: { vertex, fragment: { ...fragment, perSample: true } } },
  );
  const samples = [...asFloats(rig.target.colors[0].read())];
  expect(range(4).map((at) => samples.slice(4 * at, 4 * at + 4))).toEqual([
    [0.375, 0.125, 0, 0b0111],
    [0.875, 0.375, 1, 0b0111],
    [0.125, 0.625, 2, 0b0111],
    [0, 0, 0, 0],
  ]);
});

test('a shader can see its depth from before the clamp', () => {
  const program = programOf((b) => range(4).map(() => b.system('fragCoord.2')));
  const seen = [true, false].map((showsUnclampedDepth) => {
    const rig = new Rig(1, 1, 'rgba32f');
    rig.fill(WHITE, { program, raster: { depthClamp: true, showsUnclampedDepth } }, 3);
    return rig.reds()[0];
  });
  expect(seen).toEqual([2, 1]);
});
