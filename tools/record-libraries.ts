/**
 * Records Chromium's pictures of the scenes in spec-tests/libraries, into fixtures/libraries.
 * usage: npm run record:libraries -- [SCENE...]
 */
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { installLibraries, pictureOf, SCENES, SIZE } from '../spec-tests/libraries/install.ts';
import { launchChromium, SWIFTSHADER } from './chromium.ts';
import { serveFolder } from './serve.ts';

/** Runs in the page. The drawing buffer is kept, since a scene may end in a later frame. */
const RECORD = `async (scene) => {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, attributes) {
    return getContext.call(this, type, { ...attributes, preserveDrawingBuffer: true });
  };
  const canvas = Object.assign(document.createElement('canvas'), ${JSON.stringify(SIZE)});
  const { default: draw } = await import('/' + scene + '.js');
  const drawn = await draw(document.body.appendChild(canvas), (name) => '/assets/' + name);
  return (drawn ?? canvas).toDataURL().split(',')[1];
}`;

const scenes = process.argv.length > 2 ? process.argv.slice(2) : SCENES;
const folder = mkdtempSync(join(tmpdir(), 'cpugl-libraries-'));
const site = join(folder, 'public');
installLibraries(folder);
buildSync({
  entryPoints: scenes.map((scene) => join(folder, 'scenes', `${scene}.mjs`)),
  outdir: site,
  bundle: true,
  format: 'esm',
  external: ['node:*', 'fs', 'path'],
  define: { global: 'globalThis' },
  logLevel: 'error',
});
// MapLibre looks for its worker beside the bundle.
cpSync(join(folder, 'node_modules/maplibre-gl/dist'), site, { recursive: true });
writeFileSync(join(site, 'index.html'), '<!doctype html><body style="margin: 0">');

const server = await serveFolder(site);
// Without Vulkan, a WebGPU canvas cannot be read.
const browser = await launchChromium([
  ...SWIFTSHADER,
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
]);
try {
  for (const scene of scenes) {
    const page = await browser.newPage();
    await page.goto(`${server.origin}/index.html`);
    writeFileSync(
      pictureOf(scene),
      await page.evaluate<string>(`(${RECORD})('${scene}')`),
      'base64',
    );
    await page.close();
    console.log(`Recorded ${scene} from Chromium ${browser.version()}`);
  }
} finally {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true, force: true });
}
