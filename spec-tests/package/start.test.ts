import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { comparePictures } from '../../src/host/matchers/compare.ts';
import { loadImage } from '../../src/index.ts';
import { userProject } from '../support/folders.ts';

test('npm start draws the picture that the README shows', async () => {
  const project = userProject({ 'package.json': '{ "type": "module" }' });
  cpSync('examples', project.path('examples'), { recursive: true });
  expect(project.node(['examples/three-cameras.js']).status).toBe(0);

  const shown = await loadImage('docs/three-cameras.png');
  const drawn = await loadImage(project.path('out/three-cameras.png'));
  const { count } = comparePictures(shown, drawn, { tolerance: 8 });
  expect(count / (shown.width * shown.height)).toBeLessThan(0.005);
});
