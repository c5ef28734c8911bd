import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeWhole } from '../../src/host/files.ts';
import { comparePictures } from '../../src/host/matchers/compare.ts';
import { loadImage, toPNG } from '../../src/index.ts';
import { userProject } from '../support/folders.ts';

/** The package carries the picture, so it is kept at half its size. */
function halved({ width, height, data }) {
  const half = { width: width / 2, height: height / 2, data: new Uint8Array(data.length / 4) };
  for (let at = 0; at < half.data.length; at++) {
    const [x, y] = [(at >> 2) % half.width, Math.floor((at >> 2) / half.width)];
    const upper = 8 * (y * width + x) + (at & 3);
    const lower = upper + 4 * width;
    half.data[at] = (data[upper] + data[upper + 4] + data[lower] + data[lower + 4] + 2) >> 2;
  }
  return half;
}

test('npm start draws the picture that the README shows', async () => {
  const project = userProject({ 'package.json': '{ "type": "module" }' });
  cpSync('examples', project.path('examples'), { recursive: true });
  expect(project.node(['examples/three-cameras.js']).status).toBe(0);

  const shown = await loadImage('docs/three-cameras.png');
  const drawn = halved(await loadImage(project.path('out/three-cameras.png')));
  writeWhole('out/three-cameras.half.png', toPNG(drawn));
  const { count } = comparePictures(shown, drawn, { tolerance: 8 });
  const share = count / (shown.width * shown.height);
  expect(share, 'unlike pixels; see out/three-cameras.half.png').toBeLessThan(0.005);
});
