/** Some clears are put off, and some are dropped, which nothing may be able to tell. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputOf, Rig, randomFrom } from './rig.ts';

const [WIDTH, HEIGHT] = [70, 3];
const COUNT = { compare: 'always', fail: 'keep', depthFail: 'keep', pass: 'increment-wrap' };
const TESTED = outputOf({
  depth: { compare: 'less', write: true },
  stencil: { front: COUNT, back: COUNT },
});

const columns = fc.oneof(fc.constant(WIDTH), fc.integer({ min: 1, max: WIDTH }));
const steps = fc.array(
  fc.record({
    kind: fc.constantFrom('clear', 'draw', 'finish', 'read'),
    /** A target may be narrower than its surfaces, and a clip narrower than its target. */
    targetWidth: columns,
    clipWidth: columns,
    depth: fc.constantFrom(0.25, 0.5, 0.75, 1),
    stencil: fc.record({ value: fc.nat(255), writeMask: fc.constantFrom(0xff, 0x0f, 0) }),
  }),
  { maxLength: 10 },
);

test('clears, draws and reads in any order leave what a plain model does', () => {
  const check = (list) => {
    const rig = new Rig(WIDTH, HEIGHT);
    const model = Array.from({ length: WIDTH * HEIGHT }, () => ({ depth: 0, stencil: 0 }));
    const compare = () => {
      expect(rig.depths()).toEqual(model.map(({ depth }) => depth));
      expect(rig.stencils()).toEqual(model.map(({ stencil }) => stencil));
    };
    for (const { kind, targetWidth, clipWidth, depth, stencil } of list) {
      const target = targetWidth === WIDTH ? rig.target : { ...rig.target, width: targetWidth };
      const clip = { ...rig.whole, width: clipWidth };
      const reached = model.filter((_, at) => at % WIDTH < Math.min(targetWidth, clipWidth));
      if (kind === 'clear') {
        rig.renderer.clear({ target, clip, colors: [], depth, stencil });
        for (const pixel of reached) {
          pixel.depth = depth;
          pixel.stencil ^= (pixel.stencil ^ stencil.value) & stencil.writeMask;
        }
      } else if (kind === 'draw') {
        const z = 2 * depth - 1;
        const cover = [rig.at(0, 0, z), rig.at(2 * WIDTH, 0, z), rig.at(0, 2 * HEIGHT, z)];
        rig.draw('triangles', cover, [1, 1, 1, 1], { target, clip, output: TESTED });
        for (const pixel of reached.filter((one) => depth < one.depth)) {
          Object.assign(pixel, { depth, stencil: (pixel.stencil + 1) % 256 });
        }
      } else if (kind === 'finish') rig.renderer.finish();
      else compare();
    }
    compare();
    rig.renderer.destroy();
  };
  fc.assert(fc.property(steps, check), { seed: 5, numRuns: 300 });
});

test('a clear that no draw needs takes no room in the heap', () => {
  const rig = new Rig(WIDTH, HEIGHT);
  rig.clear({ color: [1, 0, 0, 1], depth: 0.5, stencil: 3 });
  rig.row([[0, 1, 0, 1]]);
  expect(rig.reds().slice(0, 2)).toEqual([0, 255]);
  expect([rig.target.depth.storage.address, rig.target.stencil.storage.address]).toEqual([0, 0]);
});

test.each([
  ['all that was drawn', { color: [0, 0, 1, 1], depth: 1 }, 1],
  ['only the colour', { color: [0, 0, 1, 1] }, 0.5],
])('a clear of %s leaves the rest', (_, clear, depth) => {
  const rig = new Rig(WIDTH, HEIGHT);
  const always = outputOf({ depth: { compare: 'always', write: true } });
  rig.row([[1, 0, 0, 1]], { output: always });
  rig.clear(clear);
  expect([rig.pixels()[0], rig.depths()[0]]).toEqual([[0, 0, 255, 255], depth]);
});

test('many overlapping clears, with masks and draws among them, leave what each pixel got last', () => {
  const [width, height] = [150, 130];
  const rig = new Rig(width, height);
  const random = randomFrom(21);
  const upTo = (limit) => Math.floor(random() * limit);
  const colors = Array.from({ length: width * height }, () => [0, 0, 0, 0]);
  const depths = colors.map(() => 0);
  // One round in which all clears are alike, and others in which more and more are not.
  for (const oddShare of [0, 0.01, 0.1, 0.5]) {
    for (let count = 0; count < 700; count++) {
      const clip = { x: upTo(180) - 30, y: upTo(160) - 30, width: upTo(70), height: upTo(70) };
      const kind = random() < oddShare ? ['masked', 'depth', 'draw'][upTo(3)] : 'plain';
      const [bytes, depth] = [[upTo(256), upTo(256), upTo(256), 255], upTo(64) / 64];
      const value = bytes.map((byte) => byte / 255);
      const writeMask = kind === 'masked' ? 0b0101 : 0b1111;
      const color = kind === 'depth' ? null : { value, writeMask };
      const output = outputOf({ depth: { compare: 'less', write: false } });
      if (kind === 'draw') rig.fill(value, { clip, output }, 0.02);
      else rig.renderer.clear({ target: rig.target, clip, colors: [color], depth, stencil: null });
      for (let y = Math.max(clip.y, 0); y < Math.min(clip.y + clip.height, height); y++) {
        for (let x = Math.max(clip.x, 0); x < Math.min(clip.x + clip.width, width); x++) {
          const at = y * width + x;
          if (kind !== 'draw') depths[at] = depth;
          if (!color || (kind === 'draw' && depths[at] < 0.51)) continue;
          colors[at] = colors[at].map((old, channel) =>
            (writeMask >> channel) & 1 ? bytes[channel] : old,
          );
        }
      }
    }
    expect(rig.pixels().join()).toBe(colors.join());
    expect(rig.depths().join()).toBe(depths.join());
  }
});
