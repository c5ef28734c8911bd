/** Records Chromium's pictures of the scenes in spec-tests/clients, into fixtures/clients. */
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { writeWhole } from '../src/host/files.ts';
import { toPNG } from '../src/host/images/png.ts';
import { ROOT } from './build/entries.ts';
import { launchChromium } from './chromium.ts';

/** Runs in the page. It gives the bytes as they are stored, so alpha stays premultiplied. */
const RECORD = `(name) => {
  const { width, height } = clients.SIZE;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  clients.SCENES.get(name)(canvas);
  const gl = canvas.getContext('webgl2') ?? canvas.getContext('webgl');
  const rows = Array.from({ length: height }, (_, y) => {
    const row = new Uint8Array(width * 4);
    gl.readPixels(0, height - 1 - y, width, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
    return [...row];
  });
  if (gl.getError()) throw new Error(name + ' set a GL error');
  return { width, height, bytes: rows.flat() };
}`;

const [bundle] = buildSync({
  entryPoints: [join(ROOT, 'spec-tests/clients/scenes/index.js')],
  bundle: true,
  globalName: 'clients',
  write: false,
}).outputFiles;

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: bundle.text });
  for (const name of await page.evaluate<string[]>('[...clients.SCENES.keys()]')) {
    type Recording = { width: number; height: number; bytes: number[] };
    const { bytes, ...size } = await page.evaluate<Recording>(`(${RECORD})('${name}')`);
    const png = toPNG({ ...size, data: Uint8Array.from(bytes) });
    writeWhole(join(ROOT, 'fixtures/clients', `${name}.png`), png);
    console.log(`Recorded ${name} from Chromium ${browser.version()}`);
  }
} finally {
  await browser.close();
}
