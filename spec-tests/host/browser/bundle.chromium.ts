import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../../tools/chromium.ts';
import { userProject } from '../../support/folders.ts';

const project = userProject({}, 'gl');

test.each(["const createGL = require('gl');", "import createGL from 'gl';"])(
  "a bundle with %s gets the browser's own context",
  async (start) => {
    const contents = `${start}
    const gl = createGL(4, 2, { stencil: true });
    gl.getExtension('STACKGL_resize_drawingbuffer').resize(8, 3);
    globalThis.found = [
      gl.canvas instanceof HTMLCanvasElement && gl.canvas.getContext('webgl') === gl,
      gl.getContextAttributes().stencil,
      gl.drawingBufferWidth,
      createGL(0, 1),
    ];
    gl.getExtension('STACKGL_destroy_context').destroy();
    found.push(gl.isContextLost());`;
    const stdin = { contents, resolveDir: project.root };
    const [{ text }] = buildSync({ stdin, bundle: true, write: false }).outputFiles;
    expect(text.length).toBeLessThan(10_000);

    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    expect(await page.evaluate(`${text}; found`)).toEqual([true, true, 8, null, true]);
  },
);
