/** The fixtures are Mesa's, from `npm run compare:mesa -- --record`. */
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodePng } from '../../src/host/images/png.ts';
import { MOST_UNLIKE_PIXELS, runScene, SCENES, unlikeLines, unlikePixels } from './scenes/index.ts';

test.each([...SCENES])('%s gives the picture, answers and errors that Mesa does', (name, scene) => {
  const [png, text] = ['png', 'txt']
    .map((type) => new URL(`../../fixtures/opengl/${name}.${type}`, import.meta.url))
    .map((path) => (existsSync(path) ? readFileSync(path) : null));
  expect(png ?? text, 'the scene has been recorded').not.toBeNull();
  const { picture, lines } = runScene(scene);
  const pixels = png ? decodePng(png).data : new Uint8Array(picture.data.length);
  expect(unlikePixels(picture.data, pixels)).toBeLessThanOrEqual(MOST_UNLIKE_PIXELS);
  expect(unlikeLines(lines, text?.toString().trim().split('\n') ?? [])).toEqual([]);
});
