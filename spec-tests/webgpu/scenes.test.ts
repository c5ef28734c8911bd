import { expect, test } from 'vitest';
import { create, globals } from '../../src/host/webgpu/index.ts';
import { loadImage, toImageData } from '../../src/index.ts';
import { runCase } from './bench.ts';
import { LIKENESS, provideFloat16Array, SCENES, shareUnlike } from './scenes.ts';

Object.assign(globalThis, globals);
provideFloat16Array();

test.each(Object.entries(SCENES))("%s looks like Chromium's picture", async (name, scene) => {
  const { value, stray } = await runCase(create(), {
    name,
    run: async (t) => toImageData(await scene(t)),
  });
  const recorded = await loadImage(new URL(`../../fixtures/webgpu/${name}.png`, import.meta.url));
  expect(stray).toBeNull();
  expect(value).toMatchObject({ width: recorded.width, height: recorded.height });
  expect(shareUnlike(value.data, recorded.data)).toBeLessThanOrEqual(LIKENESS.mostUnlike);
});
