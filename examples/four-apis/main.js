// Draws one scissored scene with each of the four APIs, and writes the four equal pictures.
import { mkdirSync, writeFileSync } from 'node:fs';
import { toPNG } from 'cpugl';

mkdirSync('out/four-apis', { recursive: true });
for (const api of ['webgl', 'webgpu', 'd3d9', 'opengl']) {
  const { draw } = await import(`./${api}.js`);
  const path = `out/four-apis/${api}.png`;
  writeFileSync(path, toPNG(await draw()));
  console.log(`Wrote ${path}`);
}
