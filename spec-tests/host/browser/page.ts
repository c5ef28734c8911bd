/** Gives each test a fresh page that has `cpugl/browser` and no WebGL of its own. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, test as base, beforeAll, expect } from 'vitest';
import { launchChromium, NO_WEBGL } from '../../../tools/chromium.ts';
import { serveFolder } from '../../../tools/serve.ts';

export const SCRIPT =
  process.env.CPUGL_SCRIPT ?? new URL('../../../dist/browser.js', import.meta.url).pathname;

/** Runs in the page, and defines the globals that the tests use there. */
function defineHelpers() {
  const fill = (gl, color) => {
    gl.clearColor(...color.map((byte) => byte / 255));
    gl.clear(gl.COLOR_BUFFER_BIT);
    return gl;
  };
  const read = (gl, width = 1, height = 1) => {
    const bytes = new Uint8Array(width * height * 4);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return [...bytes];
  };
  const newCanvas = () => Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  Object.assign(globalThis, {
    fill,
    read,
    newCanvas,
    shownCanvas: () => document.body.appendChild(newCanvas()),
    frame: () => new Promise(requestAnimationFrame),
    /** The top left pixel of anything that a 2D canvas can draw. */
    drawn(source) {
      const context = newCanvas().getContext('2d');
      context.drawImage(source, 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data];
    },
    async loadImage(src) {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      return image;
    },
    /** The texels that an upload gives, or the name of its GL error. */
    uploaded(source, width = 1, height = 1, pixelStore = {}) {
      const gl = newCanvas().getContext('webgl');
      const texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, texture);
      for (const [name, value] of Object.entries(pixelStore)) gl.pixelStorei(gl[name], value);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
      if (gl.getError() === gl.INVALID_VALUE) return 'INVALID_VALUE';
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      return read(gl, width, height);
    },
    thrown(action) {
      try {
        action();
      } catch (error) {
        return error.name;
      }
    },
  });
}

const folder = mkdtempSync(join(tmpdir(), 'cpugl-pages-'));
let browser: Awaited<ReturnType<typeof launchChromium>>;
let server: Awaited<ReturnType<typeof serveFolder>>;

/** Puts a file on the test's server, beside the page. */
export const publish = (name, contents) => writeFileSync(join(folder, name), contents);

beforeAll(async () => {
  publish('index.html', '<!doctype html><body style="margin: 0; font-size: 0; background: #00f">');
  [browser, server] = await Promise.all([launchChromium(NO_WEBGL), serveFolder(folder)]);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

export const test = base.extend({
  /** A page without cpugl, which has yet to load anything. */
  blankPage: async ({ task: _ }, use) => {
    const page = await browser.newPage({ baseURL: server.origin });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.addInitScript(defineHelpers);
    await use(page);
    await page.close();
    expect(errors).toEqual([]);
  },
  page: async ({ blankPage }, use) => {
    await blankPage.addInitScript({ path: SCRIPT });
    await blankPage.goto('/index.html');
    await use(blankPage);
  },
});
