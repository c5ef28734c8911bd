/**
 * Records what Chromium's WebGL gets from each image file of a folder, as PNG files in `chromium`
 * there. usage: npm run record:images -- [FOLDER]
 */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../src/host/files.ts';
import { toPNG } from '../src/host/images/png.ts';
import { launchChromium } from './chromium.ts';

/** Runs in the page. It gives null for a file that does not load or does not upload. */
async function upload(base64: string) {
  const image = new Image();
  image.src = `data:image/png;base64,${base64}`;
  await image.decode().catch(() => null);
  const { naturalWidth: width, naturalHeight: height } = image;
  const gl = new OffscreenCanvas(1, 1).getContext('webgl') as WebGLRenderingContext;
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const data = new Uint8Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  return gl.getError() ? null : { width, height, data };
}

const [folder = 'fixtures/images'] = process.argv.slice(2);
const records = join(folder, 'chromium');
rmSync(records, { recursive: true, force: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  for (const name of readdirSync(folder)) {
    const picture = await page.evaluate(upload, readFileSync(join(folder, name), 'base64'));
    if (picture) writeWhole(join(records, `${name}.png`), toPNG(picture));
    else console.log(`Chromium refuses ${name}`);
  }
} finally {
  await browser.close();
}
