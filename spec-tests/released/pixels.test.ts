/** What a release drew is drawn with the same bytes. `npm run record:release` records the hashes. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as d3d9 from '../../src/d3d9/index.ts';
import * as webgpu from '../../src/host/webgpu/index.ts';
import * as cpugl from '../../src/index.ts';
import * as opengl from '../../src/opengl/index.ts';
import { hashersFor } from './scenes/index.js';

const released = JSON.parse(readFileSync('fixtures/released/pixels.json', 'utf8'));
const hashers = hashersFor({ cpugl, webgpu, d3d9, opengl });

test.each(Object.entries(released))('%s', async (name, hash) => {
  expect(await hashers.get(name)()).toBe(hash);
});
