// @vitest-environment happy-dom
/** Unchanged libraries draw what they drew in Chromium. `npm run record:clients` records that. */
import { expect, test } from 'vitest';
import './two-d.ts';
import '../../src/host/register.ts';
import { writeWhole } from '../../src/host/files.ts';
import { comparePictures } from '../../src/host/matchers/compare.ts';
import { configure, loadImage, toImageData, toPNG } from '../../src/index.ts';
import { SCENES, SIZE } from './scenes/index.js';

/** Two correct renderers round differently, and may disagree about a pixel on an edge. */
const TOLERANCE = 8;
const MOST_UNLIKE = 0.005 * SIZE.width * SIZE.height;

configure({ onError: 'throw' });

test.each([...SCENES.keys()])('%s', async (name) => {
  const canvas = Object.assign(document.createElement('canvas'), SIZE);
  SCENES.get(name)(canvas);

  const expected = await loadImage(`fixtures/clients/${name}.png`);
  const { count, draw } = comparePictures(expected, toImageData(canvas), { tolerance: TOLERANCE });
  if (count > MOST_UNLIKE) {
    writeWhole(`out/clients/${name}.actual.png`, toPNG(canvas));
    writeWhole(`out/clients/${name}.difference.png`, toPNG(draw()));
  }
  expect(count, `unlike pixels; see out/clients/${name}.*.png`).toBeLessThanOrEqual(MOST_UNLIKE);
});
