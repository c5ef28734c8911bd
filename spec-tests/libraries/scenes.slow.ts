/** Real libraries with their own loaders and `cpugl/page` alone, against Chromium's pictures. */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, test } from 'vitest';
import { configured, expectPageTestsToPass, withPageTests } from '../host/page/project.ts';
import { pack, succeed, temporaryFolder } from '../support/folders.ts';
import { installLibraries, pictureOf, SCENES, SIZE } from './install.ts';

const TOLERANCE = 16;
/** Fonts differ between machines. */
const percentAllowed = (scene) => (/text|sigma/.test(scene) ? 3 : 1);

const project = temporaryFolder();
beforeAll(() => installLibraries(project.root, pack().tarball));

function removeTests() {
  const tests = readdirSync(project.root).filter((name) => /\.(test\.m?js|png)$/.test(name));
  for (const name of tests) rmSync(project.path(name));
}

function percentUnlike(...files) {
  const [a, b] = files.map((file) => PNG.sync.read(readFileSync(file)));
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const shown = ({ data }, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  const differs = (at) => Math.abs(shown(a, at) - shown(b, at)) > TOLERANCE;
  let unlike = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    if ([at, at + 1, at + 2, at + 3].some(differs)) unlike++;
  }
  return (100 * unlike) / (a.width * a.height);
}

const testOf = (scene, assets) => `import { writeFileSync } from 'node:fs';
  import draw from './scenes/${scene}.mjs';
  test('${scene}', async () => {
    const canvas = Object.assign(document.createElement('canvas'), ${JSON.stringify(SIZE)});
    const drawn = await draw(document.body.appendChild(canvas), (name) => '${assets}/' + name);
    writeFileSync('${scene}.png', (drawn ?? canvas).toDataURL().split(',')[1], 'base64');
  });`;

/** Jest loads no ES modules by itself, so esbuild stands in for a user's transform. */
function writeForJest(scene, contents) {
  const stdin = { contents, resolveDir: project.root };
  const outfile = project.path(`${scene}.test.js`);
  buildSync({
    stdin,
    outfile,
    bundle: true,
    format: 'cjs',
    external: ['node:*'],
    logLevel: 'error',
  });
}

describe.each([
  ['Vitest', 'jsdom', 'relative', SCENES],
  ['Vitest', 'happy-dom', 'file', ['maplibre', 'pixi', 'r3f', 'three-compute', 'three-gltf']],
  ['Jest', 'jsdom', 'file', ['ol', 'phaser', 'pixi', 'pixi-webgpu', 'three-gltf']],
  ['Jest', 'happy-dom', 'relative', ['deck', 'three-compute', 'three-texture']],
])('under %s and %s, with %s URLs', (runner, environment, urls, scenes) => {
  beforeAll(() => {
    removeTests();
    const assets = urls === 'file' ? pathToFileURL(project.path('public/assets')) : '/assets';
    for (const scene of scenes) {
      if (runner === 'Jest') writeForJest(scene, testOf(scene, assets));
      else project.write({ [`${scene}.test.mjs`]: testOf(scene, assets) });
    }
    const command = configured(project, runner, environment, ['cpugl/page']);
    succeed(project.node(command.filter((word) => word !== '--maxWorkers=1')));
  });

  test.each(scenes)('%s', (scene) => {
    const unlike = percentUnlike(project.path(`${scene}.png`), pictureOf(scene));
    expect(unlike).toBeLessThan(percentAllowed(scene));
  });
});

test("the page's own tests pass on this jsdom too", () => {
  removeTests();
  expectPageTestsToPass(withPageTests(project), 'Vitest', 'jsdom');
});
